#include "base/columns.h"

#include <string.h>

int character_columns(gunichar character) {
    if (character < 0x80) {
        return 1;
    }
    if (g_unichar_iszerowidth(character)) {
        return 0;
    }
    return g_unichar_iswide(character) ? 2 : 1;
}

static size_t columns_between(const char *text, const char *end) {
    size_t columns = 0;
    for (; text < end; text = g_utf8_next_char(text)) {
        columns += (size_t)character_columns(g_utf8_get_char(text));
    }
    return columns;
}

size_t text_columns(const char *text) {
    return columns_between(text, text + strlen(text));
}

void append_padded(GString *out, const char *text, size_t columns) {
    g_string_append(out, text);
    for (size_t used = text_columns(text); used < columns; used++) {
        g_string_append_c(out, ' ');
    }
}

static const char *next_space(const char *text) {
    return text + strcspn(text, " ");
}

/* Quoted program text is kept on one line, unless it is longer than a line. */
static const char *end_of_word(const char *text, size_t columns) {
    const char *space = next_space(text);
    const char *closing = g_str_has_prefix(text, "‘") ? strstr(text, "’") : NULL;
    if (closing && columns_between(text, next_space(closing)) <= columns) {
        return next_space(closing);
    }
    return space;
}

void append_wrapped(GString *out, const char *text, size_t indent, size_t columns) {
    for (size_t used = 0; *text;) {
        const char *end = end_of_word(text, columns);
        size_t width = columns_between(text, end);
        if (used > 0 && used + 1 + width > columns) {
            g_string_append_c(out, '\n');
            append_padded(out, "", indent);
            used = 0;
        } else if (used > 0) {
            g_string_append_c(out, ' ');
            used++;
        }
        g_string_append_len(out, text, end - text);
        used += width;
        text = *end ? end + 1 : end;
    }
}

const char *skip_characters(const char *text, size_t count) {
    for (; *text && count > 0; count--) {
        text = g_utf8_next_char(text);
    }
    return text;
}

void cut_text(GString *text, size_t start, size_t most) {
    if (*skip_characters(text->str + start, most)) {
        g_string_truncate(text, (size_t)(skip_characters(text->str + start, most - 1) - text->str));
        g_string_append(text, "…");
    }
}
