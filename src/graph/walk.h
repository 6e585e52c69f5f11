/* A depth-first walk along the owning edges, in their order, without recursion in C. */
#pragma once

#include "graph/graph.h"

/* Any of the functions may be NULL. */
typedef struct {
    /* Returns whether to walk the vertex's inputs and leave it. */
    bool (*enter)(Vertex *vertex, void *data);
    /* After the walk below one owning edge. */
    void (*after_input)(Edge *edge, void *data);
    void (*leave)(Vertex *vertex, void *data);
} Visitor;

/* Returns the length of the longest path walked. */
size_t graph_walk(const Vertex *root, const Visitor *visitor, void *data);

/* Walks `root` and then, once each, the program's own top-level definitions that it uses, itself or
   through others. `enter` is as in a Visitor. */
void graph_walk_used(const Vertex *root, bool (*enter)(Vertex *vertex, void *data), void *data);
