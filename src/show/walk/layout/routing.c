#include "show/walk/layout/routing.h"

#include "show/walk/layout/grid.h"

enum { CORNER = 9, ARROW_LENGTH = 9, ARROW_HALF_WIDTH = 4 };
enum { MOST_SECOND_LOOKS = 4000 }; /* at wires that still fit; a long run does without more */

struct Router {
    Catalogue *catalogue;
    RoutingGrid *grid;
    GArray *wires; /* of the scene before */
    unsigned second_looks;
};

static void wire_clear(gpointer wire) {
    g_clear_pointer(&((Wire *)wire)->points, g_array_unref);
}

static GArray *wires_new(guint count) {
    GArray *wires = g_array_new(false, true, sizeof(Wire));
    g_array_set_clear_func(wires, wire_clear);
    return g_array_set_size(wires, count);
}

Router *router_new(Catalogue *catalogue) {
    Router *router = g_new(Router, 1);
    *router = (Router){catalogue, grid_new(), wires_new(0), 0};
    return router;
}

void router_free(Router *router) {
    grid_free(router->grid);
    g_array_unref(router->wires);
    g_free(router);
}

/* Drawing */

static Point point_at(const GArray *points, guint index) {
    return g_array_index(points, Point, index);
}

static Point towards(Point from, Point to, int distance) {
    return (Point){from.x + distance * ((to.x > from.x) - (to.x < from.x)),
                   from.y + distance * ((to.y > from.y) - (to.y < from.y))};
}

static bool turns_at(const GArray *points, guint index) {
    if (index == 0 || index + 1 >= points->len) {
        return false;
    }
    Point before = point_at(points, index - 1);
    Point after = point_at(points, index + 1);
    return before.x != after.x && before.y != after.y;
}

static void write_line(GString *out, const GArray *points) {
    guint last = points->len - 1;
    g_string_append_printf(out, "M%d %d", point_at(points, 0).x, point_at(points, 0).y);
    for (guint index = 1; index < last; index++) {
        if (turns_at(points, index)) {
            bool tight =
                turns_at(points, index - 1) || turns_at(points, index + 1) || index + 1 == last;
            Point corner = point_at(points, index);
            Point in = towards(corner, point_at(points, index - 1), tight ? CORNER / 2 : CORNER);
            Point away = towards(corner, point_at(points, index + 1), tight ? CORNER / 2 : CORNER);
            g_string_append_printf(out, "L%d %dQ%d %d %d %d", in.x, in.y, corner.x, corner.y,
                                   away.x, away.y);
        }
    }
    Point end = towards(point_at(points, last), point_at(points, last - 1), ARROW_LENGTH - 1);
    g_string_append_printf(out, "L%d %d", end.x, end.y);
}

static void draw_wire(Catalogue *catalogue, Wire *wire) {
    g_autoptr(GString) line = g_string_new(NULL);
    write_line(line, wire->points);
    Point tip = point_at(wire->points, wire->points->len - 1);
    Point base = towards(tip, point_at(wire->points, wire->points->len - 2), ARROW_LENGTH);
    Point side = {base.x == tip.x ? ARROW_HALF_WIDTH : 0, base.y == tip.y ? ARROW_HALF_WIDTH : 0};
    Sketch sketch = sketch_begin(catalogue);
    sketch_path(&sketch, "line", "%s", line->str);
    sketch_path(&sketch, "tip", "M%d %dL%d %d %d %dz", tip.x, tip.y, base.x - side.x,
                base.y - side.y, base.x + side.x, base.y + side.y);
    wire->shape = sketch_finish(&sketch);
    wire->bounds = (Box){0};
    FOR_EACH_ELEMENT (const Point, point, wire->points) {
        wire->bounds = box_join(wire->bounds, (Box){point->x, point->y, 1, 1});
    }
}

/* Routing */

/* A jump runs through the gutter, where there are no other wires. */
static GArray *jump_points(const Figure *from, const Figure *to) {
    int start = from->at.y + (from == to ? MAX(from->shape->height - UNIT, ROW) : UNIT);
    int gutter = STACK_LEFT - ROW;
    Point points[] = {{STACK_LEFT, start},
                      {gutter, start},
                      {gutter, (start + to->at.y + UNIT) / 2},
                      {gutter, to->at.y + UNIT},
                      {gutter + UNIT, to->at.y + UNIT},
                      {STACK_LEFT, to->at.y + UNIT}};
    return g_array_append_vals(g_array_new(false, false, sizeof(Point)), points,
                               G_N_ELEMENTS(points));
}

static WireRequest request_of(const Scene *scene, const Link *link) {
    const Figure *from = scene_figure(scene, link->from);
    const Figure *to = scene_figure(scene, link->to);
    Port port = from->shape->ports[link->port];
    port.at = (Point){from->at.x + port.at.x, from->at.y + port.at.y};
    /* Wires to one target may join, but for a signal's and those of garbage. */
    uint32_t signals = link->kind == LINK_SIGNAL;
    uint32_t bundle = ((link->to + 1) * 2 + signals) * 2 + (from->tone == TONE_GARBAGE);
    return (WireRequest){port, figure_box(from), figure_box(to), bundle};
}

static Wire *earlier_wire(const Router *router, const Wire *wire, Point start) {
    FOR_EACH_ELEMENT (Wire, old, router->wires) {
        if (old->points && old->kind == wire->kind && old->from_node == wire->from_node &&
            point_at(old->points, 0).x == start.x && point_at(old->points, 0).y == start.y) {
            return old;
        }
    }
    return NULL;
}

/* Starts a wire for each link, and takes over those of the scene before that still fit. */
static void keep_wires(Router *router, const Scene *scene, GArray *wires) {
    for (guint index = 0; index < scene->links->len; index++) {
        const Link *link = scene_link(scene, index);
        Wire *wire = &g_array_index(wires, Wire, index);
        *wire = (Wire){.kind = link->kind, .from_node = scene_figure(scene, link->from)->node};
        if (link->kind == LINK_JUMP) {
            continue;
        }
        WireRequest request = request_of(scene, link);
        Wire *old = earlier_wire(router, wire, request.port.at);
        if (old && grid_allows(router->grid, &request, old->points)) {
            grid_lay(router->grid, &request, old->points);
            *wire = *old;
            old->points = NULL;
        } else {
            grid_reserve_exit(router->grid, &request);
        }
    }
}

static void find_wire(Router *router, const Scene *scene, const Link *link, Wire *wire) {
    if (link->kind == LINK_JUMP) {
        wire->points = jump_points(scene_figure(scene, link->from), scene_figure(scene, link->to));
    } else {
        WireRequest request = request_of(scene, link);
        wire->points = grid_search(router->grid, &request);
        grid_lay(router->grid, &request, wire->points);
    }
    draw_wire(router->catalogue, wire);
}

static guint count_turns(const GArray *points) {
    guint count = 0;
    for (guint index = 0; index < points->len; index++) {
        count += turns_at(points, index);
    }
    return count;
}

/* What a wire had to go around may be gone. It moves only to lose a bend. */
static void straighten_wire(Router *router, const Scene *scene, const Link *link, Wire *wire) {
    if (link->kind == LINK_JUMP || count_turns(wire->points) < 2 ||
        router->second_looks == MOST_SECOND_LOOKS) {
        return;
    }
    router->second_looks++;
    WireRequest request = request_of(scene, link);
    g_autoptr(GArray) points = grid_search(router->grid, &request);
    if (count_turns(points) < count_turns(wire->points)) {
        grid_lay(router->grid, &request, points);
        wire_clear(wire);
        wire->points = g_steal_pointer(&points);
        draw_wire(router->catalogue, wire);
    }
}

static bool has_lost_a_wire(const Router *router) {
    FOR_EACH_ELEMENT (const Wire, wire, router->wires) {
        if (wire->points) {
            return true;
        }
    }
    return false;
}

const GArray *route_links(Router *router, const Scene *scene) {
    GArray *wires = wires_new(scene->links->len);
    grid_build(router->grid, scene);
    keep_wires(router, scene, wires);
    /* The wires of data choose first, as they last longest. */
    for (LinkKind kind = LINK_TAIL; kind <= LINK_JUMP; kind++) {
        for (guint index = 0; index < scene->links->len; index++) {
            Wire *wire = &g_array_index(wires, Wire, index);
            if (scene_link(scene, index)->kind == kind && !wire->points) {
                find_wire(router, scene, scene_link(scene, index), wire);
            }
        }
    }
    if (wires->len <= CROWD && has_lost_a_wire(router)) {
        for (guint index = 0; index < wires->len; index++) {
            straighten_wire(router, scene, scene_link(scene, index),
                            &g_array_index(wires, Wire, index));
        }
    }
    g_array_unref(router->wires);
    router->wires = wires;
    return wires;
}
