/* The name that a node of the term graph keeps from one step to the next, so that a label such as
   #1 stays with it and a picture can move it. An address would not do: in `double (1 + 2)` the
   node `1 + 2` is first only code, then a suspension, then a frame, and at last the number 3. So a
   node is named by the vertex that it came from, and by the call in which that happened. */
#pragma once

#include "graph/graph.h"

/* Bit 63 tells these from addresses, which serve where no origin is known. */
typedef uint64_t Identity;

/* An instance is one entry into a function: a fresh copy of its body, as a textbook has it. These
   two stand for the code outside every function, and the calls are numbered after them. */
enum { INSTANCE_OF_RESULT, INSTANCE_OF_DEFINITIONS };

static inline Identity identity_of(uint32_t instance, const Vertex *vertex) {
    return (Identity)1 << 63 | (Identity)instance << 32 | vertex->id;
}

/* `<a, b, c>` is one vertex but three cells. The first has the list's identity, and each other is
   named after its item. */
static inline Identity identity_of_cell(uint32_t instance, const Vertex *item) {
    return identity_of(instance, item) | (Identity)1 << 31;
}

/* Where a frame or an object of the heap came from. */
typedef struct {
    uint32_t instance; /* whose copy of the code it runs, or holds */
    Identity identity;
    const Vertex *vertex; /* that made the object or the call; may be NULL */
} Origin;
