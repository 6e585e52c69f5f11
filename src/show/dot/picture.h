/* What a picture of the program graph is to show. */
#pragma once

#include "graph/graph.h"

/* Which vertices show their edge to their type: few, all or none. The few are the top-level
   definitions, or the expressions if there is no definition. */
typedef enum { TYPING_FEW, TYPING_ALL, TYPING_NONE } TypingEdges;
/* Which uses of a name show their edge to its binder. The few are those of all but variables. */
typedef enum { BINDINGS_ALL, BINDINGS_FEW, BINDINGS_NONE } BindingEdges;

typedef struct {
    /* These decide where each vertex stands. */
    const Graph *graph;
    const Vertex *definition; /* to draw only this one, or NULL */
    const Vertex *result;     /* to draw only this one and the definitions that it needs, or NULL */
    bool open_prelude;
    bool is_typed;   /* the graph has its types, and room is kept for them */
    bool no_program; /* with `types`: the type subgraph alone */

    /* These move nothing. */
    bool types;  /* show the types */
    bool values; /* show each vertex's valuation */
    TypingEdges typing;
    BindingEdges bindings;
} Picture;
