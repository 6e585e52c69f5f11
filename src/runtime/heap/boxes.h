/* The values that do not fit a tagged word, and are neither data nor big integers: doubles,
   integers of all 64 bits, and arrays. Each is made from a C value here, and read back as one. No
   language has them yet, so nothing prints or compares them. */
#pragma once

#include "runtime/runtime.h"

/* These three may collect. An integer that fits 63 bits is small, and takes no heap. */
Value double_new(Runtime *runtime, double number);
Value int64_new(Runtime *runtime, int64_t number);
/* Each element is `fill`, which may be suspended. Ends the run if the array is too long. */
Value array_new(Runtime *runtime, uint64_t length, Value fill);

static inline double as_double(Value box) {
    double number = 0;
    memcpy(&number, as_object(box)->fields, sizeof number);
    return number;
}

static inline int64_t as_int64(Value integer) {
    return is_small(integer) ? as_small(integer) : (int64_t)as_object(integer)->fields[0];
}

static inline size_t array_length(Value array) {
    return object_size(as_object(array));
}

static inline Value array_element(Value array, size_t index) {
    return as_object(array)->fields[index];
}

/* For filling an array that the program cannot see yet: no rewind takes this back. */
static inline void array_set(Heap *heap, Value array, size_t index, Value element) {
    heap_set_field(heap, as_object(array), index, element);
}
