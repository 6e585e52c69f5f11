/* Lays a diagram out as a textbook draws a term: from the root down, with each list as a row. */
#pragma once

#include "show/reduce/diagram.h"
#include "show/walk/drawing/shape.h"

/* The corners of an edge, from its dot to the border of its target. */
typedef struct {
    Point *points;
    size_t count;
} Way;

typedef struct {
    Box box;            /* its size is given, and its place is found */
    Box former;         /* in the picture before; empty if it is new */
    const Point *ports; /* where each edge starts, within the box */
    Way *ways;          /* found, for each edge */
} NodeBox;

/* The least width of a node at which so many arrows arrive side by side. */
int width_for_arrows(size_t count);

/* No two boxes overlap, and no way passes through a box but its own. Several layouts are tried, for
   as long as `effort` lasts, which is counted down; after that, only those that could make it fit.
   The ways lie in the arena. */
void lay_out_diagram(const Diagram *diagram, NodeBox *boxes, size_t *effort, Arena *arena);
