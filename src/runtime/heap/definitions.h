/* Which top-level definitions a piece of code may still use, so that a major collection can drop
   the others. Functions and literals hold nothing that grows, and are always kept. */
#pragma once

#include "runtime/value.h"

/* The nth droppable definition has bit n mod 64. Those that share a bit are kept together. */
typedef uint64_t DefinitionSet;
enum { DEFINITION_SET_BITS = 64 };

typedef struct {
    GPtrArray *droppable; /* DEFINITION vertices */
    DefinitionSet *bits;  /* by DEFINITION; NULL if none is droppable */
    DefinitionSet *used;  /* by vertex; likewise */
} Definitions;

Definitions definitions_find(const Graph *graph);
void definitions_clear(Definitions *definitions);

/* Empty for a definition that is always kept. */
static inline DefinitionSet definition_bit(const Definitions *definitions, size_t id) {
    return definitions->bits ? definitions->bits[id] : 0;
}

/* Those that the vertex names, itself or through known functions. What they name in turn is not
   included, since an evaluated definition has no more use for it. */
static inline DefinitionSet definitions_used_by(const Definitions *definitions,
                                                const Vertex *vertex) {
    return definitions->used && vertex ? definitions->used[vertex->id] : 0;
}
