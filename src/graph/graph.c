/* Makes vertices and edges, keeps each edge in the sequences of both its ends, and interns names.
   A new graph has the built-in types and constructors, spelt as its language spells them. */
#include "graph/graph.h"

static const Span nowhere = {0};

/* Every graph has all the built-in types and constructors. Those that its language lacks, no
   program can mention, and they have an empty name. */
static Vertex *add_built_in_type(Graph *graph, const char *name) {
    return graph_add_named(graph, VERTEX_DATA_TYPE, nowhere, name ? name : "");
}

static Vertex *add_built_in_constructor(Graph *graph, Vertex *data_type, const char *name) {
    return graph_add_constructor(graph, data_type, nowhere, name ? name : "");
}

static void declare_list_type(Graph *graph, const Notation *notation) {
    Vertex *list = add_built_in_type(graph, notation->types.list_name);
    Vertex *item = graph_add(graph, VERTEX_TYPE_VARIABLE, nowhere);
    Vertex *rest = graph_add(graph, VERTEX_TYPE_NAMED, nowhere);
    graph_connect(graph, list, ROLE_PARAMETER, item);
    graph_connect(graph, rest, ROLE_COMPONENT, item);
    graph_connect(graph, rest, ROLE_DECLARATION, list);
    add_built_in_constructor(graph, list, notation->list.empty);
    Vertex *cons = add_built_in_constructor(graph, list, notation->list.cons.symbol);
    if (has_list_syntax(notation)) {
        graph_declare_infix(graph, cons, notation->list.cons.symbol, notation->list.cons.fixity);
    }
    graph_connect(graph, cons, ROLE_COMPONENT, item);
    graph_connect(graph, cons, ROLE_COMPONENT, rest);
    graph->list_type = list;
}

/* In the order of the CONSTRUCTOR_ tags. */
static void declare_built_in_types(Graph *graph, const Notation *notation) {
    graph->new_vertex_flags = VERTEX_PRELUDE;
    graph->int_type = add_built_in_type(graph, notation->types.int_name);
    graph->char_type = add_built_in_type(graph, notation->types.char_name);
    graph->bool_type = add_built_in_type(graph, notation->types.bool_name);
    add_built_in_constructor(graph, graph->bool_type, notation->false_name);
    add_built_in_constructor(graph, graph->bool_type, notation->true_name);
    declare_list_type(graph, notation);
    Vertex *tuple = graph_add_named(graph, VERTEX_DATA_TYPE, nowhere, "tuple");
    add_built_in_constructor(graph, tuple, notation->tuple.empty);
    graph->new_vertex_flags = 0;
}

Graph *graph_new(const Language *language) {
    Graph *graph = g_new0(Graph, 1);
    graph->language = language;
    graph->vertices = g_ptr_array_new();
    graph->constructors = g_ptr_array_new();
    graph->names = g_string_chunk_new(4096);
    graph->program = graph_add(graph, VERTEX_PROGRAM, nowhere);
    graph->infixes = g_hash_table_new(NULL, NULL);
    declare_built_in_types(graph, language->notation);
    return graph;
}

void graph_free(Graph *graph) {
    if (!graph) {
        return;
    }
    g_ptr_array_unref(graph->vertices);
    g_ptr_array_unref(graph->constructors);
    g_hash_table_unref(graph->infixes);
    g_string_chunk_free(graph->names);
    arena_clear(&graph->arena);
    g_free(graph);
}

const char *graph_intern(Graph *graph, const char *name) {
    return g_string_chunk_insert_const(graph->names, name);
}

void graph_declare_infix(Graph *graph, const Vertex *declared, const char *symbol, Fixity fixity) {
    Operator *infix = ARENA_NEW(&graph->arena, Operator, 1);
    *infix = (Operator){graph_intern(graph, symbol), OPERATOR_INFIX, fixity};
    g_hash_table_insert(graph->infixes, (Vertex *)declared, infix);
}

const Operator *graph_infix(const Graph *graph, const Vertex *declared) {
    return g_hash_table_lookup(graph->infixes, declared);
}

const char *constructor_spelling(const Graph *graph, size_t tag) {
    const char *name = graph_constructor(graph, tag)->name;
    return *name ? name : "()";
}

Vertex *graph_add(Graph *graph, VertexKind kind, Span span) {
    Vertex *vertex = ARENA_NEW(&graph->arena, Vertex, 1);
    vertex->id = graph->vertices->len;
    vertex->kind = kind;
    vertex->flags = graph->new_vertex_flags;
    vertex->span = span;
    g_ptr_array_add(graph->vertices, vertex);
    return vertex;
}

Vertex *graph_add_named(Graph *graph, VertexKind kind, Span span, const char *name) {
    Vertex *vertex = graph_add(graph, kind, span);
    vertex->name = graph_intern(graph, name);
    return vertex;
}

Vertex *graph_add_integer(Graph *graph, Span span, const char *digits) {
    Vertex *integer = graph_add(graph, VERTEX_INTEGER, span);
    integer->digits = graph_intern(graph, digits);
    return integer;
}

Vertex *graph_add_string(Graph *graph, Span span, const char *text, size_t length) {
    StringLiteral *literal = arena_allocate(&graph->arena, sizeof(StringLiteral) + length + 1);
    literal->length = length;
    memcpy(literal->text, text, length);
    Vertex *string = graph_add(graph, VERTEX_STRING, span);
    string->string = literal;
    return string;
}

Vertex *graph_add_constructor(Graph *graph, Vertex *data_type, Span span, const char *name) {
    Vertex *constructor = graph_add_named(graph, VERTEX_CONSTRUCTOR, span, name);
    constructor->tag = graph->constructors->len;
    g_ptr_array_add(graph->constructors, constructor);
    graph_connect(graph, data_type, ROLE_ALTERNATIVE, constructor);
    return constructor;
}

static void attach(Edge *edge, Vertex *to) {
    edge->to = to;
    edge->next_in = NULL;
    edge->previous_in = to->last_in;
    *(to->last_in ? &to->last_in->next_in : &to->first_in) = edge;
    to->last_in = edge;
}

static void detach(const Edge *edge) {
    Vertex *to = edge->to;
    *(edge->previous_in ? &edge->previous_in->next_in : &to->first_in) = edge->next_in;
    *(edge->next_in ? &edge->next_in->previous_in : &to->last_in) = edge->previous_in;
}

static Edge *new_edge(Graph *graph, Vertex *from, Role role, Vertex *to) {
    Edge *edge = ARENA_NEW(&graph->arena, Edge, 1);
    edge->id = graph->edge_count++;
    edge->role = role;
    edge->from = from;
    attach(edge, to);
    return edge;
}

/* `out` has room for the least power of two that holds the degree, and for at least two. */
static void make_room_for_input(Graph *graph, Vertex *vertex) {
    size_t degree = vertex->degree;
    if (degree == 1 || (degree & (degree - 1)) != 0) {
        return;
    }
    Edge **out = ARENA_NEW(&graph->arena, Edge *, MAX(2, 2 * degree));
    for (size_t index = 0; index < degree; index++) {
        out[index] = vertex->out[index];
    }
    vertex->out = out;
}

Edge *graph_connect(Graph *graph, Vertex *from, Role role, Vertex *to) {
    make_room_for_input(graph, from);
    int position = kind_input_position(from->kind, role);
    size_t index = from->degree++;
    while (index > 0 && kind_input_position(from->kind, from->out[index - 1]->role) > position) {
        from->out[index] = from->out[index - 1];
        index--;
    }
    return from->out[index] = new_edge(graph, from, role, to);
}

void graph_set_type(Graph *graph, Vertex *vertex, Vertex *type) {
    if (vertex->typing) {
        edge_retarget(vertex->typing, type);
    } else {
        Role role = vertex_is(vertex, SORT_TYPE) ? ROLE_SAME : ROLE_TYPE;
        vertex->typing = new_edge(graph, vertex, role, type);
    }
}

void edge_retarget(Edge *edge, Vertex *to) {
    detach(edge);
    attach(edge, to);
}

void vertex_disconnect(Vertex *vertex) {
    for (size_t index = 0; index < vertex->degree; index++) {
        detach(vertex->out[index]);
    }
    vertex->degree = 0;
}

/* How many inputs stand before that position of the schema. */
static size_t inputs_before(const Vertex *vertex, int position) {
    size_t low = 0;
    size_t high = vertex->degree;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (kind_input_position(vertex->kind, vertex->out[middle]->role) < position) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

Inputs vertex_inputs(const Vertex *vertex, Role role) {
    enum { MOST_TO_SCAN = 32 };
    if (vertex->degree > MOST_TO_SCAN) {
        int position = kind_input_position(vertex->kind, role);
        size_t before = inputs_before(vertex, position);
        return (Inputs){vertex->out + before, inputs_before(vertex, position + 1) - before};
    }
    size_t first = 0;
    size_t end = vertex->degree;
    while (first < end && vertex->out[first]->role != role) {
        first++;
    }
    while (first < end && vertex->out[end - 1]->role != role) {
        end--;
    }
    return first < end ? (Inputs){vertex->out + first, end - first} : (Inputs){0};
}

Vertex *vertex_input(const Vertex *vertex, Role role) {
    for (size_t index = 0; index < vertex->degree; index++) {
        if (vertex->out[index]->role == role) {
            return vertex->out[index]->to;
        }
    }
    return NULL;
}

bool binder_is_used(const Vertex *binder) {
    return binder->first_in != binder->last_in;
}

Edge *vertex_owner(const Vertex *vertex) {
    /* A binder has many uses, which as a rule were connected all before or all after its owner. */
    Edge *older = vertex->first_in;
    Edge *newer = vertex->last_in;
    for (; older; older = older->next_in, newer = newer->previous_in) {
        if (role_owns(older->role)) {
            return older;
        }
        if (role_owns(newer->role)) {
            return newer;
        }
    }
    return NULL;
}

Vertex *vertex_parent(const Vertex *vertex) {
    Edge *owner = vertex_owner(vertex);
    return owner ? owner->from : NULL;
}

Evaluation edge_evaluation(const Edge *edge) {
    VertexKind kind = edge->from->kind;
    return kind_schema(kind)->inputs[kind_input_position(kind, edge->role)].evaluation;
}

Vertex *vertex_type(const Vertex *vertex) {
    while (vertex->typing) {
        vertex = vertex->typing->to;
    }
    return vertex_is(vertex, SORT_TYPE) ? (Vertex *)vertex : NULL;
}
