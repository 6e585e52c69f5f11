#include "show/walk/heap_view.h"

/* A picture has so much room for nodes. Data takes one share of it, and anything with code more. */
enum {
    ROOM = 32,
    ROOM_FOR_NEAREST = 14, /* to the step; after them, what was drawn before comes first */
    ROOM_OF_CODE = 2,
    MOST_FADING = 12,
};

/* What is remembered of everything that was ever drawn. */
typedef struct {
    Value value;
    uint32_t node;
    uint32_t place;
    uint32_t first_drawn; /* times */
    uint32_t last_drawn;
    uint32_t last_in_data; /* when it was last a field of data, or a definition's value */
    uint32_t figure;       /* in the scene of `last_drawn` */
} Actor;

struct HeapView {
    GHashTable *actors; /* by the identity of their members */
    GHashTable *by_node;
};

HeapView *heap_view_new(void) {
    HeapView *view = g_new(HeapView, 1);
    view->actors = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    view->by_node = g_hash_table_new(g_int_hash, g_int_equal);
    return view;
}

void heap_view_free(HeapView *view) {
    g_hash_table_unref(view->actors);
    g_hash_table_unref(view->by_node);
    g_free(view);
}

static Actor *actor_of(const HeapView *view, const Member *member) {
    return member ? g_hash_table_lookup(view->actors, value_key(member->identity)) : NULL;
}

static Actor *actor_of_figure(const HeapView *view, const Figure *figure) {
    return g_hash_table_lookup(view->by_node, &figure->node);
}

/* Choosing */

static bool was_drawn(const HeapView *view, const Set *set, const Member *member) {
    const Actor *actor = actor_of(view, member);
    return actor && actor->last_drawn + 1 == set->time;
}

/* A number that only one field or suspension holds is better written there. */
static bool is_written_in_place(const HeapView *view, const Set *set, const Member *member) {
    if (!is_in_state(member->value, OBJECT_UPDATED) || member->definition) {
        return false;
    }
    bool in_use = member->holders > 1 || member->in_frame || step_concerns(set->describer, member);
    return !in_use || !was_drawn(view, set, member);
}

static int room_of(Value node) {
    bool has_code = is_in_state(node, OBJECT_WAITING) || has_kind(node, OBJECT_CLOSURE);
    return has_code || is_handler(node) ? ROOM_OF_CODE : 1;
}

size_t heap_view_choose(HeapView *view, const Set *set, guint candidates) {
    enum { NEAREST, FAMILIAR, ANY };
    const Census *census = set->describer->census;
    int room_taken = 0;
    for (int round = NEAREST; round <= ANY; round++) {
        for (guint index = 0; index < candidates; index++) {
            Member *member = census_member(census, index);
            if (room_taken >= (round == NEAREST ? ROOM_FOR_NEAREST : ROOM)) {
                break;
            }
            if (!member->drawn && (round != FAMILIAR || was_drawn(view, set, member)) &&
                (member->holder < 0 || census_member(census, (size_t)member->holder)->drawn) &&
                !is_written_in_place(view, set, member)) {
                member->drawn = true;
                room_taken += room_of(member->value);
            }
        }
    }
    size_t left_out = 0;
    for (guint index = 0; index < census->members->len; index++) {
        const Member *member = census_member(census, index);
        left_out += !member->drawn && !is_in_state(member->value, OBJECT_UPDATED);
    }
    return left_out;
}

/* Drawing */

static Actor *cast(HeapView *view, Set *set, const Member *member) {
    Actor *actor = actor_of(view, member);
    if (!actor) {
        actor = g_new0(Actor, 1);
        actor->value = member->value;
        actor->place = actor->node = set_new_node(set);
        actor->first_drawn = set->time;
        g_hash_table_insert(view->actors, value_key(member->identity), actor);
        g_hash_table_insert(view->by_node, &actor->node, actor);
    }
    return actor;
}

/* An update overwrites a suspension with its value, so the value takes its place: unless the value
   is older, or already has a place in some data. */
static void bequeath_places(HeapView *view, Set *set) {
    for (guint index = 0; index < set->previous->figures->len; index++) {
        const Actor *old = actor_of_figure(view, scene_figure(set->previous, index));
        if (!old || old->last_drawn + 1 != set->time || !is_in_state(old->value, OBJECT_UPDATED)) {
            continue;
        }
        const Member *member = census_find(set->describer->census, old->value);
        if (member && member->drawn && member->value != old->value) {
            Actor *heir = cast(view, set, member);
            bool settled = heir->last_in_data && heir->last_in_data + 1 == set->time;
            if (heir->first_drawn >= old->first_drawn && !settled) {
                heir->place = old->place;
                heir->last_in_data = old->last_in_data;
            }
        }
    }
}

static void draw_member(HeapView *view, Set *set, const Member *member, bool in_focus) {
    Actor *actor = cast(view, set, member);
    Card card = describe_member(set->describer, member);
    Figure figure = {.node = actor->node, .place = actor->place};
    figure.tone = in_focus ? TONE_FOCUS : TONE_PLAIN;
    actor->figure = set_add(set, &card, figure);
    actor->last_drawn = set->time;
    actor->last_in_data = member->definition ? set->time : 0;
}

static void keep_promises(const HeapView *view, const Set *set) {
    for (guint index = 0; index < set->promises->len; index++) {
        Promise promise = g_array_index(set->promises, Promise, index);
        Actor *target = actor_of(view, census_find(set->describer->census, promise.target));
        promise.link.to = target->figure;
        g_array_append_val(set->scene->links, promise.link);
        if (promise.link.kind <= LINK_FIELD) {
            target->last_in_data = set->time;
        }
    }
    g_array_set_size(set->promises, 0);
}

/* Garbage fades up to the next reduction, so that it is seen at either grain. Where the census was
   cut short, nothing is known to be garbage. */
static bool fades(const HeapView *view, const Set *set, const Figure *figure) {
    const Census *census = set->describer->census;
    const Actor *actor = actor_of_figure(view, figure);
    if (!actor || census->cut || census_find(census, actor->value)) {
        return false;
    }
    return figure->tone != TONE_GARBAGE || !set->after_reduction;
}

static void draw_garbage(const HeapView *view, const Set *set) {
    uint32_t first = set->scene->figures->len;
    for (guint index = 0; index < set->previous->figures->len; index++) {
        Figure figure = *scene_figure(set->previous, index);
        bool has_room =
            figure.tone != TONE_GARBAGE || set->scene->figures->len < first + MOST_FADING;
        if (has_room && fades(view, set, &figure)) {
            figure.tone = TONE_GARBAGE;
            scene_add(set->scene, figure);
        }
    }
    for (guint index = 0; first < set->scene->figures->len && index < set->previous->links->len;
         index++) {
        Link link = *scene_link(set->previous, index);
        int from = scene_find(set->scene, scene_figure(set->previous, link.from)->node);
        int to = scene_find(set->scene, scene_figure(set->previous, link.to)->node);
        if (from >= (int)first && to >= 0) {
            link.from = (uint32_t)from;
            link.to = (uint32_t)to;
            g_array_append_val(set->scene->links, link);
        }
    }
}

/* A rewind brings a suspension back to its place. Its heir, if still there, returns to its own. */
static void evict_heirs(const HeapView *view, const Scene *scene) {
    for (guint index = scene->figures->len; index-- > 0;) {
        Figure *heir = scene_figure(scene, index);
        if (heir->place == PLACE_IN_STACK || heir->place == heir->node) {
            continue;
        }
        for (guint other = 0; other < scene->figures->len; other++) {
            if (other != index && scene_figure(scene, other)->place == heir->place) {
                actor_of_figure(view, heir)->place = heir->place = heir->node;
                break;
            }
        }
    }
}

void heap_view_draw(HeapView *view, Set *set, Value signalled) {
    const Census *census = set->describer->census;
    const Member *handler = census_find(census, signalled);
    bequeath_places(view, set);
    for (guint index = 0; index < census->members->len; index++) {
        const Member *member = census_member(census, index);
        if (member->drawn) {
            draw_member(view, set, member,
                        member == handler || step_concerns(set->describer, member));
        }
    }
    keep_promises(view, set);
    draw_garbage(view, set);
    evict_heirs(view, set->scene);
}
