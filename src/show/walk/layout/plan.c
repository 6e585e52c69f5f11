#include "show/walk/layout/plan.h"

/* A gap holds a caption and wires. A run with few nodes can afford more lanes between its rows. */
enum { GAP = 3 * UNIT, WIDE_GAP = 5 * UNIT, FEW_NODES = 16 };

Place *plan_place(const Plan *plan, const Figure *figure) {
    return figure->place == PLACE_IN_STACK ? NULL
                                           : &g_array_index(plan->numbered, Place, figure->place);
}

/* A caption may reach some way into the gap. */
static Point size_of(const Plan *plan, const Figure *figure) {
    const Shape *shape = figure->shape;
    return (Point){MAX(shape->width, shape->caption_width - 2 * UNIT) + GAP,
                   shape->height + plan->gap_below};
}

/* Overlaps */

static void note_size(Plan *plan, const Figure *figure, guint time) {
    Place *place = plan_place(plan, figure);
    Point size = size_of(plan, figure);
    if (!place->life) {
        place->ties = g_ptr_array_new();
        place->overlaps = g_array_new(false, false, sizeof(Overlap));
        g_ptr_array_add(plan->places, place);
    }
    if (place->last_scene + 1 != time || place->size.x != size.x || place->size.y != size.y) {
        place->resized = time;
    }
    place->life++;
    place->widest = MAX(place->widest, size.x);
    place->size = size;
    place->last_scene = time;
}

static void note_rivals(Plan *plan, const Scene *scene, guint time) {
    g_autoptr(GPtrArray) present = g_ptr_array_new();
    for (guint index = 0; index < scene->figures->len; index++) {
        Place *place = plan_place(plan, scene_figure(scene, index));
        if (!place) {
            continue;
        }
        note_size(plan, scene_figure(scene, index), time);
        for (guint earlier = 0; earlier < present->len; earlier++) {
            Place *other = present->pdata[earlier];
            if (place->resized == time || other->resized == time) {
                g_array_append_val(place->overlaps, ((Overlap){other, place->size, other->size}));
                g_array_append_val(other->overlaps, ((Overlap){place, other->size, place->size}));
            }
        }
        g_ptr_array_add(present, place);
    }
}

/* Ties */

static guint hash_tie(gconstpointer key) {
    const Tie *tie = key;
    return (g_direct_hash(tie->from) * 31 + g_direct_hash(tie->to)) * 31 +
           (guint)(tie->offset.x * 1021 + tie->offset.y);
}

static gboolean same_tie(gconstpointer first, gconstpointer second) {
    const Tie *a = first;
    const Tie *b = second;
    return a->from == b->from && a->to == b->to && a->offset.x == b->offset.x &&
           a->offset.y == b->offset.y;
}

/* Where the target would let the wire run straight. A list goes right, and its items below it. */
static Point ideal_offset(const Figure *from, Point size, const Link *link) {
    const Port *port = &from->shape->ports[link->port];
    if (from->place == PLACE_IN_STACK) {
        return (Point){HEAP_LEFT, (from->at.y + port->at.y - UNIT) / ROW * ROW};
    }
    if (!port->rightward || (port->downward && link->kind == LINK_FIELD)) {
        bool later_child = link->kind == LINK_FIELD && link->port > 0;
        int x = later_child ? (int)link->port * round_up_to_row(size.x) : port->at.x - UNIT;
        return (Point){x / ROW * ROW, round_up_to_row(size.y)};
    }
    return (Point){round_up_to_row(size.x), (port->at.y - UNIT) / ROW * ROW};
}

static void note_tie(Plan *plan, const Scene *scene, const Link *link) {
    static const double weights[] = {
        [LINK_TAIL] = 8,   [LINK_FIELD] = 4,  [LINK_VARIABLE] = 1, [LINK_HANDLER] = 1,
        [LINK_UPDATE] = 2, [LINK_SIGNAL] = 6, [LINK_JUMP] = 0,
    };
    const Figure *from = scene_figure(scene, link->from);
    Tie wanted = {.from = plan_place(plan, from),
                  .to = plan_place(plan, scene_figure(scene, link->to))};
    if (!wanted.to || wanted.to == wanted.from) {
        return;
    }
    wanted.offset = ideal_offset(from, size_of(plan, from), link);
    Tie *tie = g_hash_table_lookup(plan->ties, &wanted);
    if (!tie) {
        tie = g_memdup2(&wanted, sizeof wanted);
        g_hash_table_add(plan->ties, tie);
        g_ptr_array_add(tie->to->ties, tie);
        if (tie->from) {
            g_ptr_array_add(tie->from->ties, tie);
        }
    }
    tie->weight += tie->from ? weights[link->kind] : weights[link->kind] / 2;
}

const Tie *strongest_tie(const Place *place) {
    const Tie *strongest = NULL;
    for (guint index = 0; index < place->ties->len; index++) {
        const Tie *tie = place->ties->pdata[index];
        if (tie->to == place && (!strongest || tie->weight > strongest->weight)) {
            strongest = tie;
        }
    }
    return strongest;
}

/* What is shared can stand beside only one of its holders. The others stand near, on any side. */
static void loosen_ties(const Place *place) {
    const Tie *strongest = strongest_tie(place);
    for (guint index = 0; index < place->ties->len; index++) {
        Tie *tie = place->ties->pdata[index];
        if (tie->to == place && tie->from && strongest->from && tie->from != strongest->from) {
            tie->loose = true;
            tie->offset = (Point){(tie->from->widest - place->widest) / 2, 0};
        }
    }
}

/* The plan */

static guint count_places(const GPtrArray *scenes) {
    guint count = 0;
    for (guint time = 0; time < scenes->len; time++) {
        const Scene *scene = scenes->pdata[time];
        for (guint index = 0; index < scene->figures->len; index++) {
            count = MAX(count, scene_figure(scene, index)->place + 1);
        }
    }
    return count;
}

static int gap_for(const GPtrArray *scenes) {
    for (guint time = 0; time < scenes->len; time++) {
        const Scene *scene = scenes->pdata[time];
        guint nodes = 0;
        for (guint index = 0; index < scene->figures->len; index++) {
            nodes += scene_figure(scene, index)->place != PLACE_IN_STACK;
        }
        if (nodes > FEW_NODES) {
            return GAP;
        }
    }
    return WIDE_GAP;
}

Plan *plan_new(const GPtrArray *scenes) {
    Plan *plan = g_new(Plan, 1);
    plan->numbered =
        g_array_set_size(g_array_new(false, true, sizeof(Place)), count_places(scenes));
    plan->gap_below = gap_for(scenes);
    plan->places = g_ptr_array_new();
    plan->ties = g_hash_table_new_full(hash_tie, same_tie, g_free, NULL);
    for (guint time = 0; time < scenes->len; time++) {
        const Scene *scene = scenes->pdata[time];
        note_rivals(plan, scene, time);
        for (guint index = 0; index < scene->links->len; index++) {
            note_tie(plan, scene, scene_link(scene, index));
        }
    }
    for (guint index = 0; index < plan->places->len; index++) {
        loosen_ties(plan->places->pdata[index]);
    }
    return plan;
}

void plan_free(Plan *plan) {
    for (guint index = 0; index < plan->places->len; index++) {
        Place *place = plan->places->pdata[index];
        g_ptr_array_unref(place->ties);
        g_array_unref(place->overlaps);
    }
    g_hash_table_unref(plan->ties);
    g_ptr_array_unref(plan->places);
    g_array_unref(plan->numbered);
    g_free(plan);
}
