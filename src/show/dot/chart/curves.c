/* Makes the cubic curves of an arc. A tip is always upright, and the path ends where it starts. */
#include "show/dot/chart/curves.h"

#include <stdlib.h>

enum { CORNER_RADIUS = 7, SWEEP = 50 };

/* From the side of a box. Each kind of arc has its own, so that their tips stay apart. */
enum { SIDE_ENTRY = 11, MIDDLE_ENTRY = 26 };

static int middle_of(const ChartNode *node, const ChartWord *word) {
    return node->box.x + word_left(node, word) + word->width / 2;
}

ChartPoint arc_start(const ChartArc *arc) {
    ChartBox box = arc->from->box;
    if (!arc->hole) {
        return (ChartPoint){box.x + box.width, box.y + BOX_PADDING + CHART_LINE / 2};
    }
    return (ChartPoint){middle_of(arc->from, arc->hole), box.y + box.height};
}

/* Under the node's name, or else its first word that is no hole. */
static int entry_from_below(const ChartNode *node) {
    const ChartWord *best = NULL;
    for (const ChartWord *word = node->words; word < node->words + node->word_count; word++) {
        best = word->kind == WORD_NAME || (!best && word->port < 0) ? word : best;
    }
    return best ? middle_of(node, best) : node->box.x + SIDE_ENTRY;
}

ChartPoint arc_entry(const ChartArc *arc) {
    ChartBox box = arc->to->box;
    int side = MIN(SIDE_ENTRY, box.width / 4);
    int middle = MIN(MIDDLE_ENTRY, box.width / 2);
    int x = box.x + box.width / 2;
    if (spans_one_gap(arc)) {
        x = CLAMP(arc_start(arc).x, box.x + middle, box.x + MAX(box.width - middle, middle));
    } else if (!points_down(arc)) {
        x = entry_from_below(arc->to);
    } else if (arc->kind == ARC_TYPING) {
        x = box.x + box.width - side;
    } else if (arc->kind != ARC_INPUT) {
        x = box.x + side;
    }
    return (ChartPoint){x, points_down(arc) ? box.y : box.y + box.height};
}

ChartBox arc_number_box(const ChartArc *arc) {
    ChartPoint end = LAST_ELEMENT(arc->path, ChartPoint);
    return (ChartBox){end.x + TIP_LENGTH / 2, end.y - TIP_LENGTH, width_of_columns(2),
                      2 * TIP_LENGTH};
}

static void start_path(ChartArc *arc, ChartPoint start) {
    arc->path = g_array_new(false, false, sizeof(ChartPoint));
    g_array_append_val(arc->path, start);
}

static void curve_to(const ChartArc *arc, ChartPoint first, ChartPoint second, ChartPoint end) {
    g_array_append_vals(arc->path, (ChartPoint[]){first, second, end}, 3);
}

static void line_to(const ChartArc *arc, ChartPoint end) {
    curve_to(arc, LAST_ELEMENT(arc->path, ChartPoint), end, end);
}

/* Returns where the path must end. */
static ChartPoint set_tip(ChartArc *arc, ChartPoint tip) {
    arc->has_tip = true;
    arc->tip = tip;
    return (ChartPoint){tip.x, tip.y + (points_down(arc) ? -TIP_LENGTH : TIP_LENGTH)};
}

void curve_across(ChartArc *arc, int row_top) {
    ChartPoint start = arc_start(arc);
    ChartPoint end = set_tip(arc, arc_entry(arc));
    ChartPoint turned = {end.x, MIN(end.y, row_top)};
    int fall = turned.y - start.y;
    start_path(arc, start);
    curve_to(arc, (ChartPoint){start.x, start.y + fall / 2},
             (ChartPoint){end.x, turned.y - fall / 2}, turned);
    if (turned.y < end.y) {
        line_to(arc, end);
    }
}

void curve_behind(ChartArc *arc) {
    ChartPoint start = arc_start(arc);
    ChartPoint end = set_tip(arc, arc_entry(arc));
    start_path(arc, start);
    curve_to(arc, (ChartPoint){start.x, start.y + SWEEP},
             (ChartPoint){end.x, end.y + (points_down(arc) ? -SWEEP : SWEEP)}, end);
}

static int distance_between(ChartPoint one, ChartPoint other) {
    return abs(one.x - other.x) + abs(one.y - other.y);
}

/* A little way from the corner, toward its neighbour. */
static ChartPoint beside_corner(ChartPoint corner, ChartPoint neighbour) {
    int length = MAX(distance_between(corner, neighbour), 1);
    int way = MIN(CORNER_RADIUS, length / 2);
    return (ChartPoint){corner.x + (neighbour.x - corner.x) * way / length,
                        corner.y + (neighbour.y - corner.y) * way / length};
}

/* Without the points at which nothing turns. */
static GArray *true_corners(const GArray *points) {
    GArray *corners = g_array_new(false, false, sizeof(ChartPoint));
    FOR_EACH_ELEMENT (const ChartPoint, point, points) {
        if (corners->len >= 2) {
            const ChartPoint *last = &LAST_ELEMENT(corners, ChartPoint);
            if ((last[-1].x == last->x && last->x == point->x) ||
                (last[-1].y == last->y && last->y == point->y)) {
                drop_last_element(corners);
            }
        }
        g_array_append_val(corners, *point);
    }
    return corners;
}

void follow_corners(ChartArc *arc, const GArray *corners, bool has_tip) {
    g_autoptr(GArray) turns = true_corners(corners);
    ChartPoint *points = (ChartPoint *)turns->data;
    ChartPoint *end = &points[turns->len - 1];
    *end = has_tip ? set_tip(arc, *end) : *end;
    start_path(arc, points[0]);
    for (const ChartPoint *corner = points + 1; corner < end; corner++) {
        line_to(arc, beside_corner(*corner, corner[-1]));
        curve_to(arc, *corner, *corner, beside_corner(*corner, corner[1]));
    }
    line_to(arc, *end);
}
