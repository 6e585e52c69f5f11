#include "show/dot/effort.h"

#include <cgraph.h>
#include <stdlib.h>

enum { MOST_FOR_FINE_ROWS = 1500, MOST_FOR_ROWS = 10000 }; /* nodes and bends together */
enum { MOST_KEPT_BENDS = 16 }; /* of one edge, once some have to be left out */

static size_t bends_of(NodePlace *places, Agedge_t *edge) {
    if (canvas_is_invisible(edge)) {
        return 0; /* it only stacks two parts, and may start from a point that has no place */
    }
    int rows = abs(node_place(places, aghead(edge))->row - node_place(places, agtail(edge))->row);
    return rows > 1 ? (size_t)rows - 1 : 0;
}

/* Without the edges that have more than `most_bends`. */
static size_t count_work(Canvas *canvas, NodePlace *places, size_t most_bends) {
    size_t work = canvas_node_count(canvas);
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
            size_t bends = bends_of(places, edge);
            work += bends <= most_bends ? bends : 0;
        }
    }
    return work;
}

static void leave_out_long_edges(Canvas *canvas, NodePlace *places) {
    size_t most_bends = MOST_KEPT_BENDS;
    while (most_bends > 0 && count_work(canvas, places, most_bends) > MOST_FOR_ROWS) {
        most_bends /= 2;
    }
    size_t count = 0;
    for (Agnode_t *node = agfstnode(canvas); node; node = agnxtnode(canvas, node)) {
        for (Agedge_t *edge = agfstout(canvas, node), *next = NULL; edge; edge = next) {
            next = agnxtout(canvas, edge);
            if (bends_of(places, edge) > most_bends) {
                agdeledge(canvas, edge);
                count++;
            }
        }
    }
    g_autofree char *caption =
        g_strdup_printf("The %zu longest edges are left out. The DOT text has them all.", count);
    canvas_set(canvas, "label", caption, "labelloc", "t", "labeljust", "l", NULL);
}

void limit_effort(Canvas *canvas, NodePlace *places, bool keep_edges) {
    size_t work = count_work(canvas, places, SIZE_MAX);
    if (work > MOST_FOR_ROWS && keep_edges) {
        canvas_set(canvas, "layout", "twopi", "ranksep", "1", "overlap", "scale", NULL);
        return;
    }
    if (work > MOST_FOR_ROWS) {
        leave_out_long_edges(canvas, places);
    }
    if (work > MOST_FOR_FINE_ROWS) {
        canvas_set(canvas, "nslimit", "2", "mclimit", "0.3", NULL);
    }
}
