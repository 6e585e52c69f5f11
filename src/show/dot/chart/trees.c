/* A tidy tree, after Reingold and Tilford: each subtree is laid out by itself, siblings are pushed
   together until their outlines touch, and the parent goes where its holes are over them. So the
   operands always stand in their order, and no two edges of a tree cross. */
#include "show/dot/chart/packing.h"

enum { SIBLING_GAP = 16 }; /* which lets a wire pass */
enum { MOST_WEIGHED_DEPTH = 100 };
enum { STRAIGHT = 4 }; /* the greatest lean, which also centres a node over a very deep child */

static RowExtent *extent_at(const GArray *outline, size_t row) {
    return &g_array_index(outline, RowExtent, row);
}

static void shift_outline(GArray *outline, int distance) {
    FOR_EACH_ELEMENT (RowExtent, extent, outline) {
        *extent = (RowExtent){extent->left + distance, extent->right + distance};
    }
}

/* Adds `next` at the right of `outline`, and returns how far it had to move. */
static int join_outlines(GArray *outline, const GArray *next) {
    int distance = outline->len > 0 ? G_MININT : 0;
    for (size_t row = 0; row < MIN(outline->len, next->len); row++) {
        distance = MAX(distance,
                       extent_at(outline, row)->right + SIBLING_GAP - extent_at(next, row)->left);
    }
    for (size_t row = 0; row < next->len; row++) {
        if (row == outline->len) {
            APPEND_ELEMENT(outline, RowExtent, .left = extent_at(next, row)->left + distance);
        }
        extent_at(outline, row)->right = extent_at(next, row)->right + distance;
    }
    return distance;
}

/* Where the parent's box would start, if the child's hole were straight above the child. */
static int place_above(const ChartNode *child) {
    return child->box.x + (child->box.width - child->hook->width) / 2 -
           word_left(child->parent, child->hook);
}

/* The same, if their middles were in line. A hole is off the middle, so a long chain of vertices
   that each stand under a hole would drift sideways. */
static int centre_above(const ChartNode *child) {
    return child->box.x + (child->box.width - child->parent->box.width) / 2;
}

/* Subtrees are pushed left, which leaves a leaf between two of them far from its hole. The children
   count from the left of their parent. */
static void draw_leaves_in(const ChartNode *node) {
    for (ChartNode *child = node->first_child; child; child = child->next_sibling) {
        const ChartNode *next = child->next_sibling;
        if (child != node->first_child && next && !child->first_child) {
            int room = next->box.x - SIBLING_GAP - child->box.width - child->box.x;
            child->box.x += CLAMP(-place_above(child), 0, room);
        }
    }
}

/* Places the children, counting from the left of the node. Returns the outline of its subtree, and
   frees theirs, which stand in `outlines` by their nodes. Each child draws the node toward
   itself by its depth to the power of `lean`. */
static GArray *place_children(const ChartNode *node, GHashTable *outlines, int lean) {
    GArray *outline = g_array_new(false, false, sizeof(RowExtent));
    int64_t moment = 0;
    int64_t total = 0;
    for (ChartNode *child = node->first_child; child; child = child->next_sibling) {
        const GArray *own = g_hash_table_lookup(outlines, child);
        child->box.x = join_outlines(outline, own);
        int64_t weight = 1;
        for (int power = 0; power < lean; power++) {
            weight *= MIN(own->len, MOST_WEIGHED_DEPTH);
        }
        bool is_centred = lean == STRAIGHT && own->len > MOST_WEIGHED_DEPTH;
        moment += weight * (is_centred ? centre_above(child) : place_above(child));
        total += weight;
        g_hash_table_remove(outlines, child);
    }
    int x = total > 0 ? (int)(moment / total) : 0;
    for (ChartNode *child = node->first_child; child; child = child->next_sibling) {
        child->box.x -= x;
    }
    draw_leaves_in(node);
    shift_outline(outline, -x);
    return g_array_prepend_vals(outline, &(RowExtent){0, node->box.width}, 1);
}

/* The block's nodes are those of one tree, each after its parent. */
static void place_tree(NodeBlock *block, int lean) {
    ChartNode *root = block->nodes->pdata[0];
    g_autoptr(GHashTable) outlines = g_hash_table_new_full(NULL, NULL, NULL, free_outline);
    for (size_t index = block->nodes->len; index-- > 0;) {
        ChartNode *node = block->nodes->pdata[index];
        g_hash_table_insert(outlines, node, place_children(node, outlines, lean));
    }
    g_array_unref(block->outline);
    block->outline = g_array_ref(g_hash_table_lookup(outlines, root));
    root->box.x = 0;
    FOR_EACH_ELEMENT (const RowExtent, extent, block->outline) {
        root->box.x = MAX(root->box.x, -extent->left);
    }
    shift_outline(block->outline, root->box.x);
    block->width = 0;
    FOR_EACH_POINTER (ChartNode, node, block->nodes) {
        node->box.x += node->parent ? node->parent->box.x : 0;
        node->row = node->parent ? node->parent->row + 1 : 0;
        block->width = MAX(block->width, node->box.x + node->box.width);
    }
}

/* With parents in the middle, a chain of `else`s drifts far to the right. If they lean toward their
   deepest children the edges get longer, so that is done only as far as it narrows the tree. */
NodeBlock *block_of_tree(ChartNode *root) {
    NodeBlock *block = block_new();
    g_ptr_array_add(block->nodes, root);
    FOR_EACH_POINTER (const ChartNode, node, block->nodes) {
        for (ChartNode *child = node->first_child; child; child = child->next_sibling) {
            g_ptr_array_add(block->nodes, child);
        }
    }
    int best = 0;
    int least_width = G_MAXINT;
    for (int lean = 0; lean <= STRAIGHT; lean++) {
        place_tree(block, lean);
        if (block->width + block->width / 25 < least_width) {
            least_width = block->width;
            best = lean;
        }
    }
    place_tree(block, best);
    return block;
}
