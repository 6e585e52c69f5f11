/* The kinds of objects in the heap, and what the words after each one's header are. The collector,
   its count of what is alive, and the census learn that from this one table. */
#pragma once

#include <stdbool.h>

typedef enum {
    FIELDS_VALUES,  /* each field is a value */
    FIELDS_RAW,     /* none is: they are bits, which may happen to look like an address */
    FIELDS_STARTED, /* a suspension's result, and captures that count only if it may start again */
} Fields;

/* X(kind, its Fields, whether it holds the program's data rather than the state of its control) */
// clang-format off
#define OBJECT_KINDS(X) \
    X(DATA,         VALUES,  true)  /* info: the constructor. Fields: its fields */ \
    X(CLOSURE,      VALUES,  true)  /* info: the code. Fields: the captured variables */ \
    X(PARTIAL,      VALUES,  true)  /* fields: a closure, and too few arguments for it */ \
    X(ARRAY,        VALUES,  true)  /* fields: its elements. See heap/boxes.h */ \
    X(BIG,          RAW,     true)  /* info: 1 if negative. Fields: GMP's limbs */ \
    X(INT64,        RAW,     true)  /* one field: a 64-bit integer that is too large to be small */ \
    X(DOUBLE,       RAW,     true)  /* one field: its bits */ \
    X(WAITING,      VALUES,  true)  /* a suspension. info: the code. Fields: SUSPENSION_ in value.h */ \
    X(RUNNING,      STARTED, true)  /* being evaluated: a black hole */ \
    X(UPDATED,      STARTED, true)  /* evaluated */ \
    X(ALIAS,        VALUES,  false) /* it stands for its result, which may be suspended: see chains.h */ \
    X(HANDLER,      VALUES,  false) /* what an application passes. info: the HANDLER vertex */ \
    X(BOUND,        VALUES,  false) /* a handler as a `signals` clause binds it */ \
    X(FRAME,        VALUES,  false) /* a frame of the dump. info: 1 if one under it has a catcher */ \
    X(RETURN_POINT, VALUES,  false) /* where a `retry` or `terminate` returns to in the dump */ \
    X(AGENDA,       VALUES,  true)  /* what is left to print or compare */ \
    X(MOVED,        RAW,     false) /* during a collection only: the header says where to */

/* For a switch on an evaluated value of the program, which has none of these kinds. */
#define ANY_NON_VALUE \
    OBJECT_WAITING: case OBJECT_RUNNING: case OBJECT_UPDATED: case OBJECT_ALIAS: case OBJECT_HANDLER: \
    case OBJECT_BOUND: case OBJECT_FRAME: case OBJECT_RETURN_POINT: case OBJECT_AGENDA: case OBJECT_MOVED
// clang-format on

typedef enum {
#define X(kind, ...) OBJECT_##kind,
    OBJECT_KINDS(X)
#undef X
} ObjectKind;

enum {
#define X(...) +1 // NOLINT(bugprone-macro-parentheses): part of a sum
    OBJECT_KIND_COUNT = 0 OBJECT_KINDS(X),
#undef X
};

static inline Fields fields_of(ObjectKind kind) {
    static const unsigned char fields[] = {
#define X(its_kind, its_fields, ...) FIELDS_##its_fields,
        OBJECT_KINDS(X)
#undef X
    };
    return (Fields)fields[kind];
}

static inline bool holds_data(ObjectKind kind) {
    static const bool holds[] = {
#define X(its_kind, its_fields, data) data,
        OBJECT_KINDS(X)
#undef X
    };
    return holds[kind];
}
