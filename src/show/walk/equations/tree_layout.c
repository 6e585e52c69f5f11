/* The cells of a list form a row, and any other node is a row by itself. Each row hangs under its
   deepest parent, which makes the rows a tree. Subtrees are then pushed together until their
   outlines meet, as in Reingold and Tilford's method. */
#include "show/walk/equations/tree_layout.h"

enum { SIBLING_GAP = 22, CELL_GAP = 28, LEVEL_GAP = 30, ROOT_GAP = 40 };
/* What the page shows of a picture at its smallest legible size, in a window of 1366 × 768. */
enum { PANE_WIDTH = 1010, PANE_HEIGHT = 800 };

typedef struct {
    size_t previous; /* in its row */
    size_t head;     /* of its row. The rest is set only in a head */
    bool is_seen;
    size_t rank; /* in an order in which only the edges that close a cycle lead back */
    size_t level;
    size_t parent_row;
    const DiagramEdge *hanger; /* the edge from which the row hangs */
    int shift;                 /* of the row and all under it, against the row of its parent */
} LayoutNode;

typedef struct {
    const Diagram *diagram;
    NodeBox *boxes;
    LayoutNode *nodes;
    size_t longest_row; /* in nodes; a longer list goes on underneath */
    bool hangs_work; /* the unevaluated end of a list stands under its last cell, not beside it */
    GArray *order;   /* the heads, children first */
} TreeLayout;

/* What a subtree covers on one level. */
typedef struct {
    int left, right;
} Outline;

static bool fits_in_row(const TreeLayout *layout, size_t last, size_t added) {
    size_t length = 0;
    for (size_t cell = layout->nodes[last].head; cell != NO_NODE; cell = layout->boxes[cell].next) {
        length++;
    }
    for (size_t cell = added; cell != NO_NODE; cell = layout->boxes[cell].next) {
        length++;
    }
    return length <= layout->longest_row &&
           (!layout->hangs_work || layout->diagram->nodes[added].kind == NODE_DATA);
}

static void form_rows(TreeLayout *layout) {
    const Diagram *diagram = layout->diagram;
    for (size_t node = 0; node < diagram->count; node++) {
        layout->nodes[node] = (LayoutNode){.previous = NO_NODE, .head = node};
        layout->boxes[node].next = NO_NODE;
    }
    for (size_t node = 0; node < diagram->count; node++) {
        const DiagramNode *cell = &diagram->nodes[node];
        const DiagramEdge *last = cell->edge_count ? &cell->edges[cell->edge_count - 1] : NULL;
        size_t head = layout->nodes[node].head;
        if (last && last->is_tail && layout->nodes[last->target].previous == NO_NODE &&
            last->target != head && fits_in_row(layout, node, last->target)) {
            layout->boxes[node].next = last->target;
            layout->nodes[last->target].previous = node;
            for (size_t rest = last->target; rest != NO_NODE; rest = layout->boxes[rest].next) {
                layout->nodes[rest].head = head;
            }
        }
    }
}

static LayoutNode *row_of(const TreeLayout *layout, const DiagramEdge *edge) {
    return &layout->nodes[layout->nodes[edge->target].head];
}

static void order_rows(TreeLayout *layout, size_t head) {
    if (layout->nodes[head].is_seen) {
        return;
    }
    layout->nodes[head].is_seen = true;
    for (size_t cell = head; cell != NO_NODE; cell = layout->boxes[cell].next) {
        const DiagramNode *node = &layout->diagram->nodes[cell];
        for (size_t index = 0; index < node->edge_count; index++) {
            order_rows(layout, layout->nodes[node->edges[index].target].head);
        }
    }
    layout->nodes[head].rank = layout->order->len;
    g_array_append_val(layout->order, head);
}

static void hang_rows(const TreeLayout *layout) {
    for (size_t rank = layout->order->len; rank-- > 0;) {
        size_t head = g_array_index(layout->order, size_t, rank);
        size_t level = layout->nodes[head].level;
        for (size_t cell = head; cell != NO_NODE; cell = layout->boxes[cell].next) {
            const DiagramNode *node = &layout->diagram->nodes[cell];
            for (size_t index = 0; index < node->edge_count; index++) {
                LayoutNode *child = row_of(layout, &node->edges[index]);
                /* Of equally deep parents the leftmost wins, which comes last. */
                bool is_new = child->level <= level ||
                              (child->level == level + 1 && child->parent_row != head);
                if (child->rank < rank && is_new) {
                    child->parent_row = head;
                    child->level = level + 1;
                    child->hanger = &node->edges[index];
                }
            }
        }
    }
}

/* Puts `added` to the right of what `outlines` has, and frees it. Returns how far it moved it. */
static int add_beside(GArray *outlines, GArray *added, int first_gap, int gap) {
    int shift = outlines->len ? INT_MIN : 0;
    for (size_t level = 0; level < MIN(outlines->len, added->len); level++) {
        int right = g_array_index(outlines, Outline, level).right + (level ? gap : first_gap);
        shift = MAX(shift, right - g_array_index(added, Outline, level).left);
    }
    for (size_t level = 0; level < added->len; level++) {
        Outline moved = g_array_index(added, Outline, level);
        moved = (Outline){moved.left + shift, moved.right + shift};
        if (level < outlines->len) {
            g_array_index(outlines, Outline, level).right = moved.right;
        } else {
            g_array_append_val(outlines, moved);
        }
    }
    g_array_unref(added);
    return shift;
}

static GArray *place_row(const TreeLayout *layout, size_t head);

/* The node stands where the edges to its first and last child lean equally. */
static GArray *place_node(const TreeLayout *layout, size_t cell) {
    const DiagramNode *node = &layout->diagram->nodes[cell];
    Box *box = &layout->boxes[cell].box;
    GArray *outlines = g_array_new(false, false, sizeof(Outline));
    int first = 0;
    int last = 0;
    size_t children = 0;
    for (size_t index = 0; index < node->edge_count; index++) {
        const DiagramEdge *edge = &node->edges[index];
        LayoutNode *child = row_of(layout, edge);
        if (child->hanger == edge) {
            child->shift =
                add_beside(outlines, place_row(layout, child->head), SIBLING_GAP, SIBLING_GAP);
        }
        bool is_own = child->hanger >= node->edges && child->hanger <= edge;
        if (is_own) {
            const Box *target = &layout->boxes[edge->target].box;
            last =
                child->shift + target->x + target->width / 2 - layout->boxes[cell].ports[index].x;
            first = children++ ? first : last;
        }
    }
    box->x = (first + last) / 2;
    /* An only child moves under its parent, as far as its edge can still lead straight down. */
    if (children == 1) {
        Outline below = g_array_index(outlines, Outline, 0);
        int slack = MAX((below.right - below.left) / 2 - 2 * CELL_GAP / 3, 0);
        box->x = CLAMP((below.left + below.right - box->width) / 2, box->x - slack, box->x + slack);
    }
    Outline own = {box->x, box->x + box->width};
    return g_array_prepend_val(outlines, own);
}

static GArray *place_row(const TreeLayout *layout, size_t head) {
    GArray *outlines = g_array_new(false, false, sizeof(Outline));
    for (size_t cell = head; cell != NO_NODE; cell = layout->boxes[cell].next) {
        const DiagramNode *node = &layout->diagram->nodes[cell];
        int shift = add_beside(outlines, place_node(layout, cell), CELL_GAP, SIBLING_GAP);
        layout->boxes[cell].box.x += shift;
        for (size_t index = 0; index < node->edge_count; index++) {
            LayoutNode *child = row_of(layout, &node->edges[index]);
            child->shift += child->hanger == &node->edges[index] ? shift : 0;
        }
    }
    return outlines;
}

/* Turns shifts against a parent into places in the picture. */
static void settle_rows(const TreeLayout *layout) {
    size_t count = layout->diagram->count;
    int *tops = g_new0(int, count + 1);
    for (size_t node = 0; node < count; node++) {
        size_t level = layout->nodes[layout->nodes[node].head].level;
        tops[level + 1] = MAX(tops[level + 1], layout->boxes[node].box.height + LEVEL_GAP);
    }
    for (size_t level = 1; level <= count; level++) {
        tops[level] += tops[level - 1];
    }
    for (size_t rank = layout->order->len; rank-- > 0;) {
        const LayoutNode *row = &layout->nodes[g_array_index(layout->order, size_t, rank)];
        for (size_t cell = row->head; cell != NO_NODE; cell = layout->boxes[cell].next) {
            const DiagramNode *node = &layout->diagram->nodes[cell];
            layout->boxes[cell].box.x += row->shift;
            layout->boxes[cell].box.y = tops[row->level];
            for (size_t index = 0; index < node->edge_count; index++) {
                LayoutNode *child = row_of(layout, &node->edges[index]);
                child->shift += child->hanger == &node->edges[index] ? row->shift : 0;
            }
        }
    }
    g_free(tops);
}

/* Returns the scale at which it would fit a pane. */
static double try_layout(const Diagram *diagram, NodeBox *boxes, size_t longest_row,
                         bool hangs_work) {
    LayoutNode *nodes = g_new(LayoutNode, diagram->count);
    g_autoptr(GArray) order = g_array_new(false, false, sizeof(size_t));
    g_autoptr(GArray) outlines = g_array_new(false, false, sizeof(Outline));
    TreeLayout layout = {diagram, boxes, nodes, longest_row, hangs_work, order};
    form_rows(&layout);
    for (size_t node = 0; node < diagram->count; node++) {
        order_rows(&layout, nodes[node].head);
    }
    hang_rows(&layout);
    for (size_t node = 0; node < diagram->count; node++) {
        if (nodes[node].head == node && !nodes[node].hanger) {
            nodes[node].shift = add_beside(outlines, place_row(&layout, node), ROOT_GAP, ROOT_GAP);
        }
    }
    settle_rows(&layout);
    g_free(nodes);
    Box bounds = {0};
    for (size_t node = 0; node < diagram->count; node++) {
        bounds = box_join(bounds, boxes[node].box);
    }
    return MIN((double)PANE_WIDTH / bounds.width, (double)PANE_HEIGHT / bounds.height);
}

/* The plainest layout that is legible, or else the one that comes nearest. */
void lay_out_tree(const Diagram *diagram, NodeBox *boxes) {
    static const size_t longest_rows[] = {SIZE_MAX, SIZE_MAX, 9, 9, 5, 5};
    size_t best = 0;
    double best_scale = 0;
    for (size_t choice = 0; choice < G_N_ELEMENTS(longest_rows); choice++) {
        double scale = try_layout(diagram, boxes, longest_rows[choice], choice % 2);
        if (scale >= 1) {
            return;
        }
        if (scale > best_scale * 1.05) {
            best = choice;
            best_scale = scale;
        }
    }
    try_layout(diagram, boxes, longest_rows[best], best % 2);
}
