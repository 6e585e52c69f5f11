/* The heap. New objects are born in the nursery, by moving a pointer. A minor collection copies
   its survivors to the old space; a major one copies all that lives to a new old space.

   Reserve first, then build: runtime_reserve may move every object, heap_take never does. */
#pragma once

#include "runtime/tuning.h"
#include "runtime/value.h"

typedef struct Runtime Runtime;

/* So many words after any object in the heap may be read, which saves counting its fields. */
enum { HEAP_OVERREAD = 3 };

typedef struct {
    Value *start;
    Value *next; /* the first free word */
    Value *end;
} Space;

typedef struct {
    Space nursery;
    Value *limit; /* allocation stops here for a collection */
    Space old;
    Space spare;           /* the last old space, kept while it is small */
    GPtrArray *remembered; /* the fields of old objects that were set since the last collection */
    size_t live;           /* words after the last major collection or count */
    size_t dead;           /* words that the count left in the old space */
    bool grows;            /* most of the old space was alive then */
    size_t promoted;       /* words that the last minor collection copied */
    size_t minors_skipped;
    bool is_kept;    /* never collect: see Observer.keep_heap */
    GArray *retired; /* the full nurseries of a kept heap */
} Heap;

void heap_init(Heap *heap);
void heap_clear(Heap *heap);
/* Forgets every object. */
void heap_reset(Runtime *runtime);

/* Collects. The runtime must know the current frame and site. Ends the run at the heap limit. */
void heap_make_room(Runtime *runtime, size_t words);
/* Ends the run unless so many more bytes would fit under the limit. */
void heap_check_limit(Runtime *runtime, size_t bytes);
/* Counts the heap as of the last major collection, with the stack as it is now. */
void heap_record_peak(Runtime *runtime);
void heap_remember(Heap *heap, Value *field);

static inline bool heap_has_room(const Heap *heap, size_t words) {
    return heap->limit - heap->nursery.next >= (ptrdiff_t)words;
}

/* The words that an object with so many fields needs. */
static inline size_t object_words(size_t size) {
    return 1 + size;
}

/* The caller has reserved the room, and fills every field before the next collection. */
static inline Object *heap_take_as(Heap *heap, uint64_t header) {
    Object *object = (Object *)heap->nursery.next;
    object->header = header;
    heap->nursery.next += object_words(object_size(object));
    return object;
}

static inline Object *heap_take(Heap *heap, ObjectKind kind, size_t size, size_t info) {
    return heap_take_as(heap, make_header(kind, size, info));
}

INLINE void copy_words(Value *to, const Value *from, size_t count) {
    for (size_t index = 0; index < count; index++) {
        to[index] = from[index];
        KEEP_LOOP();
    }
}

/* From an object to a frame. Copying a few too many is quicker than counting. */
INLINE void copy_fields(Value *to, const Value *from, size_t count) {
    to[0] = from[0];
    to[1] = from[1];
    to[2] = from[2];
    if (G_UNLIKELY(count > HEAP_OVERREAD)) {
        copy_words(to, from, count);
    }
}

static inline size_t space_used(const Space *space) {
    return space->next - space->start;
}

static inline bool space_holds(const Space *space, const void *address) {
    return (uintptr_t)address - (uintptr_t)space->start <
           (uintptr_t)space->end - (uintptr_t)space->start;
}

/* The write barrier. This is the only way for an old object to point at a young one. The field is
   remembered rather than the object, so that a minor collection does not scan a whole array. */
static inline void heap_set_field(Heap *heap, Object *object, size_t index, Value value) {
    object->fields[index] = value;
    if (G_UNLIKELY(!space_holds(&heap->nursery, object))) {
        heap_remember(heap, &object->fields[index]);
    }
}

static inline void heap_set_result(Heap *heap, Object *suspension, Value result) {
    object_set_kind(suspension, OBJECT_UPDATED);
    heap_set_field(heap, suspension, SUSPENSION_RESULT, result);
}
