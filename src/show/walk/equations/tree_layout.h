/* Lays a diagram out as a textbook draws a term: from the root downward, with each list as a row.
 */
#pragma once

#include "show/reduce/diagram.h"
#include "show/walk/drawing/shape.h"

typedef struct {
    Box box;            /* its size is given, and its place is found */
    const Point *ports; /* where each edge starts, within the box */
    size_t next;        /* found: the node after it in its row, or NO_NODE */
} NodeBox;

#define NO_NODE SIZE_MAX

/* No two boxes overlap, and every edge that closes no cycle leads down or along a row. */
void lay_out_tree(const Diagram *diagram, NodeBox *boxes);
