#include "show/walk/slide.h"

#include <string.h>

#include "show/walk/lettering.h"
#include "show/walk/svg.h"

/* The font sizes are those of page/slide.css. */
enum {
    WIDTH = 1280,
    HEIGHT = 720,
    MARGIN = 28,
    SENTENCE_TOP = 66,
    SENTENCE_SIZE = 19,
    SENTENCE_LINE = 25,
    SENTENCE_LINES = 3,
    BODY_TOP = 132,
    BODY_BOTTOM = 640,
    SOURCE_SIZE = 14,
    SOURCE_LINE = 20,
    SOURCE_ROWS = (BODY_BOTTOM - BODY_TOP) / SOURCE_LINE - 1,
    NUMBER_WIDTH = 38,
    LEAST_COLUMNS = 24,
    MOST_COLUMNS = 46,
    READING_SIZE = 17,
    READING_LINE = 23,
    READING_LINES = 2,
    MOST_ZOOM = 150, /* percent */
};

/* The deck */

static void choose_steps(Deck *deck, size_t first, size_t last, Grain grain) {
    for (uint32_t step = (uint32_t)first; step <= last; step++) {
        if (grain == GRAIN_TRANSITIONS || recording_beat(deck->recording, step)->reduction ||
            step == recording_steps(deck->recording)) {
            g_array_append_val(deck->steps, step);
            deck->view = box_join(deck->view,
                                  g_array_index(deck->recording->film->shots, Shot, step).bounds);
        }
    }
}

static uint32_t line_start(const Source *source, guint line) {
    return line < source->line_starts->len ? g_array_index(source->line_starts, uint32_t, line)
                                           : source->length + 1;
}

/* Wide enough for the lines that the deck marks. */
static int source_columns(const Deck *deck) {
    int columns = LEAST_COLUMNS;
    for (guint i = 0; i < deck->steps->len; i++) {
        Span span =
            recording_beat(deck->recording, g_array_index(deck->steps, uint32_t, i))->place->span;
        guint line = span_position(span).line - 1;
        uint32_t length = line_start(span.source, line + 1) - line_start(span.source, line);
        columns = MAX(columns, (int)MIN(length, MOST_COLUMNS));
    }
    return columns;
}

Deck *deck_new(const Recording *recording, size_t first, size_t last, Grain grain) {
    Deck *deck = g_new0(Deck, 1);
    deck->recording = recording;
    deck->steps = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    choose_steps(deck, first, last, grain);
    if (deck->steps->len == 0) {
        choose_steps(deck, first, last, GRAIN_TRANSITIONS);
    }
    deck->source_columns = source_columns(deck);
    deck->style = svg_style();
    return deck;
}

void deck_free(Deck *deck) {
    g_array_unref(deck->steps);
    g_free(deck->style);
    g_free(deck);
}

/* Text */

/* Monospaced text, of which the bytes from `mark_start` to `mark_end` are marked. */
typedef struct {
    const char *style;
    int size;
    const char *text;
    size_t mark_start, mark_end;
} Passage;

static void append_line(GString *svg, const char *style, Point at, const char *text,
                        size_t length) {
    g_string_append_printf(svg, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, at.x, at.y);
    svg_append_text(svg, text, length);
    g_string_append(svg, "</text>\n");
}

static int width_between(const Passage *passage, size_t start, size_t end) {
    g_autofree char *part = g_strndup(passage->text + start, end - start);
    return text_width(part, passage->size);
}

static void append_marked_line(GString *svg, const Passage *passage, Point at, size_t start,
                               size_t end) {
    size_t from = MAX(start + strspn(passage->text + start, " \t"), passage->mark_start);
    size_t to = MIN(end, passage->mark_end);
    if (from < to) {
        int x = at.x + width_between(passage, start, from);
        int width = width_between(passage, from, to);
        g_string_append_printf(svg,
                               "<rect class=\"mark\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>"
                               "<path class=\"underline\" d=\"M%d %dh%d\"/>",
                               x, at.y - passage->size, width, passage->size + 4, x, at.y + 4,
                               width);
    }
    append_line(svg, passage->style, at, passage->text + start, end - start);
}

/* A row of the source: a line, or a part of a long one. */
typedef struct {
    uint32_t start, end;
    guint line; /* from 1; 0 for a later part */
} Row;

static void break_line(GArray *rows, const Source *source, guint line, int columns) {
    uint32_t start = line_start(source, line);
    uint32_t end = line_start(source, line + 1) - 1;
    guint number = line + 1;
    do {
        size_t reach = MIN(end - start, bytes_in_columns(source->text + start, columns + 1));
        g_autofree char *rest = g_strndup(source->text + start, reach);
        Row row = {start, start + MAX(start < end, (uint32_t)bytes_in_line(rest, columns)), number};
        g_array_append_val(rows, row);
        start = row.end;
        number = 0;
    } while (start < end);
}

/* Rows are shown by pages that overlap, so that the source seldom moves. */
static guint first_row(const GArray *rows, uint32_t offset) {
    enum { PAGE = SOURCE_ROWS * 2 / 3 };
    guint marked = 0;
    while (marked + 1 < rows->len && g_array_index(rows, Row, marked + 1).start <= offset) {
        marked++;
    }
    return MIN(marked / PAGE * PAGE, MAX(rows->len, SOURCE_ROWS) - SOURCE_ROWS);
}

static bool is_code(const Recording *recording, const Source *source, guint line) {
    for (guint i = 0; i < recording->code->len; i++) {
        Span span = g_array_index(recording->code, Span, i);
        if (span.source == source && span.start < line_start(source, line + 1) &&
            span.end > line_start(source, line)) {
            return true;
        }
    }
    return false;
}

static void append_source(GString *svg, const Deck *deck, Span span) {
    const Source *source = span.source;
    g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(Row));
    guint chapter = (span_position(span).line - 1) / (4 * SOURCE_ROWS) * (4 * SOURCE_ROWS);
    for (guint line = chapter; line < chapter + 5 * SOURCE_ROWS; line++) {
        if (is_code(deck->recording, source, line)) {
            break_line(rows, source, line, deck->source_columns);
        }
    }
    Passage passage = {"source", SOURCE_SIZE, source->text, span.start, span.end};
    guint first = first_row(rows, span.start);
    for (guint i = first; i < MIN(rows->len, first + SOURCE_ROWS); i++) {
        Row row = g_array_index(rows, Row, i);
        Point at = {MARGIN + NUMBER_WIDTH, BODY_TOP + (int)(i - first + 1) * SOURCE_LINE + 2};
        g_autofree char *number = row.line ? g_strdup_printf("%u", row.line) : g_strdup("↪");
        append_line(svg, "number", (Point){at.x - 8, at.y}, number, strlen(number));
        append_marked_line(svg, &passage, at, row.start, row.end);
    }
}

/* What stands between ‘ and ’ is code. `in_code` carries over from line to line. */
static void append_sentence_line(GString *svg, const char *line, int y, bool *in_code) {
    g_string_append_printf(svg, "<text class=\"sentence\" x=\"%d\" y=\"%d\">", MARGIN, y);
    for (;;) {
        const char *quote = strstr(line, *in_code ? "’" : "‘");
        g_string_append(svg, *in_code ? "<tspan class=\"quoted\">" : "<tspan>");
        svg_append_text(svg, line, quote ? (size_t)(quote - line) : strlen(line));
        g_string_append(svg, "</tspan>");
        if (!quote) {
            break;
        }
        line = g_utf8_next_char(quote);
        *in_code = !*in_code;
    }
    g_string_append(svg, "</text>\n");
}

static void append_sentence(GString *svg, const char *says) {
    g_autoptr(GPtrArray) lines =
        text_wrapped(says, columns_in(WIDTH - 2 * MARGIN, SENTENCE_SIZE), SENTENCE_LINES);
    bool in_code = false;
    for (guint i = 0; i < lines->len; i++) {
        append_sentence_line(svg, lines->pdata[i], SENTENCE_TOP + (int)i * SENTENCE_LINE, &in_code);
    }
}

static void append_foot(GString *svg, const char *heading, Reading reading) {
    int columns = columns_in(WIDTH - 2 * MARGIN, READING_SIZE);
    g_autofree char *text = text_fitted(reading.text, READING_LINES * columns - READING_LINES);
    Passage passage = {"reading", READING_SIZE, text, reading.mark_start, reading.mark_end};
    append_line(svg, "heading", (Point){MARGIN, BODY_BOTTOM + 20}, heading, strlen(heading));
    size_t start = 0;
    for (int line = 0; line < READING_LINES && text[start]; line++) {
        size_t end = start + bytes_in_columns(text + start, columns);
        Point at = {MARGIN, BODY_BOTTOM + 20 + (line + 1) * READING_LINE};
        append_marked_line(svg, &passage, at, start, end);
        start = end;
    }
}

/* The slide */

static void append_head(GString *svg, const Recording *recording, uint32_t step) {
    g_autofree char *name = g_filename_display_basename(recording->result->span.source->name);
    g_autofree char *head =
        g_strdup_printf("%s  ·  step %u of %zu  ·  %s", name, step, recording_steps(recording),
                        recording_beat(recording, step)->rule);
    g_string_append(svg, "<title>");
    svg_append_text(svg, head, strlen(head));
    g_string_append_printf(svg, "</title>\n<rect class=\"paper\" width=\"%d\" height=\"%d\"/>\n",
                           WIDTH, HEIGHT);
    append_line(svg, "heading", (Point){MARGIN, 34}, head, strlen(head));
}

static void append_picture(GString *svg, const Deck *deck, int left, uint32_t step) {
    int zoom = MIN(100 * (WIDTH - MARGIN / 2 - left) / deck->view.width,
                   100 * (BODY_BOTTOM - BODY_TOP + ROW) / deck->view.height);
    zoom = CLAMP(zoom, 1, MOST_ZOOM);
    g_string_append_printf(svg,
                           "<g class=\"picture\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
                           left, BODY_TOP - ROW * zoom / 100, zoom / 100, zoom % 100);
    svg_append_scene(svg, deck->recording->film, step);
    g_string_append(svg, "</g>\n");
}

GString *deck_slide(const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    const Beat *beat = recording_beat(recording, step);
    bool is_last = step == recording_steps(recording);
    int panel =
        NUMBER_WIDTH + deck->source_columns * text_width("0123456789", SOURCE_SIZE) / 10 + 12;
    GString *svg = g_string_new(NULL);
    g_string_append_printf(svg,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" "
                           "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<style>%s</style>\n",
                           WIDTH, HEIGHT, WIDTH, HEIGHT, deck->style);
    append_head(svg, recording, step);
    append_sentence(svg, beat->says);
    g_string_append_printf(svg,
                           "<rect class=\"panel\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n",
                           MARGIN, BODY_TOP, panel, BODY_BOTTOM - BODY_TOP);
    append_source(svg, deck,
                  is_last && recording->fault.source ? recording->fault : beat->place->span);
    append_picture(svg, deck, MARGIN + panel, step);
    if (is_last) {
        append_foot(svg, recording->headline, (Reading){.text = recording->ending});
    } else {
        append_foot(svg, "It now reads", beat->reading);
    }
    return g_string_append(svg, "</svg>\n");
}
