#pragma once

#include "runtime/runtime.h"

/* Copies what lives in the nursery to the end of `to`, and also what lives in the old space unless
   that is `to` itself. There must be room for all of it. */
void collect_into(Runtime *runtime, Space *to);

/* The kind of a suspension that a collection replaces by its result, or no kind at all. */
static inline uint64_t replaceable_kind(const Runtime *runtime) {
    return runtime->counts_reuse ? KIND_MASK : OBJECT_UPDATED;
}

static inline bool gives_way(const Object *suspension, uint64_t replaceable) {
    uint64_t state = suspension->header & (KIND_MASK | FLAG_TRAILED);
    return state == replaceable || state == OBJECT_ALIAS;
}
