/* One vertex as a node: its form, its colours, and a row on top for its type or its values. */
#pragma once

#include "show/dot/canvas.h"
#include "show/dot/picture.h"
#include "show/term/wording.h"
#include "typegraph/type_text.h"

/* The most holes for the inputs of one role. Further edges leave from the last hole, and carry
   their numbers. */
enum { MOST_HOLES = 12 };

typedef struct {
    const Picture *picture;
    Wording *wording;
    TypeWriter *type_writer;
    GHashTable *type_numbers; /* from 1, for the types that a label has mentioned */
} Labeller;

/* An input that has a hole in the label. */
typedef struct {
    const Edge *edge;
    uint32_t port;   /* the hole is the port p0, p1, … */
    uint32_t number; /* from 1 within its role if it shares the last hole, else 0 */
} Hole;

/* A closed vertex shows only its name. Appends the Holes, from left to right. Returns roughly
   the size of the node, in points. */
Dimensions label_node(const Labeller *labeller, CanvasNode *node, const Vertex *vertex, bool closed,
                      GArray *holes);

/* The type that the picture gives a vertex of the program, or NULL. */
const Vertex *drawn_type(const Vertex *vertex);

/* Whether values are shown, and evaluation never reached the vertex. */
bool is_untouched(const Picture *picture, const Vertex *vertex);
/* The colour of a name and its edge, where `mention` uses or binds it. */
const char *link_colour(const Picture *picture, const Vertex *mention, const Vertex *binder);

/* Whether an input leads from the program into the type subgraph, as that of `{int} 1` does, and
   the hole names the type in place of an edge. */
static inline bool is_hidden_typing(const Picture *picture, const Edge *input) {
    return picture->types && picture->typing != TYPING_ALL && vertex_is(input->to, SORT_TYPE) &&
           !vertex_is(input->from, SORT_TYPE);
}

/* A variable, or a `signals` clause, which binds a handler as a parameter. */
static inline bool is_parameter(const Vertex *vertex) {
    return vertex->kind == VERTEX_VARIABLE || vertex->kind == VERTEX_SIGNALS;
}
