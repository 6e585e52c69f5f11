/* Makes the table of languages from the rows of language.h, and finds a language by the name of a
   file. Only src/session picks from the table: every other stage is given its language by the
   graph. */
#include "language/language.h"

#include <glib.h>
#include <string.h>

const Language languages[LANGUAGE_COUNT] = {
#define X(ID, word, ...)             \
    {.id = LANGUAGE_##ID,            \
     .name = #word,                  \
     .front_end = &word##_front_end, \
     .notation = &word##_notation,   \
     __VA_ARGS__},
    LANGUAGES(X)
#undef X
};

const Language *language_of_file(const char *path) {
    const char *dot = path ? strrchr(path, '.') : NULL;
    if (!dot) {
        return NULL;
    }
    for (const Language *language = languages; language < languages + LANGUAGE_COUNT; language++) {
        for (const char *const *extension = language->extensions; *extension; extension++) {
            if (g_ascii_strcasecmp(*extension, dot + 1) == 0) {
                return language;
            }
        }
    }
    return NULL;
}

const char *strategy_name(Strategy strategy) {
    static const char *const names[] = {
        [STRATEGY_NEED] = "need", [STRATEGY_NAME] = "name", [STRATEGY_VALUE] = "value"};
    return names[strategy];
}
