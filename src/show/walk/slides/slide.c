#include "show/walk/slides/slide.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"

/* The font sizes are those of web/viewer/style/slide.css. */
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
    EQUATION_TOP = 48,
    EQUATION_SIZE = 22,
    EQUATION_LINE = 30,
    EQUATION_LINES = 6,   /* over a picture */
    EQUATION_WIDTH = 520, /* beside one */
    LEGEND_HEIGHT = 44,
    MOST_ZOOM = 150,         /* percent, like the next two */
    LEAST_DIAGRAM_ZOOM = 75, /* which is 16 px on a screen 1,366 px wide */
    MOST_DIAGRAM_ZOOM = 180,
};

/* The code of the program as rows */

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

/* The deck */

static void choose_steps(Deck *deck, size_t first, size_t last, Grain grain) {
    const Recording *recording = deck->recording;
    for (uint32_t step = (uint32_t)first; step <= last; step++) {
        if (grain == GRAIN_EQUATIONS) {
            g_array_append_val(deck->steps, step);
        } else if (grain == GRAIN_TRANSITIONS || recorded_step(recording, step)->reduction ||
                   step == recording_steps(recording)) {
            g_array_append_val(deck->steps, step);
            Box bounds = g_array_index(recording->animation->viewports, Viewport, step).bounds;
            deck->view = box_join(deck->view, bounds);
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
static int zoom_to_fit(Box picture, Box stage) {
    return MIN(100 * stage.width / MAX(picture.width, 1),
               100 * stage.height / MAX(picture.height, 1));
}

static int zoom_on(const Deck *deck, Box stage) {
    return CLAMP(zoom_to_fit(deck->view, stage), 1, MOST_ZOOM);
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

Deck *deck_new(const Recording *recording, DeckOptions options) {
    Deck *deck = g_new0(Deck, 1);
    deck->recording = recording;
    deck->view = (Box){0, 0, HEAP_LEFT, PICTURE_TOP};
    deck->steps = g_array_new(false, false, sizeof(uint32_t));
    deck->grain = options.grain;
    choose_steps(deck, options.first, options.last, options.grain);
    if (deck->steps->len == 0) {
        choose_steps(deck, options.first, options.last, GRAIN_TRANSITIONS);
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

static void append_line(GString *svg, const char *style, Point at, const char *text) {
    g_string_append_printf(svg, "<text class=\"%s\" x=\"%d\" y=\"%d\">", style, at.x, at.y);
    svg_append_text(svg, text, strlen(text));
    g_string_append(svg, "</text>\n");
}

static void append_marked_line(GString *svg, const Passage *passage, Point at, size_t start,
                               size_t end) {
    size_t from = MAX(start + strspn(passage->text + start, " \t"), passage->mark_start);
    size_t to = MIN(end, passage->mark_end);
    if (from < to) {
        int x = at.x + prefix_width(passage->text + start, from - start, passage->size);
        int width = prefix_width(passage->text + from, to - from, passage->size);
        g_string_append_printf(svg,
                               "<rect class=\"mark\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\"/>"
                               "<path class=\"underline\" d=\"M%d %dh%d\"/>",
                               x, at.y - passage->size, width, passage->size + 4, x, at.y + 4,
                               width);
    }
    g_autofree char *line = g_strndup(passage->text + start, end - start);
    append_line(svg, passage->style, at, line);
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
        append_line(svg, "number", (Point){at.x - 8, at.y}, number);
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
    append_line(svg, "heading", (Point){MARGIN, BODY_BOTTOM + 20}, heading);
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

static void append_head(GString *svg, const Recording *recording, const char *place) {
    g_autofree char *name = g_filename_display_basename(recording->result->span.source->name);
    g_autofree char *head = g_strdup_printf("%s  ·  %s", name, place);
    g_string_append(svg, "<title>");
    svg_append_text(svg, head, strlen(head));
    g_string_append_printf(svg, "</title>\n<rect class=\"paper\" width=\"%d\" height=\"%d\"/>\n",
                           WIDTH, HEIGHT);
    append_line(svg, "heading", (Point){MARGIN, 34}, head);
}

static void append_picture(GString *svg, const Deck *deck, uint32_t step) {
    int zoom = zoom_on(deck, deck->stage);
    g_string_append_printf(svg,
                           "<g class=\"picture\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
                           deck->stage.x, deck->stage.y, zoom / 100, zoom % 100);
    svg_append_scene(svg, deck->recording->animation, step);
    g_string_append(svg, "</g>\n");
}

static void append_step(GString *svg, const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    const RecordedStep *recorded = recorded_step(recording, step);
    bool is_last = step == recording_steps(recording);
    g_autofree char *place =
        g_strdup_printf("step %u of %zu  ·  %s", step, recording_steps(recording), recorded->rule);
    append_head(svg, recording, place);
    append_sentence(svg, recorded->says);
    append_source(svg, deck,
                  is_last && recording->fault.source ? recording->fault : recorded->place->span);
    append_picture(svg, deck, step);
    if (is_last) {
        append_foot(svg, recording->headline, (Reading){.text = recording->ending});
    } else {
        append_foot(svg, "It now reads", recorded->reading);
    }
}

/* A line of the derivation */

/* Takes one line of text off the top of the room, and returns the start of its baseline. */
static Point take_line(Box *room) {
    Point at = {room->x, room->y + EQUATION_SIZE};
    room->y += EQUATION_LINE;
    room->height -= EQUATION_LINE;
    return at;
}

static void append_remark(GString *svg, const char *style, const char *text, Box *room) {
    g_autoptr(GPtrArray) rows = text_wrapped(text, columns_in(room->width, EQUATION_SIZE), 2);
    FOR_EACH_POINTER (const char, row, rows) {
        append_line(svg, style, take_line(room), row);
    }
}

/* A very long line shows only the rows around its redex. */
static void append_equation(GString *svg, const Equation *line, Box *room) {
    g_autoptr(GArray) rows =
        equation_rows(line, (size_t)columns_in(room->width, EQUATION_SIZE) - 2);
    guint most = room->width == EQUATION_WIDTH ? 3 * EQUATION_LINES : EQUATION_LINES;
    guint first = 0;
    while (first + most < rows->len &&
           g_array_index(rows, TextRow, first + 1).end <= line->mark_start) {
        first++;
    }
    Passage passage = {"equation", EQUATION_SIZE, line->text, line->mark_start, line->mark_end};
    guint end = MIN(rows->len, first + most);
    for (guint index = first; index < end; index++) {
        TextRow row = g_array_index(rows, TextRow, index);
        Point at = take_line(room);
        at.x += (int)(row.indent + 2) * text_width(" ", EQUATION_SIZE);
        append_marked_line(svg, &passage, at, row.start, row.end);
        if ((index == first && first > 0) || (index + 1 == end && end < rows->len)) {
            append_line(svg, "reason", (Point){room->x, at.y}, "⋮");
        }
    }
}

/* A picture that does not fit at a legible size is cropped around its redex. */
static void append_diagram(GString *svg, const Animation *diagrams, uint32_t line, Box room) {
    Viewport viewport = g_array_index(diagrams->viewports, Viewport, line);
    int zoom = CLAMP(zoom_to_fit(viewport.bounds, room), LEAST_DIAGRAM_ZOOM, MOST_DIAGRAM_ZOOM);
    Point spare = {room.width - viewport.bounds.width * zoom / 100,
                   room.height - viewport.bounds.height * zoom / 100};
    int x = spare.x >= 0 ? spare.x / 2
                         : CLAMP(room.width / 2 - viewport.focus.x * zoom / 100, spare.x, 0);
    int y = spare.y >= 0 ? spare.y / 3
                         : CLAMP(room.height / 2 - viewport.focus.y * zoom / 100, spare.y, 0);
    g_string_append_printf(
        svg,
        "<svg x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\">"
        "<g class=\"picture diagram\" transform=\"translate(%d %d) scale(%d.%02d)\">\n",
        room.x, room.y, room.width, room.height, x, y, zoom / 100, zoom % 100);
    svg_append_scene(svg, diagrams, line);
    g_string_append(svg, "</g></svg>\n");
}

/* Returns what is left of the room. */
static Box append_texts(GString *svg, const Recording *recording, const Reduction *reduction,
                        const Equation *line, Box room) {
    if (recording->reduction_count > 1) {
        g_autofree char *strategy = g_strconcat("by ", strategy_name(reduction->strategy), NULL);
        append_remark(svg, "reason", strategy, &room);
    }
    g_autofree char *reason =
        line->reason.text
            ? g_strdup_printf("%s { %s }", line->reason.is_rewind ? "↺" : "=", line->reason.text)
            : g_strdup(" ");
    append_remark(svg, line->reason.is_alarm ? "reason alarming" : "reason", reason, &room);
    append_equation(svg, line, &room);
    if (line->state && *line->state) {
        g_autofree char *variables = g_strjoinv(", ", (char **)line->state);
        g_autofree char *state = g_strconcat("  state: ", variables, NULL);
        append_remark(svg, "reason", state, &room);
    }
    if (!line->next && reduction->problem) {
        append_remark(svg, "reason alarming", reduction->problem, &room);
    }
    return room;
}

/* Along the foot of the slide. */
static void append_legend(GString *svg) {
    static const struct {
        const char *group, *style, *meaning;
        int rounding;
    } entries[] = {{"", "work", "not reduced yet", 7},
                   {"redex", "work", "reduced next", 7},
                   {"", "value", "data", 2}};
    Point at = {MARGIN, HEIGHT - LEGEND_HEIGHT};
    g_string_append(svg, "<g class=\"picture diagram\">\n");
    for (size_t index = 0; index < G_N_ELEMENTS(entries); index++) {
        g_string_append_printf(svg,
                               "<g class=\"%s\"><rect class=\"body %s\" x=\"%d\" y=\"%d\" "
                               "width=\"34\" height=\"22\" rx=\"%d\"/></g>",
                               entries[index].group, entries[index].style, at.x, at.y,
                               entries[index].rounding);
        const char *meaning = entries[index].meaning;
        append_line(svg, "caption", (Point){at.x + 44, at.y + 18}, meaning);
        at.x += 44 + text_width(meaning, DIAGRAM_FONT) + MARGIN;
    }
    g_string_append(svg, "</g>\n");
}

/* The line stands over its picture, or beside it if the picture would be small. */
static void append_derivation(GString *svg, const Recording *recording, size_t side,
                              uint32_t number, int height) {
    const Reduction *reduction = recording->reductions[side];
    int width = (WIDTH - MARGIN) / (int)recording->reduction_count;
    Box room = {MARGIN + (int)side * width, EQUATION_TOP, width - MARGIN,
                height - EQUATION_TOP - UNIT};
    const Equation *line = reduction->lines.first;
    uint32_t index = 0;
    for (; index + 1 < number && line->next; index++) {
        line = line->next;
    }
    Box picture = g_array_index(recording->diagrams[side]->viewports, Viewport, index).bounds;
    size_t start = svg->len;
    Box stage = append_texts(svg, recording, reduction, line, room);
    Box beside = {room.x + EQUATION_WIDTH + MARGIN, UNIT, room.width - EQUATION_WIDTH - MARGIN,
                  height - 2 * UNIT};
    if (recording->reduction_count == 1 &&
        zoom_to_fit(picture, stage) < MIN(100, zoom_to_fit(picture, beside))) {
        room.width = EQUATION_WIDTH;
        append_texts(g_string_truncate(svg, start), recording, reduction, line, room);
        stage = beside;
    }
    append_diagram(svg, recording->diagrams[side], index, stage);
}

size_t lines_of_derivations(const Recording *recording) {
    return MAX(recording->reductions[0]->lines.count,
               recording->reductions[recording->reduction_count - 1]->lines.count);
}

GString *deck_slide(const Deck *deck, uint32_t step) {
    const Recording *recording = deck->recording;
    GString *svg = g_string_new(NULL);
    g_string_append_printf(svg,
                           "<svg xmlns=\"http://www.w3.org/2000/svg\" xml:space=\"preserve\" "
                           "width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n<style>%s</style>\n",
                           WIDTH, HEIGHT, WIDTH, HEIGHT, deck->style);
    if (deck->grain == GRAIN_EQUATIONS) {
        g_autofree char *place =
            g_strdup_printf("line %u of %zu", step, lines_of_derivations(recording));
        append_head(svg, recording, place);
        bool has_legend = step == 1;
        for (size_t side = 0; side < recording->reduction_count; side++) {
            append_derivation(svg, recording, side, step,
                              HEIGHT - (has_legend ? LEGEND_HEIGHT : 0));
        }
        if (has_legend) {
            append_legend(svg);
        }
    } else {
        append_step(svg, deck, step);
    }
    return g_string_append(svg, "</svg>\n");
}
