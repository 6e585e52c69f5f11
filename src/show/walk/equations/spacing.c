/* Each segment is a spring that would be upright. Again and again, one layer is moved to where the
   springs would have it, as far as its items leave each other room. */
#include <math.h>

#include "show/walk/equations/layering.h"

enum { SIBLING_GAP = 22, LANE_GAP = 14, BESIDE_LANE = 16, MOST_HOOKS = 3 };
enum { ROUNDS = 10, FEWEST_ROUNDS = 1, ITEMS_FOR_ALL_ROUNDS = 40 };

/* How hard each spring pulls. */
static const double UPRIGHT = 1;
static const double LANE_TO_LANE = 3;
static const double CENTRED = 0.25; /* the middle of a node, rather than any part of it */

typedef struct {
    double least, most;
} Range;

typedef struct {
    double weight;
    double moment; /* the sum of each spring's weight times what it asks for */
} Pull;

/* Neighbours in a layer that move as one. */
typedef struct {
    size_t end; /* they reach up to this item */
    Pull pull;  /* on the start of the layer, were it packed tight */
} Run;

/* The items of a layer, from left to right. */
typedef struct {
    Item **items;
    double *packed; /* the x of each, if the layer is tight and starts at 0 */
    size_t count;
    Run *runs;
    Range start; /* where the layer may start, were it packed tight */
} Lineup;

static int gap_between(const Item *left, const Item *right) {
    static const int gaps[] = {SIBLING_GAP, BESIDE_LANE, LANE_GAP};
    return left->next ? CELL_GAP : left->margin + gaps[left->is_lane + right->is_lane];
}

/* An arrow from below may have to pass the dots at the right end of a node. */
static int margin_for_hooks(const Item *item) {
    bool is_blocked = false;
    for (const Segment *out = item->out; out; out = out->next_out) {
        is_blocked |=
            out->from.is_above && out->from.least + ARROW_GAP > item->width - CORNER_INSET;
    }
    int hooks = 0;
    for (const Segment *in = item->in; in; in = in->next_in) {
        hooks += in->to.is_above && in->from.item != item;
    }
    return is_blocked && !item->next && !item->is_lane ? HOOK_GAP * MIN(hooks, MOST_HOOKS) : 0;
}

static Lineup line_up(const Layering *layering, const Layer *layer) {
    size_t count = 0;
    for (size_t index = 0; index < layer->count; index++) {
        FOR_EACH_CELL (cell, layer->rows[index]) {
            count++;
        }
    }
    Arena *arena = layering->arena;
    Lineup lineup = {ARENA_NEW(arena, Item *, count),
                     ARENA_NEW(arena, double, count),
                     0,
                     ARENA_NEW(arena, Run, count),
                     {-INFINITY, INFINITY}};
    const Item *left = NULL;
    for (size_t index = 0; index < layer->count; index++) {
        FOR_EACH_CELL (cell, layer->rows[index]) {
            cell->margin = margin_for_hooks(cell);
            cell->x = left ? left->x + left->width + gap_between(left, cell) : 0;
            lineup.packed[lineup.count] = cell->x;
            left = lineup.items[lineup.count++] = cell;
        }
    }
    return lineup;
}

static void pull_by(Pull *pull, double weight, double distance) {
    pull->weight += weight;
    pull->moment += weight * distance;
}

/* `sign` is 1 for the item that the segment leaves, and -1 for the other. */
static void pull_along(Pull *pull, const Segment *segment, double sign) {
    const Item *from = segment->from.item;
    const Item *to = segment->to.item;
    double start = from->x + segment->from.least;
    double end = CLAMP(start, to->x + segment->to.least, to->x + segment->to.most + to->margin);
    pull_by(pull, from->is_lane && to->is_lane ? LANE_TO_LANE : UPRIGHT, sign * (end - start));
    if (!to->is_lane) {
        /* Under the dots, a chain of calls would drift to the right. */
        bool is_chain = !from->is_lane && !from->out->next_out && !from->next;
        double under = is_chain ? from->x + from->width / 2.0 : start;
        pull_by(pull, CENTRED, sign * (to->x + to->width / 2.0 - under));
    }
}

/* From any layer but `ignored`. */
static Pull pull_on(const Item *item, int ignored) {
    Pull pull = {0};
    for (const Segment *in = item->in; in; in = in->next_in) {
        if (!is_loop(in) && in->from.item->layer != ignored) {
            pull_along(&pull, in, -1);
        }
    }
    for (const Segment *out = item->out; out; out = out->next_out) {
        if (!is_loop(out) && out->to.item->layer != ignored) {
            pull_along(&pull, out, 1);
        }
    }
    return pull;
}

/* The least squares that keep the order, by pooling adjacent violators. A cell that nothing pulls
   goes with its neighbour in the row. */
static void relax(const Lineup *lineup, int ignored) {
    static const double AT_REST = 0.001;
    size_t count = 0;
    for (size_t index = 0; index < lineup->count; index++) {
        const Item *item = lineup->items[index];
        Pull pull = pull_on(item, ignored);
        pull.weight += AT_REST;
        pull.moment += pull.weight * (item->x - lineup->packed[index]);
        bool follows_cell = item->head != item;
        for (; count > 0; count--, follows_cell = false) {
            Pull left = lineup->runs[count - 1].pull;
            bool is_slack = MIN(left.weight, pull.weight) < CENTRED || !item->out;
            if (!(follows_cell && is_slack) &&
                left.moment / left.weight <= pull.moment / pull.weight) {
                break;
            }
            pull = (Pull){left.weight + pull.weight, left.moment + pull.moment};
        }
        lineup->runs[count++] = (Run){index + 1, pull};
    }
    for (size_t run = 0, index = 0; run < count; run++) {
        Pull pull = lineup->runs[run].pull;
        double start = CLAMP(pull.moment / pull.weight, lineup->start.least, lineup->start.most);
        for (; index < lineup->runs[run].end; index++) {
            lineup->items[index]->x = lineup->packed[index] + start;
        }
    }
}

static void relax_down_and_up(const Lineup *lineups, int count, bool ignores_next) {
    for (int layer = 0; layer < count; layer++) {
        relax(&lineups[layer], ignores_next ? layer + 1 : -1);
    }
    for (int layer = count; layer-- > 0;) {
        relax(&lineups[layer], ignores_next ? layer - 1 : -1);
    }
}

static double packed_width(const Lineup *lineup) {
    const Item *last = lineup->items[lineup->count - 1];
    return lineup->packed[lineup->count - 1] + last->width + last->margin;
}

/* Sets walls around the middle of the picture, as far apart as its widest layer needs at least. */
static void confine(Lineup *lineups, int count, double width) {
    Range extent = {INFINITY, -INFINITY};
    for (const Lineup *lineup = lineups; lineup < lineups + count; lineup++) {
        const Item *last = lineup->items[lineup->count - 1];
        extent = (Range){MIN(extent.least, lineup->items[0]->x),
                         MAX(extent.most, last->x + last->width + last->margin)};
        width = MAX(width, packed_width(lineup));
    }
    double left = (extent.least + extent.most - width) / 2;
    for (Lineup *lineup = lineups; lineup < lineups + count; lineup++) {
        lineup->start = (Range){left, left + width - packed_width(lineup)};
    }
}

/* Lanes */

static Range room_of(const Lineup *lineup, const Item *lane) {
    size_t index = lane->place;
    const Item *left = index > 0 ? lineup->items[index - 1] : NULL;
    const Item *right = index + 1 < lineup->count ? lineup->items[index + 1] : NULL;
    return (Range){left ? left->x + left->width + gap_between(left, lane) : -INFINITY,
                   right ? right->x - gap_between(lane, right) : INFINITY};
}

/* Puts as many of the edge's lanes as there is room for in one line, and so on for the rest. */
static void straighten(const Lineup *lineups, const Segment *segment) {
    while (segment->to.item->is_lane && segment == segment->to.item->in) {
        Range room = {-INFINITY, INFINITY};
        const Segment *last = segment;
        for (; last->to.item->is_lane && last == last->to.item->in; last = last->to.item->out) {
            Range next = room_of(&lineups[last->to.item->layer], last->to.item);
            if (last != segment && MAX(room.least, next.least) > MIN(room.most, next.most)) {
                break;
            }
            room = (Range){MAX(room.least, next.least), MIN(room.most, next.most)};
        }
        double x = CLAMP(segment->from.item->x + segment->from.least, room.least, room.most);
        for (; segment != last; segment = segment->to.item->out) {
            segment->to.item->x = x;
        }
    }
}

void space_items(Layering *layering, int width) {
    int count = layering->layer_count;
    Lineup *lineups = ARENA_NEW(layering->arena, Lineup, count);
    for (int layer = 0; layer < count; layer++) {
        lineups[layer] = line_up(layering, &layering->layers[layer]);
    }
    size_t rounds =
        CLAMP(ROUNDS * ITEMS_FOR_ALL_ROUNDS / layering->item_count, FEWEST_ROUNDS, ROUNDS);
    layering->work += (rounds + 2) * layering->item_count;
    /* At first each layer follows the one before it alone, as the next is not yet in place. */
    relax_down_and_up(lineups, count, true);
    if (width > 0) {
        confine(lineups, count, width);
    }
    for (size_t round = 0; round < rounds; round++) {
        relax_down_and_up(lineups, count, false);
    }
    for (int layer = 0; layer < count; layer++) {
        for (size_t index = 0; index < lineups[layer].count; index++) {
            lineups[layer].items[index]->x = floor(lineups[layer].items[index]->x + 0.499);
            lineups[layer].items[index]->place = index;
        }
    }
    for (size_t node = 0; node < layering->diagram->count; node++) {
        for (const Segment *out = layering->nodes[node].out; out; out = out->next_out) {
            straighten(lineups, out);
        }
    }
}
