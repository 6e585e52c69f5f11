/* One vertex as a node: its form, its colours, and a row on top for its type or its values. */
#pragma once

#include "show/dot/canvas.h"
#include "show/dot/picture.h"
#include "show/term/wording.h"
#include "typegraph/type_text.h"

/* Of one role. Further edges leave from a last hole, and carry their numbers. */
enum { MOST_HOLES = 12 };

typedef struct {
    const Picture *picture;
    Wording *wording;
    TypeWriter *type_writer;
} Labeller;

/* An input that has a hole in the label. */
typedef struct {
    const Edge *edge;
    uint32_t port;   /* the hole is the port p0, p1, … */
    uint32_t number; /* from 1 within its role if it shares the last hole, else 0 */
} Hole;

/* A closed vertex shows only its name. Appends the Holes, from left to right. */
void label_node(const Labeller *labeller, CanvasNode *node, const Vertex *vertex, bool closed,
                GArray *holes);

/* Whether values are shown, and evaluation never reached the vertex. */
bool is_untouched(const Picture *picture, const Vertex *vertex);
/* Of a name and its edge, where `mention` uses or binds it. */
const char *link_colour(const Picture *picture, const Vertex *mention, const Vertex *binder);

/* A variable, or a `signals` clause, which binds a handler as a parameter. */
static inline bool is_parameter(const Vertex *vertex) {
    return vertex->kind == VERTEX_VARIABLE || vertex->kind == VERTEX_SIGNALS;
}
