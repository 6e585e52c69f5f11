#include "show/walk/slides/slide.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"
#include "show/walk/slides/listing.h"

/* The font sizes are those of web/viewer/slide.css. */
enum {
    WIDTH = 1280,
    HEIGHT = 720,
    MARGIN = 28,
    SENTENCE_TOP = 62,
    SENTENCE_SIZE = 19,
    SENTENCE_LINE = 25,
    SENTENCE_LINES = 3,
    BODY_TOP = 126,
    BODY_BOTTOM = 636,
    SOURCE_SIZE = 14,
    SOURCE_LINE = 20,
    SOURCE_PADDING = 6,
    NUMBER_WIDTH = 38,
    PANEL_WIDTH = 420, /* beside the picture */
    READING_SIZE = 17,
    READING_LINE = 23,
    MOST_ZOOM = 150, /* percent */
};

/* The deck */

static void choose_steps(Deck *deck, size_t first, size_t last, Grain grain) {
    for (uint32_t step = (uint32_t)first; step <= last; step++) {
        if (grain == GRAIN_TRANSITIONS || recorded_step(deck->recording, step)->reduction ||
            step == recording_steps(deck->recording)) {
            g_array_append_val(deck->steps, step);
            deck->view = box_join(
                deck->view,
                g_array_index(deck->recording->animation->viewports, Viewport, step).bounds);
        }
    }
}

static int panel_columns(Box panel) {
    return columns_in(panel.width - NUMBER_WIDTH - SOURCE_PADDING, SOURCE_SIZE);
}

static int panel_height(guint rows) {
    return (int)MIN(rows, HEIGHT) * SOURCE_LINE + 2 * SOURCE_PADDING;
}

/* In percent. */
static int zoom_on(const Deck *deck, Box stage) {
    int zoom = MIN(100 * stage.width / MAX(deck->view.width, 1),
                   100 * stage.height / MAX(deck->view.height, 1));
    return CLAMP(zoom, 1, MOST_ZOOM);
}

/* The source stands above the picture, where its lines stay whole, unless that shrinks the picture.
   The picture has a margin of its own. */
static void arrange(Deck *deck) {
    const Recording *recording = deck->recording;
    Box above = {MARGIN, BODY_TOP, WIDTH - 2 * MARGIN, 0};
    g_autoptr(GArray) rows =
        listing_rows(recording->result->span.source, recording->code, panel_columns(above));
    above.height = panel_height(MAX(rows->len, recording->open_prelude ? 8 : 1));
    int top = BODY_TOP + above.height - UNIT;
    int left = MARGIN + PANEL_WIDTH;
    Box below = {0, top, WIDTH - UNIT, BODY_BOTTOM - top};
    Box beside = {left, BODY_TOP - ROW, WIDTH - UNIT - left, BODY_BOTTOM - BODY_TOP + ROW};
    bool is_above = below.height > 0 && zoom_on(deck, below) >= MIN(zoom_on(deck, beside), 115);
    deck->panel = is_above ? above : (Box){MARGIN, BODY_TOP, PANEL_WIDTH, BODY_BOTTOM - BODY_TOP};
    deck->stage = is_above ? below : beside;
}

Deck *deck_new(const Recording *recording, size_t first, size_t last, Grain grain) {
    Deck *deck = g_new0(Deck, 1);
    deck->recording = recording;
    deck->view = (Box){0, 0, HEAP_LEFT, PICTURE_TOP};
    deck->steps = g_array_new(false, false, sizeof(uint32_t));
    choose_steps(deck, first, last, grain);
    if (deck->steps->len == 0) {
        choose_steps(deck, first, last, GRAIN_TRANSITIONS);
    }
    arrange(deck);
    deck->listings = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_array_unref);
    deck->style = svg_style();
    return deck;
}

void deck_free(Deck *deck) {
    g_array_unref(deck->steps);
    g_hash_table_unref(deck->listings);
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

static const GArray *rows_of(const Deck *deck, const Source *source) {
    GArray *rows = g_hash_table_lookup(deck->listings, source);
    if (!rows) {
        rows = listing_rows(source, deck->recording->code, panel_columns(deck->panel));
        g_hash_table_insert(deck->listings, (gpointer)source, rows);
    }
    return rows;
}

static void append_source(GString *svg, const Deck *deck, Span span) {
    Box panel = deck->panel;
    const GArray *rows = rows_of(deck, span.source);
    guint count = MIN(rows->len, (guint)(panel.height - 2 * SOURCE_PADDING) / SOURCE_LINE);
    guint first = listing_first_row(rows, count, span.start);
    g_string_append_printf(svg,
                           "<rect class=\"panel\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>\n",
                           panel.x, panel.y, panel.width, panel_height(count));
    Passage passage = {"source", SOURCE_SIZE, span.source->text, span.start, span.end};
    for (guint index = 0; index < count; index++) {
        ListingRow row = g_array_index(rows, ListingRow, first + index);
        Point at = {panel.x + NUMBER_WIDTH, panel.y + (int)(index + 1) * SOURCE_LINE};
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
    for (guint index = 0; index < lines->len; index++) {
        append_sentence_line(svg, lines->pdata[index], SENTENCE_TOP + (int)index * SENTENCE_LINE,
                             &in_code);
    }
}

static void append_foot(GString *svg, const char *heading, Reading reading) {
    int columns = columns_in(WIDTH - 2 * MARGIN, READING_SIZE);
    append_line(svg, "heading", (Point){MARGIN, BODY_BOTTOM + 20}, heading, strlen(heading));
    size_t second = bytes_in_line(reading.text, columns);
    g_autofree char *rest = text_fitted(reading.text + second, columns);
    g_autofree char *text = g_strdup_printf("%.*s%s", (int)second, reading.text, rest);
    size_t kept = g_str_equal(text, reading.text) ? strlen(text) : strlen(text) - strlen("…");
    Passage passage = {"reading", READING_SIZE, text, reading.mark_start,
                       MIN(reading.mark_end, kept)};
    append_marked_line(svg, &passage, (Point){MARGIN, BODY_BOTTOM + 20 + READING_LINE}, 0, second);
    if (*rest) {
        Point at = {MARGIN, BODY_BOTTOM + 20 + 2 * READING_LINE};
        append_marked_line(svg, &passage, at, second, strlen(text));
    }
}

/* The slide */

static void append_head(GString *svg, const Recording *recording, uint32_t step) {
    g_autofree char *name = g_filename_display_basename(recording->result->span.source->name);
    g_autofree char *head =
        g_strdup_printf("%s  ·  step %u of %zu  ·  %s", name, step, recording_steps(recording),
                        recorded_step(recording, step)->rule);
    g_string_append(svg, "<title>");
    svg_append_text(svg, head, strlen(head));
    g_string_append_printf(svg, "</title>\n<rect class=\"paper\" width=\"%d\" height=\"%d\"/>\n",
                           WIDTH, HEIGHT);
    append_line(svg, "heading", (Point){MARGIN, 34}, head, strlen(head));
}

static void append_picture(GString *svg, const Deck *deck, uint32_t step) {
    int zoom = zoom_on(deck, deck->stage);
    g_string_append_printf(svg,
                           "<g class=\"picture\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
                           deck->stage.x, deck->stage.y, zoom / 100, zoom % 100);
    svg_append_scene(svg, deck->recording->animation, step);
    g_string_append(svg, "</g>\n");
}

GString *deck_slide(const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    const RecordedStep *recorded = recorded_step(recording, step);
    bool is_last = step == recording_steps(recording);
    GString *svg = g_string_new(NULL);
    g_string_append_printf(svg,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" "
                           "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<style>%s</style>\n",
                           WIDTH, HEIGHT, WIDTH, HEIGHT, deck->style);
    append_head(svg, recording, step);
    append_sentence(svg, recorded->says);
    append_source(svg, deck,
                  is_last && recording->fault.source ? recording->fault : recorded->place->span);
    append_picture(svg, deck, step);
    if (is_last) {
        append_foot(svg, recording->headline, (Reading){.text = recording->ending});
    } else {
        append_foot(svg, "It now reads", recorded->reading);
    }
    return g_string_append(svg, "</svg>\n");
}
