#include "show/dot/picture.h"

#include "graph/walk.h"
#include "show/dot/label.h"
#include "show/dot/palette.h"

typedef struct {
    const Picture *picture;
    Labeller labeller;
    Canvas *canvas;
    CanvasNode **nodes; /* by the vertex's id */
    bool *closed;       /* likewise: drawn as its name alone */
    GPtrArray *drawn;   /* the vertices that have a node, in the order of their nodes */
} Drawing;

/* Nodes */

static void add_node(Drawing *drawing, const Vertex *vertex) {
    if (!drawing->nodes[vertex->id]) {
        CanvasNode *node = canvas_node(drawing->canvas, "v%u", vertex->id);
        canvas_set(node, "id", "\\N", NULL);
        drawing->nodes[vertex->id] = node;
        g_ptr_array_add(drawing->drawn, (Vertex *)vertex);
    }
}

static bool enter_vertex(Vertex *vertex, void *data) {
    if (vertex->kind != VERTEX_NAME && vertex->kind != VERTEX_DEFINE) {
        add_node(data, vertex);
    }
    return true;
}

/* Graphviz starts from the order of the nodes, so they are made in the order of the source. */
static void add_tree(Drawing *drawing, const Vertex *root) {
    graph_walk(root, &(Visitor){.enter = enter_vertex}, drawing);
}

static bool is_library_definition(const Vertex *vertex) {
    return vertex->kind == VERTEX_DEFINITION && (vertex->flags & VERTEX_PRELUDE);
}

/* A binder outside what was asked for is one closed vertex, unless it is opened prelude code. */
static void add_binder(Drawing *drawing, const Vertex *binder) {
    if (drawing->nodes[binder->id]) {
        return;
    }
    if (drawing->picture->open_prelude && is_library_definition(binder)) {
        add_tree(drawing, binder);
    } else {
        drawing->closed[binder->id] = true;
        add_node(drawing, binder);
    }
}

/* Edges */

static CanvasEdge *connect(Drawing *drawing, const Vertex *from, const Vertex *to) {
    return canvas_edge(drawing->canvas, drawing->nodes[from->id], drawing->nodes[to->id]);
}

static CanvasEdge *draw_syntax(Drawing *drawing, const Vertex *from, const Vertex *to) {
    CanvasEdge *edge = connect(drawing, from, to);
    bool untouched = is_untouched(drawing->picture, to);
    canvas_set(edge, "color", untouched ? COLOUR_UNTOUCHED : COLOUR_INK, "penwidth",
               untouched ? "0.7" : "1.2", "weight", "8", NULL);
    return edge;
}

/* `use` is a NAME, or a vertex such as a SIGNAL that names its binder itself. */
static CanvasEdge *draw_use(Drawing *drawing, const Vertex *from, const Vertex *use) {
    const Vertex *binder = vertex_input(use, ROLE_BINDER);
    add_binder(drawing, binder);
    CanvasEdge *edge = connect(drawing, from, binder);
    const char *colour = binder->kind == VERTEX_SIGNALS ? COLOUR_SIGNAL : COLOUR_USE;
    bool untouched = is_untouched(drawing->picture, use);
    canvas_set(edge, "style", "dashed", "arrowhead", "vee", "color",
               untouched ? COLOUR_UNTOUCHED : colour, "penwidth", untouched ? "0.7" : "1", NULL);
    /* The syntax alone decides the ranks, so that definitions stand side by side. */
    if (!drawing->closed[binder->id] && !is_library_definition(binder)) {
        canvas_set(edge, "constraint", "false", NULL);
    }
    return edge;
}

static CanvasEdge *draw_type_edge(Drawing *drawing, const Vertex *from, const Vertex *type) {
    add_node(drawing, type);
    CanvasEdge *edge = connect(drawing, from, type);
    canvas_set(edge, "color", COLOUR_TYPE, "penwidth", "1.2", "weight", "8", NULL);
    return edge;
}

static CanvasEdge *draw_input(Drawing *drawing, const Edge *input) {
    if (input->role == ROLE_BINDER || input->to->kind == VERTEX_NAME) {
        return draw_use(drawing, input->from, input->role == ROLE_BINDER ? input->from : input->to);
    }
    if (vertex_is(input->to, SORT_TYPE)) {
        return draw_type_edge(drawing, input->from, vertex_type(input->to));
    }
    return draw_syntax(drawing, input->from, input->to);
}

static void draw_hole(Drawing *drawing, const Hole *hole) {
    CanvasEdge *edge = draw_input(drawing, hole->edge);
    g_autofree char *port = g_strdup_printf("p%u:s", hole->port);
    canvas_set(edge, "tailport", port, NULL);
    if (hole->number) {
        g_autofree char *number = g_strdup_printf("%u", hole->number);
        canvas_set(edge, "headlabel", number, NULL);
    }
}

static void draw_typing(Drawing *drawing, const Vertex *vertex) {
    const Vertex *type = vertex_is(vertex, SORT_TYPE) ? NULL : vertex_type(vertex);
    if (type) {
        add_node(drawing, type);
        canvas_set(connect(drawing, vertex, type), "color", COLOUR_TYPING, "style", "dotted",
                   "arrowhead", "empty", "weight", "0", NULL);
    }
}

static void draw_vertex(Drawing *drawing, const Vertex *vertex) {
    g_autoptr(GArray) holes = g_array_new(false, false, sizeof(Hole));
    label_node(&drawing->labeller, drawing->nodes[vertex->id], vertex, drawing->closed[vertex->id],
               holes);
    for (size_t index = 0; index < holes->len; index++) {
        draw_hole(drawing, &g_array_index(holes, Hole, index));
    }
    if (drawing->picture->types) {
        draw_typing(drawing, vertex);
    }
}

static void add_program(Drawing *drawing) {
    if (drawing->picture->definition) {
        add_tree(drawing, drawing->picture->definition);
        return;
    }
    FOR_EACH_INPUT (item, drawing->picture->graph->program, ROLE_ITEM) {
        if (!(item->flags & VERTEX_PRELUDE)) {
            add_tree(drawing, item);
        }
    }
}

GString *picture_draw(const Picture *picture, size_t *vertices) {
    const Graph *graph = picture->graph;
    Drawing drawing = {
        .picture = picture,
        .labeller = {picture, wording_new(graph, false),
                     type_writer_new(type_style(graph->language, false))},
        .canvas = canvas_new("program"),
        .nodes = g_new0(CanvasNode *, graph->vertices->len),
        .closed = g_new0(bool, graph->vertices->len),
        .drawn = g_ptr_array_new(),
    };
    add_program(&drawing);
    /* Drawing a vertex adds those that its edges lead to, so the array grows meanwhile. */
    for (size_t index = 0; index < drawing.drawn->len; index++) {
        draw_vertex(&drawing, g_ptr_array_index(drawing.drawn, index));
    }
    *vertices = drawing.drawn->len;
    wording_free(drawing.labeller.wording);
    type_writer_free(drawing.labeller.type_writer);
    g_free(drawing.nodes);
    g_free(drawing.closed);
    g_ptr_array_unref(drawing.drawn);
    return canvas_finish(drawing.canvas);
}
