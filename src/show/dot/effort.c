#include "show/dot/effort.h"

#include <cgraph.h>

enum { MOST_FOR_FINE_ROWS = 1500, MOST_FOR_ROWS = 10000 }; /* nodes and bends together */

/* By a node's sequence number: 0 until it is reached, then the longest path from it, from 1. */
static int *height_of(int *heights, Agnode_t *node) {
    return &heights[AGSEQ(node)];
}

typedef struct {
    Agnode_t *node;
    Agedge_t *next;
} NodeVisit;

/* Depth first. An edge that closes a cycle meets a height that is not final, which does no harm. */
static void measure_from(Canvas *canvas, Agnode_t *root, int *heights) {
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(NodeVisit));
    *height_of(heights, root) = 1;
    g_array_append_vals(path, &(NodeVisit){root, agfstout(canvas, root)}, 1);
    while (path->len > 0) {
        NodeVisit *visit = &g_array_index(path, NodeVisit, path->len - 1);
        if (!visit->next) {
            g_array_set_size(path, path->len - 1);
            continue;
        }
        Agnode_t *head = aghead(visit->next);
        int *height = height_of(heights, visit->node);
        if (*height_of(heights, head) == 0) {
            *height_of(heights, head) = 1;
            g_array_append_vals(path, &(NodeVisit){head, agfstout(canvas, head)}, 1);
        } else {
            *height = MAX(*height, *height_of(heights, head) + 1);
            visit->next = agnxtout(canvas, visit->next);
        }
    }
}

/* An estimate. Graphviz pulls up a node that has one edge into it, so that edge is short. */
static size_t count_bends(Canvas *canvas, int *heights) {
    size_t bends = 0;
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        int lowest = G_MAXINT;
        for (Agedge_t *edge = agfstin(canvas, node); edge; edge = agnxtin(canvas, edge)) {
            lowest = MIN(lowest, *height_of(heights, agtail(edge)));
        }
        for (Agedge_t *edge = agfstin(canvas, node); edge; edge = agnxtin(canvas, edge)) {
            bends += (size_t)(*height_of(heights, agtail(edge)) - lowest);
        }
    }
    return bends;
}

void limit_effort(Canvas *canvas) {
    size_t nodes = canvas_node_count(canvas);
    int *heights = g_new0(int, nodes + 1);
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        if (*height_of(heights, node) == 0) {
            measure_from(canvas, node, heights);
        }
    }
    size_t work = nodes + count_bends(canvas, heights);
    g_free(heights);
    if (work > MOST_FOR_ROWS) {
        canvas_set(canvas, "layout", "twopi", "ranksep", "1", NULL); /* rings, and no bends */
    } else if (work > MOST_FOR_FINE_ROWS) {
        canvas_set(canvas, "nslimit", "2", "mclimit", "0.3", NULL);
    }
}
