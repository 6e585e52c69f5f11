/* Given a number of rows, each block in turn goes to the rows in which it finds room furthest left.
   Several numbers of rows and two orders are tried, and the one that needs the smallest slide wins.
 */
#include "show/dot/chart/packing.h"

enum { ROW_PITCH = 66 }; /* roughly: the rows get their heights later */

/* The order of the source reads best, so any other must do better by this factor. */
static const double worth_reordering = 0.93;

typedef struct {
    const GPtrArray *blocks; /* in the order in which they are placed */
    int rows;
} PackingPlan;

NodeBlock *block_new(void) {
    NodeBlock *block = g_new0(NodeBlock, 1);
    block->nodes = g_ptr_array_new();
    block->outline = g_array_new(false, false, sizeof(RowExtent));
    return block;
}

void block_free(gpointer block) {
    g_ptr_array_unref(((NodeBlock *)block)->nodes);
    g_array_unref(((NodeBlock *)block)->outline);
    g_free(block);
}

void block_resize(NodeBlock *block, int width, int rows) {
    block->width = width;
    g_array_set_size(block->outline, rows);
    FOR_EACH_ELEMENT (RowExtent, extent, block->outline) {
        *extent = (RowExtent){0, width};
    }
}

void free_outline(gpointer outline) {
    g_array_unref(outline);
}

static int rows_of(const NodeBlock *block) {
    return (int)block->outline->len;
}

/* `taken` has for each row the RowExtents that are taken, with their gaps, from left to right. */
static int leftmost_place(const NodeBlock *block, GArray *const *taken) {
    int x = 0;
    for (int before = -1; x != before;) {
        before = x;
        FOR_EACH_ELEMENT (const RowExtent, own, block->outline) {
            FOR_EACH_ELEMENT (const RowExtent, other, taken[own_index]) {
                if (x + own->left < other->right && other->left < x + own->right) {
                    x = other->right - own->left;
                }
            }
        }
    }
    return x;
}

static void take_room(GArray *taken, RowExtent extent) {
    guint index = taken->len;
    while (index > 0 && g_array_index(taken, RowExtent, index - 1).left > extent.left) {
        index--;
    }
    g_array_insert_val(taken, index, extent);
}

static void place_block(NodeBlock *block, GArray *const *taken, int rows, int gap) {
    block->x = G_MAXINT;
    for (int row = 0; row + rows_of(block) <= rows; row++) {
        int x = leftmost_place(block, taken + row);
        if (x < block->x - gap) { /* a small gain is not worth leaving the higher row */
            block->x = x;
            block->row = row;
        }
    }
    FOR_EACH_ELEMENT (const RowExtent, extent, block->outline) {
        take_room(taken[(guint)block->row + extent_index],
                  (RowExtent){block->x + extent->left - gap, block->x + extent->right + gap});
    }
}

/* Places the blocks, and gives `whole` their size. */
static void try_plan(PackingPlan plan, int gap, NodeBlock *whole) {
    g_autoptr(GPtrArray) taken = g_ptr_array_new_with_free_func(free_outline);
    for (int row = 0; row < plan.rows; row++) {
        g_ptr_array_add(taken, g_array_new(false, false, sizeof(RowExtent)));
    }
    int width = 0;
    int rows = 0;
    FOR_EACH_POINTER (NodeBlock, block, plan.blocks) {
        place_block(block, (GArray *const *)taken->pdata, plan.rows, gap);
        width = MAX(width, block->x + block->width);
        rows = MAX(rows, block->row + rows_of(block));
    }
    block_resize(whole, width, rows);
}

/* With fewer rows a block would not fit, or the whole would be too wide even without any holes. */
static int fewest_rows(const GPtrArray *blocks, double shape) {
    int rows = 0;
    double length = 0;
    FOR_EACH_POINTER (const NodeBlock, block, blocks) {
        rows = MAX(rows, rows_of(block));
        FOR_EACH_ELEMENT (const RowExtent, extent, block->outline) {
            length += extent->right - extent->left;
        }
    }
    while (length > shape * ROW_PITCH * (rows + 1) * (rows + 1)) {
        rows++;
    }
    return rows;
}

/* Returns the height of the smallest slide that holds the plan, once that has the best rows. */
static double choose_rows(PackingPlan *plan, int gap, double shape, NodeBlock *whole) {
    PackingPlan trial = {plan->blocks, fewest_rows(plan->blocks, shape)};
    double best = G_MAXDOUBLE;
    for (; trial.rows * ROW_PITCH < best; trial.rows += 1 + trial.rows / 24) {
        try_plan(trial, gap, whole);
        double size = MAX(whole->width / shape, rows_of(whole) * ROW_PITCH);
        if (size < best) {
            best = size;
            *plan = trial;
        }
    }
    return best;
}

static int compare_heights(const void *left, const void *right) {
    return rows_of(*(NodeBlock *const *)right) - rows_of(*(NodeBlock *const *)left);
}

NodeBlock *pack_blocks(const GPtrArray *blocks, NodeBlock *last, int gap, double shape) {
    g_autoptr(GPtrArray) in_order = g_ptr_array_new();
    g_autoptr(GPtrArray) highest_first = g_ptr_array_new();
    g_ptr_array_extend(in_order, (GPtrArray *)blocks, NULL, NULL);
    g_ptr_array_extend(highest_first, (GPtrArray *)blocks, NULL, NULL);
    g_ptr_array_sort(highest_first, compare_heights);
    if (last) {
        g_ptr_array_add(in_order, last);
        g_ptr_array_add(highest_first, last);
    }
    NodeBlock *whole = block_new();
    PackingPlan plain = {in_order, 0};
    PackingPlan sorted = {highest_first, 0};
    double plain_size = choose_rows(&plain, gap, shape, whole);
    double sorted_size = choose_rows(&sorted, gap, shape, whole);
    try_plan(sorted_size < plain_size * worth_reordering ? sorted : plain, gap, whole);
    FOR_EACH_POINTER (const NodeBlock, block, in_order) {
        FOR_EACH_POINTER (ChartNode, node, block->nodes) {
            node->box.x += block->x;
            node->row += block->row;
            g_ptr_array_add(whole->nodes, node);
        }
    }
    return whole;
}
