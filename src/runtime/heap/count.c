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
    DefinitionSet needed;
} LiveCount;

INLINE void reach(LiveCount *marker, Value value) {
    if (!is_address(value) || !space_holds(&marker->old, as_object(value))) {
        return;
    }
    size_t word = (value - from_object(marker->old.start)) / sizeof(Value);
    uint64_t bit = UINT64_C(1) << word % WORD_BITS;
    if (marker->seen[word / WORD_BITS] & bit) {
        return;
    }
    marker->seen[word / WORD_BITS] |= bit;
    if (G_UNLIKELY(marker->count == marker->room)) {
        marker->room *= 2;
        marker->pending = g_renew(Value, marker->pending, marker->room);
    }
    marker->pending[marker->count++] = value;
}

// NOLINTNEXTLINE(readability-non-const-parameter): it is a RootVisitor
INLINE void reach_root(Value *root, void *marker) {
    reach(marker, *root);
}

/* The link of a list or of a saved frame is pushed first, and so followed last: then a long chain
   leaves nothing pending on its way. */
INLINE void reach_fields(LiveCount *marker, const Object *object) {
    size_t size = object_size(object);
    switch (object_kind(object)) {
    case OBJECT_BIG:
        break;
    case OBJECT_RUNNING:
    case OBJECT_UPDATED:
    case OBJECT_ALIAS:
        reach(marker, object->fields[SUSPENSION_RESULT]);
        break;
    case OBJECT_DATA:
        while (size > 0) {
            reach(marker, object->fields[--size]);
        }
        break;
    default:
        for (size_t index = 0; index < size; index++) {
            reach(marker, object->fields[index]);
        }
    }
}

/* A selection is passed over, as a collection might resolve it. */
INLINE void count_pending(const Runtime *runtime, LiveCount *marker) {
    bool finds_definitions = drops_definitions(runtime);
    while (marker->count > 0) {
        Value value = marker->pending[--marker->count];
        const Object *object = as_object(value & ~(Value)TAG_MASK);
        if (waiting_selection(runtime, object)) {
            continue;
        }
        if (!is_suspension(value) || !is_replaced(object, marker->replaceable)) {
            marker->words += object_words(object_size(object));
        }
        marker->needed |= finds_definitions ? definitions_of(runtime, object) : 0;
        reach_fields(marker, object);
    }
}

size_t count_live_words(Runtime *runtime) {
    LiveCount marker = {
        .old = runtime->heap.old,
        .replaceable = replaceable_kind(runtime),
        .seen = g_new0(uint64_t, space_used(&runtime->heap.old) / WORD_BITS + 1),
        .pending = g_new(Value, FIRST_ROOM),
        .room = FIRST_ROOM,
    };
    visit_roots(runtime, true, reach_root, &marker);
    if (drops_definitions(runtime)) {
        marker.needed = definitions_on_stack(runtime);
    } else {
        visit_globals(runtime, true, reach_root, &marker);
    }
    DefinitionSet reached = 0;
    do {
        DefinitionSet new = marker.needed & ~reached;
        reached |= new;
        marker.needed |= visit_definitions(runtime, new, reach_root, &marker);
        count_pending(runtime, &marker);
    } while (marker.needed != reached);
    g_free(marker.seen);
    g_free(marker.pending);
    return marker.words;
}
