/* An arc to a child is a curve across the gap between two rows. Any other is a wire, which runs
   along the gaps and crosses the rows between boxes. All wires to one node form a tree: each takes
   the cheapest way to that node or to an earlier wire, and ends there. So twenty uses of a variable
   are one line with twenty twigs. */
#include "show/dot/chart/wiring.h"

#include <stdlib.h>

#include "show/dot/chart/curves.h"

/* Wires run on lanes, which are this far apart, and in a gap on one of three tracks. */
enum { LANE = 6, TRACKS = 3, TRACK_GAP = 4, CLEARANCE = 4 };
enum { DETOUR = 90 }; /* lanes that a wire may stray to either side of its ends */

/* As lengths of wire. */
enum {
    BEND_COST = 30,
    ROW_COST = 40,
    CROSSING_COST = 40,
    COMPANY_COST = 3, /* of each lane beside another line */
    TAKEN_COST = 400, /* of a lane that another wire has */
    BLOCKED = G_MAXUINT16,
    UNREACHED = G_MAXINT / 2,
};

/* Beyond either, arcs are plain curves behind the boxes. They keep the time to a second. */
enum { MOST_SQUARES = 3000000, MOST_VISITS = 30000000 };

/* One lane of one row and of the gap under it. */
typedef struct {
    uint16_t through_row, along_gap, across_gap; /* what it costs beyond its length */
    uint8_t tracks;                              /* a bit for each that is taken */
    /* Of the last wire here: */
    int8_t track;              /* or -1 if it only crosses the gap */
    int8_t onward_x, onward_y; /* its direction */
    uint32_t tree;             /* from 1 */
} Square;

typedef struct {
    const Chart *chart;
    const GArray *gaps;
    int lanes;
    Square *squares; /* NULL if they would be too many */
    size_t visits;
    uint32_t tree; /* that is being made */
} Wiring;

/* A lane in the gap under a row. */
typedef struct {
    int row, lane;
} Junction;

static Square *square_at(const Wiring *wiring, int row, int lane) {
    return &wiring->squares[(size_t)row * (size_t)wiring->lanes + (size_t)lane];
}

static RowGap gap_under(const Wiring *wiring, int row) {
    return g_array_index(wiring->gaps, RowGap, row);
}

static int lane_at(const Wiring *wiring, int x) {
    return CLAMP((x + LANE / 2) / LANE, 1, wiring->lanes - 1);
}

static void add_cost(uint16_t *cost, int more) {
    *cost = *cost == BLOCKED ? BLOCKED : (uint16_t)MIN(*cost + more, BLOCKED - 1);
}

/* What is in the way */

static void block_box(const Wiring *wiring, const ChartNode *node) {
    int last = MIN((node->box.x + node->box.width + CLEARANCE) / LANE, wiring->lanes - 1);
    for (int lane = (node->box.x - CLEARANCE + LANE) / LANE; lane <= last; lane++) {
        square_at(wiring, node->row, lane)->through_row = BLOCKED;
    }
}

/* A line that goes across the gap, between these lanes. */
static void count_crossing(const Wiring *wiring, int row, int one, int other) {
    int first = MIN(one, other) - 1;
    int last = MIN(MAX(one, other) + 1, wiring->lanes - 1);
    for (int lane = first; lane <= last; lane++) {
        Square *square = square_at(wiring, row, lane);
        add_cost(&square->along_gap, MAX(CROSSING_COST / (last - first + 1), COMPANY_COST));
        add_cost(&square->across_gap, CROSSING_COST);
    }
}

/* The program's wires keep out of the panel if they can, and off its key in any case. */
static void fence_panel(const Wiring *wiring) {
    const Chart *chart = wiring->chart;
    ChartBox panel = chart->panel;
    for (int row = 0; row < (int)wiring->gaps->len; row++) {
        RowGap gap = gap_under(wiring, row);
        bool is_within = gap.bottom > panel.y && gap.top - HIGH_BOX < panel.y + panel.height;
        for (int lane = lane_at(wiring, panel.x) - 1;
             is_within && lane <= lane_at(wiring, panel.x + panel.width + LANE); lane++) {
            Square *square = square_at(wiring, row, lane);
            bool has_key = gap.top > chart->panel_title.y;
            add_cost(&square->through_row, has_key ? 10 * TAKEN_COST : TAKEN_COST);
            add_cost(&square->along_gap, has_key ? TAKEN_COST : 2 * LANE);
        }
    }
}

/* The search goes from gap to gap, and never back. */

typedef struct {
    Junction start, end;
    int direction;         /* from row to row: 1 or -1 */
    int first_lane, count; /* of the lanes that it may use */
    int *arriving;         /* by lane: the cost of coming into the current gap there */
    int *leaving;          /* and of being there after a run along the gap */
    GArray *entries;       /* for each gap so far and each lane: where that run began */
} WireSearch;

static void run_along(const Wiring *wiring, const WireSearch *search, int row, int step) {
    int *entries = &g_array_index(search->entries, int, search->entries->len - search->count);
    int cost = UNREACHED;
    int entry = 0;
    for (int index = step > 0 ? 0 : search->count - 1; index >= 0 && index < search->count;
         index += step) {
        cost += LANE + square_at(wiring, row, search->first_lane + index)->along_gap;
        if (cost < search->leaving[index]) {
            search->leaving[index] = cost;
            entries[index] = entry;
        }
        if (search->arriving[index] + BEND_COST < cost) {
            cost = search->arriving[index] + BEND_COST;
            entry = search->first_lane + index;
        }
    }
}

static void search_gap(const Wiring *wiring, const WireSearch *search, int row) {
    for (int index = 0; index < search->count; index++) {
        int lane = search->first_lane + index;
        search->leaving[index] = search->arriving[index] + square_at(wiring, row, lane)->across_gap;
        g_array_append_val(search->entries, lane);
    }
    run_along(wiring, search, row, 1);
    run_along(wiring, search, row, -1);
}

/* Goes on to the gap after that of `row`. Returns the least cost of getting there. */
static int cross_row(const Wiring *wiring, const WireSearch *search, int row) {
    int least = UNREACHED;
    for (int index = 0; index < search->count; index++) {
        int cost = square_at(wiring, row + (search->direction > 0), search->first_lane + index)
                       ->through_row;
        search->arriving[index] =
            cost == BLOCKED ? UNREACHED : MIN(search->leaving[index] + ROW_COST + cost, UNREACHED);
        least = MIN(least, search->arriving[index]);
    }
    return least;
}

/* Moves the end to where the wire meets its tree, if that is cheaper. False if there is no way. */
static bool find_way(Wiring *wiring, WireSearch *search) {
    Junction goal = search->end;
    int best = UNREACHED;
    for (int index = 0; index < search->count; index++) {
        search->arriving[index] = search->first_lane + index == search->start.lane ? 0 : UNREACHED;
    }
    for (int row = search->start.row; wiring->visits < MOST_VISITS; row += search->direction) {
        wiring->visits += (size_t)search->count;
        search_gap(wiring, search, row);
        for (int index = 0; index < search->count; index++) {
            int lane = search->first_lane + index;
            bool ends = square_at(wiring, row, lane)->tree == wiring->tree ||
                        (row == goal.row && lane == goal.lane);
            if (ends && search->leaving[index] < best) {
                best = search->leaving[index];
                search->end = (Junction){row, lane};
            }
        }
        if (row == goal.row || cross_row(wiring, search, row) >= best) {
            break;
        }
    }
    return best < UNREACHED;
}

/* Laying the wire that was found, from its end back to its start */

static int free_track(const Wiring *wiring, int row, int first, int last) {
    int taken[TRACKS] = {0};
    for (int lane = first; lane <= last; lane++) {
        for (int track = 0; track < TRACKS; track++) {
            taken[track] += square_at(wiring, row, lane)->tracks >> track & 1;
        }
    }
    int best = TRACKS / 2;
    for (int track = TRACKS; track-- > 0;) {
        best = taken[track] < taken[best] ? track : best;
    }
    return best;
}

/* Takes the gap from lane `entry` to `exit`, where the wire goes up or down by `onward`. Returns
   the height at which it runs. */
static int take_gap(const Wiring *wiring, int entry, Junction exit, int onward) {
    int first = MIN(entry, exit.lane);
    int last = MAX(entry, exit.lane);
    const Square *met = square_at(wiring, exit.row, exit.lane);
    bool follows = met->tree == wiring->tree && met->track >= 0;
    int track = follows ? met->track : free_track(wiring, exit.row, first, last);
    for (int lane = first; lane <= last; lane++) {
        Square *square = square_at(wiring, exit.row, lane);
        square->tracks |= first < last ? 1 << track : 0;
        if (square->tree != wiring->tree) {
            square->tree = wiring->tree;
            square->track = (int8_t)(first < last ? track : -1);
            square->onward_x = (int8_t)((exit.lane > lane) - (exit.lane < lane));
            square->onward_y = (int8_t)(lane == exit.lane ? onward : 0);
            bool is_full = square->tracks == (1 << TRACKS) - 1;
            add_cost(&square->along_gap, lane == first || lane == last ? CROSSING_COST / 2
                                         : is_full                     ? 4 * COMPANY_COST
                                                                       : COMPANY_COST);
            add_cost(&square->across_gap, CROSSING_COST);
        }
    }
    RowGap gap = gap_under(wiring, exit.row);
    return (gap.top + gap.bottom) / 2 + (track - TRACKS / 2) * TRACK_GAP;
}

/* Returns its corners, from the start. `last` is the direction in which it leaves its last gap. */
static GArray *take_way(const Wiring *wiring, const WireSearch *search, int last) {
    GArray *corners = g_array_new(false, false, sizeof(ChartPoint));
    Junction exit = search->end;
    for (int onward = last;; onward = search->direction) {
        int gap = abs(exit.row - search->start.row);
        int entry = g_array_index(search->entries, int,
                                  gap * search->count + exit.lane - search->first_lane);
        int y = take_gap(wiring, entry, exit, onward);
        ChartPoint run[] = {{entry * LANE, y}, {exit.lane * LANE, y}};
        g_array_prepend_vals(corners, run, G_N_ELEMENTS(run));
        if (gap == 0) {
            return corners;
        }
        add_cost(&square_at(wiring, exit.row + (search->direction < 0), entry)->through_row,
                 TAKEN_COST);
        exit = (Junction){exit.row - search->direction, entry};
    }
}

static WireSearch begin_search(const Wiring *wiring, const ChartArc *arc) {
    WireSearch search = {
        .start = {arc->from->row,
                  lane_at(wiring, arc_start(arc).x + (arc->hole ? 0 : CLEARANCE + LANE / 2))},
        .end = {arc->to->row - points_down(arc), lane_at(wiring, arc_entry(arc).x)},
        .direction = points_down(arc) ? 1 : -1};
    ChartBox room = arc->kind == ARC_COMPONENT ? wiring->chart->panel
                                               : (ChartBox){.width = wiring->chart->width};
    int left = MIN(search.start.lane, search.end.lane);
    int right = MAX(search.start.lane, search.end.lane);
    search.first_lane = MAX(left - DETOUR, MIN(lane_at(wiring, room.x + LANE), left));
    search.count = MIN(right + DETOUR, MAX(lane_at(wiring, room.x + room.width - LANE), right)) -
                   search.first_lane + 1;
    return search;
}

static bool lay_wire(Wiring *wiring, ChartArc *arc) {
    WireSearch search = begin_search(wiring, arc);
    int *costs = g_new(int, 2 * (size_t)search.count);
    g_autoptr(GArray) entries = g_array_new(false, false, sizeof(int));
    search.arriving = costs;
    search.leaving = costs + search.count;
    search.entries = entries;
    bool has_way = find_way(wiring, &search);
    g_free(costs);
    if (!has_way) {
        return false;
    }
    Square met = *square_at(wiring, search.end.row, search.end.lane);
    g_autoptr(GArray) corners = take_way(wiring, &search, search.direction);
    ChartPoint start = {search.start.lane * LANE, arc_start(arc).y};
    ChartPoint end = LAST_ELEMENT(corners, ChartPoint);
    g_array_prepend_val(corners, start);
    if (!arc->hole) {
        start = arc_start(arc);
        g_array_prepend_val(corners, start);
    }
    if (met.tree == wiring->tree) {
        APPEND_ELEMENT(corners, ChartPoint, end.x + met.onward_x * CLEARANCE,
                       end.y + met.onward_y * CLEARANCE);
    } else {
        APPEND_ELEMENT(corners, ChartPoint, end.x, arc_entry(arc).y);
    }
    follow_corners(arc, corners, met.tree != wiring->tree);
    return true;
}

/* The whole */

/* The types come first and the arcs to them last, so that the others run alike at every stage. */
static int turn_of(const ChartArc *arc) {
    return arc->kind == ARC_COMPONENT ? 0 : arc->kind == ARC_TYPING ? 2 : 1;
}

/* Within a tree the nearest come first, so that the others have less far to go. */
static int compare_wires(const void *left, const void *right) {
    const ChartArc *arcs[] = {*(ChartArc *const *)left, *(ChartArc *const *)right};
    int keys[2][4];
    for (size_t side = 0; side < 2; side++) {
        const ChartArc *arc = arcs[side];
        keys[side][0] = turn_of(arc);
        keys[side][1] = (int)arc->to->index;
        keys[side][2] = (int)arc->kind;
        keys[side][3] = abs(arc->from->row - arc->to->row);
    }
    size_t index = 0;
    while (index + 1 < G_N_ELEMENTS(keys[0]) && keys[0][index] == keys[1][index]) {
        index++;
    }
    return keys[0][index] - keys[1][index];
}

static void lay_wires(Wiring *wiring, GPtrArray *wires) {
    g_ptr_array_sort(wires, compare_wires);
    const ChartArc *previous = NULL;
    bool is_fenced = wiring->chart->panel.width == 0;
    FOR_EACH_POINTER (ChartArc, arc, wires) {
        if (wiring->squares && !is_fenced && arc->kind != ARC_COMPONENT) {
            fence_panel(wiring);
            is_fenced = true;
        }
        wiring->tree += !previous || previous->to != arc->to || previous->kind != arc->kind;
        previous = arc;
        if (!wiring->squares || wiring->visits >= MOST_VISITS || !lay_wire(wiring, arc)) {
            curve_behind(arc);
        }
    }
}

void wire_arcs(Chart *chart, const GArray *gaps) {
    Wiring wiring = {chart, gaps, .lanes = chart->width / LANE};
    uint64_t count = (uint64_t)wiring.lanes * gaps->len;
    g_autofree Square *squares = count <= MOST_SQUARES ? g_new0(Square, count) : NULL;
    wiring.squares = squares;
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        if (squares && node->box.y > 0) { /* else it has no place */
            block_box(&wiring, node);
        }
    }
    g_autoptr(GPtrArray) wires = g_ptr_array_new();
    FOR_EACH_ELEMENT (ChartArc, arc, chart->arcs) {
        if (!spans_one_gap(arc)) {
            g_ptr_array_add(wires, arc);
            continue;
        }
        curve_across(arc, gap_under(&wiring, arc->from->row).bottom);
        if (squares) {
            count_crossing(&wiring, arc->from->row, lane_at(&wiring, arc_start(arc).x),
                           lane_at(&wiring, arc->tip.x));
        }
    }
    lay_wires(&wiring, wires);
}
