/* Each node is a box of a fixed size with a table in it, and each text has a cell as wide as it
   should be. So nothing moves, however Graphviz measures the font. */
#include "show/dot/chart_dot.h"

#include <string.h>

#include "base/columns.h"
#include "show/dot/canvas.h"
#include "show/dot/chart/label.h"
#include "show/dot/palette.h"
#include "show/dot/value_log.h"

#define FONT_NAMES "DejaVu Sans Mono,Menlo,Consolas,monospace"
#define TABLE "<TABLE BORDER=\"0\" CELLSPACING=\"0\" CELLPADDING=\"0\">"

enum { LEAST_FONT = 8 }; /* of values that are longer than the rehearsal foresaw */
enum { SLOT_INSET = 2 }; /* clears the round corners that Graphviz gives a box */
enum { POINTS_AN_INCH = 72 };

typedef struct {
    const Chart *chart;
    Canvas *canvas;
    Canvas *whole; /* a cluster without an outline, which gives every stage the same size */
    Canvas *panel;
} DotWriter;

/* A run of text in one style. */
typedef struct {
    const char *text;
    const char *colour;
    const char *tag; /* "B", "I" or NULL */
    int size;
} Lettering;

static bool is_laid_out(const Chart *chart) {
    return chart->width > 0;
}

/* Whether values are shown, and evaluation never reached the vertex. */
static bool is_untouched(const Chart *chart, const Vertex *vertex) {
    return chart->picture.values && is_evaluated(vertex) && !vertex->valuation;
}

/* Places. Graphviz's y grows upward. */

static void set_centre(const DotWriter *writer, void *object, const char *name, ChartBox box) {
    int x = 2 * box.x + box.width;
    int y = 2 * (writer->chart->height - box.y) - box.height;
    g_autofree char *place = g_strdup_printf("%d.%d,%d.%d", x / 2, x % 2 * 5, y / 2, y % 2 * 5);
    canvas_set(object, name, place, NULL);
}

static void set_inches(CanvasNode *node, const char *name, int points) {
    char inches[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(inches, sizeof inches, "%.4f", (double)points / POINTS_AN_INCH);
    canvas_set(node, name, inches, NULL);
}

static void set_box(const DotWriter *writer, CanvasNode *node, ChartBox box) {
    set_centre(writer, node, "pos", box);
    set_inches(node, "width", box.width);
    set_inches(node, "height", box.height);
}

static Canvas *add_cluster(const DotWriter *writer, size_t number, ChartBox box) {
    int bottom = writer->chart->height - box.y - box.height;
    g_autofree char *corners =
        g_strdup_printf("%d,%d,%d,%d", box.x, bottom, box.x + box.width, bottom + box.height);
    Canvas *cluster = canvas_cluster(writer->canvas, number);
    canvas_set(cluster, "bb", corners, "peripheries", "0", NULL);
    return cluster;
}

/* Labels */

static void append_spacer(GString *html, int width) {
    if (width > 0) {
        g_string_append_printf(html, "<TD WIDTH=\"%d\"></TD>", width);
    }
}

static void append_cell(GString *html, Lettering lettering, int width, int port) {
    g_string_append_printf(html, "<TD ALIGN=\"LEFT\" WIDTH=\"%d\"", width);
    if (port >= 0) {
        g_string_append_printf(html, " PORT=\"p%d\"", port);
    }
    g_string_append_printf(html, "><FONT COLOR=\"%s\"", lettering.colour);
    if (lettering.size != CHART_FONT) {
        g_string_append_printf(html, " POINT-SIZE=\"%d\"", lettering.size);
    }
    g_string_append_printf(html, lettering.tag ? "><%s>" : ">", lettering.tag);
    append_html_text(html, lettering.text);
    g_string_append_printf(html, lettering.tag ? "</%s></FONT></TD>" : "</FONT></TD>",
                           lettering.tag);
}

static int width_of(Lettering lettering) {
    return width_of_columns(text_columns(lettering.text)) * lettering.size / CHART_FONT;
}

/* Two runs in the middle of the slot. Either may be empty. */
static void append_slot_line(GString *html, int room, Lettering first, Lettering second) {
    int spare = room - width_of(first) - width_of(second);
    g_string_append(html, TABLE "<TR>");
    append_spacer(html, spare / 2);
    if (*first.text) {
        append_cell(html, first, width_of(first), -1);
    }
    append_cell(html, second, width_of(second) + MAX(spare - spare / 2 - 1, 0), -1);
    g_string_append(html, "</TR></TABLE>");
}

/* A line that is too long gets smaller, then loses its earlier values, and at last is cut. */
static void append_values(GString *html, const Valuation *valuation, size_t columns, int room) {
    size_t most = columns * CHART_FONT / LEAST_FONT;
    g_auto(ValueLine) line = value_line(valuation, MIN(most, VALUE_LINE));
    if (value_line_columns(line) > most) {
        line.earlier[0] = '\0';
    }
    g_autoptr(GString) newest = g_string_new(line.newest);
    cut_text(newest, 0, most);
    size_t length = text_columns(line.earlier) + text_columns(newest->str);
    int size = (int)(CHART_FONT * columns / MAX(length, columns));
    append_slot_line(html, room, (Lettering){line.earlier, COLOUR_EARLIER, NULL, size},
                     (Lettering){newest->str, COLOUR_VALUE, "B", size});
}

static void append_slot(GString *html, const Chart *chart, const ChartNode *node, int width) {
    const Valuation *valuation = node->vertex->valuation;
    int room = width - 2 * SLOT_INSET;
    append_spacer(g_string_append(html, "<TR>"), SLOT_INSET);
    g_string_append_printf(
        html, "<TD WIDTH=\"%d\" HEIGHT=\"%d\" STYLE=\"ROUNDED\" BGCOLOR=\"" COLOUR_PAPER "\">",
        room, CHART_LINE);
    if (chart->picture.types && node->type) {
        append_slot_line(html, room, (Lettering){.text = ""},
                         (Lettering){node->type, COLOUR_TYPE, NULL, CHART_FONT});
    } else if (chart->picture.values && valuation && *valuation->text) {
        /* Without a layout, Graphviz makes each box as wide as its text. */
        size_t columns = is_laid_out(chart) ? columns_within(width - 2 * TEXT_INSET) : G_MAXUINT16;
        append_values(html, valuation, columns, room);
    }
    append_spacer(g_string_append(html, "</TD>"), SLOT_INSET);
    g_string_append(html, "</TR>");
}

static Lettering lettering_of(const Chart *chart, const ChartNode *node, const ChartWord *word) {
    static const char *const colours[] = {[WORD_PLAIN] = COLOUR_INK,
                                          [WORD_NAME] = COLOUR_INK,
                                          [WORD_USE] = COLOUR_USE,
                                          [WORD_EXCEPTION] = COLOUR_SIGNAL,
                                          [WORD_TYPE] = COLOUR_TYPE};
    const char *colour = is_type_node(node) ? COLOUR_PAPER : colours[word->kind];
    bool is_name = word->kind != WORD_PLAIN && word->kind != WORD_TYPE;
    bool is_pale = is_untouched(chart, word->mention ? word->mention : node->vertex);
    return (Lettering){word->text, is_pale ? COLOUR_UNTOUCHED : colour, is_name ? "I" : NULL,
                       CHART_FONT};
}

static void append_form(GString *html, const Chart *chart, const ChartNode *node, int room) {
    int spare = room - node->form_width;
    g_string_append_printf(html, "<TR><TD HEIGHT=\"%d\" COLSPAN=\"%d\">" TABLE "<TR>", CHART_LINE,
                           node->has_slot ? 3 : 1);
    append_spacer(html, spare / 2);
    for (size_t index = 0; index < node->word_count; index++) {
        const ChartWord *word = &node->words[index];
        int after = index + 1 < node->word_count ? WORD_GAP : spare - spare / 2;
        append_cell(html, lettering_of(chart, node, word), word->width + after, word->port);
    }
    g_string_append(html, "</TR></TABLE></TD></TR>");
}

/* Nodes */

static void set_style(const Chart *chart, CanvasNode *drawn, const ChartNode *node) {
    const Vertex *vertex = node->vertex;
    bool fails = concerns_failure(vertex);
    const char *fill = fails                ? COLOUR_EXCEPTION
                       : binds_name(vertex) ? COLOUR_BINDER
                                            : COLOUR_SYNTAX;
    canvas_set(drawn, "style", "rounded,filled", "fillcolor", fill, "color",
               fails ? COLOUR_SIGNAL : COLOUR_INK, "penwidth", binds_name(vertex) ? "2" : "1",
               "peripheries", is_prelude_definition(vertex) ? "2" : "1", NULL);
    if (is_type_node(node)) {
        canvas_set(drawn, "style", "filled", "fillcolor", COLOUR_TYPE, "color", COLOUR_TYPE, NULL);
    } else if (is_untouched(chart, vertex)) {
        canvas_set(drawn, "style", "rounded,filled,dashed", "fillcolor", COLOUR_PAPER, "color",
                   COLOUR_UNTOUCHED, "penwidth", "1", NULL);
    }
}

static CanvasNode *drawn_node(const DotWriter *writer, const ChartNode *node) {
    return canvas_node(writer->canvas, "v%u", node->vertex->id);
}

static void write_node(const DotWriter *writer, const ChartNode *node) {
    const Chart *chart = writer->chart;
    CanvasNode *drawn = drawn_node(writer, node);
    int room = node->box.width - 2 * BOX_PADDING;
    g_autoptr(GString) html = g_string_new(TABLE);
    if (node->has_slot) {
        append_slot(html, chart, node, room);
    }
    append_form(html, chart, node, room);
    canvas_set_html(drawn, "label", g_string_append(html, "</TABLE>")->str);
    set_style(chart, drawn, node);
    if (is_laid_out(chart)) {
        set_box(writer, drawn, node->box);
        canvas_include(is_type_node(node) ? writer->panel : writer->whole, drawn);
    }
}

static void write_key(const DotWriter *writer) {
    unsigned number = 0;
    FOR_EACH_ELEMENT (const KeyEntry, entry, writer->chart->key) {
        g_autoptr(GString) html = g_string_new(TABLE);
        for (char **line = entry->lines ? entry->lines : (char *[]){(char *)entry->text, NULL};
             *line; line++) {
            g_string_append_printf(html, "<TR><TD HEIGHT=\"%d\"></TD>", CHART_LINE);
            append_cell(html, (Lettering){*line, COLOUR_TYPE, NULL, CHART_FONT}, entry->box.width,
                        -1);
            g_string_append(html, "</TR>");
        }
        CanvasNode *node = canvas_node(writer->canvas, "key%u", ++number);
        canvas_set_html(node, "label", g_string_append(html, "</TABLE>")->str);
        canvas_set(node, "peripheries", "0", NULL);
        if (is_laid_out(writer->chart)) {
            set_box(writer, node, entry->box);
            canvas_include(writer->panel, node);
        }
    }
}

/* Edges */

static void set_path(const DotWriter *writer, CanvasEdge *edge, const ChartArc *arc) {
    int height = writer->chart->height;
    g_autoptr(GString) path = g_string_new(NULL);
    if (arc->has_tip) {
        g_string_printf(path, "e,%d,%d", arc->tip.x, height - arc->tip.y);
    }
    FOR_EACH_ELEMENT (const ChartPoint, point, arc->path) {
        g_string_append_printf(path, "%s%d,%d", path->len ? " " : "", point->x, height - point->y);
    }
    canvas_set(edge, "pos", path->str, NULL);
    if (arc->number) {
        set_centre(writer, edge, "head_lp", arc_number_box(arc));
    }
}

static void set_edge_style(const Chart *chart, CanvasEdge *edge, const ChartArc *arc) {
    const char *binding = arc->to->vertex->kind == VERTEX_SIGNALS ? COLOUR_SIGNAL : COLOUR_USE;
    switch (arc->kind) {
    case ARC_INPUT:
        canvas_set(edge, "color", COLOUR_INK, "penwidth", "1.5", NULL);
        break;
    case ARC_PARAMETER:
        canvas_set(edge, "color", binding, "penwidth", "0.9", NULL);
        break;
    case ARC_USE: /* those of variables are many, and should recede */
        canvas_set(edge, "color", is_variable(arc->to->vertex) ? COLOUR_PALE_USE : binding,
                   "penwidth", "0.9", "style", "dashed", "arrowhead", "vee", NULL);
        break;
    case ARC_COMPONENT:
        canvas_set(edge, "color", is_plain_type(arc->to->vertex) ? COLOUR_PALE_TYPE : COLOUR_TYPE,
                   "penwidth", is_plain_type(arc->to->vertex) ? "0.8" : "1.4", NULL);
        break;
    case ARC_TYPING:
        canvas_set(edge, "color", COLOUR_TYPING, "penwidth", "1.6", "style", "dotted", "arrowhead",
                   "empty", NULL);
        break;
    }
    if (is_untouched(chart, arc->to->vertex)) {
        canvas_set(edge, "color", COLOUR_UNTOUCHED, "penwidth", "0.9", NULL);
    }
}

static void write_edge(const DotWriter *writer, const ChartArc *arc) {
    CanvasEdge *edge =
        canvas_edge(writer->canvas, drawn_node(writer, arc->from), drawn_node(writer, arc->to));
    set_edge_style(writer->chart, edge, arc);
    if (arc->hole) {
        g_autofree char *port = g_strdup_printf("p%d:s", arc->hole->port);
        canvas_set(edge, "tailport", port, NULL);
    }
    if (arc->number) {
        g_autofree char *number = g_strdup_printf("%u", arc->number);
        canvas_set(edge, "headlabel", number, NULL);
    }
    if (arc->path) {
        set_path(writer, edge, arc);
    }
}

/* The whole */

/* The layout "nop2" takes all places as they are given. */
static void fix_places(DotWriter *writer) {
    const Chart *chart = writer->chart;
    canvas_set(writer->canvas, "layout", "nop2", "notranslate", "true", "pad", "0", "outputorder",
               "edgesfirst", NULL);
    canvas_set_for_nodes(writer->canvas, "fixedsize", "shape");
    writer->whole = add_cluster(writer, 0, (ChartBox){0, 0, chart->width, chart->height});
    if (chart->picture.types && chart->panel.width > 0) {
        ChartPoint title = chart->panel_title;
        writer->panel = add_cluster(writer, 1, chart->panel);
        canvas_set(writer->panel, "style", "filled", "fillcolor", COLOUR_TYPE_PANEL, "label",
                   "types", "fontcolor", COLOUR_TYPE, NULL);
        set_centre(writer, writer->panel, "lp",
                   (ChartBox){title.x, title.y, width_of_columns(strlen("types")), CHART_LINE});
    }
}

GString *chart_dot(const Chart *chart) {
    DotWriter writer = {chart, .canvas = canvas_new("program")};
    canvas_set_for_nodes(writer.canvas, "fontname", FONT_NAMES);
    g_autofree char *size = g_strdup_printf("%d", CHART_FONT);
    canvas_set_for_nodes(writer.canvas, "fontsize", size);
    canvas_set_for_nodes(writer.canvas, "shape", "box");
    canvas_set_for_nodes(writer.canvas, "margin", "0");
    canvas_set_for_nodes(writer.canvas, "id", "\\N");
    if (is_laid_out(chart)) {
        fix_places(&writer);
    } else { /* rows would take Graphviz minutes */
        canvas_set(writer.canvas, "layout", "twopi", "ranksep", "1", "overlap", "scale", NULL);
    }
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        if (chart_shows(chart, node)) {
            write_node(&writer, node);
        }
    }
    if (chart->picture.types) {
        write_key(&writer);
    }
    FOR_EACH_ELEMENT (const ChartArc, arc, chart->arcs) {
        if (chart_shows(chart, arc->from)) {
            write_edge(&writer, arc);
        }
    }
    return canvas_finish(writer.canvas);
}
