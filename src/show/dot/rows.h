/* Graphviz puts the nodes in rows, so that edges point down. This foretells those rows, for what
   has to be decided before there is a layout. */
#pragma once

#include "show/dot/canvas.h"

#define NO_PART UINT32_MAX

/* What is known of a node. An array of them is in the order in which the nodes were made. */
typedef struct {
    uint32_t part; /* the definition, expression or type subgraph that it belongs to, from 0 */
    int row;       /* from 0 at the top */
    Dimensions dimensions;
} NodePlace;

NodePlace *node_place(NodePlace *places, CanvasNode *node);

/* Sets the rows: of each part by itself, or `as_one` of the whole canvas. */
void estimate_rows(Canvas *canvas, NodePlace *places, bool as_one);
