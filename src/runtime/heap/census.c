#include "runtime/heap/census.h"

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
} Census;

INLINE void reach(Census *census, Value value) {
    if (!is_address(value) || !space_holds(&census->old, as_object(value))) {
        return;
    }
    size_t word = (value - from_object(census->old.start)) / sizeof(Value);
    uint64_t bit = UINT64_C(1) << word % WORD_BITS;
    if (census->seen[word / WORD_BITS] & bit) {
        return;
    }
    census->seen[word / WORD_BITS] |= bit;
    if (G_UNLIKELY(census->count == census->room)) {
        census->room *= 2;
        census->pending = g_renew(Value, census->pending, census->room);
    }
    census->pending[census->count++] = value;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a RootVisitor
INLINE void reach_root(Value *root, void *census) {
    reach(census, *root);
}

/* The link of a list or of a saved frame is pushed first, and so followed last: then a long chain
   leaves nothing pending on its way. */
INLINE void reach_fields(Census *census, const Object *object) {
    size_t size = object_size(object);
    switch (object_kind(object)) {
    case OBJECT_BIG:
        break;
    case OBJECT_RUNNING:
    case OBJECT_UPDATED:
    case OBJECT_ALIAS:
        reach(census, object->fields[SUSPENSION_RESULT]);
        break;
    case OBJECT_DATA:
        while (size > 0) {
            reach(census, object->fields[--size]);
        }
        break;
    default:
        for (size_t index = 0; index < size; index++) {
            reach(census, object->fields[index]);
        }
    }
}

size_t count_live_words(Runtime *runtime) {
    Census census = {
        .old = runtime->heap.old,
        .replaceable = replaceable_kind(runtime),
        .seen = g_new0(uint64_t, space_used(&runtime->heap.old) / WORD_BITS + 1),
        .pending = g_new(Value, FIRST_ROOM),
        .room = FIRST_ROOM,
    };
    size_t words = 0;
    visit_roots(runtime, true, reach_root, &census);
    while (census.count > 0) {
        Value value = census.pending[--census.count];
        const Object *object = as_object(value & ~(Value)TAG_MASK);
        if (!is_suspension(value) || !gives_way(object, census.replaceable)) {
            words += object_words(object_size(object));
        }
        reach_fields(&census, object);
    }
    g_free(census.seen);
    g_free(census.pending);
    return words;
}
