/* Trees in rows, and their packing toward the shape of a slide. Both work on outlines, so a narrow
   thing can stand in the bay of a crooked one. */
#pragma once

#include "show/dot/chart/chart.h"

/* What something takes up of one row. */
typedef struct {
    int left, right;
} RowExtent;

/* Nodes that move together. Their places and the outline count from the block's own corner. */
typedef struct {
    GPtrArray *nodes;
    GArray *outline; /* a RowExtent for each row */
    int width;
    int x, row; /* of that corner, once it is packed */
} NodeBlock;

/* trees.c. The node and those under it, which must have their widths, as a tidy tree. */
NodeBlock *block_of_tree(ChartNode *root);

/* Moves the nodes of the blocks, with at least `gap` between two, so that the whole comes near
   `shape`: its width over its height. `last` may be NULL, or a block that goes after all the
   others. Returns a block of all their nodes, whose outline is a rectangle. */
NodeBlock *pack_blocks(const GPtrArray *blocks, NodeBlock *last, int gap, double shape);

/* An empty block has no rows. */
NodeBlock *block_new(void);
void block_free(gpointer block);
void free_outline(gpointer outline);
/* Makes its outline a rectangle. */
void block_resize(NodeBlock *block, int width, int rows);
