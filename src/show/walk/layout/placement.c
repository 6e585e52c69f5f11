/* The whole run is known before anything is drawn, so nothing has to be pushed aside later. A place
   gets the spot that is free for as long as it lives and strains its ties least. Places are first
   taken along the strongest ties, which lays a list in a row. Then, again and again, a few are
   taken out and put back, and the change is kept if it is no worse. */
#include "show/walk/layout/placement.h"

#include <math.h>
#include <stdlib.h>

enum {
    COLUMNS = 38,          /* of spots, which are a ROW apart both ways */
    ROW_WIDTH = 31 * ROW,  /* a longer list starts a new row; its suspended tail may jut out */
    EASY_WIDTH = 23 * ROW, /* what a slide holds in large print; spots beyond it cost more */
    EASY_HEIGHT = 14 * ROW,
    MOST_LIFTED = 5,
    TRIALS_A_PLACE = 150,
    MOST_WORK = 20000000, /* overlaps and ties looked at in trials: a fraction of a second */
};

/* A gap holds a caption and wires. A run with few nodes can afford more lanes between its rows. */
enum { GAP = 3 * UNIT, WIDE_GAP = 5 * UNIT, FEW_NODES = 16 };

typedef struct Place Place;

/* The wish that `to` stand at `offset` from `from`. Without `from`, the offset is absolute. */
typedef struct {
    Place *from;
    Place *to;
    Point offset;
    double weight; /* by the kind of the link, and for how many scenes it lasts */
    bool loose;    /* another tie holds `to` more: this one only wishes to be short */
} Tie;

/* Another place in the picture at the same time, and the sizes that the two have then. A size
   includes the gap to the right and below. */
typedef struct {
    Place *other;
    Point own_size;
    Point other_size;
} Overlap;

struct Place {
    GPtrArray *ties; /* from it and to it */
    GArray *overlaps;
    guint life; /* in scenes */
    int widest;
    Point size; /* in the last of them */
    guint last_scene;
    guint resized; /* the scene since which it has had that size */

    Point at;
    bool placed;
    bool visited;
};

/* What a layout must respect, gathered from a whole run: which places are in the picture at the
   same time, and which wish to stand together. */
typedef struct {
    Place *numbered;   /* by Figure.place; some are never used */
    GPtrArray *places; /* those that are */
    GHashTable *ties;
    int gap_below;
} Plan;

static int round_up_to_row(int length) {
    return (length + ROW - 1) / ROW * ROW;
}

/* NULL for a figure of the stack. */
static Place *plan_place(const Plan *plan, const Figure *figure) {
    return figure->place == PLACE_IN_STACK ? NULL : &plan->numbered[figure->place];
}

/* A caption may reach some way into the gap. */
static Point size_of(const Plan *plan, const Figure *figure) {
    const Shape *shape = figure->shape;
    return (Point){MAX(shape->width, shape->caption_width - 2 * UNIT) + GAP,
                   shape->height + plan->gap_below};
}

/* Overlaps */

static void record_size(Plan *plan, const Figure *figure, guint time) {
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

static void record_overlaps(Plan *plan, const Scene *scene, guint time) {
    g_autoptr(GPtrArray) present = g_ptr_array_new();
    FOR_EACH_ELEMENT (Figure, figure, scene->figures) {
        Place *place = plan_place(plan, figure);
        if (!place) {
            continue;
        }
        record_size(plan, figure, time);
        FOR_EACH_POINTER (Place, other, present) {
            if (place->resized == time || other->resized == time) {
                APPEND_ELEMENT(place->overlaps, Overlap, other, place->size, other->size);
                APPEND_ELEMENT(other->overlaps, Overlap, place, other->size, place->size);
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

static void record_tie(Plan *plan, const Scene *scene, const Link *link) {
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

/* Among the ties that lead to the place; NULL if there is none. */
static const Tie *strongest_tie(const Place *place) {
    const Tie *strongest = NULL;
    FOR_EACH_POINTER (const Tie, tie, place->ties) {
        if (tie->to == place && (!strongest || tie->weight > strongest->weight)) {
            strongest = tie;
        }
    }
    return strongest;
}

/* What is shared can stand beside only one of its holders. The others stand near, on any side. */
static void loosen_ties(const Place *place) {
    const Tie *strongest = strongest_tie(place);
    FOR_EACH_POINTER (Tie, tie, place->ties) {
        if (tie->to == place && tie->from && strongest->from && tie->from != strongest->from) {
            tie->loose = true;
            tie->offset = (Point){(tie->from->widest - place->widest) / 2, 0};
        }
    }
}

/* The plan */

static void stack_frames(const Scene *scene) {
    int y = PICTURE_TOP;
    FOR_EACH_ELEMENT (Figure, figure, scene->figures) {
        if (figure->place == PLACE_IN_STACK) {
            figure->at = (Point){STACK_LEFT, y};
            y += figure->shape->height + UNIT;
        }
    }
}

static Plan empty_plan(const GPtrArray *scenes) {
    guint place_count = 0;
    guint most_nodes = 0;
    FOR_EACH_POINTER (const Scene, scene, scenes) {
        guint nodes = 0;
        FOR_EACH_ELEMENT (Figure, figure, scene->figures) {
            uint32_t place = figure->place;
            place_count = MAX(place_count, place + 1);
            nodes += place != PLACE_IN_STACK;
        }
        most_nodes = MAX(most_nodes, nodes);
    }
    return (Plan){
        .numbered = g_new0(Place, place_count),
        .places = g_ptr_array_new(),
        .ties = g_hash_table_new_full(hash_tie, same_tie, g_free, NULL),
        .gap_below = most_nodes > FEW_NODES ? GAP : WIDE_GAP,
    };
}

static void fill_plan(Plan *plan, const GPtrArray *scenes) {
    for (guint time = 0; time < scenes->len; time++) {
        const Scene *scene = scenes->pdata[time];
        stack_frames(scene); /* first, as the ties from frames depend on where those stand */
        record_overlaps(plan, scene, time);
        FOR_EACH_ELEMENT (const Link, link, scene->links) {
            record_tie(plan, scene, link);
        }
    }
    FOR_EACH_POINTER (Place, place, plan->places) {
        loosen_ties(place);
    }
}

static void plan_clear(Plan *plan) {
    FOR_EACH_POINTER (Place, place, plan->places) {
        g_ptr_array_unref(place->ties);
        g_array_unref(place->overlaps);
    }
    g_hash_table_unref(plan->ties);
    g_ptr_array_unref(plan->places);
    g_free(plan->numbered);
}

/* The spot of one place */

/* A word for each row of spots, with a bit for each where the place would come too near a place
   that overlaps it in time. The last row is free. */
static GArray *banned_spots(const Place *place) {
    GArray *rows = g_array_set_size(g_array_new(false, true, sizeof(uint64_t)), EASY_HEIGHT / ROW);
    FOR_EACH_ELEMENT (const Overlap, overlap, place->overlaps) {
        if (!overlap->other->placed) {
            continue;
        }
        Point at = {overlap->other->at.x - HEAP_LEFT, overlap->other->at.y - PICTURE_TOP};
        int left = MAX(0, at.x - overlap->own_size.x + ROW) / ROW;
        int top = MAX(0, at.y - overlap->own_size.y + ROW) / ROW;
        int right = MIN(COLUMNS, round_up_to_row(at.x + overlap->other_size.x) / ROW);
        int bottom = round_up_to_row(at.y + overlap->other_size.y) / ROW;
        if (rows->len <= (guint)bottom) {
            g_array_set_size(rows, (guint)bottom + 1);
        }
        for (int row = top; row < bottom; row++) {
            g_array_index(rows, uint64_t, row) |= (UINT64_C(1) << right) - (UINT64_C(1) << left);
        }
    }
    return rows;
}

/* `error` is how much further right or down the target stands than the tie wishes. Falling short
   is worse, as the wire must then turn back, and any error at all costs a bend. */
static double strain(const Tie *tie, int error) {
    if (tie->loose) {
        return 0.7 * abs(error);
    }
    return error == 0 ? 0 : UNIT + (error > 0 ? error : -1.5 * error);
}

/* Draws every place to the top left. */
static double gravity(const Place *place, int position, bool vertical) {
    int depth = position - (vertical ? PICTURE_TOP : HEAP_LEFT);
    int excess = MAX(0, vertical ? depth - EASY_HEIGHT : depth + place->widest - EASY_WIDTH);
    return place->life * (0.25 * depth + (vertical ? 0.02 : 0.005) * excess * excess);
}

static double cost_along(const Place *place, int position, bool vertical) {
    double cost = gravity(place, position, vertical);
    FOR_EACH_POINTER (const Tie, tie, place->ties) {
        const Place *other = tie->to == place ? tie->from : tie->to;
        if (other && !other->placed) {
            continue;
        }
        Point there = other ? other->at : (Point){0, 0};
        int distance = position - (vertical ? there.y : there.x);
        int wish = vertical ? tie->offset.y : tie->offset.x;
        cost += tie->weight * strain(tie, (tie->to == place ? distance : -distance) - wish);
    }
    return cost;
}

/* Returns what the spot adds to the cost of the layout. */
static double put_down(Place *place) {
    g_autoptr(GArray) banned = banned_spots(place);
    double across[COLUMNS];
    int columns = MAX(1, COLUMNS + 1 - MAX(1, round_up_to_row(place->widest) / ROW));
    for (int column = 0; column < columns; column++) {
        across[column] = cost_along(place, HEAP_LEFT + column * ROW, false);
    }
    double least = INFINITY;
    for (int row = 0; row < (int)banned->len; row++) {
        double down = cost_along(place, PICTURE_TOP + row * ROW, true);
        for (int column = 0; column < columns && down < least; column++) {
            bool is_free = !(g_array_index(banned, uint64_t, row) >> column & 1);
            if (is_free && down + across[column] < least) {
                least = down + across[column];
                place->at = (Point){HEAP_LEFT + column * ROW, PICTURE_TOP + row * ROW};
            }
        }
    }
    place->placed = true;
    return least;
}

/* Returns what that takes off the cost. */
static double lift(Place *place) {
    place->placed = false;
    return cost_along(place, place->at.x, false) + cost_along(place, place->at.y, true);
}

/* The first layout */

/* A list that has reached the right edge starts a new row, as text does. */
static void break_row(const Place *place) {
    FOR_EACH_POINTER (Tie, tie, place->ties) {
        bool continues =
            tie->to == place && tie->from && tie->from->placed && !tie->loose && tie->offset.y == 0;
        if (continues && tie->from->at.x + tie->offset.x + place->size.x > HEAP_LEFT + ROW_WIDTH) {
            tie->offset = (Point){HEAP_LEFT - tie->from->at.x, 4 * ROW};
            tie->weight /= 4;
        }
    }
}

/* The data that holds this place for much of its life, or NULL. No variable pulls that hard. */
static Place *main_holder(const Place *place) {
    const Tie *tie = strongest_tie(place);
    return tie && tie->weight > 1.5 * place->life ? tie->from : NULL;
}

static gint heavier_first(gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer data) {
    const Tie *a = first;
    const Tie *b = second;
    if (a->weight != b->weight) {
        return a->weight > b->weight ? -1 : 1;
    }
    return (a->to > b->to) - (a->to < b->to);
}

static void enqueue(GSequence *waiting, const Tie *tie) {
    g_sequence_insert_sorted(waiting, g_memdup2(tie, sizeof *tie), heavier_first, NULL);
}

/* A list is laid from its head: so first come the holders of the place, outermost first. */
static void place_with_holders(Place *start, GSequence *waiting) {
    g_autoptr(GPtrArray) chain = g_ptr_array_new();
    for (Place *place = start; place && !place->visited; place = main_holder(place)) {
        place->visited = true;
        g_ptr_array_add(chain, place);
    }
    for (guint index = chain->len; index-- > 0;) {
        Place *place = chain->pdata[index];
        break_row(place);
        put_down(place);
        FOR_EACH_POINTER (Tie, tie, place->ties) {
            enqueue(waiting, tie);
        }
    }
}

static void place_all(const GPtrArray *places) {
    g_autoptr(GSequence) waiting = g_sequence_new(g_free);
    FOR_EACH_POINTER (Place, place, places) {
        enqueue(waiting, &(Tie){.to = place, .weight = place->life});
    }
    while (!g_sequence_is_empty(waiting)) {
        GSequenceIter *first = g_sequence_get_begin_iter(waiting);
        Place *place = ((const Tie *)g_sequence_get(first))->to;
        g_sequence_remove(first);
        place_with_holders(place, waiting);
    }
}

/* Improving it */

static guint pick(GRand *random, guint count) {
    return (guint)g_rand_int_range(random, 0, (gint32)count);
}

/* One that it is tied to, or that may stand in its way. It can be NULL, or the place itself. */
static Place *random_neighbour(const Place *place, GRand *random) {
    if (place->ties->len && g_rand_boolean(random)) {
        const Tie *tie = place->ties->pdata[pick(random, place->ties->len)];
        return tie->to == place ? tie->from : tie->to;
    }
    guint count = place->overlaps->len;
    return count ? g_array_index(place->overlaps, Overlap, pick(random, count)).other : NULL;
}

/* Returns the work that it took. */
static size_t try_change(Place *first, GRand *random) {
    Place *lifted[MOST_LIFTED] = {first};
    Point spots[MOST_LIFTED] = {first->at};
    double gain = lift(first);
    guint count = 1;
    for (guint attempts = pick(random, MOST_LIFTED); attempts > 0; attempts--) {
        Place *next = random_neighbour(lifted[pick(random, count)], random);
        if (next && next->placed) {
            lifted[count] = next;
            spots[count++] = next->at;
            gain += lift(next);
        }
    }
    size_t work = 0;
    for (guint index = 0; index < count; index++) {
        gain -= put_down(lifted[index]);
        work += lifted[index]->overlaps->len + (size_t)COLUMNS * (lifted[index]->ties->len + 4);
    }
    for (guint index = 0; gain < 0 && index < count; index++) {
        lifted[index]->at = spots[index];
    }
    return work;
}

/* The seed is fixed, so a program always has the same layout. */
static void improve(const GPtrArray *places) {
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    size_t work = 0;
    for (guint trial = 0; trial < places->len * TRIALS_A_PLACE && work < MOST_WORK; trial++) {
        work += try_change(places->pdata[trial % places->len], random);
    }
}

static void move_figures(const Plan *plan, const Scene *scene) {
    FOR_EACH_ELEMENT (Figure, figure, scene->figures) {
        const Place *place = plan_place(plan, figure);
        if (place) {
            figure->at = place->at;
        }
    }
}

void place_figures(GPtrArray *scenes) {
    Plan plan = empty_plan(scenes);
    fill_plan(&plan, scenes);
    place_all(plan.places);
    improve(plan.places);
    FOR_EACH_POINTER (Scene, scene, scenes) {
        move_figures(&plan, scene);
    }
    plan_clear(&plan);
}
