#include "show/walk/slides/listing.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"

static void break_line(GArray *rows, const Source *source, ListingRow line, int columns) {
    while (line.start < line.end) {
        const char *text = source->text + line.start;
        size_t reach = MIN(line.end - line.start, bytes_in_columns(text, columns + 2));
        g_autofree char *rest = g_strndup(text, reach);
        ListingRow row = {line.start, line.start + (uint32_t)bytes_in_line(rest, columns),
                          line.line};
        g_array_append_val(rows, row);
        line = (ListingRow){row.end, line.end, 0};
    }
}

/* A span takes in what precedes it on its line, such as `def`, but no comment after it. */
static void add_span(GArray *rows, Span span, int columns) {
    const Source *source = span.source;
    uint32_t listed = rows->len ? g_array_index(rows, ListingRow, rows->len - 1).end : 0;
    guint line = span_position(span).line;
    uint32_t start = g_array_index(source->line_starts, uint32_t, line - 1);
    if (start < listed) {
        start = span.start;
    }
    for (; start < span.end; line++) {
        const char *newline = memchr(source->text + start, '\n', span.end - start);
        uint32_t end = newline ? (uint32_t)(newline - source->text) : span.end;
        break_line(rows, source, (ListingRow){start, end, line}, columns);
        start = end + 1;
    }
}

GArray *listing_rows(const Source *source, const GArray *spans, int columns) {
    GArray *rows = g_array_new(false, false, sizeof(ListingRow));
    for (guint index = 0; index < spans->len; index++) {
        if (g_array_index(spans, Span, index).source == source) {
            add_span(rows, g_array_index(spans, Span, index), columns);
        }
    }
    return rows;
}

guint listing_first_row(const GArray *rows, guint count, uint32_t offset) {
    guint page = MAX(1, count * 2 / 3);
    guint marked = 0;
    while (marked + 1 < rows->len && g_array_index(rows, ListingRow, marked + 1).start <= offset) {
        marked++;
    }
    return MIN(marked / page * page, MAX(rows->len, count) - count);
}
