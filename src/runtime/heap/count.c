/* Counts what is alive without copying it. A heap that only grows, as that of a recursion without
   end does, then needs no second space. */
#include "runtime/heap/collector.h"
#include "runtime/heap/roots.h"

enum { WORD_BITS = 64, FIRST_ROOM = 1024 };

typedef struct {
    Space old;
    uint64_t replaceable;
    uint64_t *seen; /* a bit for each word of the old space */
    Value *pending; /* seen, but not yet counted */
    size_t count;
    size_t room;
    size_t words;
    IndexWorklist needed; /* definitions */
} LiveCount;

INLINE void reach(LiveCount *tally, Value value) {
    if (!is_address(value) || !space_holds(&tally->old, as_object(value))) {
        return;
    }
    size_t word = (value - from_object(tally->old.start)) / sizeof(Value);
    uint64_t bit = UINT64_C(1) << word % WORD_BITS;
    if (tally->seen[word / WORD_BITS] & bit) {
        return;
    }
    tally->seen[word / WORD_BITS] |= bit;
    if (G_UNLIKELY(tally->count == tally->room)) {
        tally->room *= 2;
        tally->pending = g_renew(Value, tally->pending, tally->room);
    }
    tally->pending[tally->count++] = value;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a RootVisitor
INLINE void reach_root(Value *root, void *tally) {
    reach(tally, *root);
}

/* The link of a list or of a saved frame is pushed first, and so followed last: then a long chain
   leaves nothing pending on its way. Data has its link last, and all else has it first. */
INLINE void reach_values(LiveCount *tally, const Object *object) {
    size_t size = object_size(object);
    if (object_kind(object) == OBJECT_DATA) {
        while (size > 0) {
            reach(tally, object->fields[--size]);
        }
        return;
    }
    for (size_t index = 0; index < size; index++) {
        reach(tally, object->fields[index]);
    }
}

INLINE void reach_fields(LiveCount *tally, const Object *object) {
    switch (fields_of(object_kind(object))) {
    case FIELDS_VALUES:
        reach_values(tally, object);
        break;
    case FIELDS_STARTED:
        reach(tally, object->fields[SUSPENSION_RESULT]);
        break;
    case FIELDS_RAW:
        break;
    }
}

/* A selection is passed over, as a collection might resolve it. */
INLINE void count_pending(const Runtime *runtime, LiveCount *tally) {
    bool finds_definitions = drops_definitions(runtime);
    while (tally->count > 0) {
        Value value = tally->pending[--tally->count];
        const Object *object = as_object(value & ~(Value)TAG_MASK);
        if (waiting_selection(runtime, object)) {
            continue;
        }
        if (is_suspension(value) && is_replaced(object, tally->replaceable)) {
            reach(tally, object->fields[SUSPENSION_RESULT]);
            continue;
        }
        tally->words += object_words(object_size(object));
        if (finds_definitions) {
            worklist_add(&tally->needed, definitions_of(runtime, object));
        }
        reach_fields(tally, object);
    }
}

size_t count_live_words(Runtime *runtime) {
    LiveCount tally = {
        .old = runtime->heap.old,
        .replaceable = replaceable_kind(runtime),
        .seen = g_new0(uint64_t, space_used(&runtime->heap.old) / WORD_BITS + 1),
        .pending = g_new(Value, FIRST_ROOM),
        .room = FIRST_ROOM,
    };
    visit_roots(runtime, true, reach_root, &tally);
    if (drops_definitions(runtime)) {
        tally.needed = needed_by_stack(runtime);
    } else {
        visit_globals(runtime, true, reach_root, &tally);
    }
    do {
        count_pending(runtime, &tally);
    } while (visit_definitions(runtime, &tally.needed, reach_root, &tally));
    worklist_clear(&tally.needed);
    g_free(tally.seen);
    g_free(tally.pending);
    return tally.words;
}
