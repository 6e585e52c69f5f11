/* The example in a warning about a match, written as a pattern. */
#pragma once

#include "graph/graph.h"

typedef enum { HEAD_ANY, HEAD_CONSTRUCTOR, HEAD_TUPLE, HEAD_INTEGER, HEAD_CHARACTER } ValueHeadKind;

/* The outermost layer of a value. */
typedef struct {
    ValueHeadKind kind;
    bool is_closed; /* its fields are anything, and no heads follow for them */
    union {
        const Vertex *constructor;
        const char *digits;
        int64_t number; /* a tuple's size, or a character's code */
    };
} ValueHead;

size_t head_field_count(ValueHead head);
/* `heads` lists the layers in preorder; what it leaves open is `_`. The caller frees the text. */
char *write_missing_case(const Graph *graph, const GArray *heads);
