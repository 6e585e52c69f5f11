/* The shadow stack as a container: frames are pushed and dropped, and values are looked up.
   All frames share one array of known values, and each says where its part starts. With the frames
   of `f 1` and `g 2 3` the array is [n = 1 | a = 2, b = 3], and to drop `g` is to shorten it. */
#include "show/term/shadow/updates.h"

ShadowStack *shadow_stack_new(const Graph *graph, Strategy strategy, bool records_origins) {
    ShadowStack *shadow = g_new0(ShadowStack, 1);
    shadow->graph = graph;
    shadow->strategy = strategy;
    shadow->redexes = redexes_new(graph, strategy);
    shadow->frames = g_array_new(false, false, sizeof(ShadowFrame));
    shadow->known = g_array_sized_new(false, false, sizeof(Attribution), 1);
    shadow->forced = g_array_sized_new(false, false, sizeof(Forced), 1);
    shadow->instances = INSTANCE_OF_DEFINITIONS;
    shadow->origins = records_origins ? g_hash_table_new(NULL, NULL) : NULL;
    shadow->handlers_of_data = g_hash_table_new(NULL, NULL);
    shadow->snapshots = g_hash_table_new(NULL, NULL);
    push_shadow_frame(shadow,
                      (Origin){.identity = identity_of(INSTANCE_OF_RESULT, graph->program)});
    return shadow;
}

void shadow_stack_free(ShadowStack *shadow) {
    redexes_free(shadow->redexes);
    g_array_unref(shadow->frames);
    g_array_unref(shadow->known);
    g_array_unref(shadow->forced);
    g_clear_pointer(&shadow->origins, g_hash_table_unref);
    g_hash_table_unref(shadow->handlers_of_data);
    g_hash_table_unref(shadow->snapshots);
    arena_clear(&shadow->arena);
    arena_clear(&shadow->scratch);
    g_free(shadow);
}

ShadowFrame *push_shadow_frame(ShadowStack *shadow, Origin origin) {
    ShadowFrame frame = {.origin = origin,
                         .closure = VALUE_NONE,
                         .suspension = VALUE_NONE,
                         .passed_handlers = VALUE_NIL,
                         .first_known = shadow->known->len,
                         .first_forced = shadow->forced->len,
                         .first_examined = shadow->forced->len};
    g_array_append_val(shadow->frames, frame);
    return newest_shadow_frame(shadow);
}

void keep_shadow_frames(ShadowStack *shadow, size_t count) {
    if (count < shadow->frames->len) {
        g_array_set_size(shadow->known, shadow_frame_at(shadow, count)->first_known);
        g_array_set_size(shadow->forced, shadow_frame_at(shadow, count)->first_forced);
        g_array_set_size(shadow->frames, count);
    }
}

ShadowFrame *restart_shadow_frame(ShadowStack *shadow) {
    ShadowFrame old = *newest_shadow_frame(shadow);
    keep_shadow_frames(shadow, shadow->frames->len - 1);
    ShadowFrame *frame = push_shadow_frame(shadow, old.origin);
    frame->suspension = old.suspension;
    frame->needed_by = old.needed_by;
    frame->inherited_handlers = frame->handlers = old.handlers;
    return frame;
}

void learn(ShadowStack *shadow, const Vertex *vertex, Value value) {
    APPEND_ELEMENT(shadow->known, Attribution, vertex, value);
}

void learn_all(ShadowStack *shadow, Attributions attributions) {
    g_array_append_vals(shadow->known, attributions.entries, attributions.count);
}

Attributions known_in_frame(const ShadowStack *shadow, size_t depth) {
    size_t first = shadow_frame_at(shadow, depth)->first_known;
    bool is_newest = depth + 1 == shadow->frames->len;
    size_t end = is_newest ? shadow->known->len : shadow_frame_at(shadow, depth + 1)->first_known;
    return (Attributions){&g_array_index(shadow->known, Attribution, first), end - first};
}

Attributions known_in_newest(const ShadowStack *shadow) {
    return known_in_frame(shadow, shadow->frames->len - 1);
}

const Forced *forced_in_frame(const ShadowStack *shadow, size_t depth, size_t *count) {
    size_t first = shadow_frame_at(shadow, depth)->first_forced;
    bool is_newest = depth + 1 == shadow->frames->len;
    size_t end = is_newest ? shadow->forced->len : shadow_frame_at(shadow, depth + 1)->first_forced;
    *count = end - first;
    return &g_array_index(shadow->forced, Forced, first);
}

Value known_value(Attributions known, const Vertex *vertex) {
    for (size_t index = known.count; index-- > 0;) {
        if (known.entries[index].vertex == vertex) {
            return known.entries[index].value;
        }
    }
    return VALUE_NONE;
}
