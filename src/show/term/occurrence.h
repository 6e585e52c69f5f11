/* By name a line has a copy of a suspension wherever it is used, and the machine evaluates one copy
   at a time. The vertex that needs the value tells which. */
#pragma once

#include "graph/graph.h"

/* A part of what a call or a `match` examines. */
typedef struct Occurrence {
    const Vertex *examiner;         /* the called λ, or the MATCH; NULL for anything else */
    const struct Occurrence *whole; /* NULL for a whole argument or subject */
    size_t index;                   /* of the field in that whole, or of the argument */
} Occurrence;

/* False if `need`, a name or a pattern, is known to stand for another occurrence. */
bool may_stand_for(const Vertex *need, const Occurrence *occurrence);
