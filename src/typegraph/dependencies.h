/* What inference must know of a program's dataflow before it starts. */
#pragma once

#include "graph/graph.h"

typedef struct Dependencies Dependencies;

Dependencies *dependencies_new(const Graph *graph);
void dependencies_free(Dependencies *dependencies);

/* How deep a recursion over the program may go, `recursive_components` included. */
size_t dependencies_depth(const Dependencies *dependencies);

/* The bindings of a recursive DEFINE or LET by strongly connected component, with a NULL after
   each. A component comes after those that it uses. Once for each group; the caller frees it. */
GPtrArray *recursive_components(Dependencies *dependencies, const Vertex *group);

/* A late signal can replace the value of this binding, so its type must not be generalised. */
bool is_replaceable(const Dependencies *dependencies, const Vertex *binding);
