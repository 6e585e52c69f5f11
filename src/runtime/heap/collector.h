/* What the collector does to the heap: it copies what is alive, or only counts it. heap.c decides
   when. The rules that the copy and the count must agree on stand here once. */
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
    switch (object_kind(object)) {
    case OBJECT_CLOSURE:
    case OBJECT_WAITING:
        return code_traits(runtime, object)->definitions;
    case OBJECT_FRAME:
        return saved_site(&runtime->dump, object)->definitions;
    case OBJECT_RUNNING: /* its frame has them, and keep_captures asks if it may start again */
    case OBJECT_UPDATED:
    case OBJECT_ALIAS:
    case OBJECT_DATA:
    case OBJECT_PARTIAL:
    case OBJECT_ARRAY:
    case OBJECT_BIG:
    case OBJECT_INT64:
    case OBJECT_DOUBLE:
    case OBJECT_HANDLER:
    case OBJECT_BOUND:
    case OBJECT_RETURN_POINT:
    case OBJECT_AGENDA:
    case OBJECT_MOVED:
        break;
    }
    return (DefinitionSet){0};
}

/* Words that a major collection would certainly keep; it may keep more, for the sake of jumps.
   A minor collection must just have emptied the nursery. */
size_t count_live_words(Runtime *runtime);
