/* The primitives in full, on operands that are evaluated. Engines do the common cases inline, and
   come here for the rest. */
#pragma once

#include "runtime/runtime.h"

/* Each gives VALUE_NONE after raising a fault: see failure.h. */

/* May collect. */
Value primitive_arithmetic(Runtime *runtime, Primitive primitive, Value left, Value right);
/* One of UNARY_PRIMITIVES. A field that it gives may be suspended. May collect. */
Value primitive_unary(Runtime *runtime, Primitive primitive, Value operand);
/* One of seqor's comparisons. */
Value primitive_compare_seqor_terms(Runtime *runtime, Primitive primitive, Value left, Value right);

/* `order` is negative, zero or positive, as the left operand is less, equal or greater. */
static inline bool comparison_holds(Primitive primitive, int64_t order) {
    enum { LESS = 1, SAME = 2, MORE = 4 };
    enum {
        HOLDS_EQUAL = SAME,
        HOLDS_UNEQUAL = LESS | MORE,
        HOLDS_LESS = LESS,
        HOLDS_AT_MOST = LESS | SAME,
        HOLDS_GREATER = MORE,
        HOLDS_AT_LEAST = SAME | MORE,
    };
    static const uint8_t accepted[] = {
#define X(name, ...) [PRIMITIVE_##name] = HOLDS_##name,
        COMPARISON_PRIMITIVES(X, X)
#undef X
    };
    return accepted[primitive] >> (1 + (order > 0) - (order < 0)) & 1;
}

/* The same for two small integers, whose words are in the order of their numbers. */
static inline bool small_comparison_holds(Primitive primitive, int64_t left, int64_t right) {
    return primitive == PRIMITIVE_EQUAL ? left == right
           : primitive == PRIMITIVE_LESS
               ? left < right
               : comparison_holds(primitive, (left > right) - (left < right));
}

/* Whether the value in a live slot fits a TAG_PATTERN or a big INTEGER, the two patterns that one
   comparison of words cannot decide. May collect. */
bool pattern_fits(Runtime *runtime, const Vertex *pattern, const Value *slot);
