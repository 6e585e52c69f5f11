/* Arrows get their own spots on their targets. A segment that is alone in its part of a channel
   slants. Others would run together at so flat an angle, so each goes across on a track. */
#include <stdlib.h>

#include "show/walk/equations/layering.h"

enum {
    LEVEL_GAP = 32,
    BEFORE_TIP = 22, /* in place of BEFORE_TRACK, if an arrow arrives there */
    TRACK_GAP = 11,
    TRACKS_AT_FULL_GAP = 10,
    LONGEST_SLANT = 90,
    LONGEST_SLANT_IN_COMPANY = 44,
    TOO_NEAR = 7, /* for two upright lines */
    SIDESTEP = 8,
    LONGEST_SIDESTEP = 24,
    MERGE_IN_CROSSINGS = 2, /* what it costs to step aside from another line, and to cross it */
    HOOK_RISE = 11,
    MOST_TO_ARRANGE = 40, /* segments of one group, which cost the square of their number */
    FAR = 1000000,
};

/* Where arrows arrive */

int width_for_arrows(size_t count) {
    return 2 * CORNER_INSET + ((int)MIN(count, MOST_LANES_TO_A_NODE) - 1) * ARROW_GAP;
}

/* A key that sorts the ends on one side of a node so that their segments do not cross. */
static int bearing(const Segment *segment, const End *end) {
    const End *other = end == &segment->from ? &segment->to : &segment->from;
    int there = (int)other->item->x + (other->least + other->most) / 2;
    if (!is_loop(segment)) {
        return there;
    }
    if (other->item == end->item) { /* back to the start of its own node */
        return end == &segment->to ? -3 * FAR + end->item->width - other->least : -2 * FAR;
    }
    return (there > end->item->x ? FAR : -FAR) - there;
}

typedef struct {
    End *end;
    int bearing;
    int wish;
    size_t bay; /* how many dots are to its left */
} Arrival;

static int compare_arrivals(const void *one, const void *other) {
    return ((const Arrival *)one)->bearing - ((const Arrival *)other)->bearing;
}

/* The stretch of a node's side between two of its dots. */
typedef struct {
    int least, most;
    int bearing; /* of the dot at its left */
} Bay;

static Bay *bays_of(const Layering *layering, const Item *item, bool is_above, size_t *count) {
    Bay *bays =
        ARENA_NEW(layering->arena, Bay, layering->diagram->nodes[item->node].edge_count + 1);
    bays[0] = (Bay){(int)item->x + CORNER_INSET, (int)item->x + item->width - CORNER_INSET, 0};
    *count = 1;
    for (const Segment *out = item->out; out; out = out->next_out) {
        Bay *last = &bays[*count - 1];
        if (out->from.is_above == is_above && out->from.x >= last->least - ARROW_GAP) {
            bays[(*count)++] = (Bay){out->from.x + ARROW_GAP, last->most, bearing(out, &out->from)};
            last->most = out->from.x - ARROW_GAP;
        }
    }
    return bays;
}

/* The bay with room that leaves the fewest dots on the wrong side. */
static size_t choose_bay(const Bay *bays, size_t count, const Arrival *arrival, bool has_hooks) {
    size_t best = 0;
    int least = INT_MAX;
    int crossings = 0;
    for (size_t index = 0; index < count; index++) {
        crossings += index == 0 ? 0 : bays[index].bearing > arrival->bearing ? 1 : -1;
        bool has_room = bays[index].least <= bays[index].most || (has_hooks && index + 1 == count);
        if (has_room && crossings < least) {
            least = crossings;
            best = index;
        }
    }
    return best;
}

static void spread(Arrival *arrivals, size_t count, Bay bay) {
    bay.most = MAX(bay.most, bay.least);
    int gap = count > 1 ? MIN(ARROW_GAP + 2, (bay.most - bay.least) / (int)(count - 1)) : 0;
    int least = bay.least;
    for (size_t index = 0; index < count; index++) {
        int most = bay.most - gap * (int)(count - 1 - index);
        arrivals[index].end->x = CLAMP(arrivals[index].wish, least, most);
        least = arrivals[index].end->x + gap;
    }
}

static void hook_in(Arrival *arrivals, size_t count, const Item *item) {
    int hooks = MIN((int)count, item->margin / HOOK_GAP);
    for (int index = 0; index < (int)count; index++) {
        int hook = MIN(index, hooks - 1);
        End *end = arrivals[index].end;
        end->x = (int)item->x + item->width + HOOK_GAP + (HOOK_GAP - 4) * hook + 2;
        end->hook = HOOK_RISE * (2 * hook + 4 - hooks) / 2;
    }
}

static void place_arrivals(const Layering *layering, const Item *item, bool is_above) {
    size_t count = 0;
    for (const Segment *in = item->in; in; in = in->next_in) {
        count += in->to.is_above == is_above;
    }
    if (count == 0) {
        return;
    }
    Arrival *arrivals = ARENA_NEW(layering->arena, Arrival, count);
    size_t bay_count = 0;
    const Bay *bays = bays_of(layering, item, is_above, &bay_count);
    bool has_hooks = is_above && item->margin > 0;
    Arrival *next = arrivals;
    for (Segment *in = item->in; in; in = in->next_in) {
        if (in->to.is_above == is_above) {
            int wish = is_loop(in) ? (int)item->x + 2 * CORNER_INSET : in->from.x;
            *next = (Arrival){&in->to, bearing(in, &in->to), wish, 0};
            next->bay = choose_bay(bays, bay_count, next, has_hooks);
            next++;
        }
    }
    qsort(arrivals, count, sizeof *arrivals, compare_arrivals);
    for (size_t first = 0, end = 0; first < count; first = end) {
        size_t bay = arrivals[first].bay;
        while (end < count && arrivals[end].bay == bay) {
            end++;
        }
        if (has_hooks && bay + 1 == bay_count) {
            hook_in(arrivals + first, end - first, item);
        } else {
            spread(arrivals + first, end - first, bays[bay]);
        }
    }
}

/* Tracks */

static int left_of(const Segment *segment) {
    return MIN(segment->from.x, segment->to.x);
}

static int right_of(const Segment *segment) {
    return MAX(segment->from.x, segment->to.x);
}

static bool share_a_stretch(const Segment *one, const Segment *other) {
    return left_of(one) < right_of(other) + TOO_NEAR && left_of(other) < right_of(one) + TOO_NEAR;
}

/* The end of `other` that comes from the opposite side so near that both would look like one line,
   or NULL. */
static const End *facing_end(const End *end, const Segment *other) {
    const End *others[] = {&other->from, &other->to};
    for (size_t index = 0; index < 2; index++) {
        if (others[index]->is_above != end->is_above && abs(others[index]->x - end->x) < TOO_NEAR) {
            return others[index];
        }
    }
    return NULL;
}

/* How badly the ends of `segment` on one side meet `other`, when they have to pass its track. */
static int conflicts_of_side(const Segment *segment, bool is_above, const Segment *other) {
    const End *ends[] = {&segment->from, &segment->to};
    int conflicts = 0;
    for (size_t index = 0; index < 2; index++) {
        const End *end = ends[index];
        if (end->is_above != is_above || (end->item->is_lane && end->item == other->to.item)) {
            continue;
        }
        conflicts += end->x > left_of(other) && end->x < right_of(other);
        conflicts += facing_end(end, other) ? MERGE_IN_CROSSINGS : 0;
    }
    return conflicts;
}

static int conflicts(const Segment *higher, const Segment *lower) {
    return conflicts_of_side(higher, false, lower) + conflicts_of_side(lower, true, higher);
}

/* Inserts each segment where it has the fewest conflicts with those before it. */
static void arrange(Segment **group, size_t count) {
    for (size_t sorted = 1; sorted < MIN(count, MOST_TO_ARRANGE); sorted++) {
        Segment *added = group[sorted];
        size_t best = sorted;
        int least = 0;
        int change = 0;
        for (size_t index = sorted; index-- > 0;) {
            change += conflicts(added, group[index]) - conflicts(group[index], added);
            if (change < least) {
                least = change;
                best = index;
            }
        }
        for (size_t index = sorted; index > best; index--) {
            group[index] = group[index - 1];
        }
        group[best] = added;
    }
}

/* How far `x` is from the upright lines of the channel's other segments, up to TOO_NEAR. */
static int clearance(const Channel *channel, const Segment *own, int x) {
    int least = TOO_NEAR;
    for (const Segment *other = channel->segments; other; other = other->next_in_channel) {
        if (other != own) {
            least = MIN(least, abs(other->from.x + other->from.aside - x));
            least = MIN(least, abs(other->to.x + other->to.aside - x));
        }
    }
    return least;
}

/* The nearest place beside `x` that is clear, or else the clearest. `side` is tried first. */
static int clear_place(const Channel *channel, const Segment *own, int x, int side) {
    int best = x;
    int most = -1;
    for (int step = SIDESTEP; step <= LONGEST_SIDESTEP && most < TOO_NEAR; step += SIDESTEP / 2) {
        int places[] = {x + side * step, x - side * step};
        for (size_t index = 0; index < 2; index++) {
            int room = clearance(channel, own, places[index]);
            if (room > most) {
                most = room;
                best = places[index];
            }
        }
    }
    return best;
}

/* No order of tracks parts two segments that each end where the other starts. */
static void step_aside(const Channel *channel, Segment *higher, const Segment *lower) {
    End *ends[] = {&higher->from, &higher->to};
    for (size_t index = 0; index < 2; index++) {
        End *end = ends[index];
        const End *facing = end->is_above ? NULL : facing_end(end, lower);
        if (facing) {
            int across = ends[1 - index]->x - end->x;
            int inward = across > 0 ? 1 : -1;
            int side = abs(across) >= LONGEST_SIDESTEP ? inward : -inward;
            end->aside = clear_place(channel, higher, facing->x, side) - end->x;
        }
    }
}

/* Gives tracks to a group of segments that reach over each other. Returns how many they take. */
static int lay_tracks(Layering *layering, Segment **group, size_t count) {
    arrange(group, count);
    size_t crossings = 0;
    int tracks = 0;
    bool can_slant = true;
    for (size_t index = 0; index < count; index++) {
        Segment *segment = group[index];
        int length = right_of(segment) - left_of(segment);
        for (size_t higher = index - MIN(index, MOST_TO_ARRANGE); higher < index; higher++) {
            if (share_a_stretch(group[higher], segment)) {
                crossings += (size_t)conflicts(group[higher], segment);
                step_aside(&layering->channels[segment->channel], group[higher], segment);
                bool is_upright = left_of(group[higher]) == right_of(group[higher]);
                segment->track = MAX(segment->track, group[higher]->track + !is_upright);
            }
        }
        tracks = MAX(tracks, length > 0 ? segment->track + 1 : 0);
        can_slant &= !is_loop(segment) && !segment->to.hook &&
                     length <= (count == 1 ? LONGEST_SLANT : LONGEST_SLANT_IN_COMPANY);
    }
    can_slant &= crossings == 0;
    for (size_t index = 0; index < count; index++) {
        group[index]->is_slanted = can_slant;
    }
    layering->crossings += crossings;
    layering->work += count * MIN(count, MOST_TO_ARRANGE) / 2;
    return can_slant ? 0 : tracks;
}

static int compare_lefts(const void *one, const void *other) {
    return left_of(*(Segment *const *)one) - left_of(*(Segment *const *)other);
}

/* Returns its height. */
static int fill_channel(Layering *layering, int number, int top) {
    Channel *channel = &layering->channels[number];
    Segment **segments = ARENA_NEW(layering->arena, Segment *, channel->count);
    size_t count = 0;
    int above = BEFORE_TRACK;
    int below = BEFORE_TRACK;
    for (Segment *segment = channel->segments; segment; segment = segment->next_in_channel) {
        segments[count++] = segment;
        if (!segment->to.item->is_lane) {
            *(segment->to.is_above ? &above : &below) = BEFORE_TIP;
        }
    }
    qsort(segments, count, sizeof(Segment *), compare_lefts);
    int tracks = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (int right = left_of(segments[first]);
             end < count && left_of(segments[end]) < right + TOO_NEAR; end++) {
            right = MAX(right, right_of(segments[end]));
        }
        int taken = lay_tracks(layering, segments + first, end - first);
        tracks = MAX(tracks, taken);
    }
    channel->first_track = top + above;
    channel->track_gap = CLAMP(TRACK_GAP * TRACKS_AT_FULL_GAP / MAX(tracks, 1), 3, TRACK_GAP);
    int height = tracks ? above + (tracks - 1) * channel->track_gap + below : 0;
    return number == 0 || number == layering->layer_count ? height : MAX(height, LEVEL_GAP);
}

void fill_channels(Layering *layering) {
    for (int number = 0; number <= layering->layer_count; number++) {
        for (Segment *segment = layering->channels[number].segments; segment;
             segment = segment->next_in_channel) {
            segment->from.x = (int)segment->from.item->x + segment->from.least;
            segment->to.x = (int)segment->to.item->x;
        }
    }
    for (size_t node = 0; node < layering->diagram->count; node++) {
        Layer *layer = &layering->layers[layering->nodes[node].layer];
        layer->height = MAX(layer->height, layering->boxes[node].box.height);
        place_arrivals(layering, &layering->nodes[node], false);
        place_arrivals(layering, &layering->nodes[node], true);
    }
    int y = fill_channel(layering, 0, 0);
    for (int number = 0; number < layering->layer_count; number++) {
        layering->layers[number].top = y;
        y += layering->layers[number].height;
        y += fill_channel(layering, number + 1, y);
    }
    layering->height = y;
    for (size_t node = 0; node < layering->diagram->count; node++) {
        layering->boxes[node].box.x = (int)layering->nodes[node].x;
        layering->boxes[node].box.y = layering->layers[layering->nodes[node].layer].top;
    }
}
