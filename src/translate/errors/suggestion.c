#include "translate/errors/suggestion.h"
#include <stdbool.h>
#include <string.h>

enum { LONGEST_WORD = 40 };

typedef struct {
    gunichar letters[LONGEST_WORD];
    size_t length;
} Word;

/* Case and underscores are left out, so that `takeWhile` is as near as can be to `take_while`. */
static bool simplify(const char *text, Word *word) {
    word->length = 0;
    for (; *text && word->length < LONGEST_WORD; text = g_utf8_next_char(text)) {
        if (*text != '_') {
            word->letters[word->length++] = g_unichar_tolower(g_utf8_get_char(text));
        }
    }
    return *text == '\0';
}

static bool ends_swapped(const Word *a, size_t i, const Word *b, size_t j) {
    return i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
           a->letters[i - 2] == b->letters[j - 1];
}

/* How many letters must be added, dropped, changed or swapped with their neighbour. */
static size_t edit_distance(const Word *a, const Word *b) {
    size_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1]; /* between the first i of a and j of b */
    for (size_t i = 0; i <= a->length; i++) {
        for (size_t j = 0; j <= b->length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t changed = cost[i - 1][j - 1] + (a->letters[i - 1] != b->letters[j - 1]);
            cost[i][j] = MIN(changed, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (ends_swapped(a, i, b, j)) {
                cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a->length][b->length];
}

void suggestion_consider(Suggestion *suggestion, const char *candidate) {
    Word word;
    Word other;
    if (!simplify(suggestion->word, &word) || !simplify(candidate, &other)) {
        return;
    }
    size_t tolerance = MAX(word.length, other.length) / 3;
    size_t distance = edit_distance(&word, &other);
    if (distance <= MIN(tolerance, 3) && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = candidate;
        suggestion->distance = distance;
    }
}

void suggestion_consider_all(Suggestion *suggestion, const char *const *candidates) {
    for (; *candidates; candidates++) {
        suggestion_consider(suggestion, *candidates);
    }
}

void suggestion_consider_scope(Suggestion *suggestion, const Scope *scope) {
    for (ScopeHeight height = scope_height(scope); height > 0; height--) {
        suggestion_consider(suggestion, scope_binder_at(scope, height - 1)->name);
    }
}

const char *keyword_in_other_case(const char *word, const char *const *keywords) {
    for (; *keywords; keywords++) {
        if (g_ascii_strcasecmp(word, *keywords) == 0 && !g_str_equal(word, *keywords)) {
            return *keywords;
        }
    }
    return NULL;
}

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
