/* What the collector does to the heap. heap.c decides when. */
#pragma once

#include "runtime/runtime.h"

/* Copies what lives in the nursery to the end of `to`, and also what lives in the old space unless
   that is `to` itself. There must be room for all of it. */
void collect_into(Runtime *runtime, Space *to);

/* The kind of a suspension that a collection replaces by its result, or no kind at all. */
static inline uint64_t replaceable_kind(const Runtime *runtime) {
    return runtime->counts_reuse ? KIND_MASK : OBJECT_UPDATED;
}

/* Whether a collection puts its result in its place. */
static inline bool is_replaced(const Object *suspension, uint64_t replaceable) {
    uint64_t state = suspension->header & (KIND_MASK | FLAG_TRAILED);
    return state == replaceable || state == OBJECT_ALIAS;
}

/* Words that a major collection would certainly keep; it may keep more, for the sake of jumps.
   A minor collection must just have emptied the nursery. */
size_t count_live_words(Runtime *runtime);
