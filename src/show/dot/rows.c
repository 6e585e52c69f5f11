#include "show/dot/rows.h"

#include "base/arrays.h"

#include <cgraph.h>
#include <stdlib.h>

enum { MOST_FOR_FINE_ROWS = 1500, MOST_FOR_ROWS = 10000 }; /* nodes and bends together */
enum { MOST_KEPT_BENDS = 16 }; /* of one edge, once some have to be left out */

typedef struct {
    Agnode_t *node;
    Agedge_t *next;
} NodeVisit;

NodePlace *node_place(NodePlace *places, CanvasNode *node) {
    return &places[AGSEQ(node) - 1];
}

bool is_within_part(NodePlace *places, CanvasEdge *edge) {
    return node_place(places, agtail(edge))->part == node_place(places, aghead(edge))->part;
}

static void reach(Canvas *canvas, NodePlace *places, GArray *path, Agnode_t *node) {
    NodePlace *place = node_place(places, node);
    if (!place->is_reached) {
        place->is_reached = true;
        APPEND_ELEMENT(path, NodeVisit, node, agfstout(canvas, node));
    }
}

/* The nodes, each after those that it leads to. */
static GPtrArray *search_depth_first(Canvas *canvas, NodePlace *places) {
    GPtrArray *finished = g_ptr_array_new();
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(NodeVisit));
    for (Agnode_t *root = agfstnode(canvas); root; root = agnxtnode(canvas, root)) {
        reach(canvas, places, path, root);
        while (path->len > 0) {
            NodeVisit *visit = &LAST_ELEMENT(path, NodeVisit);
            Agedge_t *edge = visit->next;
            if (!edge) {
                g_ptr_array_add(finished, visit->node);
                drop_last_element(path);
                continue;
            }
            visit->next = agnxtout(canvas, edge);
            if (is_within_part(places, edge)) {
                reach(canvas, places, path, aghead(edge));
            }
        }
    }
    return finished;
}

/* Graphviz keeps edges short, so a node that none leads to sinks to just above its inputs. */
static void sink_if_source(Canvas *canvas, NodePlace *places, Agnode_t *node) {
    for (Agedge_t *edge = agfstin(canvas, node); edge; edge = agnxtin(canvas, edge)) {
        if (is_within_part(places, edge)) {
            return;
        }
    }
    int highest = G_MAXINT;
    for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
        if (is_within_part(places, edge)) {
            highest = MIN(highest, node_place(places, aghead(edge))->row);
        }
    }
    node_place(places, node)->row = highest == G_MAXINT ? 0 : MAX(highest - 1, 0);
}

void estimate_rows(Canvas *canvas, NodePlace *places) {
    g_autoptr(GPtrArray) finished = search_depth_first(canvas, places);
    for (size_t index = finished->len; index-- > 0;) {
        Agnode_t *node = finished->pdata[index];
        NodePlace *place = node_place(places, node);
        place->is_settled = true;
        for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
            NodePlace *head = node_place(places, aghead(edge));
            /* An edge to a settled node closes a cycle, and points up. */
            if (is_within_part(places, edge) && !head->is_settled) {
                head->row = MAX(head->row, place->row + 1);
            }
        }
    }
    FOR_EACH_POINTER (Agnode_t, node, finished) {
        sink_if_source(canvas, places, node);
    }
}

/* Limiting the effort */

static size_t bends_of(NodePlace *places, Agedge_t *edge) {
    if (g_strcmp0(agget(edge, "style"), "invis") == 0) {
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
