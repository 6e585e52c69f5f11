/* The whole run is known before anything is drawn, so nothing has to be pushed aside later. A place
   is a box in space and time. It gets the spot that is free for as long as it lives and strains its
   links least, each link counting for as many steps as it lasts. Places are taken along the
   strongest links first, which lays a list in a row, and then each is reconsidered. */
#include "show/walk/placement.h"

#include <math.h>

enum {
    HEAP_WIDTH = 28 * ROW, /* a longer list goes on in a new row */
    COLUMNS = HEAP_WIDTH / ROW,
    EASY_HEIGHT = 13 * ROW, /* what a slide holds; lower spots cost more and more */
    GAP_ACROSS = 3 * UNIT,
    GAP_DOWN = 3 * UNIT, /* holds a caption and a lane for wires */
    REVISIONS = 2,
};

typedef struct Place Place;

/* The wish that `to` stand at `offset` from `from`. Without `from`, the offset is absolute. */
typedef struct {
    Place *from;
    Place *to;
    Point offset;
    double weight;
} Tie;

/* A run of scenes in which a place has one size. */
typedef struct {
    guint first, last;
    int width, height;
} Stay;

struct Place {
    GArray *stays;
    GPtrArray *ties;
    guint life; /* in scenes */
    int width;  /* at its widest */
    Point at;
    bool placed;
    bool visited;
};

typedef struct {
    GPtrArray *scenes;
    GArray *places; /* by number; it does not grow once ties point into it */
    GHashTable *ties;
} Plan;

static Place *place_of(const Plan *plan, const Figure *figure) {
    return figure->place == PLACE_IN_STACK ? NULL
                                           : &g_array_index(plan->places, Place, figure->place);
}

static int figure_width(const Figure *figure) {
    return MAX(figure->shape->width, figure->shape->caption_width - 2 * UNIT);
}

static void stack_frames(Scene *scene) {
    int y = PICTURE_TOP;
    for (guint i = 0; i < scene->figures->len; i++) {
        Figure *figure = scene_figure(scene, i);
        if (figure->place == PLACE_IN_STACK) {
            figure->at = (Point){STACK_LEFT, y};
            y += figure->shape->height + UNIT;
        }
    }
}

/* Gathering the places and their ties */

static void note_stay(Plan *plan, const Figure *figure, guint time) {
    if (figure->place >= plan->places->len) {
        g_array_set_size(plan->places, figure->place + 1);
    }
    Place *place = place_of(plan, figure);
    if (!place->stays) {
        place->stays = g_array_new(FALSE, FALSE, sizeof(Stay));
        place->ties = g_ptr_array_new();
    }
    Stay stay = {time, time, figure_width(figure), figure->shape->height};
    Stay *last = place->life ? &g_array_index(place->stays, Stay, place->stays->len - 1) : NULL;
    if (last && last->last + 1 == time && last->width == stay.width &&
        last->height == stay.height) {
        last->last = time;
    } else {
        g_array_append_val(place->stays, stay);
    }
    place->life++;
    place->width = MAX(place->width, stay.width);
}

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

static int round_up_to_row(int length) {
    return (length + ROW - 1) / ROW * ROW;
}

/* Where the target would let the wire run straight. */
static Point ideal_offset(const Figure *from, const Link *link) {
    const Port *port = &from->shape->ports[link->port];
    if (!port->rightward || (port->downward && link->kind == LINK_FIELD)) {
        return (Point){(port->at.x - UNIT) / ROW * ROW,
                       round_up_to_row(from->shape->height + GAP_DOWN)};
    }
    return (Point){round_up_to_row(figure_width(from) + GAP_ACROSS), port->at.y - UNIT};
}

static void note_tie(Plan *plan, const Scene *scene, const Link *link) {
    static const double weights[] = {
        [LINK_TAIL] = 8,   [LINK_FIELD] = 4,  [LINK_VARIABLE] = 1, [LINK_HANDLER] = 1,
        [LINK_UPDATE] = 1, [LINK_SIGNAL] = 2, [LINK_JUMP] = 0};
    const Figure *from = scene_figure(scene, link->from);
    Tie wanted = {.from = place_of(plan, from),
                  .to = place_of(plan, scene_figure(scene, link->to))};
    if (!wanted.to || wanted.to == wanted.from) {
        return;
    }
    wanted.offset = ideal_offset(from, link);
    if (!wanted.from) {
        wanted.offset = (Point){HEAP_LEFT, (from->at.y + wanted.offset.y) / ROW * ROW};
    }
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

static void gather(Plan *plan) {
    for (guint time = 0; time < plan->scenes->len; time++) {
        Scene *scene = plan->scenes->pdata[time];
        stack_frames(scene);
        for (guint i = 0; i < scene->figures->len; i++) {
            if (scene_figure(scene, i)->place != PLACE_IN_STACK) {
                note_stay(plan, scene_figure(scene, i), time);
            }
        }
    }
    for (guint time = 0; time < plan->scenes->len; time++) {
        const Scene *scene = plan->scenes->pdata[time];
        for (guint i = 0; i < scene->links->len; i++) {
            note_tie(plan, scene, scene_link(scene, i));
        }
    }
}

/* Choosing the spot of one place */

/* Spots are numbered by column and row. A ban is a box of them. */
static Box ban_around(Point at, const Figure *other, const Stay *stay) {
    int left = MAX(0, at.x - HEAP_LEFT - stay->width - GAP_ACROSS + ROW) / ROW;
    int top = MAX(0, at.y - PICTURE_TOP - stay->height - GAP_DOWN + ROW) / ROW;
    int right = round_up_to_row(at.x - HEAP_LEFT + figure_width(other) + GAP_ACROSS) / ROW;
    int bottom = round_up_to_row(at.y - PICTURE_TOP + other->shape->height + GAP_DOWN) / ROW;
    return (Box){left, top, MIN(right, COLUMNS) - left, bottom - top};
}

/* Sets a bit for each spot where the place would come too near another: a word for each row. */
static void ban_spots(const Plan *plan, const Place *place, const Stay *stay, GArray *rows) {
    for (guint time = stay->first; time <= stay->last; time++) {
        const Scene *scene = plan->scenes->pdata[time];
        for (guint i = 0; i < scene->figures->len; i++) {
            const Place *other = place_of(plan, scene_figure(scene, i));
            if (!other || other == place || !other->placed) {
                continue;
            }
            Box ban = ban_around(other->at, scene_figure(scene, i), stay);
            g_array_set_size(rows, MAX(rows->len, (guint)(ban.y + ban.height + 1)));
            for (int row = ban.y; row < ban.y + ban.height; row++) {
                g_array_index(rows, uint64_t, row) |= ((UINT64_C(1) << ban.width) - 1) << ban.x;
            }
        }
    }
}

/* `error` is how much further right or down the target stands than its tie wishes. Falling short
   is worse, as the wire must then turn back, and any error at all costs a bend. */
static double strain(int error) {
    return error == 0 ? 0 : UNIT + (error > 0 ? error : -1.5 * error);
}

static double cost_along(const Place *place, int position, bool vertical) {
    int depth = position - (vertical ? PICTURE_TOP : HEAP_LEFT);
    int excess = vertical ? MAX(0, depth - EASY_HEIGHT) : 0;
    double cost = place->life * ((vertical ? 0.4 : 0.3) * depth + 0.02 * excess * excess);
    for (guint i = 0; i < place->ties->len; i++) {
        const Tie *tie = place->ties->pdata[i];
        const Place *other = tie->to == place ? tie->from : tie->to;
        if (other && !other->placed) {
            continue;
        }
        Point there = other ? other->at : (Point){0, 0};
        int distance = position - (vertical ? there.y : there.x);
        int wish = vertical ? tie->offset.y : tie->offset.x;
        cost += tie->weight * strain((tie->to == place ? distance : -distance) - wish);
    }
    return cost;
}

static void choose_spot(const Plan *plan, Place *place) {
    g_autoptr(GArray) banned = g_array_new(FALSE, TRUE, sizeof(uint64_t));
    g_array_set_size(banned, EASY_HEIGHT / ROW);
    for (guint i = 0; i < place->stays->len; i++) {
        ban_spots(plan, place, &g_array_index(place->stays, Stay, i), banned);
    }
    double across[COLUMNS];
    int columns = CLAMP((HEAP_WIDTH - place->width) / ROW + 1, 1, COLUMNS);
    for (int column = 0; column < columns; column++) {
        across[column] = cost_along(place, HEAP_LEFT + column * ROW, false);
    }
    double least = INFINITY;
    for (int row = 0; row < (int)banned->len; row++) {
        double down = cost_along(place, PICTURE_TOP + row * ROW, true);
        for (int column = 0; column < columns; column++) {
            bool is_free = !(g_array_index(banned, uint64_t, row) >> column & 1);
            if (is_free && down + across[column] < least) {
                least = down + across[column];
                place->at = (Point){HEAP_LEFT + column * ROW, PICTURE_TOP + row * ROW};
            }
        }
    }
    place->placed = true;
}

/* The order of choosing */

/* A list that has reached the right edge starts a new row, as text does. */
static void break_row(Place *place) {
    for (guint i = 0; i < place->ties->len; i++) {
        Tie *tie = place->ties->pdata[i];
        if (tie->to == place && tie->from && tie->from->placed && tie->offset.y == 0 &&
            tie->from->at.x + tie->offset.x + place->width > HEAP_LEFT + HEAP_WIDTH) {
            tie->offset = (Point){HEAP_LEFT - tie->from->at.x, 4 * ROW};
            tie->weight /= 4;
        }
    }
}

/* The data that holds this place for much of its life, or NULL. No variable pulls that hard. */
static Place *main_holder(const Place *place) {
    const Tie *strongest = NULL;
    for (guint i = 0; i < place->ties->len; i++) {
        const Tie *tie = place->ties->pdata[i];
        if (tie->to == place && (!strongest || tie->weight > strongest->weight)) {
            strongest = tie;
        }
    }
    return strongest && strongest->weight > 1.5 * place->life ? strongest->from : NULL;
}

static gint heavier_first(gconstpointer first, gconstpointer second, gpointer unused) {
    (void)unused;
    const Tie *a = first;
    const Tie *b = second;
    if (a->weight != b->weight) {
        return a->weight > b->weight ? -1 : 1;
    }
    return (a->to > b->to) - (a->to < b->to);
}

/* A list is laid from its head: so first come the holders of the place, outermost first. */
static void place_with_holders(const Plan *plan, Place *start, GSequence *waiting) {
    g_autoptr(GPtrArray) chain = g_ptr_array_new();
    for (Place *place = start; place && !place->visited; place = main_holder(place)) {
        place->visited = true;
        g_ptr_array_add(chain, place);
    }
    for (guint i = chain->len; i-- > 0;) {
        Place *place = chain->pdata[i];
        break_row(place);
        choose_spot(plan, place);
        for (guint j = 0; j < place->ties->len; j++) {
            const Tie *tie = place->ties->pdata[j];
            if (!tie->to->visited) {
                g_sequence_insert_sorted(waiting, g_memdup2(tie, sizeof *tie), heavier_first, NULL);
            }
        }
    }
}

static void place_all(const Plan *plan) {
    g_autoptr(GSequence) waiting = g_sequence_new(g_free);
    for (guint i = 0; i < plan->places->len; i++) {
        Place *place = &g_array_index(plan->places, Place, i);
        if (place->life) {
            Tie own = {.to = place, .weight = place->life};
            g_sequence_insert_sorted(waiting, g_memdup2(&own, sizeof own), heavier_first, NULL);
        }
    }
    while (!g_sequence_is_empty(waiting)) {
        GSequenceIter *first = g_sequence_get_begin_iter(waiting);
        Place *place = ((const Tie *)g_sequence_get(first))->to;
        g_sequence_remove(first);
        place_with_holders(plan, place, waiting);
    }
}

static void revise(const Plan *plan) {
    for (guint i = 0; i < plan->places->len; i++) {
        Place *place = &g_array_index(plan->places, Place, i);
        if (place->life) {
            choose_spot(plan, place);
        }
    }
}

static void move_figures(const Plan *plan, Scene *scene) {
    for (guint i = 0; i < scene->figures->len; i++) {
        const Place *place = place_of(plan, scene_figure(scene, i));
        if (place) {
            scene_figure(scene, i)->at = place->at;
        }
    }
}

static void place_clear(gpointer data) {
    Place *place = data;
    g_clear_pointer(&place->stays, g_array_unref);
    g_clear_pointer(&place->ties, g_ptr_array_unref);
}

void place_figures(GPtrArray *scenes) {
    g_autoptr(GArray) places = g_array_new(FALSE, TRUE, sizeof(Place));
    g_autoptr(GHashTable) ties = g_hash_table_new_full(hash_tie, same_tie, g_free, NULL);
    g_array_set_clear_func(places, place_clear);
    Plan plan = {scenes, places, ties};
    gather(&plan);
    place_all(&plan);
    for (int round = 0; round < REVISIONS; round++) {
        revise(&plan);
    }
    for (guint time = 0; time < scenes->len; time++) {
        move_figures(&plan, scenes->pdata[time]);
    }
}
