/* Values. One word each, told apart by its low bits:

     ....1  a small integer
     ..010  a constructor without fields, by its number
     ..110  a character
     ..000  the address of an evaluated object
     ..100  the address of a suspension, which may have been evaluated since

   So "is it evaluated?" reads no memory, and a value can be shown without its type. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "graph/graph.h"
#include "runtime/object_kinds.h"

typedef uint64_t Value;

enum { TAG_MASK = 7, TAG_OBJECT = 0, TAG_CONSTANT = 2, TAG_SUSPENSION = 4, TAG_CHARACTER = 6 };

#define CONSTANT(constructor) ((Value)(constructor) << 3 | TAG_CONSTANT)
#define VALUE_FALSE CONSTANT(CONSTRUCTOR_FALSE)
#define VALUE_TRUE CONSTANT(CONSTRUCTOR_TRUE)
#define VALUE_NIL CONSTANT(CONSTRUCTOR_NIL)
#define VALUE_UNIT CONSTANT(CONSTRUCTOR_TUPLE)
/* No value at all: a dead slot, an unassigned variable, a field of a Step that does not apply. */
#define VALUE_NONE CONSTANT(0xFFFFFFF)

/* The header holds, from its low end: kind (5 bits), flags (4), size in fields (28), info (27). */
typedef struct {
    uint64_t header;
    Value fields[];
} Object;

enum {
    SUSPENSION_RESULT, /* once updated; before that, a reading of the rewind clock */
    SUSPENSION_CAPTURES,
};

/* Flags of suspensions. */
enum {
    FLAG_TRAILED = 1 << 5,    /* the trail has a change of it */
    FLAG_RESETTABLE = 1 << 6, /* to the collector: and a live return point needs that change */
    FLAG_SHARED = 1 << 7,     /* to the collector: more than its own frame points at it */
    FLAG_REWOUND = 1 << 8,    /* during a rewind: it has been dealt with */
    /* To the collector: a `try` lies under its frame. No language has both that and rewinds. */
    FLAG_COVERED = FLAG_REWOUND,
};

enum { KIND_MASK = 0x1F, SIZE_SHIFT = 9, SIZE_MASK = 0xFFFFFFF, INFO_SHIFT = 37 };
enum { MOST_INFO = (1 << (64 - INFO_SHIFT)) - 1 };

/* KIND_MASK itself stands for no kind. */
G_STATIC_ASSERT((int)OBJECT_KIND_COUNT <= (int)KIND_MASK);

static inline uint64_t make_header(ObjectKind kind, size_t size, size_t info) {
    return (uint64_t)info << INFO_SHIFT | (uint64_t)size << SIZE_SHIFT | kind;
}

static inline ObjectKind object_kind(const Object *object) {
    return (ObjectKind)(object->header & KIND_MASK);
}

static inline void object_set_kind(Object *object, ObjectKind kind) {
    object->header = (object->header & ~(uint64_t)KIND_MASK) | kind;
}

static inline size_t object_size(const Object *object) {
    return object->header >> SIZE_SHIFT & SIZE_MASK;
}

static inline size_t object_info(const Object *object) {
    return object->header >> INFO_SHIFT;
}

static inline bool is_small(Value value) {
    return value & 1;
}

static inline Value from_small(int64_t number) {
    return (Value)number << 1 | 1;
}

static inline int64_t as_small(Value value) {
    return (int64_t)value >> 1;
}

static inline bool is_character(Value value) {
    return (value & TAG_MASK) == TAG_CHARACTER;
}

static inline Value from_character(uint32_t code) {
    return (Value)code << 3 | TAG_CHARACTER;
}

static inline uint32_t as_character(Value value) {
    return (uint32_t)(value >> 3);
}

static inline Value from_bool(bool truth) {
    return truth ? VALUE_TRUE : VALUE_FALSE;
}

static inline bool is_constant(Value value) {
    return (value & TAG_MASK) == TAG_CONSTANT;
}

static inline bool is_object(Value value) {
    return (value & TAG_MASK) == TAG_OBJECT;
}

static inline Value from_object(const void *object) {
    return (Value)object;
}

static inline Object *as_object(Value value) {
    return (Object *)value;
}

static inline bool is_suspension(Value value) {
    return (value & TAG_MASK) == TAG_SUSPENSION;
}

static inline Value from_suspension(const Object *suspension) {
    return (Value)suspension + TAG_SUSPENSION;
}

static inline Object *as_suspension(Value value) {
    return as_object(value - TAG_SUSPENSION);
}

/* Of an object or a suspension: these, and nothing else, end in two zero bits. */
static inline bool is_address(Value value) {
    return (value & 3) == 0;
}

static inline bool has_kind(Value value, ObjectKind kind) {
    return is_object(value) && object_kind(as_object(value)) == kind;
}

static inline bool is_integer(Value value) {
    return is_small(value) || has_kind(value, OBJECT_BIG);
}

static inline bool is_data(Value value) {
    return is_constant(value) || has_kind(value, OBJECT_DATA);
}

/* The value must be data. */
static inline size_t constructor_of(Value value) {
    return is_constant(value) ? value >> 3 : object_info(as_object(value));
}

/* Of a closure or a suspension. */
static inline Value *captures_of(Value closure) {
    return is_suspension(closure) ? as_suspension(closure)->fields + SUSPENSION_CAPTURES
                                  : as_object(closure)->fields;
}

static inline bool is_handler(Value value) {
    return has_kind(value, OBJECT_HANDLER) || has_kind(value, OBJECT_BOUND);
}

static inline bool is_in_state(Value value, ObjectKind kind) {
    return is_suspension(value) && object_kind(as_suspension(value)) == kind;
}

/* Looks through an updated suspension, whose result is always evaluated. */
static inline Value value_resolve(Value value) {
    if (is_in_state(value, OBJECT_UPDATED)) {
        return as_suspension(value)->fields[SUSPENSION_RESULT];
    }
    return value;
}
