/* GLib takes quadratic time both to sort marks and to compose letters, so it gets the text in short
   pieces. Each piece starts with the last letter of the result so far, which more marks can change.
 */
#include "base/normal_form.h"

#include <stdbool.h>

#include "base/columns.h"

enum { PIECE_LENGTH = 128 }; /* characters */

/* Finds where the last letter starts. False if any letter has too many marks. */
static bool find_last_letter(const char *text, const char **letter) {
    size_t marks = 0;
    for (*letter = text; *text && marks <= MOST_MARKS; text = g_utf8_next_char(text)) {
        if (g_unichar_combining_class(g_utf8_get_char(text)) == 0) {
            *letter = text;
            marks = 0;
        } else {
            marks++;
        }
    }
    return marks <= MOST_MARKS;
}

char *normal_form(const char *text, GNormalizeMode form) {
    if (!g_utf8_validate(text, -1, NULL)) {
        return NULL;
    }
    g_autoptr(GString) normal = g_string_new(NULL);
    size_t settled = 0; /* the bytes of `normal` that nothing can change any more */
    while (*text) {
        const char *end = skip_characters(text, PIECE_LENGTH);
        g_string_append_len(normal, text, end - text);
        g_autofree char *piece = g_utf8_normalize(normal->str + settled, -1, form);
        const char *letter = NULL;
        if (!find_last_letter(piece, &letter)) {
            return NULL;
        }
        g_string_append(g_string_truncate(normal, settled), piece);
        settled += letter - piece;
        text = end;
    }
    return g_string_free(g_steal_pointer(&normal), false);
}
