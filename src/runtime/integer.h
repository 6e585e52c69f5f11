/* Integers without bound. One that fits 63 bits is always small; the others are GMP's limbs, kept
   in the heap, where they count against its limit. */
#pragma once

#include "runtime/runtime.h"

static inline bool fits_small(int64_t number) {
    return number >= INT64_MIN / 2 && number <= INT64_MAX / 2;
}

/* VALUE_NONE if it is big. */
Value integer_parse_small(const char *digits);
/* May collect. */
Value integer_parse(Runtime *runtime, const char *digits);
/* Any arithmetic primitive, on any integers; a divisor must not be 0. May collect. */
Value integer_arithmetic(Runtime *runtime, Primitive primitive, Value left, Value right);
/* Negative, zero or positive. */
int integer_compare(Value left, Value right);
/* A view that needs no clearing, good until the next collection. `limb` is its room if small. */
mpz_srcptr integer_view(Value integer, mpz_ptr view, mp_limb_t *limb);

/* The quick cases work on the tagged words themselves: n is 2n + 1. They give false, and leave
   the rest to integer_arithmetic, unless both operands and the result are small. */

static inline bool both_small(Value left, Value right) {
    return is_small(left & right);
}

static inline bool small_add(Value left, Value right, Value *sum) {
    return both_small(left, right) &&
           !__builtin_add_overflow((int64_t)left, (int64_t)(right - 1), (int64_t *)sum);
}

static inline bool small_subtract(Value left, Value right, Value *difference) {
    return both_small(left, right) &&
           !__builtin_sub_overflow((int64_t)left, (int64_t)(right - 1), (int64_t *)difference);
}

static inline bool small_multiply(Value left, Value right, Value *product) {
    int64_t twice = 0;
    if (!both_small(left, right) ||
        __builtin_mul_overflow(as_small(left), (int64_t)(right - 1), &twice)) {
        return false;
    }
    *product = (Value)twice + 1;
    return true;
}

/* With these signs, rounding down and truncating agree. */
static inline bool divides_plainly(Value left, Value right) {
    return both_small(left, right) && (int64_t)left > 0 && (int64_t)right > 1;
}

static inline bool small_divide(Value left, Value right, Value *quotient) {
    if (!divides_plainly(left, right)) {
        return false;
    }
    *quotient = (left >> 1) / (right >> 1) << 1 | 1;
    return true;
}

static inline bool small_modulo(Value left, Value right, Value *remainder) {
    if (!divides_plainly(left, right)) {
        return false;
    }
    *remainder = (left - 1) % (right - 1) + 1;
    return true;
}

static inline bool small_arithmetic(Primitive primitive, Value left, Value right, Value *result) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return small_add(left, right, result);
    case PRIMITIVE_SUBTRACT:
        return small_subtract(left, right, result);
    case PRIMITIVE_MULTIPLY:
        return small_multiply(left, right, result);
    case PRIMITIVE_DIVIDE:
    case PRIMITIVE_QUOTIENT:
        return small_divide(left, right, result);
    case PRIMITIVE_MODULO:
    case PRIMITIVE_REMAINDER:
        return small_modulo(left, right, result);
    default:
        return false;
    }
}
