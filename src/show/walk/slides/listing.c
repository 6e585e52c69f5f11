/* Lists the definitions and the expression, without comments and other expressions. A long line is
   broken into several rows. */
#include "show/walk/slides/listing.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/slides/slide_text.h"

enum { SOURCE_SIZE = 14, SOURCE_LINE = 20, SOURCE_PADDING = 6, NUMBER_WIDTH = 38 };
enum { LEAST_PRELUDE_ROWS = 8 };

struct Listing {
    const Recording *recording;
    Box panel;
    GHashTable *rows; /* of each Source */
};

/* A line, or a part of a long one. */
typedef struct {
    uint32_t start, end; /* bytes of the source */
    guint line;          /* from 1; 0 for a later part */
} ListingRow;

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
    uint32_t listed = rows->len ? LAST_ELEMENT(rows, ListingRow).end : 0;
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

/* The ListingRows of those Spans that lie in the source, each of at most `columns`. */
static GArray *listing_rows(const Source *source, const GArray *spans, int columns) {
    GArray *rows = g_array_new(false, false, sizeof(ListingRow));
    for (guint index = 0; index < spans->len; index++) {
        if (g_array_index(spans, Span, index).source == source) {
            add_span(rows, g_array_index(spans, Span, index), columns);
        }
    }
    return rows;
}

/* The first of `count` rows to show, so that the byte at `offset` is among them. It changes by
   pages that overlap, and so seldom. */
static guint listing_first_row(const GArray *rows, guint count, uint32_t offset) {
    guint page = MAX(1, count * 2 / 3);
    guint marked = 0;
    while (marked + 1 < rows->len && g_array_index(rows, ListingRow, marked + 1).start <= offset) {
        marked++;
    }
    return MIN(marked / page * page, MAX(rows->len, count) - count);
}

static int panel_columns(int width) {
    return columns_in(width - NUMBER_WIDTH - SOURCE_PADDING, SOURCE_SIZE);
}

static int panel_height(guint rows) {
    return (int)MIN(rows, SLIDE_HEIGHT) * SOURCE_LINE + 2 * SOURCE_PADDING;
}

int listing_height(const Recording *recording, int width) {
    g_autoptr(GArray) rows =
        listing_rows(recording->result->span.source, recording->code, panel_columns(width));
    return panel_height(MAX(rows->len, recording->open_prelude ? LEAST_PRELUDE_ROWS : 1));
}

static void free_rows(gpointer rows) {
    g_array_unref(rows);
}

Listing *listing_new(const Recording *recording, Box panel) {
    Listing *listing = g_new(Listing, 1);
    *listing = (Listing){recording, panel, g_hash_table_new_full(NULL, NULL, NULL, free_rows)};
    return listing;
}

void listing_free(Listing *listing) {
    g_hash_table_unref(listing->rows);
    g_free(listing);
}

static const GArray *rows_of(const Listing *listing, const Source *source) {
    GArray *rows = g_hash_table_lookup(listing->rows, source);
    if (!rows) {
        rows = listing_rows(source, listing->recording->code, panel_columns(listing->panel.width));
        g_hash_table_insert(listing->rows, (gpointer)source, rows);
    }
    return rows;
}

void append_listing(GString *svg, const Listing *listing, Span marked) {
    Box panel = listing->panel;
    const GArray *rows = rows_of(listing, marked.source);
    guint count = MIN(rows->len, (guint)(panel.height - 2 * SOURCE_PADDING) / SOURCE_LINE);
    guint first = listing_first_row(rows, count, marked.start);
    g_string_append_printf(svg,
                           "<rect class=\"panel\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n",
                           panel.x, panel.y, panel.width, panel_height(count));
    Passage passage = {"source", SOURCE_SIZE, marked.source->text, marked.start, marked.end};
    for (guint index = 0; index < count; index++) {
        ListingRow row = g_array_index(rows, ListingRow, first + index);
        Point at = {panel.x + NUMBER_WIDTH, panel.y + (int)(index + 1) * SOURCE_LINE};
        g_autofree char *number = row.line ? g_strdup_printf("%u", row.line) : g_strdup("↪");
        append_line(svg, "number", (Point){at.x - 8, at.y}, number);
        append_marked_line(svg, &passage, at, row.start, row.end);
    }
}
