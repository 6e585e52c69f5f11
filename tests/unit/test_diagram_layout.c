/* The layout of the term graph, on diagrams made at random. */
#include <math.h>
#include <stdlib.h>

#include "show/walk/equations/layout.h"
#include "unit.h"

enum { SEEDS = 400, MOST_NODES = 30, MOST_EDGES = 4, AMPLE_EFFORT = 200000 };
enum { NODE_HEIGHT = 34, DOT_GAP = 24, TEXT_WIDTH = 40, LEAST_GAP = 4 };

typedef struct {
    DiagramNode nodes[MOST_NODES];
    DiagramEdge edges[MOST_NODES][MOST_EDGES];
    Point ports[MOST_NODES][MOST_EDGES];
    NodeBox boxes[MOST_NODES];
    size_t count;
    Arena arena;
} Sample;

static bool add_edge(Sample *sample, size_t from, size_t to) {
    DiagramNode *node = &sample->nodes[from];
    if (node->edge_count == MOST_EDGES) {
        return false;
    }
    sample->edges[from][node->edge_count++].target = to;
    return true;
}

static void lay_out(Sample *sample, size_t effort) {
    for (size_t index = 0; index < sample->count; index++) {
        DiagramNode *node = &sample->nodes[index];
        node->edges = sample->edges[index];
        for (size_t edge = 0; edge < node->edge_count; edge++) {
            sample->ports[index][edge] = (Point){TEXT_WIDTH + (int)edge * DOT_GAP, NODE_HEIGHT / 2};
        }
        int width = TEXT_WIDTH + (int)node->edge_count * DOT_GAP - 8;
        sample->boxes[index] = (NodeBox){.box = {0, 0, width, NODE_HEIGHT},
                                         .former = sample->boxes[index].box,
                                         .ports = sample->ports[index]};
    }
    lay_out_diagram(&(Diagram){sample->nodes, sample->count}, sample->boxes, &effort,
                    &sample->arena);
}

static size_t below(GRand *random, size_t end) {
    return (size_t)g_rand_int_range(random, 0, (int)end);
}

/* With sharing, knots, lists, and parts that the root does not lead to. */
static void fill_at_random(Sample *sample, GRand *random) {
    sample->count = 1 + below(random, MOST_NODES);
    for (size_t index = 1; index < sample->count; index++) {
        sample->nodes[index].is_loose =
            below(random, 12) == 0 || !add_edge(sample, below(random, index), index);
    }
    for (size_t more = below(random, sample->count); more > 0; more--) {
        size_t from = below(random, sample->count); /* C fixes no order among arguments */
        add_edge(sample, from, below(random, sample->count));
    }
    for (size_t index = 0; index < sample->count; index++) {
        DiagramNode *node = &sample->nodes[index];
        if (node->edge_count > 0 && node->edge_count <= 2 && g_rand_boolean(random)) {
            node->kind = NODE_DATA;
            sample->edges[index][node->edge_count - 1].is_tail = true;
        }
    }
}

static bool overlap(Box a, Box b) {
    return a.x <= b.x + b.width && b.x <= a.x + a.width && a.y <= b.y + b.height &&
           b.y <= a.y + a.height;
}

static bool is_inside(Box box, Point point) {
    return point.x > box.x && point.x < box.x + box.width && point.y > box.y &&
           point.y < box.y + box.height;
}

static bool passes_through(Way way, Box box) {
    for (size_t index = 1; index < way.count; index++) {
        Point from = way.points[index - 1];
        Point to = way.points[index];
        int steps = (int)hypot(to.x - from.x, to.y - from.y) / 4 + 1;
        for (int step = 0; step <= steps; step++) {
            if (is_inside(box, (Point){from.x + (to.x - from.x) * step / steps,
                                       from.y + (to.y - from.y) * step / steps})) {
                return true;
            }
        }
    }
    return false;
}

static bool is_sound(const Sample *sample, size_t source, size_t edge) {
    const NodeBox *from = &sample->boxes[source];
    Way way = from->ways[edge];
    for (size_t index = 0; index < sample->count; index++) {
        if (index != source && passes_through(way, sample->boxes[index].box)) {
            return false;
        }
    }
    Point tip = way.points[way.count - 1];
    Box target = sample->boxes[sample->edges[source][edge].target].box;
    return way.points[0].x == from->box.x + from->ports[edge].x &&
           way.points[0].y == from->box.y + from->ports[edge].y &&
           overlap(target, (Box){tip.x, tip.y, 0, 0}) && !is_inside(target, tip);
}

/* Whether two upright stretches are so close that they look like one line. */
static bool run_together(Way one, Way other) {
    for (const Point *a = one.points; a + 1 < one.points + one.count; a++) {
        for (const Point *b = other.points; b + 1 < other.points + other.count; b++) {
            if (a[0].x == a[1].x && b[0].x == b[1].x && abs(a->x - b->x) < LEAST_GAP &&
                MIN(a[0].y, a[1].y) < MAX(b[0].y, b[1].y) &&
                MIN(b[0].y, b[1].y) < MAX(a[0].y, a[1].y)) {
                return true;
            }
        }
    }
    return false;
}

/* Arrows to one target may share a lane. */
static int count_confusions(const Sample *sample, size_t source, size_t edge) {
    int confusions = 0;
    for (size_t index = 0; index <= source; index++) {
        for (size_t other = 0; other < sample->nodes[index].edge_count; other++) {
            confusions +=
                sample->edges[index][other].target != sample->edges[source][edge].target &&
                run_together(sample->boxes[index].ways[other], sample->boxes[source].ways[edge]);
        }
    }
    return confusions;
}

static int count_faults(const Sample *sample) {
    int faults = 0;
    for (size_t index = 0; index < sample->count; index++) {
        for (size_t other = 0; other < index; other++) {
            faults += overlap(sample->boxes[index].box, sample->boxes[other].box);
        }
        for (size_t edge = 0; edge < sample->nodes[index].edge_count; edge++) {
            faults += !is_sound(sample, index, edge) + count_confusions(sample, index, edge);
        }
    }
    return faults;
}

START_TEST(boxes_stay_apart_and_arrows_reach_only_their_targets) {
    g_autoptr(GRand) random = g_rand_new_with_seed((guint32)_i);
    Sample sample = {0};
    fill_at_random(&sample, random);
    lay_out(&sample, 0);
    ck_assert_int_eq(count_faults(&sample), 0);
    lay_out(&sample, AMPLE_EFFORT);
    ck_assert_int_eq(count_faults(&sample), 0);
    arena_clear(&sample.arena);
}
END_TEST

/* As in `seq y (f y xs)`. */
START_TEST(an_edge_passes_a_layer_on_the_side_of_its_dot) {
    Sample sample = {.count = 4};
    add_edge(&sample, 0, 2);
    add_edge(&sample, 0, 1);
    add_edge(&sample, 1, 2);
    add_edge(&sample, 1, 3);
    lay_out(&sample, AMPLE_EFFORT);
    Way way = sample.boxes[0].ways[0];
    for (size_t index = 0; index < way.count; index++) {
        ck_assert_int_lt(way.points[index].x, sample.boxes[1].ways[0].points[0].x);
    }
    arena_clear(&sample.arena);
}
END_TEST

/* Two parts that nothing joins read as well in either order. */
START_TEST(nodes_keep_the_order_of_the_picture_before) {
    Sample sample = {.count = 3};
    sample.nodes[1].is_loose = sample.nodes[2].is_loose = true;
    sample.boxes[1 + _i].box = (Box){0, 66, TEXT_WIDTH, NODE_HEIGHT};
    sample.boxes[2 - _i].box = (Box){60, 66, TEXT_WIDTH, NODE_HEIGHT};
    lay_out(&sample, AMPLE_EFFORT);
    ck_assert_int_lt(sample.boxes[1 + _i].box.x, sample.boxes[2 - _i].box.x);
    arena_clear(&sample.arena);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, boxes_stay_apart_and_arrows_reach_only_their_targets, 0, SEEDS);
    tcase_add_test(tests, an_edge_passes_a_layer_on_the_side_of_its_dot);
    tcase_add_loop_test(tests, nodes_keep_the_order_of_the_picture_before, 0, 2);
}
