/* Finds and merges the chains of chains.h in the saved part of the dump. A spill merges those on
   the stack as it saves them, and calls only take_over_update. */
#include "runtime/control/chains.h"

#include "runtime/runtime.h"

void take_over_update(Runtime *runtime, Value *newer, const Value *older, const Site *site) {
    Object *suspension = as_object(newer[SLOT_SUSPENSION]);
    heap_set_result(&runtime->heap, suspension, from_suspension(as_object(older[SLOT_SUSPENSION])));
    object_set_kind(suspension, OBJECT_ALIAS);
    for (size_t slot = 0; slot < runtime->dump.frames.update_slots; slot++) {
        newer[slot] = site_keeps(site, slot) ? older[slot] : VALUE_NONE;
    }
}

/* The saved part of the dump, if it may have chains to merge. It has none if spills have merged
   them, and none may be merged while each update counts as a step. */
static Value unmerged_part(const Runtime *runtime) {
    bool merges = (runtime->jumps || runtime->catches) && !runtime->counts_reuse;
    return merges ? runtime->dump.saved : VALUE_NONE;
}

/* A return point ends a chain, as a frame does that has work left. */
static const Site *site_of_link(const Runtime *runtime, const Object *link) {
    static const Site of_return_point = {0};
    return object_kind(link) == OBJECT_RETURN_POINT ? &of_return_point
                                                    : saved_site(&runtime->dump, link);
}

size_t dump_chained_words(const Runtime *runtime) {
    size_t words = 0;
    bool chained = false;
    for (Value saved = unmerged_part(runtime); saved != VALUE_NONE;
         saved = as_object(saved)->fields[FRAME_NEXT]) {
        const Site *site = site_of_link(runtime, as_object(saved));
        chained &= site->passes_on;
        words += chained ? object_words(object_size(as_object(saved))) : 0;
        chained |= site->updates;
    }
    return words;
}

static bool can_become_alias(const Runtime *runtime, const Object *frame) {
    const Object *suspension = as_object(frame->fields[FRAME_SLOTS + SLOT_SUSPENSION]);
    return !(suspension->header & FLAG_TRAILED) && !suspension_may_restart(runtime, suspension);
}

/* A return point's dump may share the frames that are changed here. That is safe, since a merged
   chain does what the separate frames did. */
bool dump_merge_chains(Runtime *runtime) {
    bool merged = false;
    Object *updater = NULL; /* the last frame that updates, if all since only pass on */
    for (Value saved = unmerged_part(runtime); saved != VALUE_NONE;
         saved = as_object(saved)->fields[FRAME_NEXT]) {
        Object *link = as_object(saved);
        const Site *site = site_of_link(runtime, link);
        updater = site->passes_on ? updater : NULL;
        if (!site->updates) {
            continue;
        }
        if (updater && can_become_alias(runtime, updater)) {
            take_over_update(runtime, updater->fields + FRAME_SLOTS, link->fields + FRAME_SLOTS,
                             site);
            updater->fields[FRAME_NEXT] = link->fields[FRAME_NEXT];
            merged = true;
        } else {
            updater = link;
        }
    }
    return merged;
}
