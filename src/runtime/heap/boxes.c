/* Makes the objects of boxes.h. The word of a double or of an integer is stored as it is, and the
   table in object_kinds.h tells the collector not to take it for an address. */
#include "runtime/heap/boxes.h"

#include "runtime/failure.h"
#include "runtime/integer.h"

G_STATIC_ASSERT(sizeof(double) == sizeof(Value));

static Value box_word(Runtime *runtime, ObjectKind kind, const void *word) {
    runtime_reserve(runtime, object_words(1));
    Object *box = heap_take(&runtime->heap, kind, 1, 0);
    memcpy(box->fields, word, sizeof(Value));
    return from_object(box);
}

Value double_new(Runtime *runtime, double number) {
    return box_word(runtime, OBJECT_DOUBLE, &number);
}

Value int64_new(Runtime *runtime, int64_t number) {
    return fits_small(number) ? from_small(number) : box_word(runtime, OBJECT_INT64, &number);
}

Value array_new(Runtime *runtime, uint64_t length, Value fill) {
    if (length > runtime->options.max_heap / sizeof(Value)) {
        stop_at_heap_limit(runtime);
    }
    if (length > SIZE_MASK) {
        stop_without_memory(runtime);
    }
    runtime_reserve_holding(runtime, object_words(length), &fill);
    Object *array = heap_take(&runtime->heap, OBJECT_ARRAY, length, 0);
    for (size_t index = 0; index < length; index++) {
        array->fields[index] = fill;
    }
    return from_object(array);
}
