/* The program graph as DOT, alone or with its types or values. */
#pragma once

#include "graph/graph.h"

/* Which vertices show their edge to their type: few, all or none. The few are the top-level
   definitions, or the expressions if there is no definition. */
typedef enum { TYPING_FEW, TYPING_ALL, TYPING_NONE } TypingEdges;
/* Which uses of a name show their edge to its binder. The few are those of all but variables. */
typedef enum { BINDINGS_ALL, BINDINGS_FEW, BINDINGS_NONE } BindingEdges;

typedef struct {
    const Graph *graph;
    const Vertex *definition; /* to draw only this one, or NULL */
    const Vertex *result;     /* to draw only this one and the definitions that it needs, or NULL */
    bool types;               /* add the type subgraph */
    TypingEdges typing;
    BindingEdges bindings;
    bool no_program; /* with `types`: the type subgraph alone */
    bool values;     /* show each vertex's valuation */
    bool open_prelude;
    bool keep_edges; /* even if they are too long for a layout in rows: see limit_effort */
} Picture;

/* Vertex 12 is the node `v12`, at every stage and as an id in SVG. `vertices` gets how many nodes
   there are. */
GString *picture_draw(const Picture *picture, size_t *vertices);
