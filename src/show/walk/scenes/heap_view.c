/* The heap in a scene: which nodes are drawn, whose place each has, and what fades as garbage. */
#include "show/walk/scenes/assembly.h"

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
    bool was_unevaluated;  /* when it was last drawn */
    uint32_t figure;       /* in the scene of `last_drawn` */
} DrawnNode;

struct HeapView {
    GHashTable *drawn_nodes; /* by the identity of their nodes */
    GHashTable *by_node;
};

HeapView *heap_view_new(void) {
    HeapView *view = g_new(HeapView, 1);
    view->drawn_nodes = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    view->by_node = g_hash_table_new(g_int_hash, g_int_equal);
    return view;
}

void heap_view_free(HeapView *view) {
    g_hash_table_unref(view->drawn_nodes);
    g_hash_table_unref(view->by_node);
    g_free(view);
}

static DrawnNode *drawn_node_of(const HeapView *view, const LiveNode *live_node) {
    return live_node ? g_hash_table_lookup(view->drawn_nodes, value_key(live_node->identity))
                     : NULL;
}

static DrawnNode *drawn_node_of_figure(const HeapView *view, const Figure *figure) {
    return g_hash_table_lookup(view->by_node, &figure->node);
}

/* Choosing */

static bool was_drawn(const HeapView *view, const SceneAssembly *assembly,
                      const LiveNode *live_node) {
    const DrawnNode *drawn_node = drawn_node_of(view, live_node);
    return drawn_node && drawn_node->last_drawn + 1 == assembly->time;
}

/* A number that only one field or suspension holds is better written there. */
static bool is_written_in_place(const HeapView *view, const SceneAssembly *assembly,
                                const LiveNode *live_node) {
    if (!is_in_state(live_node->value, OBJECT_UPDATED) || live_node->definition ||
        live_node->named_as) {
        return false;
    }
    bool in_use = live_node->holders > 1 || live_node->in_frame ||
                  step_concerns(assembly->describer, live_node);
    return !in_use || !was_drawn(view, assembly, live_node);
}

static int room_of(Value node) {
    return has_code(node) || is_handler(node) ? ROOM_OF_CODE : 1;
}

size_t heap_view_choose(HeapView *view, const SceneAssembly *assembly, guint candidates) {
    enum { NEAREST, FAMILIAR, ANY };
    LiveHeap *live = assembly->describer->live;
    int room_taken = 0;
    for (int round = NEAREST; round <= ANY; round++) {
        for (guint index = 0; index < candidates; index++) {
            LiveNode *live_node = live_node_at(live, index);
            if (room_taken >= (round == NEAREST ? ROOM_FOR_NEAREST : ROOM)) {
                break;
            }
            if (!live_node->drawn && (round != FAMILIAR || was_drawn(view, assembly, live_node)) &&
                (live_node->holder < 0 || live_node_at(live, (size_t)live_node->holder)->drawn) &&
                !is_written_in_place(view, assembly, live_node)) {
                live_node->drawn = true;
                room_taken += room_of(live_node->value);
            }
        }
    }
    size_t left_out = 0;
    FOR_EACH_ELEMENT (const LiveNode, live_node, live->nodes) {
        left_out += !live_node->drawn && !is_in_state(live_node->value, OBJECT_UPDATED);
    }
    return left_out;
}

/* Drawing */

static DrawnNode *remember_node(HeapView *view, SceneAssembly *assembly,
                                const LiveNode *live_node) {
    DrawnNode *drawn_node = drawn_node_of(view, live_node);
    if (!drawn_node) {
        drawn_node = g_new0(DrawnNode, 1);
        drawn_node->value = live_node->value;
        drawn_node->place = drawn_node->node = assembly_new_node(assembly);
        drawn_node->first_drawn = assembly->time;
        g_hash_table_insert(view->drawn_nodes, value_key(live_node->identity), drawn_node);
        g_hash_table_insert(view->by_node, &drawn_node->node, drawn_node);
    }
    return drawn_node;
}

/* An update overwrites a suspension with its value, so the value takes its place: unless the value
   is older, or already has a place in some data. */
static void pass_places_to_values(HeapView *view, SceneAssembly *assembly) {
    for (guint index = 0; index < assembly->previous->figures->len; index++) {
        const DrawnNode *old = drawn_node_of_figure(view, scene_figure(assembly->previous, index));
        if (!old || old->last_drawn + 1 != assembly->time ||
            !is_in_state(old->value, OBJECT_UPDATED)) {
            continue;
        }
        const LiveNode *live_node = live_find(assembly->describer->live, old->value);
        if (live_node && live_node->drawn && live_node->value != old->value) {
            DrawnNode *successor = remember_node(view, assembly, live_node);
            bool settled = successor->last_in_data && successor->last_in_data + 1 == assembly->time;
            if (successor->first_drawn >= old->first_drawn && !settled) {
                successor->place = old->place;
                successor->last_in_data = old->last_in_data;
            }
        }
    }
}

static void draw_live_node(HeapView *view, SceneAssembly *assembly, const LiveNode *live_node,
                           bool in_focus) {
    DrawnNode *drawn_node = remember_node(view, assembly, live_node);
    Card card = describe_node(assembly->describer, live_node);
    Figure figure = {.node = drawn_node->node, .place = drawn_node->place};
    figure.tone = in_focus ? TONE_FOCUS : TONE_PLAIN;
    drawn_node->figure = assembly_add(assembly, &card, figure);
    drawn_node->last_drawn = assembly->time;
    drawn_node->was_unevaluated = is_suspension(value_resolve(live_node->value));
    drawn_node->last_in_data = live_node->definition ? assembly->time : 0;
}

static void add_pending_links(const HeapView *view, const SceneAssembly *assembly) {
    FOR_EACH_ELEMENT (PendingLink, pending, assembly->pending_links) {
        DrawnNode *target =
            drawn_node_of(view, live_find(assembly->describer->live, pending->target));
        pending->link.to = target->figure;
        g_array_append_val(assembly->scene->links, pending->link);
        if (pending->link.kind <= LINK_FIELD) {
            target->last_in_data = assembly->time;
        }
    }
    g_array_set_size(assembly->pending_links, 0);
}

/* Garbage fades up to the next reduction, so that it is seen at either grain. Where the live heap
   was cut short, nothing is known to be garbage. */
static bool fades(const HeapView *view, const SceneAssembly *assembly, const Figure *figure) {
    LiveHeap *live = assembly->describer->live;
    const DrawnNode *drawn_node = drawn_node_of_figure(view, figure);
    if (!drawn_node || live->cut || live_find(live, drawn_node->value)) {
        return false;
    }
    return figure->tone != TONE_GARBAGE || !assembly->after_reduction;
}

/* Steps within the prelude may have evaluated a suspension since it was last drawn. */
static const Shape *last_shape(const HeapView *view, const SceneAssembly *assembly,
                               const Figure *figure) {
    const DrawnNode *drawn_node = drawn_node_of_figure(view, figure);
    if (!drawn_node->was_unevaluated || !is_in_state(drawn_node->value, OBJECT_UPDATED)) {
        return figure->shape;
    }
    Card card = {.kind = CARD_UPDATED, .updates = VALUE_NONE};
    card.caption = describer_label(assembly->describer, drawn_node->value);
    card.title = is_object(value_resolve(drawn_node->value))
                     ? "evaluated"
                     : describer_value(assembly->describer, drawn_node->value);
    return card_shape(&card, assembly->catalogue);
}

static void draw_garbage(const HeapView *view, const SceneAssembly *assembly) {
    uint32_t first = assembly->scene->figures->len;
    for (guint index = 0; index < assembly->previous->figures->len; index++) {
        Figure figure = *scene_figure(assembly->previous, index);
        bool has_room =
            figure.tone != TONE_GARBAGE || assembly->scene->figures->len < first + MOST_FADING;
        if (has_room && fades(view, assembly, &figure)) {
            figure.tone = TONE_GARBAGE;
            figure.shape = last_shape(view, assembly, &figure);
            scene_add(assembly->scene, figure);
        }
    }
    for (guint index = 0;
         first < assembly->scene->figures->len && index < assembly->previous->links->len; index++) {
        Link link = *scene_link(assembly->previous, index);
        int from = scene_find(assembly->scene, scene_figure(assembly->previous, link.from)->node);
        int to = scene_find(assembly->scene, scene_figure(assembly->previous, link.to)->node);
        if (from >= (int)first && to >= 0 &&
            link.port < scene_figure(assembly->scene, from)->shape->port_count) {
            link.from = (uint32_t)from;
            link.to = (uint32_t)to;
            g_array_append_val(assembly->scene->links, link);
        }
    }
}

/* A rewind brings a suspension back to its place. The value that took it, if still drawn,
   returns to its own. */
static void return_places_to_suspensions(const HeapView *view, const Scene *scene) {
    for (guint index = scene->figures->len; index-- > 0;) {
        Figure *successor = scene_figure(scene, index);
        if (successor->place == PLACE_IN_STACK || successor->place == successor->node) {
            continue;
        }
        for (guint other = 0; other < scene->figures->len; other++) {
            if (other != index && scene_figure(scene, other)->place == successor->place) {
                drawn_node_of_figure(view, successor)->place = successor->place = successor->node;
                break;
            }
        }
    }
}

void heap_view_draw(HeapView *view, SceneAssembly *assembly, Value signalled) {
    LiveHeap *live = assembly->describer->live;
    const LiveNode *handler = live_find(live, signalled);
    pass_places_to_values(view, assembly);
    FOR_EACH_ELEMENT (const LiveNode, live_node, live->nodes) {
        if (live_node->drawn) {
            draw_live_node(view, assembly, live_node,
                           live_node == handler || step_concerns(assembly->describer, live_node));
        }
    }
    add_pending_links(view, assembly);
    draw_garbage(view, assembly);
    return_places_to_suspensions(view, assembly->scene);
}
