/* In `map head l` it is `map` that calls `head`, so when that fails no frame of the dump stands at
   the user's `head`. The graph still knows where it was handed over. */
#pragma once

#include "graph/graph.h"

typedef struct {
    const Vertex *place;
    GPtrArray *suspects; /* NAMEs that may be at fault instead; the caller frees the array */
} Blame;

/* `failed` is the vertex that failed, or NULL, and `innermost` the nearest of the user's in the
   dump. Only code that `result` can reach is suspected. */
Blame find_blame(const Vertex *result, const Vertex *failed, const Vertex *innermost);
