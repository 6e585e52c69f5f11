/* Where an arc meets its two boxes, and the three shapes that it can have between them. */
#pragma once

#include "show/dot/chart/chart.h"

/* An arc enters from above a node that lies lower, and any other from below. */
static inline bool points_down(const ChartArc *arc) {
    return arc->to->row > arc->from->row;
}

/* Whether it goes to a child, or from a type to a part in the next row. */
static inline bool spans_one_gap(const ChartArc *arc) {
    return arc->kind == ARC_COMPONENT ? arc->to->row == arc->from->row + 1
                                      : arc->to->parent == arc->from && arc->to->hook == arc->hole;
}

/* Under its hole, or without one at the right of the slot. */
ChartPoint arc_start(const ChartArc *arc);
ChartPoint arc_entry(const ChartArc *arc);

/* Each of these sets the path and the tip. */

/* Down to the next row, whose boxes start at `row_top` or lower. */
void curve_across(ChartArc *arc, int row_top);
/* In one sweep, whatever is in the way. */
void curve_behind(ChartArc *arc);
/* Along these ChartPoints, each level or plumb with the one before, with the corners rounded. */
void follow_corners(ChartArc *arc, const GArray *corners, bool has_tip);
