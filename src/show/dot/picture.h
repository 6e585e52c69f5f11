/* The program graph as DOT, alone or with its types or values. */
#pragma once

#include "show/dot/value_log.h"

typedef struct {
    const Graph *graph;
    const Vertex *definition; /* to draw only this one, or NULL */
    const Vertex *result;     /* to draw only this one and the definitions that it needs, or NULL */
    bool types;               /* add the type subgraph */
    const ValueLog *values;   /* or NULL */
    bool open_prelude;
} Picture;

/* Vertex 12 is the node `v12`, at every stage and as an id in SVG. `vertices` gets how many nodes
   there are: compare it with MOST_LAID_OUT before calling lay_out. */
GString *picture_draw(const Picture *picture, size_t *vertices);
