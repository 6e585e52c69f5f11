/* Dijkstra's search over the corners of boxes. It starts with no boxes, and takes in only those
   that the way so far runs into, so a large picture costs little more than a small one. */
#include "show/walk/equations/detour.h"

#include <math.h>

enum { MOST_OBSTACLES = 14, BEND_COST = 12 };

typedef struct {
    Point at;
    double distance;
    int previous;
    bool is_settled;
} Waypoint;

/* Narrows the part of a segment, from 0 to 1, that lies between two bounds on one axis. */
static void clip(int from, int to, int low, int high, double *enters, double *leaves) {
    if (from == to) {
        *leaves = from > low && from < high ? *leaves : -1;
        return;
    }
    double at_low = (double)(low - from) / (to - from);
    double at_high = (double)(high - from) / (to - from);
    *enters = MAX(*enters, MIN(at_low, at_high));
    *leaves = MIN(*leaves, MAX(at_low, at_high));
}

static bool crosses(Box box, Point from, Point to, int margin) {
    double enters = 0;
    double leaves = 1;
    clip(from.y, to.y, box.y - margin, box.y + box.height + margin, &enters, &leaves);
    clip(from.x, to.x, box.x - margin, box.x + box.width + margin, &enters, &leaves);
    return enters < leaves;
}

bool is_clear(const NodeBox *boxes, size_t count, Point from, Point to, int margin, size_t source,
              size_t target) {
    for (size_t index = 0; index < count; index++) {
        if (index != source && index != target && crosses(boxes[index].box, from, to, margin)) {
            return false;
        }
    }
    return true;
}

static void add_waypoint(GArray *waypoints, Point at) {
    Waypoint waypoint = {at, waypoints->len ? INFINITY : 0, -1, false};
    g_array_append_val(waypoints, waypoint);
}

static int nearest_unsettled(const GArray *waypoints) {
    const Waypoint *all = (const Waypoint *)waypoints->data;
    int nearest = -1;
    for (int index = 0; index < (int)waypoints->len; index++) {
        if (!all[index].is_settled &&
            all[index].distance < (nearest < 0 ? INFINITY : all[nearest].distance)) {
            nearest = index;
        }
    }
    return nearest;
}

/* The first waypoint is the start, and the goals follow it. Returns the goal reached, or -1. */
static int search(GArray *waypoints, size_t goal_count, const NodeBox *obstacles, size_t count,
                  int margin) {
    Waypoint *all = (Waypoint *)waypoints->data;
    int current = 0;
    for (; current == 0 || current > (int)goal_count; current = nearest_unsettled(waypoints)) {
        all[current].is_settled = true;
        for (size_t next = 0; next < waypoints->len; next++) {
            Point from = all[current].at;
            Point to = all[next].at;
            double distance =
                all[current].distance + hypot(to.x - from.x, to.y - from.y) + BEND_COST;
            if (distance < all[next].distance &&
                is_clear(obstacles, count, from, to, margin - 1, NO_NODE, NO_NODE)) {
                all[next].distance = distance;
                all[next].previous = current;
            }
        }
    }
    return current;
}

static GArray *shortest_way(const NodeBox *obstacles, size_t count, Point start, const Point *goals,
                            size_t goal_count, int margin) {
    g_autoptr(GArray) waypoints = g_array_new(false, false, sizeof(Waypoint));
    add_waypoint(waypoints, start);
    for (size_t index = 0; index < goal_count; index++) {
        add_waypoint(waypoints, goals[index]);
    }
    for (size_t corner = 0; corner < 4 * count; corner++) {
        Box box = obstacles[corner / 4].box;
        add_waypoint(waypoints, (Point){corner & 1 ? box.x + box.width + margin : box.x - margin,
                                        corner & 2 ? box.y + box.height + margin : box.y - margin});
    }
    GArray *way = g_array_new(false, false, sizeof(Point));
    int index = search(waypoints, goal_count, obstacles, count, margin);
    if (index < 0) {
        return g_array_append_vals(g_array_append_val(way, start), goals, 1);
    }
    for (; index >= 0; index = g_array_index(waypoints, Waypoint, index).previous) {
        g_array_prepend_val(way, g_array_index(waypoints, Waypoint, index).at);
    }
    return way;
}

GArray *find_detour(const NodeBox *boxes, size_t count, Point start, const Point *goals,
                    size_t goal_count, int margin) {
    NodeBox obstacles[MOST_OBSTACLES];
    for (size_t known = 0;;) {
        GArray *way = shortest_way(obstacles, known, start, goals, goal_count, margin);
        const Point *points = (const Point *)way->data;
        size_t before = known;
        for (size_t index = 0; index < count && known < MOST_OBSTACLES; index++) {
            bool is_hit = false;
            for (size_t point = 1; point < way->len; point++) {
                is_hit |= crosses(boxes[index].box, points[point - 1], points[point], margin - 1);
            }
            if (is_hit) {
                obstacles[known++] = boxes[index];
            }
        }
        if (known == before) {
            return way;
        }
        g_array_unref(way);
    }
}
