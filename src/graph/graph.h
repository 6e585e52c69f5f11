/* The directed, attributed, ordered graph, edge-oriented after Ebert: vertices and edges are
   numbered, each vertex keeps its edges in sequence, and both ends of an edge know it. */
#pragma once

#include "base/arena.h"
#include "base/arrays.h"
#include "base/source.h"
#include "graph/schema.h"
#include "language/language.h"

typedef struct Vertex Vertex;
typedef struct Edge Edge;

struct Edge {
    uint32_t id;
    Role role;
    Vertex *from;
    Vertex *to;
    Edge *next_in; /* the edges into `to`, oldest first */
    Edge *previous_in;
};

enum {
    VERTEX_PRELUDE = 1 << 0,   /* library code, which views show as one vertex or one step */
    VERTEX_IMPLICIT = 1 << 1,  /* supplied by a translator: the [] of a bare `signal I` */
    VERTEX_RECURSIVE = 1 << 2, /* the bindings of this DEFINE or LET see each other */
    VERTEX_RETURNED = 1 << 3,  /* the e of seqor's `return e` */
};

typedef struct {
    size_t length; /* in bytes */
    char text[];   /* UTF-8. It may hold NULs, and one follows it */
} StringLiteral;

/* The values that a vertex took in one run. */
typedef struct {
    uint64_t count;
    const char *text; /* the last few, a line each and oldest first; empty if they tell nothing */
} Valuation;

struct Vertex {
    uint32_t id;
    VertexKind kind;
    uint32_t flags;
    uint32_t degree; /* how many edges `out` holds */
    Edge **out;      /* its inputs, in the order of the schema */
    Edge *first_in;
    Edge *last_in;
    Edge *typing; /* ROLE_TYPE to its type; from a type, ROLE_SAME to what it was unified with */
    Valuation *valuation; /* after a logged run; NULL if the run never reached it */
    Span span;
    const char *name;       /* from graph_intern, so equal names are one pointer; or NULL */
    union {                 /* the schema says which, if any */
        const char *digits; /* from graph_intern too */
        const StringLiteral *string;
        uint32_t code_point;
        size_t tag;
        bool ends_string;
        int64_t level;
        Primitive primitive;
        Response response;
    };
};

/* The tags of the constructors that every graph starts with. */
enum {
    CONSTRUCTOR_FALSE,
    CONSTRUCTOR_TRUE,
    CONSTRUCTOR_NIL,
    CONSTRUCTOR_CONS,
    CONSTRUCTOR_TUPLE, /* of tuples of every size, at run time only */
};

typedef struct {
    const Language *language;
    Vertex *program;
    GPtrArray *vertices;     /* by id */
    GPtrArray *constructors; /* by tag */
    uint32_t edge_count;
    uint32_t new_vertex_flags; /* given to every vertex added: VERTEX_PRELUDE, or none */
    Vertex *int_type;          /* four DATA_TYPEs that are no item of the program */
    Vertex *char_type;
    Vertex *bool_type;
    Vertex *list_type;
    GHashTable *infixes; /* see graph_declare_infix */
    GStringChunk *names;
    Arena arena;
} Graph;

/* The inputs of one vertex in one role. */
typedef struct {
    Edge *const *edges;
    size_t count;
} Inputs;

/* The sources that its spans point into must outlive it. */
Graph *graph_new(const Language *language);
void graph_free(Graph *graph);

const char *graph_intern(Graph *graph, const char *name);

/* A fixity declaration. From now on a DEFINITION with two arguments, or a CONSTRUCTOR of two
   fields, is written between them as `symbol`. A constructor's symbol must be its name. */
void graph_declare_infix(Graph *graph, const Vertex *declared, const char *symbol, Fixity fixity);
/* NULL if it has no such declaration. */
const Operator *graph_infix(const Graph *graph, const Vertex *declared);
/* A constructor by itself. One without a name makes seqor's tuples, and is "()". */
const char *constructor_spelling(const Graph *graph, size_t tag);

Vertex *graph_add(Graph *graph, VertexKind kind, Span span);
Vertex *graph_add_named(Graph *graph, VertexKind kind, Span span, const char *name);
Vertex *graph_add_integer(Graph *graph, Span span, const char *digits);
Vertex *graph_add_string(Graph *graph, Span span, const char *text, size_t length);
/* The constructors of one type must be added in a row: their tags order its values. */
Vertex *graph_add_constructor(Graph *graph, Vertex *data_type, Span span, const char *name);

/* The new edge goes after the others of its role, wherever the schema puts that role. */
Edge *graph_connect(Graph *graph, Vertex *from, Role role, Vertex *to);
/* Sets the typing edge: a vertex's type, or the type that a type was unified with. */
void graph_set_type(Graph *graph, Vertex *vertex, Vertex *type);
void edge_retarget(Edge *edge, Vertex *to);
/* Removes every input, so that the vertex can be dropped or become another kind. */
void vertex_disconnect(Vertex *vertex);

Inputs vertex_inputs(const Vertex *vertex, Role role);
/* The first input in that role, or NULL. */
Vertex *vertex_input(const Vertex *vertex, Role role);
/* The owning edge into it, or NULL. */
Edge *vertex_owner(const Vertex *vertex);
Vertex *vertex_parent(const Vertex *vertex);
/* Whether any edge but its owner's leads to it. */
bool binder_is_used(const Vertex *binder);
/* When the vertex that the edge leaves evaluates that input. */
Evaluation edge_evaluation(const Edge *edge);
/* The representative of a type's class, or of the class of a vertex's type. NULL if untyped. */
Vertex *vertex_type(const Vertex *vertex);

static inline Vertex *graph_vertex(const Graph *graph, size_t id) {
    return g_ptr_array_index(graph->vertices, id);
}

static inline Vertex *graph_constructor(const Graph *graph, size_t tag) {
    return g_ptr_array_index(graph->constructors, tag);
}

static inline Vertex *input_at(Inputs inputs, size_t index) {
    return inputs.edges[index]->to;
}

/* Counts through all its inputs, whatever their roles. */
static inline Vertex *input_number(const Vertex *vertex, size_t index) {
    return vertex->out[index]->to;
}

static inline bool is_prelude(const Vertex *vertex) {
    return (vertex->flags & VERTEX_PRELUDE) != 0;
}

static inline bool is_prelude_definition(const Vertex *vertex) {
    return vertex->kind == VERTEX_DEFINITION && is_prelude(vertex);
}

static inline bool is_implicit(const Vertex *vertex) {
    return (vertex->flags & VERTEX_IMPLICIT) != 0;
}

static inline bool vertex_is(const Vertex *vertex, Sort sort) {
    return (kind_schema(vertex->kind)->sorts & sort) != 0;
}

/* What binds a NAME. NULL for any other vertex. */
static inline Vertex *binder_of_name(const Vertex *vertex) {
    return vertex->kind == VERTEX_NAME ? vertex_input(vertex, ROLE_BINDER) : NULL;
}

/* Whether it is the `f` of an `f x`. */
static inline bool is_applied(const Vertex *expression) {
    return vertex_owner(expression)->role == ROLE_OPERATOR;
}

static inline bool is_operation(const Vertex *vertex, Primitive primitive) {
    return vertex->kind == VERTEX_OPERATION && vertex->primitive == primitive;
}

/* Whether it is an `a :: b`. */
static inline bool makes_cons(const Vertex *vertex) {
    return vertex->kind == VERTEX_CONSTRUCT &&
           vertex_input(vertex, ROLE_CONSTRUCTOR)->tag == CONSTRUCTOR_CONS;
}

/* Takes the first of `rest` off it, or gives NULL. */
static inline Vertex *inputs_next(Inputs *rest) {
    if (rest->count == 0) {
        return NULL;
    }
    rest->count--;
    return (*rest->edges++)->to;
}

/* Declares `input`. Two loops are how C declares variables of two types; `break` works. */
// NOLINTBEGIN(bugprone-macro-parentheses): `input` is a name being declared
#define FOR_EACH_INPUT(input, vertex, role)                                     \
    for (Inputs input##_rest = vertex_inputs(vertex, role); input##_rest.count; \
         input##_rest.count = 0)                                                \
        for (Vertex *input = inputs_next(&input##_rest); input; input = inputs_next(&input##_rest))
// NOLINTEND(bugprone-macro-parentheses)
