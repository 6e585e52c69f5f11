#include "language/language.h"

#include <glib.h>
#include <string.h>

const Language languages[LANGUAGE_COUNT] = {
#define X(ID, word, ...) {.id = LANGUAGE_##ID, .name = #word, __VA_ARGS__},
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
