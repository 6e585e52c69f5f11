/* What people bring from other languages, with a hint at how this one says the same. */
#pragma once

/* A list of them ends with an entry of zeros. */
typedef struct {
    const char *words; /* separated by spaces */
    const char *hint;
} Habit;

/* The hint of the first habit that has the word, or NULL. */
const char *habit_hint(const Habit *habits, const char *word);
/* Likewise for a word that `text` starts with. */
const char *habit_hint_at(const Habit *habits, const char *text);
