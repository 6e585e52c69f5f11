#include "show/dot/picture.h"

#include "graph/walk.h"
#include "show/dot/effort.h"
#include "show/dot/label.h"
#include "show/dot/palette.h"
#include "typegraph/types.h"

typedef struct {
    const Picture *picture;
    Labeller labeller;
    Canvas *canvas;
    CanvasNode **nodes; /* by the vertex's id */
    bool *closed;       /* likewise: drawn as its name alone */
    GPtrArray *drawn;   /* the vertices that have a node, in the order of their nodes */
} GraphDrawing;

/* Nodes */

static void add_node(GraphDrawing *drawing, const Vertex *vertex) {
    if (!drawing->nodes[vertex->id]) {
        CanvasNode *node = canvas_node(drawing->canvas, "v%u", vertex->id);
        /* Graphviz avoids crossing edges within a group, which keeps the operands in their order.
         */
        bool is_shared = vertex_is(vertex, SORT_BINDER | SORT_SIGNALS | SORT_TYPE);
        canvas_set(node, "id", "\\N", "group", is_shared ? "" : "syntax", NULL);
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
static void add_tree(GraphDrawing *drawing, const Vertex *root) {
    graph_walk(root, &(Visitor){.enter = enter_vertex}, drawing);
}

/* A binder outside what was asked for is one closed vertex, unless it is opened prelude code. */
static void add_binder(GraphDrawing *drawing, const Vertex *binder) {
    if (drawing->nodes[binder->id]) {
        return;
    }
    const Picture *picture = drawing->picture;
    if (is_prelude_definition(binder) ? picture->open_prelude : !picture->definition) {
        add_tree(drawing, binder);
    } else {
        drawing->closed[binder->id] = true;
        add_node(drawing, binder);
    }
}

/* Edges */

static CanvasEdge *connect(GraphDrawing *drawing, const Vertex *from, const Vertex *to) {
    return canvas_edge(drawing->canvas, drawing->nodes[from->id], drawing->nodes[to->id]);
}

static CanvasEdge *draw_syntax(GraphDrawing *drawing, const Vertex *from, const Vertex *to) {
    CanvasEdge *edge = connect(drawing, from, to);
    if (is_parameter(to) || is_untouched(drawing->picture, to)) {
        canvas_set(edge, "color", link_colour(drawing->picture, to, to), "penwidth", "0.8", NULL);
    } else {
        canvas_set(edge, "color", COLOUR_INK, "penwidth", "1.4", NULL);
    }
    if (vertex_is(from, SORT_BINDER)) {
        canvas_set(edge, "weight", "100", NULL); /* as short and straight as one within the group */
    }
    return edge;
}

/* `use` is a NAME, or a vertex such as a SIGNAL that names its binder itself. The edge counts for
   the ranks, so a binder sinks below its uses, and only a recursion points up. */
static CanvasEdge *draw_use(GraphDrawing *drawing, const Vertex *from, const Vertex *use) {
    const Vertex *binder = vertex_input(use, ROLE_BINDER);
    add_binder(drawing, binder);
    CanvasEdge *edge = connect(drawing, from, binder);
    canvas_set(edge, "style", "dashed", "arrowhead", "vee", "color",
               link_colour(drawing->picture, use, binder), NULL);
    return edge;
}

static CanvasEdge *draw_type_edge(GraphDrawing *drawing, const Vertex *from, const Vertex *type) {
    add_node(drawing, type);
    CanvasEdge *edge = connect(drawing, from, type);
    canvas_set(edge, "color", COLOUR_TYPE, "penwidth", "1.2", "weight", "8", NULL);
    return edge;
}

static CanvasEdge *draw_input(GraphDrawing *drawing, const Edge *input) {
    if (input->role == ROLE_BINDER || input->to->kind == VERTEX_NAME) {
        return draw_use(drawing, input->from, input->role == ROLE_BINDER ? input->from : input->to);
    }
    if (vertex_is(input->to, SORT_TYPE)) {
        return draw_type_edge(drawing, input->from, vertex_type(input->to));
    }
    return draw_syntax(drawing, input->from, input->to);
}

static void draw_hole(GraphDrawing *drawing, const Hole *hole) {
    CanvasEdge *edge = draw_input(drawing, hole->edge);
    g_autofree char *port = g_strdup_printf("p%u:s", hole->port);
    canvas_set(edge, "tailport", port, NULL);
    if (hole->number) {
        g_autofree char *number = g_strdup_printf("%u", hole->number);
        canvas_set(edge, "headlabel", number, NULL);
    }
}

/* Each vertex names its type. The edges from all of them would bury the picture, so two kinds are
   left out: that of an expression to a plain int or bool, and that which its parent has too. */
static bool shows_typing(const Vertex *vertex, const Vertex *type) {
    const Vertex *parent = vertex_parent(vertex);
    if (!parent || !vertex_is(vertex, SORT_EXPRESSION)) {
        return true;
    }
    bool is_plain = type->kind == VERTEX_TYPE_NAMED && !vertex_input(type, ROLE_COMPONENT);
    return !is_plain && vertex_type(parent) != type;
}

/* Unification leaves equal exceptions apart, so a clause takes the one in its function's type. */
static const Vertex *type_of(const Vertex *vertex) {
    const Vertex *function = vertex->kind == VERTEX_SIGNALS ? vertex_parent(vertex) : NULL;
    const Vertex *exception =
        function ? function_exception(vertex_type(function), vertex->name) : NULL;
    return vertex_type(exception ? exception : vertex);
}

static void draw_typing(GraphDrawing *drawing, const Vertex *vertex) {
    const Vertex *type = vertex_is(vertex, SORT_TYPE) ? NULL : type_of(vertex);
    if (type && shows_typing(vertex, type)) {
        add_node(drawing, type);
        canvas_set(connect(drawing, vertex, type), "color", COLOUR_TYPING, "style", "dotted",
                   "penwidth", "1.5", "arrowhead", "empty", "weight", "0", "constraint", "false",
                   NULL);
    }
}

static void draw_vertex(GraphDrawing *drawing, const Vertex *vertex) {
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

static void add_program(GraphDrawing *drawing) {
    const Picture *picture = drawing->picture;
    if (picture->definition || picture->result) {
        add_tree(drawing, picture->definition ? picture->definition : picture->result);
        return;
    }
    FOR_EACH_INPUT (item, drawing->picture->graph->program, ROLE_ITEM) {
        /* An untyped language declares no type: this one only holds the tags of its terms. */
        bool is_encoding = item->kind == VERTEX_DATA_TYPE && !picture->graph->language->is_typed;
        if (!is_prelude(item) && !is_encoding) {
            add_tree(drawing, item);
        }
    }
}

GString *picture_draw(const Picture *picture, size_t *vertices) {
    const Graph *graph = picture->graph;
    GraphDrawing drawing = {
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
    limit_effort(drawing.canvas);
    *vertices = drawing.drawn->len;
    wording_free(drawing.labeller.wording);
    type_writer_free(drawing.labeller.type_writer);
    g_free(drawing.nodes);
    g_free(drawing.closed);
    g_ptr_array_unref(drawing.drawn);
    return canvas_finish(drawing.canvas);
}
