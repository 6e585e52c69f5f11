/* Copies of the shadow stack, for ALEX's late signals. In `1 + snd (f 0 handle E := h terminate)`
   the signal may come from a field of the pair, after `f` has returned. The machine then brings
   back the frames that waited for `f`, so their shadow frames must come back too. A snapshot is
   taken whenever a handler that can jump is bound. */
#include "show/term/shadow/updates.h"

/* One frame with its entries. A frame that has not changed is not copied again, so snapshots share
   their older part, as the dump's saved frames do. */
typedef struct Snapshot {
    ShadowFrame frame;
    size_t depth;
    Attributions known;
    const Forced *forced;
    size_t forced_count;
    struct Snapshot *under;
} Snapshot;

static void copy_frame(ShadowStack *shadow, size_t depth) {
    Snapshot *copy = ARENA_NEW(&shadow->arena, Snapshot, 1);
    Attributions known = known_in_frame(shadow, depth);
    const Forced *forced = forced_in_frame(shadow, depth, &copy->forced_count);
    copy->known = (Attributions){
        arena_copy(&shadow->arena, known.entries, known.count * sizeof(Attribution)), known.count};
    copy->forced = arena_copy(&shadow->arena, forced, copy->forced_count * sizeof(Forced));
    copy->depth = depth;
    copy->under = depth > 0 ? shadow_frame_at(shadow, depth - 1)->snapshot : NULL;
    shadow_frame_at(shadow, depth)->snapshot = copy;
    copy->frame = *shadow_frame_at(shadow, depth);
}

void take_snapshot(ShadowStack *shadow, Value handler) {
    size_t depth = shadow->frames->len - 1;
    while (depth > 0 && !shadow_frame_at(shadow, depth - 1)->snapshot) {
        depth--;
    }
    for (; depth < shadow->frames->len; depth++) {
        copy_frame(shadow, depth);
    }
    g_hash_table_insert(shadow->snapshots, as_object(handler),
                        newest_shadow_frame(shadow)->snapshot);
}

static Snapshot *snapshot_of(const ShadowStack *shadow, Value handler) {
    return g_hash_table_lookup(shadow->snapshots, as_object(handler));
}

void restore_snapshot(ShadowStack *shadow, Value handler) {
    g_autoptr(GPtrArray) newest_first = g_ptr_array_new();
    for (Snapshot *copy = snapshot_of(shadow, handler); copy; copy = copy->under) {
        g_ptr_array_add(newest_first, copy);
    }
    keep_shadow_frames(shadow, 0);
    for (size_t index = newest_first->len; index-- > 0;) {
        const Snapshot *copy = newest_first->pdata[index];
        g_array_append_val(shadow->frames, copy->frame);
        learn_all(shadow, copy->known);
        g_array_append_vals(shadow->forced, copy->forced, copy->forced_count);
    }
}

size_t depth_of_jump(const ShadowStack *shadow, const Machine *machine, const Vertex *signal) {
    Value handler = known_value(known_in_newest(shadow), vertex_input(signal, ROLE_BINDER));
    HandlerView view = machine_handler(machine, handler);
    if (view.return_point == VALUE_NONE) {
        return SIZE_MAX;
    }
    return view.late ? 0 : snapshot_of(shadow, handler)->depth;
}
