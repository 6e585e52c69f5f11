/* The operations that the engines know. A language has some of them, and its Notation spells those.
   An OPERATION of the program graph applies one to all its operands. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* When a primitive can fail, once its operands are evaluated. */
typedef enum {
    FAILS_NEVER,        /* in a typed language, that is */
    FAILS_ON_ZERO,      /* as its second operand */
    FAILS_ON_FUNCTIONS, /* which it may find within data */
    FAILS_SOMETIMES,
} Failing;

/* X(primitive, operands, Failing), in groups as the kinds of vertices are. */
// clang-format off
#define ARITHMETIC_PRIMITIVES(FIRST, X) \
    FIRST(ADD, 2, NEVER) \
    X(SUBTRACT, 2, NEVER) \
    X(MULTIPLY, 2, NEVER) \
    X(DIVIDE, 2, ON_ZERO)    /* rounds down */ \
    X(MODULO, 2, ON_ZERO)    /* has the divisor's sign */ \
    X(QUOTIENT, 2, ON_ZERO)  /* truncates: dPL and seqor */ \
    X(REMAINDER, 2, ON_ZERO) /* has the dividend's sign: seqor */

#define COMPARISON_PRIMITIVES(FIRST, X) \
    FIRST(EQUAL, 2, ON_FUNCTIONS) \
    X(UNEQUAL, 2, ON_FUNCTIONS) \
    X(LESS, 2, ON_FUNCTIONS) \
    X(AT_MOST, 2, ON_FUNCTIONS) \
    X(GREATER, 2, ON_FUNCTIONS) \
    X(AT_LEAST, 2, ON_FUNCTIONS)

/* The second operand is evaluated after the first, if at all, and is in tail position. */
#define SEQUENTIAL_PRIMITIVES(FIRST, X) \
    FIRST(AND, 2, NEVER) \
    X(OR, 2, NEVER) \
    X(SEQ, 2, NEVER)

/* dPL's, which evaluate both sides. */
#define LOGICAL_PRIMITIVES(FIRST, X) \
    FIRST(BOTH, 2, NEVER) \
    X(EITHER, 2, NEVER)

#define UNARY_PRIMITIVES(FIRST, X) \
    FIRST(NEGATE, 1, NEVER) \
    X(NOT, 1, NEVER) \
    X(NULL, 1, NEVER) \
    X(HEAD, 1, SOMETIMES) \
    X(TAIL, 1, SOMETIMES) \
    X(CHR, 1, SOMETIMES) \
    X(ORD, 1, NEVER) \
    X(VALUE_OF, 1, SOMETIMES) /* seqor: fails with no_value on a call that returned none */

/* `error` stands alone: it has to evaluate all of its message. */
#define PRIMITIVES(X) \
    ARITHMETIC_PRIMITIVES(X, X) COMPARISON_PRIMITIVES(X, X) SEQUENTIAL_PRIMITIVES(X, X) \
    LOGICAL_PRIMITIVES(X, X) UNARY_PRIMITIVES(X, X) X(ERROR, 1, SOMETIMES)

/* `case ANY_PRIMITIVE(ARITHMETIC):` is for a switch that treats that whole group alike. */
#define ANY_PRIMITIVE(group) group##_PRIMITIVES(FIRST_PRIMITIVE, NEXT_PRIMITIVE)
#define FIRST_PRIMITIVE(primitive, ...) PRIMITIVE_##primitive
#define NEXT_PRIMITIVE(primitive, ...) : case PRIMITIVE_##primitive
// clang-format on

typedef enum {
#define X(primitive, ...) PRIMITIVE_##primitive,
    PRIMITIVES(X)
#undef X
} Primitive;

enum {
#define X(...) +1 // NOLINT(bugprone-macro-parentheses): part of a sum
    PRIMITIVE_COUNT = 0 PRIMITIVES(X),
#undef X
};

size_t primitive_arity(Primitive primitive);
Failing primitive_failing(Primitive primitive);

// clang-format off
#define IS_THIS_PRIMITIVE(name, ...) primitive == PRIMITIVE_##name ||

static inline bool primitive_is_arithmetic(Primitive primitive) {
    return ARITHMETIC_PRIMITIVES(IS_THIS_PRIMITIVE, IS_THIS_PRIMITIVE) false;
}

static inline bool primitive_is_comparison(Primitive primitive) {
    return COMPARISON_PRIMITIVES(IS_THIS_PRIMITIVE, IS_THIS_PRIMITIVE) false;
}

static inline bool primitive_is_sequential(Primitive primitive) {
    return SEQUENTIAL_PRIMITIVES(IS_THIS_PRIMITIVE, IS_THIS_PRIMITIVE) false;
}
// clang-format on
