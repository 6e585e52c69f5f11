/* The local variables that each closure and suspension must keep, and no others: one that kept its
   whole environment would hold on to the head of every stream in scope. */
#pragma once

#include "graph/graph.h"

typedef struct {
    GPtrArray **by_vertex;
    size_t vertex_count;
    size_t depth; /* of the syntax tree, for call_with_deep_stack */
} Captures;

typedef struct {
    const Vertex *const *binders; /* VARIABLE, DEFINITION, FIX and SIGNALS vertices */
    size_t count;
} Captured;

Captures captures_find(const Graph *graph);
void captures_clear(Captures *captures);

/* `code` is the first λ of a function, or an expression where it could be suspended, in either
   case without its annotations. */
Captured captured_by(const Captures *captures, const Vertex *code);
