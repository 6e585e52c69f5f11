/* A term graph as the nodes and edges of a picture, before it is laid out. A node is written in the
   language's own notation, with its numbers and names in place and a • for each edge. */
#pragma once

#include "show/reduce/parts.h"

typedef enum {
    NODE_WORK, /* a call, an operator or a choice that is still to be reduced */
    NODE_DATA,
    NODE_FUNCTION,
    NODE_HANDLED, /* the bracket of a handled call */
    NODE_GAP,     /* stands for what is left out */
} NodeKind;

typedef struct {
    size_t offset;   /* of its • in the label */
    size_t target;   /* an index into the nodes */
    bool is_tail;    /* the rest of a list, which runs sideways */
    bool is_on_path; /* from the root to the redex */
} DiagramEdge;

typedef struct {
    NodeKind kind;
    Identity identity;
    const char *label;
    const char *name;     /* by which the line or the program calls it, or NULL */
    const Vertex *source; /* may be NULL */
    DiagramEdge *edges;
    size_t edge_count;
    Standing standing;
    bool is_redex;
    bool is_loose; /* the root does not lead to it, and it is the first of its part */
} DiagramNode;

typedef struct {
    const DiagramNode *nodes; /* the root is the first */
    size_t count;
} Diagram;

/* Of an explored graph, after its line has been written. Sets `node` in each term that has one. */
const Diagram *diagram_new(TermGraph *graph, const Standings *standings, Arena *arena);
