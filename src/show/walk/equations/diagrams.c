#include "show/walk/equations/diagrams.h"

#include <math.h>
#include <string.h>

#include "show/term/names.h"
#include "show/walk/drawing/lettering.h"
#include "show/walk/equations/layout.h"

enum {
    PADDING = 9,
    ROW_HEIGHT = 25,
    BOX_HEIGHT = 34, /* of one row */
    BASELINE = 24,
    LABEL_COLUMNS = 42,
    LONGEST_SINGLE_ROW = 54,
    DOT_RADIUS = 4,
    BESIDE_DOT = 6, /* between it and a bracket, a comma or a colon */
    TIP_LENGTH = 10,
    BEND_RADIUS = 12,
    PICTURE_MARGIN = 12,
};

/* The work that may go into trying layouts: under 0.1 s, and twice what any lesson takes. */
enum { EFFORT_OF_A_RUN = 2500000 };

/* Where a node was last drawn. */
typedef struct {
    uint32_t line; /* from 1 */
    Box box;
} Sighting;

typedef struct {
    Animation *animation;
    Catalogue *catalogue;
    GHashTable *numbers; /* of nodes, by Identity */
    GArray *last_seen;   /* a Sighting for each number */
    uint32_t line;
    const Diagram *diagram;
    size_t effort;
    Box bounds;
} DiagramDrawer;

/* Nodes */

/* Without a sketch, these two only measure. They return the x at which they end. */
static int draw_words(Sketch *sketch, const char *text, size_t length, Point at) {
    g_autofree char *words = g_strndup(text, length);
    int indent = prefix_width(text, strspn(words, " "), DIAGRAM_FONT);
    if (sketch && *g_strstrip(words)) {
        sketch_text(sketch, "label", (Point){at.x + indent, at.y}, words);
    }
    return at.x + prefix_width(text, length, DIAGRAM_FONT);
}

/* A dot is drawn in the place of each •, so that its edge starts there whatever the font. */
static int draw_row(Sketch *sketch, const DiagramNode *node, size_t start, size_t end, Point at,
                    Point *ports) {
    const char *label = node->label;
    int half = text_width(" ", DIAGRAM_FONT) / 2;
    end -= label[end - 1] == ' ';
    for (size_t index = 0; index < node->edge_count; index++) {
        size_t offset = node->edges[index].offset;
        if (offset < start || offset >= end) {
            continue;
        }
        at.x = draw_words(sketch, label + start, offset - start, at);
        at.x += offset > start && label[offset - 1] != ' ' ? BESIDE_DOT : 0;
        Point dot = ports[index] = (Point){at.x + half, at.y - BASELINE + BOX_HEIGHT / 2};
        if (sketch) {
            sketch_box(
                sketch, "dot",
                (Box){dot.x - DOT_RADIUS, dot.y - DOT_RADIUS, 2 * DOT_RADIUS, 2 * DOT_RADIUS},
                DOT_RADIUS);
        }
        start = offset + strlen("•");
        at.x += 2 * half + (start < end && label[start] != ' ' ? BESIDE_DOT : 0);
    }
    return draw_words(sketch, label + start, end - start, at);
}

/* Returns the size of its box. */
static Box draw_label(Sketch *sketch, const DiagramNode *node, int left, Point *ports) {
    int columns =
        text_columns(node->label) <= LONGEST_SINGLE_ROW ? LONGEST_SINGLE_ROW : LABEL_COLUMNS;
    Box box = {0, 0, BOX_HEIGHT, BOX_HEIGHT - ROW_HEIGHT};
    Point at = {left, BASELINE};
    for (size_t start = 0, end = 0; node->label[start]; start = end, at.y += ROW_HEIGHT) {
        end = start + bytes_in_line(node->label + start, columns);
        int right = draw_row(sketch, node, start, end, at, ports);
        box.width = MAX(box.width, right + PADDING);
        box.height += ROW_HEIGHT;
    }
    return box;
}

static const Shape *draw_node(Catalogue *catalogue, const DiagramNode *node, size_t arrows,
                              Box *box, Point *ports) {
    static const char *const styles[] = {[NODE_WORK] = "body work",
                                         [NODE_DATA] = "body value",
                                         [NODE_FUNCTION] = "body function",
                                         [NODE_HANDLED] = "body handler",
                                         [NODE_GAP] = "body elision"};
    int left = PADDING + (node->name ? text_width(node->name, DIAGRAM_FONT) + PADDING + 2 : 0);
    *box = draw_label(NULL, node, left, ports);
    int lacking = MAX(width_for_arrows(arrows) - box->width, 0);
    box->width += lacking;
    Sketch sketch = sketch_begin(catalogue);
    sketch_box(&sketch, styles[node->kind], *box, node->kind == NODE_DATA ? 2 : PADDING);
    if (node->name) {
        sketch_text(&sketch, "shared-name", (Point){PADDING - 2, BASELINE}, node->name);
        sketch_path(&sketch, "rule", "M%d 0v%d", left - PADDING + 3, box->height);
    }
    draw_label(&sketch, node, left + lacking / 2, ports);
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
        Sighting *seen = &g_array_index(drawer->last_seen, Sighting, number);
        if (seen->line != drawer->line + 1) {
            *seen = (Sighting){drawer->line + 1, seen->line == drawer->line ? seen->box : (Box){0}};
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
   passes over other rows of its own node. */
static void draw_edge(DiagramDrawer *drawer, Way way, int over_text, const char *style) {
    Point *points = way.points;
    Point start = points[0];
    for (size_t index = 0; index < way.count; index++) {
        drawer->bounds = box_join(drawer->bounds, (Box){points[index].x, points[index].y, 1, 1});
        points[index] = (Point){points[index].x - start.x, points[index].y - start.y};
    }
    g_autoptr(GString) path = g_string_new(NULL);
    g_string_printf(path, "M0 %d", over_text);
    for (size_t index = 1; index + 1 < way.count; index++) {
        Point before = toward(points[index], points[index - 1], BEND_RADIUS);
        Point after = toward(points[index], points[index + 1], BEND_RADIUS);
        g_string_append_printf(path, "L%d %dQ%d %d %d %d", before.x, before.y, points[index].x,
                               points[index].y, after.x, after.y);
    }
    Point tip = points[way.count - 1];
    double angle = atan2(tip.y - points[way.count - 2].y, tip.x - points[way.count - 2].x);
    Point back = {(int)lround(TIP_LENGTH * cos(angle)), (int)lround(TIP_LENGTH * sin(angle))};
    Sketch sketch = sketch_begin(drawer->catalogue);
    if (over_text != 0) {
        sketch_path(&sketch, "over-text", "M0 0v%d", over_text);
    }
    sketch_path(&sketch, "line", "%sL%d %d", path->str, tip.x - back.x / 2, tip.y - back.y / 2);
    sketch_path(&sketch, "tip", "M%d %dl%d %dl%d %dz", tip.x, tip.y, -back.x - back.y / 2,
                -back.y + back.x / 2, back.y / 2 * 2, -back.x / 2 * 2);
    add_sprite(drawer, (Sprite){.shape = sketch_finish(&sketch), .at = start, .style = style});
}

/* How far an edge goes, down or up, before it is clear of its node's text. */
static int length_over_text(const NodeBox *from, size_t edge) {
    const Point *points = from->ways[edge].points;
    int length = (points[1].y > points[0].y ? from->box.height : 0) - from->ports[edge].y;
    return points[1].x == points[0].x && ABS(length) > ROW_HEIGHT ? length : 0;
}

/* The path to the redex comes last, as it may share a lane with other edges. */
static void draw_edges(DiagramDrawer *drawer, const NodeBox *boxes, bool is_on_path) {
    for (size_t source = 0; source < drawer->diagram->count; source++) {
        const DiagramNode *node = &drawer->diagram->nodes[source];
        for (size_t edge = 0; edge < node->edge_count; edge++) {
            if (node->edges[edge].is_on_path == is_on_path) {
                draw_edge(drawer, boxes[source].ways[edge], length_over_text(&boxes[source], edge),
                          is_on_path ? "wire spine" : "wire");
            }
        }
    }
}

/* Pictures */

/* How many arrows lead to each node. */
static const size_t *count_arrows(const Diagram *diagram, Arena *arena) {
    size_t *arrows = ARENA_NEW(arena, size_t, diagram->count);
    for (const DiagramNode *node = diagram->nodes; node < diagram->nodes + diagram->count; node++) {
        for (size_t edge = 0; edge < node->edge_count; edge++) {
            arrows[node->edges[edge].target]++;
        }
    }
    return arrows;
}

static void draw_diagram(DiagramDrawer *drawer, Viewport *viewport) {
    const Diagram *diagram = drawer->diagram;
    g_auto(Arena) arena = {0};
    NodeBox *boxes = ARENA_NEW(&arena, NodeBox, diagram->count);
    const Shape **shapes = ARENA_NEW(&arena, const Shape *, diagram->count);
    const size_t *arrows = count_arrows(diagram, &arena);
    uint32_t *numbers = ARENA_NEW(&arena, uint32_t, diagram->count);
    for (size_t index = 0; index < diagram->count; index++) {
        numbers[index] = number_of(drawer, diagram->nodes[index].identity);
        boxes[index].former = g_array_index(drawer->last_seen, Sighting, numbers[index]).box;
        Point *ports = ARENA_NEW(&arena, Point, diagram->nodes[index].edge_count + 1);
        shapes[index] = draw_node(drawer->catalogue, &diagram->nodes[index], arrows[index],
                                  &boxes[index].box, ports);
        boxes[index].ports = ports;
    }
    lay_out_diagram(diagram, boxes, &drawer->effort, &arena);
    for (size_t index = 0; index < diagram->count; index++) {
        const DiagramNode *node = &diagram->nodes[index];
        Box box = boxes[index].box;
        add_sprite(drawer, (Sprite){.node = numbers[index],
                                    .shape = shapes[index],
                                    .at = {box.x, box.y},
                                    .style = node->is_redex ? "node redex" : "node"});
        drawer->bounds = box_join(drawer->bounds, box);
        if (index == 0 || node->is_redex) {
            viewport->focus = (Point){box.x + box.width / 2, box.y + box.height / 2};
        }
    }
    draw_edges(drawer, boxes, false);
    draw_edges(drawer, boxes, true);
    for (size_t index = 0; index < diagram->count; index++) {
        Box box = boxes[index].box;
        box.x -= drawer->bounds.x;
        g_array_index(drawer->last_seen, Sighting, numbers[index]).box = box;
    }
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

Animation *animate_diagrams(const Derivation *derivation, Catalogue *catalogue) {
    g_autoptr(GHashTable) numbers = identity_table_new();
    g_autoptr(GArray) last_seen = g_array_new(false, true, sizeof(Sighting));
    DiagramDrawer drawer = {.animation = animation_new(),
                            .catalogue = catalogue,
                            .numbers = numbers,
                            .last_seen = last_seen,
                            .effort = EFFORT_OF_A_RUN};
    for (const Equation *line = derivation->lines.first; line; line = line->next, drawer.line++) {
        draw_line(&drawer, line);
    }
    return drawer.animation;
}
