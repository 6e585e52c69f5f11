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
    bool is_reached, is_settled; /* by estimate_rows */
} NodePlace;

NodePlace *node_place(NodePlace *places, CanvasNode *node);
bool is_within_part(NodePlace *places, CanvasEdge *edge);

/* Sets the rows of each part by itself. Call it once, while all rows are 0. */
void estimate_rows(Canvas *canvas, NodePlace *places);

/* Keeps the time of a layout to seconds. That time depends less on the nodes than on the bends: an
   edge has one in each row that it passes, so 100 uses of a variable in one sum make 5,000.

   Asks Graphviz for a rougher layout if a fine one would take long. If that is not enough, the
   longest edges are left out and a caption says so; or, with `keep_edges`, the nodes go in rings.
 */
void limit_effort(Canvas *canvas, NodePlace *places, bool keep_edges);
