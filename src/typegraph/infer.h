/* Type inference: adds the type subgraph to a program graph. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Gives every expression, pattern and binder a type, or reports errors and returns false.
   Leaves the untyped seqor as it is. */
bool infer_types(Graph *graph, Diagnostics *diagnostics);

/* How a view watches inference. The calls for a vertex's premises come between its own two. */
typedef struct {
    void (*entered)(const Vertex *vertex, void *data);
    void (*concluded)(const Vertex *vertex, void *data);
    /* After a binding is concluded, with the others of its component if it is recursive. */
    void (*generalised)(const Vertex *binding, bool restricted, void *data);
    /* The rule of the innermost entered vertex does not apply. The types are those that could not
       be unified, or NULL if that is not the reason. */
    void (*failed)(const Diagnostic *error, const Vertex *found, const Vertex *wanted, void *data);
    void *data;
} TypingObserver;

/* The graph may be typed already, and then gets equal types anew. */
bool infer_types_observed(Graph *graph, const TypingObserver *observer, Diagnostics *diagnostics);
