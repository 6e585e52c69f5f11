/* The arithmetic that does not fit a small integer. GMP reads its operands where they lie in the
   heap and works in the runtime's scratch number, which is then copied back, or made small
   again. */
#include "runtime/integer.h"

#include <errno.h>

G_STATIC_ASSERT(sizeof(mp_limb_t) == sizeof(Value));

Value integer_parse_small(const char *digits) {
    errno = 0;
    int64_t number = strtoll(digits, NULL, 10);
    return errno == 0 && fits_small(number) ? from_small(number) : VALUE_NONE;
}

static Value take_scratch(Runtime *runtime) {
    mpz_srcptr number = runtime->scratch;
    size_t size = mpz_size(number);
    /* Not mpz_get_si: its `long` has only 32 bits in WebAssembly. */
    mp_limb_t magnitude = mpz_getlimbn(number, 0);
    if (size <= 1 && magnitude <= INT64_MAX && fits_small(mpz_sgn(number) * (int64_t)magnitude)) {
        return from_small(mpz_sgn(number) * (int64_t)magnitude);
    }
    runtime_reserve(runtime, object_words(size));
    Object *big = heap_take(&runtime->heap, OBJECT_BIG, size, mpz_sgn(number) < 0);
    memcpy(big->fields, mpz_limbs_read(number), size * sizeof(mp_limb_t));
    return from_object(big);
}

Value integer_parse(Runtime *runtime, const char *digits) {
    mpz_set_str(runtime->scratch, digits, 10);
    return take_scratch(runtime);
}

mpz_srcptr integer_view(Value integer, mpz_ptr view, mp_limb_t *limb) {
    if (is_small(integer)) {
        int64_t number = as_small(integer);
        *limb = number < 0 ? -number : number;
        return mpz_roinit_n(view, limb, number < 0 ? -1 : 1);
    }
    const Object *big = as_object(integer);
    mp_size_t size = (mp_size_t)object_size(big);
    return mpz_roinit_n(view, (const mp_limb_t *)big->fields, object_info(big) ? -size : size);
}

/* GMP works outside the heap, in about four times the room of a product, and cannot be stopped. */
static void check_room_for_product(Runtime *runtime, mpz_srcptr left, mpz_srcptr right) {
    enum { WORKING_COPIES = 4, NEGLIGIBLE_LIMBS = 1024 };
    size_t limbs = mpz_size(left) + mpz_size(right);
    if (limbs > NEGLIGIBLE_LIMBS) {
        heap_check_limit(runtime, limbs >= SIZE_MASK / 2 ? SIZE_MAX
                                                         : limbs * sizeof(Value) * WORKING_COPIES);
    }
}

typedef void BigOperation(mpz_ptr result, mpz_srcptr left, mpz_srcptr right);

static BigOperation *big_operation(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_ADD:
        return mpz_add;
    case PRIMITIVE_SUBTRACT:
        return mpz_sub;
    case PRIMITIVE_MULTIPLY:
        return mpz_mul;
    case PRIMITIVE_DIVIDE:
        return mpz_fdiv_q;
    case PRIMITIVE_MODULO:
        return mpz_fdiv_r;
    case PRIMITIVE_QUOTIENT:
        return mpz_tdiv_q;
    case PRIMITIVE_REMAINDER:
        return mpz_tdiv_r;
    case ANY_PRIMITIVE(COMPARISON):
    case ANY_PRIMITIVE(SEQUENTIAL):
    case ANY_PRIMITIVE(LOGICAL):
    case ANY_PRIMITIVE(UNARY):
    case PRIMITIVE_ERROR:
        break;
    }
    g_assert_not_reached();
}

Value integer_arithmetic(Runtime *runtime, Primitive primitive, Value left, Value right) {
    mpz_t views[2];
    mp_limb_t limbs[2];
    mpz_srcptr first = integer_view(left, views[0], &limbs[0]);
    mpz_srcptr second = integer_view(right, views[1], &limbs[1]);
    if (primitive == PRIMITIVE_MULTIPLY) {
        check_room_for_product(runtime, first, second);
    }
    big_operation(primitive)(runtime->scratch, first, second);
    return take_scratch(runtime);
}

int integer_compare(Value left, Value right) {
    if (both_small(left, right)) {
        return ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
    }
    mpz_t views[2];
    mp_limb_t limbs[2];
    return mpz_cmp(integer_view(left, views[0], &limbs[0]),
                   integer_view(right, views[1], &limbs[1]));
}
