#include "show/walk/drawing/lettering.h"

/* The advance of the widest of the usual monospaced fonts, in thousandths of their size. */
enum { ADVANCE = 603 };

int text_width(const char *text, int font_size) {
    return ((int)text_columns(text) * font_size * ADVANCE + 500) / 1000;
}

int prefix_width(const char *text, size_t length, int font_size) {
    g_autofree char *prefix = g_strndup(text, length);
    return text_width(prefix, font_size);
}

int columns_in(int width, int font_size) {
    return width * 1000 / (font_size * ADVANCE);
}

size_t bytes_in_columns(const char *text, int columns) {
    const char *end = text;
    while (*end && character_columns(g_utf8_get_char(end)) <= columns) {
        columns -= character_columns(g_utf8_get_char(end));
        end = g_utf8_next_char(end);
    }
    return (size_t)(end - text);
}

size_t bytes_in_line(const char *text, int columns) {
    size_t full = bytes_in_columns(text, columns);
    if (!text[full]) {
        return full;
    }
    for (size_t end = full + 1; end > full / 4 + 1; end--) {
        if (text[end - 1] == ' ') {
            return end;
        }
    }
    return full;
}

char *text_fitted(const char *text, int columns) {
    if (!text[bytes_in_columns(text, columns)]) {
        return g_strdup(text);
    }
    return g_strdup_printf("%.*s…", (int)bytes_in_columns(text, columns - 1), text);
}

GPtrArray *text_wrapped(const char *text, int columns, guint most) {
    GPtrArray *lines = g_ptr_array_new_with_free_func(g_free);
    while (*text && lines->len + 1 < most) {
        size_t length = bytes_in_line(text, columns);
        g_ptr_array_add(lines, g_strchomp(g_strndup(text, length)));
        text += length;
    }
    if (*text) {
        g_ptr_array_add(lines, text_fitted(text, columns));
    }
    return lines;
}
