#include "show/walk/equations/diagrams.h"

#include <math.h>
#include <string.h>

#include "show/term/names.h"
#include "show/walk/drawing/lettering.h"
#include "show/walk/equations/detour.h"

enum {
    PADDING = 9,
    ROW_HEIGHT = 25,
    BOX_HEIGHT = 34, /* of one row */
    BASELINE = 24,
    LABEL_COLUMNS = 42,
    LONGEST_SINGLE_ROW = 54,
    DOT_RADIUS = 4,
    TIP_LENGTH = 10,
    BEND_RADIUS = 16,
    DETOUR_MARGIN = 10,
    PICTURE_MARGIN = 12,
};

typedef struct {
    Animation *animation;
    Catalogue *catalogue;
    GHashTable *numbers; /* of nodes, by Identity */
    GArray *last_seen;   /* by number: the line, from 1 */
    uint32_t line;
    const Diagram *diagram;
    NodeBox *boxes;
    Box bounds;
} DiagramDrawer;

/* Nodes */

static int width_of(const char *text, size_t length) {
    g_autofree char *part = g_strndup(text, length);
    return text_width(part, DIAGRAM_FONT);
}

/* A dot is drawn in the place of each •, so that its edge starts there whatever the font. */
static void draw_row(Sketch *sketch, const DiagramNode *node, size_t start, size_t end, Point at,
                     Point *ports) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t index = 0; index < node->edge_count; index++) {
        size_t offset = node->edges[index].offset;
        if (offset >= start && offset < end) {
            g_string_append_len(text, node->label + start, (gssize)(offset - start));
            g_string_append_c(text, ' ');
            start = offset + strlen("•");
            ports[index] = (Point){at.x + text_width(text->str, DIAGRAM_FONT) -
                                       text_width(" ", DIAGRAM_FONT) / 2,
                                   at.y - BASELINE + BOX_HEIGHT / 2};
            sketch_box(sketch, "dot",
                       (Box){ports[index].x - DOT_RADIUS, ports[index].y - DOT_RADIUS,
                             2 * DOT_RADIUS, 2 * DOT_RADIUS},
                       DOT_RADIUS);
        }
    }
    sketch_text(
        sketch, "label", at,
        g_strchomp(g_string_append_len(text, node->label + start, (gssize)(end - start))->str));
}

static const Shape *draw_node(Catalogue *catalogue, const DiagramNode *node, Box *box,
                              Point *ports) {
    static const char *const styles[] = {[NODE_WORK] = "body work",
                                         [NODE_DATA] = "body value",
                                         [NODE_FUNCTION] = "body function",
                                         [NODE_HANDLED] = "body handler",
                                         [NODE_GAP] = "body elision"};
    int left = PADDING + (node->name ? text_width(node->name, DIAGRAM_FONT) + PADDING + 2 : 0);
    int columns =
        text_columns(node->label) <= LONGEST_SINGLE_ROW ? LONGEST_SINGLE_ROW : LABEL_COLUMNS;
    *box = (Box){0, 0, BOX_HEIGHT, BOX_HEIGHT - ROW_HEIGHT};
    for (const char *row = node->label; *row; row += bytes_in_line(row, columns)) {
        size_t length = bytes_in_line(row, columns);
        box->width =
            MAX(box->width, left + width_of(row, length - (row[length - 1] == ' ')) + PADDING);
        box->height += ROW_HEIGHT;
    }
    Sketch sketch = sketch_begin(catalogue);
    sketch_box(&sketch, styles[node->kind], *box, node->kind == NODE_DATA ? 2 : PADDING);
    if (node->name) {
        sketch_text(&sketch, "shared-name", (Point){PADDING - 2, BASELINE}, node->name);
        sketch_path(&sketch, "rule", "M%d 0v%d", left - PADDING + 3, box->height);
    }
    Point at = {left, BASELINE};
    for (size_t start = 0, end = 0; node->label[start]; start = end, at.y += ROW_HEIGHT) {
        end = start + bytes_in_line(node->label + start, columns);
        draw_row(&sketch, node, start, end, at, ports);
    }
    return sketch_finish(&sketch);
}

/* By name, copies of a node have one identity, and are told apart by their order. */
static uint32_t number_of(DiagramDrawer *drawer, Identity identity) {
    for (;; identity += (Identity)1 << 24) {
        uint32_t number = GPOINTER_TO_UINT(g_hash_table_lookup(drawer->numbers, &identity));
        if (!number) {
            number = g_hash_table_size(drawer->numbers) + 1;
            g_hash_table_insert(drawer->numbers, g_memdup2(&identity, sizeof identity),
                                GUINT_TO_POINTER(number));
            g_array_set_size(drawer->last_seen, number + 1);
        }
        uint32_t *last_seen = &g_array_index(drawer->last_seen, uint32_t, number);
        if (*last_seen != drawer->line + 1) {
            *last_seen = drawer->line + 1;
            return number;
        }
    }
}

static void add_sprite(DiagramDrawer *drawer, Sprite sprite) {
    sprite.first = sprite.last = drawer->line;
    g_array_append_val(drawer->animation->sprites, sprite);
}

/* Edges */

/* The point at that distance from `from`, but at most half the way. */
static Point toward(Point from, Point to, double distance) {
    double length = hypot(to.x - from.x, to.y - from.y);
    double part = length > 0 ? MIN(distance / length, 0.5) : 0;
    return (Point){from.x + (int)lround((to.x - from.x) * part),
                   from.y + (int)lround((to.y - from.y) * part)};
}

/* In coordinates from its start, so that equal edges are one shape. It is faint for as long as it
   passes over later rows of its own node. */
static void draw_edge(DiagramDrawer *drawer, GArray *way, int over_text, bool is_on_path) {
    Point *points = (Point *)way->data;
    Point start = points[0];
    for (size_t index = 0; index < way->len; index++) {
        drawer->bounds = box_join(drawer->bounds, (Box){points[index].x, points[index].y, 1, 1});
        points[index] = (Point){points[index].x - start.x, points[index].y - start.y};
    }
    g_autoptr(GString) path = g_string_new(NULL);
    g_string_printf(path, "M0 %d", over_text);
    for (size_t index = 1; index + 1 < way->len; index++) {
        Point before = toward(points[index], points[index - 1], BEND_RADIUS);
        Point after = toward(points[index], points[index + 1], BEND_RADIUS);
        g_string_append_printf(path, "L%d %dQ%d %d %d %d", before.x, before.y, points[index].x,
                               points[index].y, after.x, after.y);
    }
    Point tip = points[way->len - 1];
    double angle = atan2(tip.y - points[way->len - 2].y, tip.x - points[way->len - 2].x);
    Point back = {(int)lround(TIP_LENGTH * cos(angle)), (int)lround(TIP_LENGTH * sin(angle))};
    Sketch sketch = sketch_begin(drawer->catalogue);
    if (over_text > 0) {
        sketch_path(&sketch, "over-text", "M0 0v%d", over_text);
    }
    sketch_path(&sketch, "line", "%sL%d %d", path->str, tip.x - back.x / 2, tip.y - back.y / 2);
    sketch_path(&sketch, "tip", "M%d %dl%d %dl%d %dz", tip.x, tip.y, -back.x - back.y / 2,
                -back.y + back.x / 2, back.y / 2 * 2, -back.x / 2 * 2);
    add_sprite(drawer, (Sprite){.shape = sketch_finish(&sketch),
                                .at = start,
                                .style = is_on_path ? "wire spine" : "wire"});
}

static void add_point(GArray *way, Point point) {
    g_array_append_val(way, point);
}

/* Where an edge from `x` meets the top or the bottom of a box. */
static int entry_x(Box box, int x) {
    int inset = MIN(box.width / 2, 2 * PADDING);
    return CLAMP(x, box.x + inset, box.x + box.width - inset);
}

static void add_detour(const DiagramDrawer *drawer, GArray *way, Point start, size_t source,
                       size_t target) {
    Box box = drawer->boxes[target].box;
    const DiagramNode *node = &drawer->diagram->nodes[target];
    int top = source == target ? box.x + box.width / 2 : entry_x(box, start.x);
    /* From below an edge arrives at the left, away from the dots of the box's own edges. */
    Point ends[] = {{top, box.y},
                    {box.x + MIN(box.width / 2, 2 * PADDING), box.y + box.height},
                    {box.x + box.width, box.y + box.height / 2}};
    Point goals[] = {{ends[0].x, ends[0].y - DETOUR_MARGIN - TIP_LENGTH},
                     {ends[1].x, ends[1].y + DETOUR_MARGIN + TIP_LENGTH},
                     {ends[2].x + DETOUR_MARGIN + 2, ends[2].y}};
    bool has_tail = node->edge_count > 0 && node->edges[node->edge_count - 1].is_tail;
    bool is_from_below = source != target && start.y > box.y + box.height;
    size_t goal = is_from_below;
    size_t end = source == target || box.y > start.y ? 1 : has_tail ? 2 : 3;
    g_autoptr(GArray) detour = find_detour(drawer->boxes, drawer->diagram->count, start,
                                           goals + goal, end - goal, DETOUR_MARGIN);
    g_array_append_vals(way, detour->data, detour->len);
    Point reached = g_array_index(detour, Point, detour->len - 1);
    while (goals[goal].x != reached.x || goals[goal].y != reached.y) {
        goal++;
    }
    add_point(way, ends[goal]);
}

static GArray *way_of(const DiagramDrawer *drawer, size_t source, size_t index) {
    const DiagramEdge *edge = &drawer->diagram->nodes[source].edges[index];
    Box from = drawer->boxes[source].box;
    Box to = drawer->boxes[edge->target].box;
    Point port = drawer->boxes[source].ports[index];
    Point dot = {from.x + port.x, from.y + port.y};
    Point under = {dot.x, from.y + from.height};
    Point top = {entry_x(to, dot.x), to.y};
    GArray *way = g_array_new(false, false, sizeof(Point));
    add_point(way, dot);
    if (edge->is_tail && drawer->boxes[source].next == edge->target) {
        add_point(way, (Point){to.x, MIN(dot.y, to.y + to.height - PADDING)});
    } else if (to.y > under.y && is_clear(drawer->boxes, drawer->diagram->count, under, top, 3,
                                          source, edge->target)) {
        if (top.x != dot.x) {
            add_point(way, (Point){under.x, under.y + 2});
        }
        add_point(way, top);
    } else {
        add_detour(drawer, way,
                   edge->is_tail ? (Point){from.x + from.width + DETOUR_MARGIN + 2, dot.y}
                                 : (Point){under.x, under.y + DETOUR_MARGIN + 2},
                   source, edge->target);
    }
    return way;
}

/* Pictures */

static void draw_diagram(DiagramDrawer *drawer, Viewport *viewport) {
    const Diagram *diagram = drawer->diagram;
    Arena arena = {0};
    NodeBox *boxes = drawer->boxes = ARENA_NEW(&arena, NodeBox, diagram->count);
    const Shape **shapes = ARENA_NEW(&arena, const Shape *, diagram->count);
    for (size_t index = 0; index < diagram->count; index++) {
        Point *ports = ARENA_NEW(&arena, Point, diagram->nodes[index].edge_count + 1);
        shapes[index] =
            draw_node(drawer->catalogue, &diagram->nodes[index], &boxes[index].box, ports);
        boxes[index].ports = ports;
    }
    lay_out_tree(diagram, boxes);
    for (size_t index = 0; index < diagram->count; index++) {
        const DiagramNode *node = &diagram->nodes[index];
        Box box = boxes[index].box;
        add_sprite(drawer, (Sprite){.node = number_of(drawer, node->identity),
                                    .shape = shapes[index],
                                    .at = {box.x, box.y},
                                    .style = node->is_redex ? "node redex" : "node"});
        drawer->bounds = box_join(drawer->bounds, box);
        if (index == 0 || node->is_redex) {
            viewport->focus = (Point){box.x + box.width / 2, box.y + box.height / 2};
        }
    }
    for (size_t source = 0; source < diagram->count; source++) {
        for (size_t index = 0; index < diagram->nodes[source].edge_count; index++) {
            g_autoptr(GArray) way = way_of(drawer, source, index);
            int below = boxes[source].box.height - boxes[source].ports[index].y;
            bool leads_down = g_array_index(way, Point, 1).x == g_array_index(way, Point, 0).x;
            draw_edge(drawer, way, leads_down && below > ROW_HEIGHT ? below : 0,
                      diagram->nodes[source].edges[index].is_on_path);
        }
    }
    arena_clear(&arena);
}

static void draw_line(DiagramDrawer *drawer, const Equation *line) {
    GArray *sprites = drawer->animation->sprites;
    guint first = sprites->len;
    Viewport viewport = {.changed = true};
    drawer->diagram = line->diagram;
    drawer->bounds = (Box){0};
    if (line->diagram) {
        draw_diagram(drawer, &viewport);
    }
    Point shift = {PICTURE_MARGIN - drawer->bounds.x, PICTURE_MARGIN - drawer->bounds.y};
    for (guint index = first; index < sprites->len; index++) {
        Point *at = &g_array_index(sprites, Sprite, index).at;
        *at = (Point){at->x + shift.x, at->y + shift.y};
    }
    viewport.focus = (Point){viewport.focus.x + shift.x, viewport.focus.y + shift.y};
    viewport.bounds = (Box){0, 0, drawer->bounds.width + 2 * PICTURE_MARGIN,
                            drawer->bounds.height + 2 * PICTURE_MARGIN};
    g_array_append_val(drawer->animation->viewports, viewport);
}

Animation *animate_diagrams(const Reduction *reduction, Catalogue *catalogue) {
    Animation *animation = g_new(Animation, 1);
    animation->sprites = g_array_new(false, false, sizeof(Sprite));
    animation->viewports = g_array_new(false, false, sizeof(Viewport));
    g_autoptr(GHashTable) numbers = identity_table_new();
    g_autoptr(GArray) last_seen = g_array_new(false, true, sizeof(uint32_t));
    DiagramDrawer drawer = {
        .animation = animation, .catalogue = catalogue, .numbers = numbers, .last_seen = last_seen};
    for (const Equation *line = reduction->lines.first; line; line = line->next, drawer.line++) {
        draw_line(&drawer, line);
    }
    return animation;
}
