/* Follows several recipes, and keeps the layout that is easiest to read. */
#include <stdlib.h>

#include "show/walk/equations/layering.h"

/* What the page shows of a picture at its smallest legible size, in a window of 1366 × 768. */
enum { PANE_WIDTH = 1010, PANE_HEIGHT = 800 };
enum { PANE_ITEMS = 120 }; /* more nodes and lanes than this hardly ever fit */

/* What makes a picture harder to read, in pixels of an edge that goes across. */
enum {
    COST_CROSSING = 320,
    COST_RISING = 60,
    COST_LANE = 60,
    COST_HUNG_WORK = 50,
    COST_BROKEN_LIST = 300,
    COST_SMALLER = 2500, /* for twice the size at which it is comfortable */
    COST_CROPPED = 10000,
};
static const double COMFORTABLE = 0.75;   /* of the pane */
static const double COST_MOVEMENT = 0.33; /* for each pixel that a node glides */

enum { MOST_SINKS = 4, SHUFFLES = 6 };

typedef struct {
    const Diagram *diagram;
    NodeBox *boxes;
    size_t *effort;
    Arena arena;
    Layering last; /* the layout that was tried last: the boxes hold its places */
    bool last_is_best;
    Recipe best;
    double least; /* its cost */
    size_t crossings;
    bool is_comfortable;
} LayoutSearch;

/* The node that holds the rest of the list of which `node` is a cell, or NULL. */
static const DiagramNode *tail_of(const Diagram *diagram, const DiagramNode *node) {
    const DiagramEdge *last = node->edge_count ? &node->edges[node->edge_count - 1] : NULL;
    return last && last->is_tail ? &diagram->nodes[last->target] : NULL;
}

/* Judging */

static double width_of(const Layering *layering) {
    double left = G_MAXDOUBLE;
    double right = -G_MAXDOUBLE;
    for (int number = 0; number < layering->layer_count; number++) {
        const Layer *layer = &layering->layers[number];
        left = MIN(left, layer->rows[0]->x);
        FOR_EACH_CELL (cell, layer->rows[layer->count - 1]) {
            right = MAX(right, cell->x + cell->width + cell->margin);
        }
    }
    return right - left;
}

/* How much of the pane it takes, in the direction in which that is more. */
static double fullness_of(const Layering *layering) {
    return MAX(width_of(layering) / PANE_WIDTH, (double)layering->height / PANE_HEIGHT);
}

static double cost_of_edges(const Layering *layering) {
    const Diagram *diagram = layering->diagram;
    size_t cost = layering->crossings * COST_CROSSING + layering->rising * COST_RISING +
                  (layering->item_count - diagram->count) * COST_LANE;
    for (int number = 0; number <= layering->layer_count; number++) {
        for (const Segment *segment = layering->channels[number].segments; segment;
             segment = segment->next_in_channel) {
            cost += (size_t)abs(segment->to.x - segment->from.x);
        }
    }
    for (size_t index = 0; index < diagram->count; index++) {
        const DiagramNode *tail = tail_of(diagram, &diagram->nodes[index]);
        if (tail && !layering->nodes[index].next) {
            cost += tail->kind == NODE_DATA ? COST_BROKEN_LIST : COST_HUNG_WORK;
        }
    }
    return (double)cost;
}

/* How far the nodes of the picture before have to glide, apart from a shift of them all. */
static double movement_of(const Layering *layering) {
    const NodeBox *end = layering->boxes + layering->diagram->count;
    Point sum = {0, 0};
    int survivors = 0;
    for (const NodeBox *node = layering->boxes; node < end; node++) {
        if (node->former.width > 0) {
            sum.x += node->box.x - node->former.x;
            sum.y += node->box.y - node->former.y;
            survivors++;
        }
    }
    double movement = 0;
    for (const NodeBox *node = layering->boxes; node < end && survivors > 0; node++) {
        if (node->former.width > 0) {
            movement += abs(node->box.x - node->former.x - sum.x / survivors) +
                        abs(node->box.y - node->former.y - sum.y / survivors);
        }
    }
    return movement;
}

static void follow(LayoutSearch *search, Recipe recipe) {
    arena_reuse(&search->arena);
    Layering *layering = &search->last;
    *layering =
        (Layering){.diagram = search->diagram, .boxes = search->boxes, .arena = &search->arena};
    form_layers(layering, recipe);
    reduce_crossings(layering, recipe);
    space_items(layering, recipe.is_narrow ? (int)(COMFORTABLE * PANE_WIDTH) : 0);
    fill_channels(layering);
    *search->effort -= MIN(*search->effort, layering->work);
}

static void follow_and_judge(LayoutSearch *search, Recipe recipe) {
    follow(search, recipe);
    double fullness = fullness_of(&search->last);
    double cost = cost_of_edges(&search->last) + COST_MOVEMENT * movement_of(&search->last) +
                  COST_SMALLER * MAX(fullness / COMFORTABLE - 1, 0) +
                  (fullness > 1 ? COST_CROPPED * fullness : 0);
    search->last_is_best = cost < search->least;
    if (search->last_is_best) {
        search->best = recipe;
        search->least = cost;
        search->crossings = search->last.crossings;
        search->is_comfortable = fullness <= COMFORTABLE;
    }
}

/* Searching */

static bool has_effort_left(const LayoutSearch *search) {
    return *search->effort > 0;
}

static bool has_a_choice_of_order(const Layering *layering) {
    for (int number = 0; number < layering->layer_count; number++) {
        if (layering->layers[number].count > 1) {
            return true;
        }
    }
    return false;
}

/* Tries the recipe, and those of its variants that could help. */
static void try_recipe(LayoutSearch *search, Recipe recipe) {
    follow_and_judge(search, recipe);
    if (width_of(&search->last) > COMFORTABLE * PANE_WIDTH && has_effort_left(search)) {
        recipe.is_narrow = true;
        follow_and_judge(search, recipe);
    }
    if (!recipe.shuffle && has_a_choice_of_order(&search->last) && has_effort_left(search)) {
        recipe.keeps_order = true;
        follow_and_judge(search, recipe);
    }
}

static void try_other_cycles(LayoutSearch *search, Recipe recipe) {
    size_t sinks[MOST_SINKS] = {0};
    size_t count = 0;
    for (size_t node = 1; node < search->diagram->count && count < MOST_SINKS; node++) {
        const Item *item = &search->last.nodes[node];
        if (item->in && item->in->next_in && item->out &&
            item->head != search->last.nodes[0].head) {
            sinks[count++] = node;
        }
    }
    recipe.is_mirrored = true;
    try_recipe(search, recipe);
    for (size_t index = 0; index < 2 * count && has_effort_left(search); index++) {
        recipe.is_mirrored = index % 2;
        recipe.sink = sinks[index / 2];
        try_recipe(search, recipe);
    }
}

/* Whether the recipe makes other rows than the one with longer rows, or with no work hung. */
static bool makes_a_difference(const Diagram *diagram, Recipe recipe) {
    size_t cells = 0;
    bool ends_in_work = false;
    for (const DiagramNode *node = diagram->nodes; node < diagram->nodes + diagram->count; node++) {
        const DiagramNode *tail = tail_of(diagram, node);
        if (tail) {
            cells++;
            ends_in_work |= tail->kind != NODE_DATA;
        }
    }
    return (!recipe.hangs_work || ends_in_work) &&
           (recipe.longest_row == SIZE_MAX || cells >= recipe.longest_row);
}

static void search_recipes(LayoutSearch *search) {
    static const size_t longest_rows[] = {SIZE_MAX, 9, 7, 5};
    for (size_t choice = 0; choice < 2 * G_N_ELEMENTS(longest_rows); choice++) {
        Recipe recipe = {.longest_row = longest_rows[choice / 2], .hangs_work = choice % 2};
        bool is_wanted = has_effort_left(search)
                             ? !search->is_comfortable || choice == 1
                             : !search->is_comfortable && search->last.item_count <= PANE_ITEMS;
        if (is_wanted && makes_a_difference(search->diagram, recipe)) {
            try_recipe(search, recipe);
            if (search->last.rising > 0 && has_effort_left(search)) {
                try_other_cycles(search, recipe);
            }
        }
    }
    Recipe recipe = search->best;
    recipe.is_narrow = false;
    while (++recipe.shuffle <= SHUFFLES && search->crossings > 0 && has_effort_left(search)) {
        try_recipe(search, recipe);
    }
}

/* Ways */

/* A point in line with the two before it takes the place of the second. */
static void add_point(Way *way, Point point) {
    Point *points = way->points;
    size_t count = way->count;
    bool is_same = count > 0 && points[count - 1].x == point.x && points[count - 1].y == point.y;
    bool goes_on = count > 1 && points[count - 1].x == point.x && points[count - 2].x == point.x;
    way->count += !is_same && !goes_on;
    points[way->count - 1] = point;
}

static int edge_of_channel(const Layering *layering, End end) {
    const Layer *layer = &layering->layers[end.item->layer];
    return layer->top + (end.is_above ? layer->height : 0);
}

static void add_segment(const Layering *layering, const Segment *segment, Way *way) {
    const Channel *channel = &layering->channels[segment->channel];
    int track = channel->first_track + segment->track * channel->track_gap;
    End from = segment->from;
    End to = segment->to;
    Point start = {from.x, edge_of_channel(layering, from)};
    Point finish = {to.x, edge_of_channel(layering, to)};
    if (segment->is_slanted) {
        add_point(way, start);
        add_point(way, finish);
        return;
    }
    if (from.aside) {
        add_point(way, start);
        add_point(way, (Point){from.x + from.aside, start.y - BEFORE_TRACK});
    }
    add_point(way, (Point){from.x + from.aside, track});
    add_point(way, (Point){to.x + to.aside, track});
    if (to.aside) {
        add_point(way, (Point){to.x + to.aside, finish.y - BEFORE_TRACK});
        add_point(way, finish);
    }
}

static void add_way(const Layering *layering, const Segment *segment, Way *way) {
    for (; segment->to.item->is_lane; segment = segment->to.item->out) {
        add_segment(layering, segment, way);
    }
    add_segment(layering, segment, way);
    End end = segment->to;
    Box box = layering->boxes[end.item->node].box;
    add_point(way, (Point){end.x, end.is_above ? box.y + box.height - end.hook : box.y});
    if (end.hook) {
        add_point(way, (Point){box.x + box.width, box.y + box.height - end.hook});
    }
}

static void trace_ways(const Layering *layering, const Item *cell, Arena *arena) {
    const DiagramNode *node = &layering->diagram->nodes[cell->node];
    NodeBox *from = &layering->boxes[cell->node];
    from->ways = ARENA_NEW(arena, Way, node->edge_count);
    const Segment *segment = cell->out;
    for (size_t edge = 0; edge < node->edge_count; edge++) {
        size_t target = node->edges[edge].target;
        size_t channels = (size_t)abs(layering->nodes[target].layer - cell->layer) + 1;
        Way *way = &from->ways[edge];
        Point dot = {from->box.x + from->ports[edge].x, from->box.y + from->ports[edge].y};
        way->points = ARENA_NEW(arena, Point, 6 * channels + 3);
        add_point(way, dot);
        if (runs_along_row(cell, &node->edges[edge])) {
            Box to = layering->boxes[target].box;
            add_point(way, (Point){to.x, MIN(dot.y, to.y + to.height - CORNER_INSET)});
        } else {
            add_way(layering, segment, way);
            segment = segment->next_out;
        }
    }
}

void lay_out_diagram(const Diagram *diagram, NodeBox *boxes, size_t *effort, Arena *arena) {
    LayoutSearch search = {.diagram = diagram, .boxes = boxes, .least = G_MAXDOUBLE};
    search.effort = effort;
    search_recipes(&search);
    if (!search.last_is_best) {
        follow(&search, search.best);
    }
    for (size_t node = 0; node < diagram->count; node++) {
        trace_ways(&search.last, &search.last.nodes[node], arena);
    }
    arena_clear(&search.arena);
}
