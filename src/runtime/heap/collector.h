/* What the collector does to the heap. heap.c decides when. */
#pragma once

#include "runtime/runtime.h"

enum { MOVED_SHIFT = 8 };

static inline Object *moved_to(const Object *object) {
    return as_object(object->header >> MOVED_SHIFT);
}

/* Copies what lives in the nursery to the end of `to`, and also what lives in the old space unless
   that is `to` itself. There must be room for all of it. Returns whether it has found
   return points to be dead that made it leave selections unresolved, so that another would free
   more. */
bool collect_into(Runtime *runtime, Space *to);

/* The kind of a suspension that a collection replaces by its result, or no kind at all. */
static inline uint64_t replaceable_kind(const Runtime *runtime) {
    return runtime->counts_reuse ? KIND_MASK : OBJECT_UPDATED;
}

/* Whether a collection puts its result in its place. */
static inline bool is_replaced(const Object *suspension, uint64_t replaceable) {
    uint64_t state = suspension->header & (KIND_MASK | FLAG_TRAILED);
    return state == replaceable || state == OBJECT_ALIAS;
}

/* What the object selects, if it is a waiting suspension that no rewind can change; or NULL. */
static inline const Selection *waiting_selection(const Runtime *runtime, const Object *object) {
    bool waits = (object->header & (KIND_MASK | FLAG_TRAILED)) == OBJECT_WAITING;
    return waits && runtime->selects ? code_traits(runtime, object)->selection : NULL;
}

/* The definitions that the object's own code may use. */
static inline DefinitionSet definitions_of(const Runtime *runtime, const Object *object) {
    ObjectKind kind = object_kind(object);
    if (kind == OBJECT_CLOSURE || kind == OBJECT_WAITING) {
        return code_traits(runtime, object)->definitions;
    }
    return kind == OBJECT_FRAME ? saved_site(&runtime->dump, object)->definitions
                                : (DefinitionSet){0};
}

/* Words that a major collection would certainly keep; it may keep more, for the sake of jumps.
   A minor collection must just have emptied the nursery. */
size_t count_live_words(Runtime *runtime);
