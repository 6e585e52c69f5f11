/* Chooses the vertices that a picture shows, and joins their nodes by arcs. It also cuts the graph
   into the trees that are laid out: as a rule one for each definition and each expression. */
#include "show/dot/chart/chart.h"

#include "graph/walk.h"
#include "show/dot/chart/type_nodes.h"

/* So few vertices fit a slide with the definitions of a `let` left under it. */
enum { MOST_UNCUT = 30 };

ChartNode *chart_add_node(Chart *chart, const Vertex *vertex) {
    ChartNode *node = ARENA_NEW(&chart->arena, ChartNode, 1);
    *node = (ChartNode){.vertex = vertex, .index = chart->nodes->len};
    g_ptr_array_add(chart->nodes, node);
    chart->by_vertex[vertex->id] = node;
    return node;
}

void hang_node(ChartNode *child, ChartNode *parent, const ChartWord *hook) {
    child->parent = parent;
    child->hook = hook;
    *(parent->last_child ? &parent->last_child->next_sibling : &parent->first_child) = child;
    parent->last_child = child;
}

/* Nodes */

static bool enter_vertex(Vertex *vertex, void *data) {
    Chart *chart = data;
    if (vertex->kind != VERTEX_NAME && vertex->kind != VERTEX_DEFINE &&
        !chart->by_vertex[vertex->id]) {
        chart_add_node(chart, vertex);
    }
    return true;
}

static void add_tree(Chart *chart, const Vertex *root) {
    graph_walk(root, &(Visitor){.enter = enter_vertex}, chart);
}

static void add_program(Chart *chart) {
    const Picture *picture = &chart->picture;
    if (picture->definition || picture->result) {
        add_tree(chart, picture->definition ? picture->definition : picture->result);
        return;
    }
    FOR_EACH_INPUT (item, picture->graph->program, ROLE_ITEM) {
        /* An untyped language declares no type: this one only holds the tags of its terms. */
        bool is_encoding = item->kind == VERTEX_DATA_TYPE && !picture->graph->language->is_typed;
        if (!is_prelude(item) && !is_encoding) {
            add_tree(chart, item);
        }
    }
}

/* A binder outside what was asked for is one closed node under its first use, unless it is opened
   prelude code. */
static void add_binder(Chart *chart, const Vertex *binder, ChartNode *user, const ChartWord *hole) {
    const Picture *picture = &chart->picture;
    if (is_prelude_definition(binder) ? picture->open_prelude : !picture->definition) {
        add_tree(chart, binder);
    } else {
        ChartNode *node = chart_add_node(chart, binder);
        node->is_closed = true;
        hang_node(node, user, hole);
    }
}

/* A top-level definition, or a binding of the outermost `let`s: that is how dPL and seqor define.
 */
static bool is_outer_definition(const Vertex *vertex) {
    if (vertex->kind != VERTEX_DEFINITION) {
        return false;
    }
    const Vertex *above = vertex_parent(vertex);
    while (above && above->kind == VERTEX_LET) {
        above = vertex_parent(above);
    }
    return !above || above->kind == VERTEX_DEFINE || above->kind == VERTEX_RESULT;
}

/* Arcs */

static bool shows_use(const Picture *picture, const Vertex *binder) {
    return picture->bindings == BINDINGS_ALL ||
           (picture->bindings == BINDINGS_FEW && !is_variable(binder));
}

static void add_use(Chart *chart, ChartArc arc, const Vertex *binder) {
    if (!chart->by_vertex[binder->id]) {
        add_binder(chart, binder, arc.from, arc.hole);
    }
    if (shows_use(&chart->picture, binder)) {
        arc.kind = ARC_USE;
        arc.to = chart->by_vertex[binder->id];
        g_array_append_val(chart->arcs, arc);
    }
}

static void add_input(Chart *chart, ChartArc arc, const Vertex *input, bool cuts) {
    arc.kind = is_parameter(input) ? ARC_PARAMETER : ARC_INPUT;
    arc.to = chart->by_vertex[input->id];
    g_array_append_val(chart->arcs, arc);
    if (!cuts || !is_outer_definition(input)) {
        hang_node(arc.to, arc.from, arc.hole);
    }
}

/* Labelling a node adds those that its names lead to, so the array grows meanwhile. The arcs to the
   types that the source writes wait in `written` until the types have nodes. */
static void label_program(const Labeller *labeller, GArray *written) {
    Chart *chart = labeller->chart;
    bool cuts = chart->nodes->len > MOST_UNCUT;
    FOR_EACH_POINTER (ChartNode, node, chart->nodes) {
        g_autoptr(GArray) holes = label_node(labeller, node);
        FOR_EACH_ELEMENT (const Hole, hole, holes) {
            ChartArc arc = {.from = node, .hole = &node->words[hole->word], .number = hole->number};
            const Vertex *use = use_of(hole->edge);
            if (use) {
                add_use(chart, arc, vertex_input(use, ROLE_BINDER));
            } else if (vertex_is(hole->edge->to, SORT_TYPE)) {
                APPEND_ELEMENT(written, WrittenType, arc, hole->edge->to);
            } else {
                add_input(chart, arc, hole->edge->to, cuts);
            }
        }
    }
}

static bool is_own_definition(const ChartNode *node) {
    return !node->is_closed && !is_prelude(node->vertex) && is_outer_definition(node->vertex);
}

static void add_typing_arcs(Chart *chart, const GArray *written) {
    TypingEdges typing = chart->picture.typing;
    bool has_definitions = false;
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        has_definitions |= is_own_definition(node);
    }
    FOR_EACH_POINTER (ChartNode, node, chart->nodes) {
        const Vertex *type = drawn_type(node->vertex);
        bool is_among_few = has_definitions ? is_own_definition(node)
                                            : node->vertex->kind == VERTEX_RESULT ||
                                                  node->vertex == chart->picture.definition;
        if (type && (typing == TYPING_ALL || (typing == TYPING_FEW && is_among_few))) {
            APPEND_ELEMENT(chart->arcs, ChartArc, .kind = ARC_TYPING, .from = node,
                           .to = chart->by_vertex[type->id]);
        }
    }
    FOR_EACH_ELEMENT (WrittenType, type, written) {
        if (typing == TYPING_ALL) {
            type->arc.kind = ARC_TYPING;
            type->arc.to = chart->by_vertex[vertex_type(type->type)->id];
            g_array_append_val(chart->arcs, type->arc);
        }
    }
}

/* The whole */

Chart *chart_new(const Picture *picture) {
    const Graph *graph = picture->graph;
    Chart *chart = g_new(Chart, 1);
    *chart = (Chart){.picture = *picture,
                     .nodes = g_ptr_array_new(),
                     .by_vertex = g_new0(ChartNode *, graph->vertices->len),
                     .arcs = g_array_new(false, false, sizeof(ChartArc)),
                     .key = g_array_new(false, false, sizeof(KeyEntry)),
                     .texts = g_string_chunk_new(4096)};
    Labeller labeller = {chart, wording_new(graph, false),
                         type_writer_new(type_style(graph->language, false))};
    g_autoptr(GArray) written = g_array_new(false, false, sizeof(WrittenType));
    add_program(chart);
    label_program(&labeller, written);
    chart->program_count = chart->nodes->len;
    if (picture->is_typed) {
        add_type_nodes(&labeller, written);
    }
    if (picture->is_typed && picture->types && !picture->no_program) {
        add_typing_arcs(chart, written);
    }
    wording_free(labeller.wording);
    type_writer_free(labeller.type_writer);
    return chart;
}

void chart_free(Chart *chart) {
    FOR_EACH_ELEMENT (ChartArc, arc, chart->arcs) {
        g_clear_pointer(&arc->path, g_array_unref);
    }
    FOR_EACH_ELEMENT (KeyEntry, entry, chart->key) {
        g_strfreev(entry->lines);
    }
    g_ptr_array_unref(chart->nodes);
    g_free(chart->by_vertex);
    g_array_unref(chart->arcs);
    g_array_unref(chart->key);
    g_string_chunk_free(chart->texts);
    arena_clear(&chart->arena);
    g_free(chart);
}
