/* Guesses at what was meant: the known word closest to a misspelt one, and foreign habits. */
#pragma once

#include "translate/scope.h"

typedef struct {
    const char *word;
    const char *best; /* NULL while nothing is close enough; the first of equals wins */
    size_t distance;
} Suggestion; /* starts as {.word = word} */

void suggestion_consider(Suggestion *suggestion, const char *candidate);
/* `candidates` ends with NULL. */
void suggestion_consider_all(Suggestion *suggestion, const char *const *candidates);
void suggestion_consider_scope(Suggestion *suggestion, const Scope *scope);

/* The one of `keywords` (ended by NULL) that differs from `word` in letter case alone, or NULL. */
const char *keyword_in_other_case(const char *word, const char *const *keywords);

/* What people bring from other languages, with a hint at how this one says the same. */

/* A list of them ends with an entry of zeros. */
typedef struct {
    const char *words; /* separated by spaces */
    const char *hint;
} Habit;

/* The hint of the first habit that has the word, or NULL. */
const char *habit_hint(const Habit *habits, const char *word);
/* Likewise for a word that `text` starts with. */
const char *habit_hint_at(const Habit *habits, const char *text);
