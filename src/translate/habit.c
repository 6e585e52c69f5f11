#include "translate/habit.h"

#include <stdbool.h>
#include <string.h>

static const char *find_hint(const Habit *habits, const char *text, bool is_whole) {
    for (const Habit *habit = habits; habit->words; habit++) {
        for (const char *word = habit->words; *word;) {
            size_t length = strcspn(word, " ");
            if (strncmp(text, word, length) == 0 && (!is_whole || text[length] == '\0')) {
                return habit->hint;
            }
            word += length + (word[length] == ' ');
        }
    }
    return NULL;
}

const char *habit_hint(const Habit *habits, const char *word) {
    return find_hint(habits, word, true);
}

const char *habit_hint_at(const Habit *habits, const char *text) {
    return find_hint(habits, text, false);
}
