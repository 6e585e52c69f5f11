/* Charts the recording's expression with slots just wide enough for this run, and turns the chart
   into strokes. */
#include "show/walk/program_view.h"

#include "show/dot/chart/label.h"
#include "show/dot/graphviz.h"
#include "show/dot/value_log.h"

enum { FAR_TOO_MANY = 100 * MOST_LAID_OUT }; /* vertices: even to choose among them takes long */
enum { BOX_RADIUS = 7, SLOT_RADIUS = 5, TIP_WIDTH = 3 };

typedef struct {
    const Recording *recording;
    ProgramView *view;
    uint32_t *reached; /* by the vertex's id: the first step that did */
    int *columns;      /* likewise: the most that its values need */
} ViewMaker;

static const char *keep(const ViewMaker *maker, const char *text) {
    return g_string_chunk_insert_const(maker->view->chart->texts, text);
}

Box box_of_node(const ChartNode *node) {
    return (Box){node->box.x, node->box.y, node->box.width, node->box.height};
}

Box box_of_slot(const ChartNode *node) {
    return (Box){node->box.x + BOX_PADDING, node->box.y + BOX_PADDING,
                 node->box.width - 2 * BOX_PADDING, CHART_LINE};
}

static Box box_of_word(const ChartNode *node, const ChartWord *word) {
    return (Box){node->box.x + word_left(node, word),
                 node->box.y + node->box.height - BOX_PADDING - CHART_LINE, word->width,
                 CHART_LINE};
}

/* Values */

static void list_changes(const ViewMaker *maker) {
    const Chart *chart = maker->view->chart;
    SlotChange *shown = g_new0(SlotChange, chart->nodes->len);
    FOR_EACH_ELEMENT (const ValuationChange, change, maker->recording->valuations) {
        uint32_t id = change->vertex->id;
        maker->reached[id] = MIN(maker->reached[id], change->step);
        const ChartNode *node = chart->by_vertex[id];
        if (!node || (!*change->valuation.text && !shown[node->index].newest)) {
            continue;
        }
        g_auto(ValueLine) line = value_line(&change->valuation, VALUE_LINE);
        SlotChange *last = &shown[node->index];
        SlotChange next = {change->step, node->index, keep(maker, line.earlier),
                           keep(maker, line.newest),
                           change->by_jump && last->newest ? last->newest : ""};
        if (next.earlier != last->earlier || next.newest != last->newest) {
            *last = next;
            g_array_append_val(maker->view->changes, next);
            maker->columns[id] = MAX(maker->columns[id], (int)value_line_columns(line));
        }
    }
    g_free(shown);
}

/* Strokes */

/* `shows` is the vertex that must be reached for the stroke not to be pale. */
static ProgramStroke *add_stroke(const ViewMaker *maker, const Vertex *shows, Stroke stroke) {
    APPEND_ELEMENT(maker->view->strokes, ProgramStroke, stroke,
                   is_evaluated(shows) ? maker->reached[shows->id] : 0, NO_NODE);
    return &LAST_ELEMENT(maker->view->strokes, ProgramStroke);
}

static void add_path(const ViewMaker *maker, const ChartArc *arc, const char *part,
                     const GString *path) {
    const char *kind = arc->kind == ARC_INPUT ? "input" : arc->kind == ARC_USE ? "use" : "binding";
    bool is_red = arc->to->vertex->kind == VERTEX_SIGNALS;
    g_autofree char *style = g_strdup_printf("%s %s%s", part, kind, is_red ? " failure" : "");
    Stroke stroke = {STROKE_PATH, keep(maker, style), .text = keep(maker, path->str)};
    add_stroke(maker, arc->to->vertex, stroke)->binder =
        arc->kind == ARC_USE ? (int)arc->to->index : NO_NODE;
}

static void add_text(const ViewMaker *maker, const Vertex *shows, const char *style, Box line,
                     const char *text) {
    add_stroke(
        maker, shows,
        (Stroke){STROKE_TEXT, style, {.x = line.x, .y = line.y + CHART_BASELINE}, .text = text});
}

static void add_arc(const ViewMaker *maker, const ChartArc *arc) {
    g_autoptr(GString) path = g_string_new(NULL);
    FOR_EACH_ELEMENT (const ChartPoint, point, arc->path) {
        g_string_append_printf(path, "%c%d %d", "MC "[MIN(point_index, 2)], point -> x, point -> y);
    }
    add_path(maker, arc, "arc", path);
    if (arc->has_tip) {
        g_string_printf(path, "M%d %dl%d %dh%dz", arc->tip.x, arc->tip.y, -TIP_WIDTH,
                        LAST_ELEMENT(arc->path, ChartPoint).y - arc->tip.y, 2 * TIP_WIDTH);
        add_path(maker, arc, "arrow", path);
    }
    if (arc->number) {
        ChartBox box = arc_number_box(arc);
        g_autofree char *number = g_strdup_printf("%u", arc->number);
        add_text(maker, arc->to->vertex, "word", (Box){.x = box.x, .y = box.y - TIP_WIDTH},
                 keep(maker, number));
    }
}

static void add_node(const ViewMaker *maker, const ChartNode *node) {
    static const char *const word_styles[] = {[WORD_PLAIN] = "word",
                                              [WORD_NAME] = "word named",
                                              [WORD_USE] = "word named use",
                                              [WORD_EXCEPTION] = "word named failure",
                                              [WORD_TYPE] = "word"};
    const Vertex *vertex = node->vertex;
    Box box = box_of_node(node);
    g_autofree char *style = g_strconcat("vertex", binds_name(vertex) ? " binder" : "",
                                         concerns_failure(vertex) ? " failure" : "", NULL);
    if (is_prelude_definition(vertex)) {
        Box ring = {box.x - 3, box.y - 3, box.width + 6, box.height + 6};
        add_stroke(maker, vertex, (Stroke){STROKE_BOX, "library", ring, .radius = BOX_RADIUS + 3});
    }
    add_stroke(maker, vertex, (Stroke){STROKE_BOX, keep(maker, style), box, .radius = BOX_RADIUS});
    if (node->has_slot) {
        add_stroke(maker, vertex,
                   (Stroke){STROKE_BOX, "slot", box_of_slot(node), .radius = SLOT_RADIUS});
    }
    for (const ChartWord *word = node->words; word < node->words + node->word_count; word++) {
        add_text(maker, word->mention ? word->mention : vertex, word_styles[word->kind],
                 box_of_word(node, word), word->text);
    }
}

/* Steps */

/* A name has no node, and stands in its parent's form. */
static StepFocus focus_of(const Chart *chart, const RecordedStep *recorded) {
    const Vertex *place = recorded->place;
    const Vertex *drawn = place;
    while (!chart->by_vertex[drawn->id] && vertex_parent(drawn)) {
        drawn = vertex_parent(drawn);
    }
    const ChartNode *node = chart->by_vertex[drawn->id];
    node = node ? node : chart->nodes->pdata[0];
    const Vertex *related =
        recorded->handler ? recorded->handler : vertex_input(place, ROLE_BINDER);
    const ChartNode *related_node = related ? chart->by_vertex[related->id] : NULL;
    StepFocus focus = {(int)node->index, .related = related_node && related_node != node
                                                        ? (int)related_node->index
                                                        : NO_NODE};
    for (const ChartWord *word = node->words; word < node->words + node->word_count; word++) {
        if (word->mention == place && place->kind == VERTEX_NAME) {
            focus.name = box_of_word(node, word);
        }
    }
    return focus;
}

/* The whole */

static Chart *chart_of(const Recording *recording, Diagnostics *diagnostics) {
    Picture picture = {.graph = recording->graph,
                       .result = recording->result,
                       .open_prelude = recording->open_prelude,
                       .values = true,
                       .bindings = recording->bindings};
    g_autoptr(Chart) chart =
        picture.graph->vertices->len < FAR_TOO_MANY ? chart_new(&picture) : NULL;
    if (chart && chart->nodes->len <= MOST_LAID_OUT) {
        return g_steal_pointer(&chart);
    }
    Diagnostic *error = report_error(diagnostics, STATUS_LIMIT, (Span){0},
                                     "the program graph has more than %d vertices", MOST_LAID_OUT);
    diagnostic_hint(error, "`alexg dot --stage=values --def=NAME` draws one definition");
    return NULL;
}

ProgramView *program_view_new(const Recording *recording, Diagnostics *diagnostics) {
    Chart *chart = chart_of(recording, diagnostics);
    if (!chart) {
        return NULL;
    }
    ProgramView *view = g_new(ProgramView, 1);
    *view = (ProgramView){chart, g_array_new(false, false, sizeof(ProgramStroke)),
                          g_array_new(false, false, sizeof(SlotChange)),
                          g_array_new(false, false, sizeof(StepFocus))};
    size_t count = recording->graph->vertices->len;
    uint32_t *reached = g_new(uint32_t, count);
    int *columns = g_new(int, count);
    for (size_t id = 0; id < count; id++) {
        reached[id] = NEVER_REACHED;
        columns[id] = chart->by_vertex[id] && can_show_value(graph_vertex(recording->graph, id));
    }
    ViewMaker maker = {recording, view, reached, columns};
    list_changes(&maker);
    chart_size_boxes(chart, columns);
    chart_lay_out(chart);
    FOR_EACH_ELEMENT (const ChartArc, arc, chart->arcs) {
        add_arc(&maker, arc);
    }
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        add_node(&maker, node);
    }
    FOR_EACH_ELEMENT (const RecordedStep, recorded, recording->steps) {
        StepFocus focus = focus_of(chart, recorded);
        g_array_append_val(view->focuses, focus);
    }
    g_free(reached);
    g_free(columns);
    return view;
}

void program_view_free(ProgramView *view) {
    chart_free(view->chart);
    g_array_unref(view->strokes);
    g_array_unref(view->changes);
    g_array_unref(view->focuses);
    g_free(view);
}
