/* Which top-level definitions a piece of code may still use, so that a major collection can drop
   the others. Functions and literals hold nothing that grows, and are always kept. The rest are
   numbered, and every vertex of the program gets the set of those that it leads to. */
#pragma once

#include "base/index_set.h"
#include "runtime/value.h"

/* Of the numbers of droppable definitions. */
typedef IndexSet DefinitionSet;

#define ALWAYS_KEPT UINT32_MAX

typedef struct {
    GPtrArray *droppable; /* DEFINITION vertices, by their number */
    uint32_t *numbers;    /* by vertex: one more than its number, or 0. NULL if none is droppable */
    DefinitionSet *used;  /* by vertex; likewise */
} Definitions;

Definitions definitions_find(const Graph *graph, IndexSets *sets);
void definitions_clear(Definitions *definitions);

/* Of the vertex with this id, or ALWAYS_KEPT. */
static inline uint32_t definition_number(const Definitions *definitions, size_t id) {
    return definitions->numbers ? definitions->numbers[id] - 1 : ALWAYS_KEPT;
}

/* Empty for a definition that is always kept. */
DefinitionSet definition_alone(const Definitions *definitions, IndexSets *sets, size_t id);

/* Those that the vertex names, itself or through known functions. What they name in turn is not
   included, since an evaluated definition has no more use for it. */
static inline DefinitionSet definitions_used_by(const Definitions *definitions,
                                                const Vertex *vertex) {
    return definitions->used && vertex ? definitions->used[vertex->id] : (DefinitionSet){0};
}
