#include "show/dot/picture.h"

#include "graph/walk.h"
#include "show/dot/graphviz.h"
#include "show/dot/label.h"
#include "show/dot/packing.h"
#include "show/dot/palette.h"

enum { MOST_UNPACKED = 30 }; /* so few vertices fit a slide with each definition below its uses */

typedef struct {
    const Picture *picture;
    Labeller labeller;
    Canvas *canvas;
    CanvasNode **nodes; /* by the vertex's id */
    bool *closed;       /* likewise: drawn as its name alone */
    GPtrArray *drawn;   /* the vertices that have a node, in the order of their nodes */
    GArray *places;     /* of NodePlace, in that order too */
    uint32_t part_count;
    uint32_t part;      /* that of the vertex being drawn */
    uint32_t type_part; /* or NO_PART */
    bool has_definitions;
} GraphDrawing;

/* Parts */

static NodePlace *place_of_vertex(const GraphDrawing *drawing, const Vertex *vertex) {
    return node_place((NodePlace *)drawing->places->data, drawing->nodes[vertex->id]);
}

/* A top-level item, or a binding of the outermost `let`s: that is how dPL and seqor define. */
static bool starts_part(const Picture *picture, const Vertex *vertex) {
    if (vertex == picture->definition || vertex->kind == VERTEX_RESULT ||
        vertex->kind == VERTEX_DATA_TYPE) {
        return true;
    }
    if (vertex->kind != VERTEX_DEFINITION) {
        return false;
    }
    const Vertex *above = vertex_parent(vertex);
    while (above && above->kind == VERTEX_LET) {
        above = vertex_parent(above);
    }
    return !above || above->kind == VERTEX_DEFINE || above->kind == VERTEX_RESULT;
}

static uint32_t choose_part(GraphDrawing *drawing, const Vertex *vertex) {
    if (drawing->picture->types && vertex_is(vertex, SORT_TYPE)) {
        if (drawing->type_part == NO_PART) {
            drawing->type_part = drawing->part_count++;
        }
        return drawing->type_part;
    }
    if (drawing->closed[vertex->id] || vertex_is(vertex, SORT_TYPE)) {
        return drawing->part; /* beside its first use */
    }
    const Vertex *parent = vertex_parent(vertex);
    if (!parent || !drawing->nodes[parent->id] || starts_part(drawing->picture, vertex)) {
        drawing->has_definitions |= vertex->kind == VERTEX_DEFINITION && !is_prelude(vertex);
        return drawing->part_count++;
    }
    return place_of_vertex(drawing, parent)->part;
}

/* Nodes */

static void add_node(GraphDrawing *drawing, const Vertex *vertex) {
    if (!drawing->nodes[vertex->id]) {
        CanvasNode *node = canvas_node(drawing->canvas, "v%u", vertex->id);
        /* Graphviz avoids crossing edges within a group, which keeps the operands in their order.
         */
        bool is_shared = vertex_is(vertex, SORT_BINDER | SORT_SIGNALS | SORT_TYPE);
        canvas_set(node, "id", "\\N", "group", is_shared ? "" : "syntax", NULL);
        APPEND_ELEMENT(drawing->places, NodePlace, .part = choose_part(drawing, vertex));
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
    if (is_hidden_typing(drawing->picture, hole->edge)) {
        add_node(drawing, vertex_type(hole->edge->to));
        return;
    }
    CanvasEdge *edge = draw_input(drawing, hole->edge);
    g_autofree char *port = g_strdup_printf("p%u:s", hole->port);
    canvas_set(edge, "tailport", port, NULL);
    if (hole->number) {
        g_autofree char *number = g_strdup_printf("%u", hole->number);
        canvas_set(edge, "headlabel", number, NULL);
    }
}

/* Whether TYPING_FEW draws its typing edge. Such a vertex is at the top of its part, so the edge
   need not cross the program. */
static bool is_among_few(const GraphDrawing *drawing, const Vertex *vertex) {
    if (vertex->kind == VERTEX_RESULT) {
        return !drawing->has_definitions;
    }
    return !drawing->closed[vertex->id] && !is_prelude(vertex) &&
           starts_part(drawing->picture, vertex);
}

static void draw_typing(GraphDrawing *drawing, const Vertex *vertex) {
    const Vertex *type = drawn_type(vertex);
    if (!type) {
        return;
    }
    add_node(drawing, type);
    TypingEdges typing = drawing->picture->typing;
    if (typing == TYPING_ALL || (typing == TYPING_FEW && is_among_few(drawing, vertex))) {
        canvas_set(connect(drawing, vertex, type), "color", COLOUR_TYPING, "style", "dotted",
                   "penwidth", "1.8", "arrowhead", "empty", NULL);
    }
}

static void draw_vertex(GraphDrawing *drawing, const Vertex *vertex) {
    g_autoptr(GArray) holes = g_array_new(false, false, sizeof(Hole));
    NodePlace *place = place_of_vertex(drawing, vertex);
    place->dimensions = label_node(&drawing->labeller, drawing->nodes[vertex->id], vertex,
                                   drawing->closed[vertex->id], holes);
    drawing->part = place->part;
    FOR_EACH_ELEMENT (const Hole, hole, holes) {
        draw_hole(drawing, hole);
    }
    if (drawing->picture->types) {
        draw_typing(drawing, vertex);
    }
}

/* Drawing a vertex adds those that its edges lead to, so the array grows meanwhile. */
static void draw_vertices(GraphDrawing *drawing, bool types) {
    FOR_EACH_POINTER (const Vertex, vertex, drawing->drawn) {
        if (vertex_is(vertex, SORT_TYPE) == types) {
            draw_vertex(drawing, vertex);
        }
    }
}

/* The whole */

static void arrange(GraphDrawing *drawing) {
    Canvas *canvas = drawing->canvas;
    NodePlace *places = (NodePlace *)drawing->places->data;
    size_t count = drawing->drawn->len;
    bool has_types = drawing->type_part != NO_PART;
    if (count > MOST_LAID_OUT || drawing->part_count < 2 ||
        (count <= MOST_UNPACKED && !has_types)) {
        for (size_t index = 0; index < count; index++) {
            places[index].part = 0; /* unpacked, the picture is laid out as one */
        }
        estimate_rows(canvas, places);
    } else {
        canvas_set(canvas, "nodesep", "0.18", "ranksep", "0.28", NULL);
        Canvas *types = pack_parts(canvas, places, drawing->part_count, drawing->type_part);
        if (types) {
            canvas_set(types, "style", "filled", "fillcolor", COLOUR_TYPE_PANEL, "margin", "10",
                       "label", "types", "labeljust", "l", "fontcolor", COLOUR_TYPE, NULL);
        }
    }
    limit_effort(canvas, places, drawing->picture->keep_edges);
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
                     type_writer_new(type_style(graph->language, false)),
                     g_hash_table_new(NULL, NULL)},
        .canvas = canvas_new("program"),
        .nodes = g_new0(CanvasNode *, graph->vertices->len),
        .closed = g_new0(bool, graph->vertices->len),
        .drawn = g_ptr_array_new(),
        .places = g_array_new(false, false, sizeof(NodePlace)),
        .type_part = NO_PART,
    };
    add_program(&drawing);
    draw_vertices(&drawing, false);
    draw_vertices(&drawing, true); /* last, when it is known which of them have numbers */
    arrange(&drawing);
    *vertices = drawing.drawn->len;
    wording_free(drawing.labeller.wording);
    type_writer_free(drawing.labeller.type_writer);
    g_hash_table_unref(drawing.labeller.type_numbers);
    g_array_unref(drawing.places);
    g_free(drawing.nodes);
    g_free(drawing.closed);
    g_ptr_array_unref(drawing.drawn);
    return canvas_finish(drawing.canvas);
}
