#include "show/dot/rows.h"

#include <cgraph.h>

typedef struct {
    Canvas *canvas;
    NodePlace *places;
    bool as_one;
    bool *reached;       /* in the order of the places */
    GPtrArray *finished; /* the nodes, each after those that it leads to */
} RowSearch;

typedef struct {
    Agnode_t *node;
    Agedge_t *next;
} NodeVisit;

static size_t index_of(Agnode_t *node) {
    return AGSEQ(node) - 1;
}

NodePlace *node_place(NodePlace *places, CanvasNode *node) {
    return &places[index_of(node)];
}

static bool follows(const RowSearch *search, Agedge_t *edge) {
    return search->as_one || node_place(search->places, agtail(edge))->part ==
                                 node_place(search->places, aghead(edge))->part;
}

static void reach(RowSearch *search, GArray *path, Agnode_t *node) {
    if (!search->reached[index_of(node)]) {
        search->reached[index_of(node)] = true;
        g_array_append_vals(path, &(NodeVisit){node, agfstout(search->canvas, node)}, 1);
    }
}

static void search_depth_first(RowSearch *search) {
    Canvas *canvas = search->canvas;
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(NodeVisit));
    for (Agnode_t *root = agfstnode(canvas); root; root = agnxtnode(canvas, root)) {
        reach(search, path, root);
        while (path->len > 0) {
            NodeVisit *visit = &g_array_index(path, NodeVisit, path->len - 1);
            Agedge_t *edge = visit->next;
            if (!edge) {
                g_ptr_array_add(search->finished, visit->node);
                g_array_set_size(path, path->len - 1);
                continue;
            }
            visit->next = agnxtout(canvas, edge);
            if (follows(search, edge)) {
                reach(search, path, aghead(edge));
            }
        }
    }
}

/* Graphviz keeps edges short, so a node that none leads to sinks to just above its inputs. */
static void sink_if_source(const RowSearch *search, Agnode_t *node) {
    Canvas *canvas = search->canvas;
    for (Agedge_t *edge = agfstin(canvas, node); edge; edge = agnxtin(canvas, edge)) {
        if (follows(search, edge)) {
            return;
        }
    }
    int highest = G_MAXINT;
    for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
        if (follows(search, edge)) {
            highest = MIN(highest, node_place(search->places, aghead(edge))->row);
        }
    }
    node_place(search->places, node)->row = highest == G_MAXINT ? 0 : MAX(highest - 1, 0);
}

void estimate_rows(Canvas *canvas, NodePlace *places, bool as_one) {
    size_t count = canvas_node_count(canvas);
    bool *reached = g_new0(bool, count);
    bool *settled = g_new0(bool, count);
    g_autoptr(GPtrArray) finished = g_ptr_array_new();
    RowSearch search = {canvas, places, as_one, reached, finished};
    search_depth_first(&search);
    for (size_t index = 0; index < count; index++) {
        places[index].row = 0;
    }
    for (size_t index = finished->len; index-- > 0;) {
        Agnode_t *node = finished->pdata[index];
        settled[index_of(node)] = true;
        for (Agedge_t *edge = agfstout(canvas, node); edge; edge = agnxtout(canvas, edge)) {
            /* An edge to a settled node closes a cycle, and points up. */
            if (follows(&search, edge) && !settled[index_of(aghead(edge))]) {
                NodePlace *head = node_place(places, aghead(edge));
                head->row = MAX(head->row, node_place(places, node)->row + 1);
            }
        }
    }
    for (size_t index = 0; index < finished->len; index++) {
        sink_if_source(&search, finished->pdata[index]);
    }
    g_free(reached);
    g_free(settled);
}
