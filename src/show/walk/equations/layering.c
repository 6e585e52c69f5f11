#include "show/walk/equations/layering.h"

/* What is known of a node while layers are formed. */
typedef struct {
    size_t arrows; /* that lead to it */
    bool is_seen;
    size_t rank;   /* of a row, in an order in which only the edges that close a cycle lead back */
    int pull;      /* how many more of its edges lead down than up */
    Item **shared; /* by layer: the lane of all edges to it, if they share */
} NodeFacts;

typedef struct {
    Layering *layering;
    Recipe recipe;
    NodeFacts *facts;
    Item **ranked; /* rows */
    size_t ranked_count;
    GPtrArray *listed; /* rows and lanes, as a search from the root meets them */
} Layerer;

static const DiagramNode *node_of(const Layerer *layerer, const Item *cell) {
    return &layerer->layering->diagram->nodes[cell->node];
}

static Item *target_of(const Layerer *layerer, const Item *cell, size_t edge) {
    return &layerer->layering->nodes[node_of(layerer, cell)->edges[edge].target];
}

/* Rows */

static bool may_join(const Layerer *layerer, const Item *cell, const Item *tail) {
    if (tail->head != tail || tail == cell->head ||
        (layerer->recipe.hangs_work && node_of(layerer, tail)->kind != NODE_DATA)) {
        return false;
    }
    size_t length = 1;
    if (layerer->recipe.longest_row != SIZE_MAX) {
        FOR_EACH_CELL (earlier, cell->head) {
            length++;
        }
        FOR_EACH_CELL (later, tail->next) {
            length++;
        }
    }
    return length <= layerer->recipe.longest_row;
}

static void form_rows(const Layerer *layerer) {
    const Layering *layering = layerer->layering;
    size_t count = layering->diagram->count;
    for (size_t node = 0; node < count; node++) {
        Item *item = &layering->nodes[node];
        *item = (Item){.node = node, .width = layering->boxes[node].box.width, .head = item};
    }
    for (Item *cell = layering->nodes; cell < layering->nodes + count; cell++) {
        for (size_t edge = 0; edge < node_of(layerer, cell)->edge_count; edge++) {
            Item *target = target_of(layerer, cell, edge);
            layerer->facts[target->node].arrows++;
            if (node_of(layerer, cell)->edges[edge].is_tail && may_join(layerer, cell, target)) {
                cell->next = target;
                FOR_EACH_CELL (rest, target) {
                    rest->head = cell->head;
                }
            }
        }
    }
}

/* Which edges lead up */

static void rank_row(Layerer *layerer, Item *row);

static void rank_below(Layerer *layerer, const Item *cell) {
    bool is_mirrored = layerer->recipe.is_mirrored;
    size_t count = node_of(layerer, cell)->edge_count;
    if (is_mirrored && cell->next) {
        rank_below(layerer, cell->next);
    }
    for (size_t edge = 0; edge < count; edge++) {
        rank_row(layerer, target_of(layerer, cell, is_mirrored ? count - 1 - edge : edge)->head);
    }
    if (!is_mirrored && cell->next) {
        rank_below(layerer, cell->next);
    }
}

/* Adds the row after all that it leads to. */
static void rank_row(Layerer *layerer, Item *row) {
    if (!layerer->facts[row->node].is_seen) {
        layerer->facts[row->node].is_seen = true;
        size_t sink = layerer->recipe.sink;
        if (!sink || row != layerer->layering->nodes[sink].head) {
            rank_below(layerer, row);
        }
        layerer->ranked[layerer->ranked_count++] = row;
    }
}

/* Reverses the rows that were added since `first`, so that parents come first. */
static void reverse_ranked(const Layerer *layerer, size_t first) {
    for (size_t last = layerer->ranked_count; first < last--; first++) {
        Item *row = layerer->ranked[first];
        layerer->ranked[first] = layerer->ranked[last];
        layerer->ranked[last] = row;
    }
}

/* The root comes first. A node that nothing leads to comes before all that it leads to: the start
   of a list then stands over the work on its end, and its readers point up at it. */
static void rank_rows(Layerer *layerer) {
    const Layering *layering = layerer->layering;
    Item *root = layering->nodes[0].head;
    layerer->facts[root->node].is_seen = true;
    for (size_t node = 1; node < layering->diagram->count; node++) {
        if (layering->diagram->nodes[node].is_loose) {
            rank_row(layerer, layering->nodes[node].head);
        }
    }
    rank_below(layerer, root);
    layerer->ranked[layerer->ranked_count++] = root;
    reverse_ranked(layerer, 0);
    size_t before_sink = layerer->ranked_count;
    rank_below(layerer, layering->nodes[layerer->recipe.sink].head);
    reverse_ranked(layerer, before_sink);
    for (size_t rank = 0; rank < layerer->ranked_count; rank++) {
        layerer->facts[layerer->ranked[rank]->node].rank = rank;
    }
}

/* Layers */

/* An edge between two rows, whichever way it points. */
typedef struct {
    Item *upper, *lower; /* rows */
} Reach;

static int compare_reaches(const void *one, const void *other, void *data) {
    const NodeFacts *facts = data;
    size_t first = facts[((const Reach *)one)->upper->node].rank;
    size_t second = facts[((const Reach *)other)->upper->node].rank;
    return (first > second) - (first < second);
}

/* One for each edge between two rows, by the rank of the upper. */
static GArray *reaches_of(const Layerer *layerer) {
    const Layering *layering = layerer->layering;
    GArray *reaches = g_array_sized_new(false, false, sizeof(Reach), layering->diagram->count);
    for (const Item *cell = layering->nodes; cell < layering->nodes + layering->diagram->count;
         cell++) {
        for (size_t edge = 0; edge < node_of(layerer, cell)->edge_count; edge++) {
            Item *from = cell->head;
            Item *to = target_of(layerer, cell, edge)->head;
            bool rises = layerer->facts[to->node].rank < layerer->facts[from->node].rank;
            if (from != to) {
                Reach reach = rises ? (Reach){to, from} : (Reach){from, to};
                g_array_append_val(reaches, reach);
            }
        }
    }
    g_array_sort_with_data(reaches, compare_reaches, layerer->facts);
    return reaches;
}

/* Each row stands under its lowest parent. It sinks from there if that shortens its edges. */
static void choose_layers(const Layerer *layerer) {
    Layering *layering = layerer->layering;
    g_autoptr(GArray) reaches = reaches_of(layerer);
    for (size_t rank = 0; rank < layerer->ranked_count; rank++) {
        layerer->ranked[rank]->layer = rank > 0;
    }
    FOR_EACH_ELEMENT (const Reach, reach, reaches) {
        reach->lower->layer = MAX(reach->lower->layer, reach->upper->layer + 1);
        layerer->facts[reach->upper->node].pull++;
        layerer->facts[reach->lower->node].pull--;
    }
    for (size_t end = reaches->len; end > 0;) {
        Item *row = g_array_index(reaches, Reach, end - 1).upper;
        int lowest = INT_MAX;
        for (; end > 0 && g_array_index(reaches, Reach, end - 1).upper == row; end--) {
            lowest = MIN(lowest, g_array_index(reaches, Reach, end - 1).lower->layer - 1);
        }
        if (row != layering->nodes[0].head && layerer->facts[row->node].pull > 0) {
            row->layer = lowest;
        }
    }
    for (size_t node = 0; node < layering->diagram->count; node++) {
        layering->nodes[node].layer = layering->nodes[node].head->layer;
        layering->layer_count = MAX(layering->layer_count, layering->nodes[node].layer + 1);
    }
}

/* Segments and lanes */

static void add_segment(const Layerer *layerer, End from, End to) {
    Segment *segment = ARENA_NEW(layerer->layering->arena, Segment, 1);
    int number = from.item->layer + from.is_above;
    Channel *channel = &layerer->layering->channels[number];
    *segment =
        (Segment){from, to, number, .next_in = to.item->in, .next_in_channel = channel->segments};
    to.item->in = channel->segments = segment;
    channel->count++;
    Segment **last = &from.item->out;
    while (*last) {
        last = &(*last)->next_out;
    }
    *last = segment;
}

static Item *new_lane(const Layerer *layerer, size_t target, int layer) {
    Item *lane = ARENA_NEW(layerer->layering->arena, Item, 1);
    *lane = (Item){.node = target, .is_lane = true, .layer = layer, .head = lane};
    g_ptr_array_add(layerer->listed, lane);
    layerer->layering->item_count++;
    return lane;
}

static End arrival_at(Item *target, bool is_above) {
    return (End){target, is_above, .least = CORNER_INSET, .most = target->width - CORNER_INSET};
}

static int place_in_row(const Item *cell) {
    int place = 0;
    for (const Item *earlier = cell->head; earlier != cell; earlier = earlier->next) {
        place += earlier->width;
    }
    return place;
}

/* An edge within a row goes under it, unless it would cross another that does. */
static bool has_room_under(const Layerer *layerer, End from, const Item *target) {
    int ends[] = {place_in_row(from.item) + from.least, place_in_row(target)};
    int left = MIN(ends[0], ends[1]);
    int right = MAX(ends[0], ends[1]);
    for (const Segment *other = layerer->layering->channels[target->layer + 1].segments; other;
         other = other->next_in_channel) {
        if (is_loop(other) && other->from.item->head == target->head && other->to.item != target) {
            int start = place_in_row(other->from.item) + other->from.least;
            int end = place_in_row(other->to.item);
            if ((left < start && start < right) != (left < end && end < right)) {
                return false;
            }
        }
    }
    return true;
}

static void add_edge(const Layerer *layerer, Item *cell, size_t edge) {
    Layering *layering = layerer->layering;
    Item *target = target_of(layerer, cell, edge);
    NodeFacts *facts = &layerer->facts[target->node];
    int port = layering->boxes[cell->node].ports[edge].x;
    bool falls = target->layer > cell->layer;
    End from = {cell, falls, .least = port, .most = port};
    if (target->layer == cell->layer) {
        from.is_above = has_room_under(layerer, from, target);
        add_segment(layerer, from, arrival_at(target, from.is_above));
        return;
    }
    layering->rising += !falls;
    if (facts->arrows > MOST_LANES_TO_A_NODE && !facts->shared) {
        facts->shared = ARENA_NEW(layering->arena, Item *, layering->layer_count);
    }
    int step = falls ? 1 : -1;
    for (int layer = cell->layer + step; layer != target->layer; layer += step) {
        Item *known = facts->shared ? facts->shared[layer] : NULL;
        Item *lane = known ? known : new_lane(layerer, target->node, layer);
        add_segment(layerer, from, (End){.item = lane, .is_above = !falls});
        if (known) {
            return;
        }
        if (facts->shared) {
            facts->shared[layer] = lane;
        }
        from = (End){.item = lane, .is_above = falls};
    }
    add_segment(layerer, from, arrival_at(target, !falls));
}

static void list_row(const Layerer *layerer, Item *row) {
    if (layerer->facts[row->node].is_seen) {
        return;
    }
    layerer->facts[row->node].is_seen = true;
    g_ptr_array_add(layerer->listed, row);
    FOR_EACH_CELL (cell, row) {
        for (size_t edge = 0; edge < node_of(layerer, cell)->edge_count; edge++) {
            if (!runs_along_row(cell, &node_of(layerer, cell)->edges[edge])) {
                add_edge(layerer, cell, edge);
                list_row(layerer, target_of(layerer, cell, edge)->head);
            }
        }
    }
}

static void fill_layers(const Layerer *layerer) {
    Layering *layering = layerer->layering;
    layering->layers = ARENA_NEW(layering->arena, Layer, layering->layer_count);
    layering->channels = ARENA_NEW(layering->arena, Channel, layering->layer_count + 1);
    for (size_t node = 0; node < layering->diagram->count; node++) {
        layerer->facts[node].is_seen = false;
    }
    for (size_t node = 0; node < layering->diagram->count; node++) {
        list_row(layerer, layering->nodes[node].head);
    }
    FOR_EACH_POINTER (const Item, row, layerer->listed) {
        layering->layers[row->layer].count++;
    }
    layering->rows = ARENA_NEW(layering->arena, Item *, layerer->listed->len);
    for (int number = 0; number < layering->layer_count; number++) {
        Layer *layer = &layering->layers[number];
        layer->rows = &layering->rows[layering->row_count];
        layering->row_count += layer->count;
        layer->count = 0;
    }
    FOR_EACH_POINTER (Item, row, layerer->listed) {
        Layer *layer = &layering->layers[row->layer];
        layer->rows[layer->count++] = row;
    }
}

void form_layers(Layering *layering, Recipe recipe) {
    size_t count = layering->item_count = layering->diagram->count;
    g_autoptr(GPtrArray) listed = g_ptr_array_sized_new(count);
    layering->nodes = ARENA_NEW(layering->arena, Item, count);
    Layerer layerer = {layering,
                       recipe,
                       ARENA_NEW(layering->arena, NodeFacts, count),
                       ARENA_NEW(layering->arena, Item *, count),
                       0,
                       listed};
    form_rows(&layerer);
    rank_rows(&layerer);
    choose_layers(&layerer);
    fill_layers(&layerer);
}
