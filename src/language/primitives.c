/* Makes a table of the columns of PRIMITIVES, and answers from it how many operands a primitive
   takes and when it can fail. */
#include "language/primitives.h"

static const struct {
    size_t arity;
    Failing failing;
} primitives[] = {
#define X(primitive, arity, failing) {arity, FAILS_##failing},
    PRIMITIVES(X)
#undef X
};

size_t primitive_arity(Primitive primitive) {
    return primitives[primitive].arity;
}

Failing primitive_failing(Primitive primitive) {
    return primitives[primitive].failing;
}
