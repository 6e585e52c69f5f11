/* Attributing values to vertices, for Observer.valued. An expression in tail position has no item
   after it, so it waits here until its frame returns. */
#pragma once

#include "interp/observer.h"

typedef struct {
    const Vertex *vertex;
    size_t depth;
    uint64_t times;
} Waiter;

typedef GArray *Awaited; /* of Waiter, deepest last */

void attribute_now(Machine *machine, const Vertex *vertex, Value value);
void attribute_later(Machine *machine, const Vertex *vertex);
/* The current frame returns this. */
void attribute_result(Machine *machine, Value value);
/* The frames from this depth up never will. */
void attribute_nothing(Machine *machine, size_t depth);
/* After a jump, the application gets a value, but nothing inside it does. */
void attribute_jump(Machine *machine);
