/* Sets the reason and the line, and gives the term graph the room that is left. */
#include "show/walk/slides/line_slide.h"

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"
#include "show/walk/slides/slide_text.h"

enum {
    EQUATION_TOP = 48,
    EQUATION_SIZE = 22,
    EQUATION_LINE = 30,
    EQUATION_LINES = 6,   /* over a picture */
    EQUATION_WIDTH = 520, /* beside one */
    LEGEND_HEIGHT = 44,
    LEAST_DIAGRAM_ZOOM = 75, /* percent, which is 16 px on a screen 1,366 px wide */
    MOST_DIAGRAM_ZOOM = 180,
};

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

static void append_problem(GString *svg, const char *message, Box *room) {
    g_autofree char *prose = message_as_prose(message);
    g_autoptr(GPtrArray) rows = text_wrapped(prose, columns_in(room->width, EQUATION_SIZE), 2);
    append_prose(svg, "reason alarming", take_line(room), EQUATION_LINE, rows);
    if (rows->len > 1) {
        take_line(room);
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
    open_stage(svg, "picture diagram", room, (Point){x, y}, zoom);
    svg_append_scene(svg, diagrams, line);
    close_stage(svg);
}

/* Returns what is left of the room. */
static Box append_texts(GString *svg, const Recording *recording, const Derivation *derivation,
                        const Equation *line, Box room) {
    if (recording->derivation_count > 1) {
        g_autofree char *strategy = g_strconcat("by ", strategy_name(derivation->strategy), NULL);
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
    if (!line->next && derivation->problem) {
        append_problem(svg, derivation->problem, &room);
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
    Point at = {SLIDE_MARGIN, SLIDE_HEIGHT - LEGEND_HEIGHT};
    g_string_append(svg, "<g class=\"picture diagram\">\n");
    for (size_t index = 0; index < G_N_ELEMENTS(entries); index++) {
        g_string_append_printf(svg,
                               "<g class=\"%s\"><rect class=\"body %s\" x=\"%d\" y=\"%d\" "
                               "width=\"34\" height=\"22\" rx=\"%d\"/></g>",
                               entries[index].group, entries[index].style, at.x, at.y,
                               entries[index].rounding);
        const char *meaning = entries[index].meaning;
        append_line(svg, "caption", (Point){at.x + 44, at.y + 18}, meaning);
        at.x += 44 + text_width(meaning, DIAGRAM_FONT) + SLIDE_MARGIN;
    }
    g_string_append(svg, "</g>\n");
}

/* The line stands over its picture, or beside it if the picture would be small. */
static void append_derivation(GString *svg, const Recording *recording, size_t side,
                              uint32_t number, int height) {
    const Derivation *derivation = recording->derivations[side];
    int width = (SLIDE_WIDTH - SLIDE_MARGIN) / (int)recording->derivation_count;
    Box room = {SLIDE_MARGIN + (int)side * width, EQUATION_TOP, width - SLIDE_MARGIN,
                height - EQUATION_TOP - UNIT};
    const Equation *line = derivation->lines.first;
    uint32_t index = 0;
    for (; index + 1 < number && line->next; index++) {
        line = line->next;
    }
    Box picture = g_array_index(recording->diagrams[side]->viewports, Viewport, index).bounds;
    size_t start = svg->len;
    Box stage = append_texts(svg, recording, derivation, line, room);
    Box beside = {room.x + EQUATION_WIDTH + SLIDE_MARGIN, UNIT,
                  room.width - EQUATION_WIDTH - SLIDE_MARGIN, height - 2 * UNIT};
    if (recording->derivation_count == 1 &&
        zoom_to_fit(picture, stage) < MIN(100, zoom_to_fit(picture, beside))) {
        room.width = EQUATION_WIDTH;
        append_texts(g_string_truncate(svg, start), recording, derivation, line, room);
        stage = beside;
    }
    append_diagram(svg, recording->diagrams[side], index, stage);
}

void append_line_of_derivations(GString *svg, const Recording *recording, uint32_t number) {
    bool has_legend = number == 1;
    for (size_t side = 0; side < recording->derivation_count; side++) {
        append_derivation(svg, recording, side, number,
                          SLIDE_HEIGHT - (has_legend ? LEGEND_HEIGHT : 0));
    }
    if (has_legend) {
        append_legend(svg);
    }
}
