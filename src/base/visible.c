#include "base/visible.h"

#include <stdbool.h>
#include <string.h>

static bool is_command(gunichar character) {
    bool separates_or_reverses = (character >= 0x2028 && character <= 0x202E) ||
                                 (character >= 0x2066 && character <= 0x2069);
    return separates_or_reverses || (g_unichar_iscntrl(character) && character != '\t');
}

static void append_escaped(GString *out, const char *text, gssize length, bool is_json) {
    const char *end = text + (length < 0 ? strlen(text) : (size_t)length);
    while (text < end) {
        gunichar character = g_utf8_get_char_validated(text, end - text);
        if (!g_unichar_validate(character)) {
            g_string_append(out, "\uFFFD");
            text++;
            continue;
        }
        if (is_command(character)) {
            g_string_append_printf(out, is_json ? "\\u%04x" : "\\u{%x}", character);
        } else {
            g_string_append_unichar(out, character);
        }
        text = g_utf8_next_char(text);
    }
}

void append_visible(GString *out, const char *text, gssize length) {
    append_escaped(out, text, length, false);
}

void append_visible_json(GString *out, const char *json) {
    append_escaped(out, json, -1, true);
}

void append_visible_lines(GString *out, const char *text, const char *line_break) {
    for (const char *end = NULL; (end = strchr(text, '\n')); text = end + 1) {
        append_visible(out, text, end - text);
        g_string_append(out, line_break);
    }
    append_visible(out, text, -1);
}
