#include "base/excerpt.h"

#include "base/columns.h"
#include "base/visible.h"

/* The three lengths are in characters. */
enum { LONGEST_WHOLE_LINE = 120, MOST_BEFORE = 40, MOST_SHOWN = 100, TAB_WIDTH = 4 };

static const char *forward(const char *text, const char *limit, size_t characters) {
    for (; characters > 0 && text < limit; characters--) {
        text = g_utf8_next_char(text);
    }
    return text;
}

static const char *backward(const char *text, const char *limit, size_t characters) {
    for (; characters > 0 && text > limit; characters--) {
        text = g_utf8_prev_char(text);
    }
    return text;
}

/* Appends the first character of the text, and returns the column after it. */
static size_t append_character(GString *out, const char *text, size_t column) {
    gunichar character = g_utf8_get_char(text);
    if (character == '\t') {
        size_t width = TAB_WIDTH - column % TAB_WIDTH;
        g_string_append_printf(out, "%*s", (int)width, "");
        return column + width;
    }
    if (g_unichar_type(character) == G_UNICODE_FORMAT) {
        return column;
    }
    size_t start = out->len;
    append_visible(out, text, g_utf8_next_char(text) - text);
    return column + text_columns(out->str + start);
}

static size_t append_text(GString *out, const char *text, const char *end, size_t column) {
    for (; text < end; text = g_utf8_next_char(text)) {
        column = append_character(out, text, column);
    }
    return column;
}

Excerpt excerpt_of(Span span) {
    Span line = source_line(span.source, span_position(span).line);
    const char *line_start = span_text(line);
    const char *line_end = line_start + span_length(line);
    const char *start = span_text(span);
    const char *from = line_start;
    const char *to = line_end;
    if (forward(line_start, line_end, LONGEST_WHOLE_LINE) < line_end) {
        from = backward(start, line_start, MOST_BEFORE);
        to = forward(from, line_end, MOST_SHOWN);
    }
    const char *end = MIN(start + span_length(span), to);

    GString *text = g_string_new(from > line_start ? "…" : "");
    size_t indent = append_text(text, from, start, from > line_start);
    size_t column = append_text(text, start, end, indent);
    append_text(text, end, to, column);
    g_string_append(text, to < line_end ? "…" : "");
    return (Excerpt){text, indent, MAX(column - indent, 1)};
}
