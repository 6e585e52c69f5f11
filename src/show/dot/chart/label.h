/* What a node says and how it looks: its form as a row of words and holes, and its kind of box. */
#pragma once

#include "show/dot/chart/chart.h"
#include "show/term/wording.h"
#include "typegraph/type_text.h"

typedef struct {
    Chart *chart;
    Wording *wording;
    TypeWriter *type_writer;
} Labeller;

/* An input that has a hole in the form. */
typedef struct {
    const Edge *edge;
    size_t word;     /* its index in the node's words */
    uint32_t number; /* from 1 within its role if it shares the last hole, else 0 */
} Hole;

/* Gives the node its words. Returns the Holes, from left to right. */
GArray *label_node(const Labeller *labeller, ChartNode *node);

/* Whether it concerns signals, exceptions or failure, which are red. */
bool concerns_failure(const Vertex *vertex);

/* Whether a run can reach it, as it cannot a declaration. */
static inline bool is_evaluated(const Vertex *vertex) {
    return !vertex_is(vertex, SORT_TYPE | SORT_DATA_TYPE | SORT_CONSTRUCTOR);
}

/* A type without parts, such as `int` or α. Like a name, it stands in the holes that lead to it. */
static inline bool is_plain_type(const Vertex *type) {
    return type->kind == VERTEX_TYPE_VARIABLE ||
           ((type->kind == VERTEX_TYPE_NAMED || type->kind == VERTEX_TYPE_TUPLE) &&
            !vertex_input(type, ROLE_COMPONENT));
}

/* Whether it binds a name, and so has a heavy outline. */
static inline bool binds_name(const Vertex *vertex) {
    return vertex_is(vertex, SORT_BINDER | SORT_SIGNALS);
}

static inline bool is_variable(const Vertex *vertex) {
    return vertex->kind == VERTEX_VARIABLE || vertex->kind == VERTEX_STATE_VARIABLE;
}

/* A variable, or a `signals` clause, which binds a handler as a parameter. */
static inline bool is_parameter(const Vertex *vertex) {
    return vertex->kind == VERTEX_VARIABLE || vertex->kind == VERTEX_SIGNALS;
}

/* The NAME that the input is, or the vertex that names its binder itself, as a SIGNAL does. NULL if
   the input is no use of a name. */
static inline const Vertex *use_of(const Edge *input) {
    if (input->role == ROLE_BINDER) {
        return input->from;
    }
    return input->to->kind == VERTEX_NAME ? input->to : NULL;
}
