/* Sweeps down and up through the layers. Each sweep sorts a layer by where its neighbours stand in
   the one before, and then swaps rows for as long as that removes crossings. */
#include <string.h>

#include "show/walk/equations/layering.h"

enum { SWEEPS = 4 };
enum { MOST_PAIRS = 4000 }; /* of segments; a larger picture is only ever seen in part */

/* Until items are spaced, their x only tells their order. */
static void pack(const Layer *layer) {
    double x = 0;
    for (size_t index = 0; index < layer->count; index++) {
        FOR_EACH_CELL (cell, layer->rows[index]) {
            cell->x = x;
            x += cell->width + CELL_GAP;
        }
    }
}

/* 0 if either could come first. */
static int compare_ends(const End *one, const End *other) {
    return (one->item->x + one->least > other->item->x + other->most) -
           (one->item->x + one->most < other->item->x + other->least);
}

static const End *end_at(const Segment *segment, bool is_above) {
    return segment->from.is_above == is_above ? &segment->from : &segment->to;
}

static bool cross(const Segment *one, const Segment *other) {
    int above = compare_ends(end_at(one, true), end_at(other, true));
    int below = compare_ends(end_at(one, false), end_at(other, false));
    return above * below < 0;
}

static size_t crossings_in(Layering *layering, int number) {
    const Channel *channel = &layering->channels[number];
    size_t crossings = 0;
    layering->work += channel->count * channel->count / 8;
    for (const Segment *one = channel->segments; one; one = one->next_in_channel) {
        for (const Segment *other = one->next_in_channel; other && !is_loop(one);
             other = other->next_in_channel) {
            crossings += !is_loop(other) && cross(one, other);
        }
    }
    return crossings;
}

static size_t crossings_around(Layering *layering, int layer) {
    pack(&layering->layers[layer]);
    return crossings_in(layering, layer) + crossings_in(layering, layer + 1);
}

static size_t all_crossings(Layering *layering) {
    size_t crossings = 0;
    for (int layer = 0; layer < layering->layer_count; layer++) {
        pack(&layering->layers[layer]);
        crossings += crossings_in(layering, layer);
    }
    return crossings;
}

static void swap_rows(const Layer *layer, size_t one, size_t other) {
    Item *row = layer->rows[one];
    layer->rows[one] = layer->rows[other];
    layer->rows[other] = row;
}

static void swap_neighbours(Layering *layering, int number) {
    const Layer *layer = &layering->layers[number];
    size_t least = crossings_around(layering, number);
    for (size_t before = SIZE_MAX; least > 0 && least < before;) {
        before = least;
        for (size_t index = 0; index + 1 < layer->count; index++) {
            swap_rows(layer, index, index + 1);
            size_t crossings = crossings_around(layering, number);
            if (crossings < least) {
                least = crossings;
            } else {
                swap_rows(layer, index, index + 1);
            }
        }
    }
    pack(layer);
}

/* The mean x of what the row is joined to in that layer, or -1 if there is nothing. */
static double barycentre(const Item *row, int layer) {
    double sum = 0;
    size_t count = 0;
    for (const Item *cell = row; cell; cell = cell->next) {
        for (const Segment *segment = cell->in; segment; segment = segment->next_in) {
            if (segment->from.item->layer == layer) {
                sum += segment->from.item->x + segment->from.least;
                count++;
            }
        }
        for (const Segment *segment = cell->out; segment; segment = segment->next_out) {
            if (segment->to.item->layer == layer) {
                sum += segment->to.item->x + segment->to.item->width / 2.0;
                count++;
            }
        }
    }
    return count ? sum / (double)count : -1;
}

/* A row with an x of -1 keeps its place. */
static void sort_by_x(const Layer *layer) {
    for (size_t sorted = 1; sorted < layer->count; sorted++) {
        for (size_t index = sorted, other = sorted; other-- > 0 && layer->rows[index]->x >= 0;) {
            if (layer->rows[other]->x > layer->rows[index]->x) {
                swap_rows(layer, index, other);
                index = other;
            }
        }
    }
}

static void sort_layer(const Layer *layer, int by_layer) {
    for (size_t index = 0; index < layer->count; index++) {
        layer->rows[index]->x = barycentre(layer->rows[index], by_layer);
    }
    sort_by_x(layer);
    pack(layer);
}

/* A lane or a new node comes under its parents. */
static void sort_as_before(const Layering *layering) {
    for (int number = 0; number < layering->layer_count; number++) {
        const Layer *layer = &layering->layers[number];
        for (size_t index = 0; index < layer->count; index++) {
            FOR_EACH_CELL (cell, layer->rows[index]) {
                Box former = layering->boxes[cell->node].former;
                cell->x = cell->is_lane || former.width == 0 ? barycentre(cell->head, number - 1)
                                                             : former.x;
            }
        }
        sort_by_x(layer);
    }
}

static void sweep(Layering *layering, bool goes_down) {
    int count = layering->layer_count;
    for (int step = 1; step < count; step++) {
        int layer = goes_down ? step : count - 1 - step;
        sort_layer(&layering->layers[layer], goes_down ? layer - 1 : layer + 1);
    }
    for (int step = 0; step < count; step++) {
        swap_neighbours(layering, goes_down ? count - 1 - step : step);
    }
}

static void shuffle_rows(const Layering *layering, uint32_t random) {
    for (int number = 0; number < layering->layer_count; number++) {
        const Layer *layer = &layering->layers[number];
        for (size_t index = 1; index < layer->count; index++) {
            random = random * 1664525 + 1013904223;
            swap_rows(layer, index, (random >> 16) % (index + 1));
        }
    }
}

void reduce_crossings(Layering *layering, Recipe recipe) {
    unsigned shuffle = recipe.shuffle;
    size_t pairs = 0;
    for (int number = 0; number < layering->layer_count; number++) {
        pairs += layering->channels[number].count * layering->channels[number].count / 2;
    }
    if (pairs > MOST_PAIRS) {
        return;
    }
    if (shuffle) {
        shuffle_rows(layering, shuffle * 2654435761U);
    } else if (recipe.keeps_order) {
        sort_as_before(layering);
    }
    size_t bytes = layering->row_count * sizeof(Item *);
    Item **best = arena_copy(layering->arena, layering->rows, bytes);
    size_t least = all_crossings(layering);
    for (unsigned round = shuffle; round < shuffle + SWEEPS && least > 0; round++) {
        sweep(layering, round % 2 == 0);
        size_t crossings = all_crossings(layering);
        if (crossings < least) {
            least = crossings;
            memcpy(best, layering->rows, bytes);
        }
    }
    memcpy(layering->rows, best, bytes);
}
