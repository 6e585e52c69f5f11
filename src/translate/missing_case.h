/* The example in a warning about a match, written as a pattern. */
#pragma once

#include "graph/graph.h"

typedef enum {
    SHAPE_ANY,
    SHAPE_CONSTRUCTOR,
    SHAPE_TUPLE,
    SHAPE_INTEGER,
    SHAPE_CHARACTER
} ShapeKind;

/* The outermost layer of a value. */
typedef struct {
    ShapeKind kind;
    bool is_closed; /* its fields are anything, and no shapes follow for them */
    union {
        const Vertex *constructor;
        const char *digits;
        int64_t number; /* a tuple's size, or a character's code */
    };
} Shape;

size_t shape_field_count(Shape shape);
/* `shapes` lists the layers in preorder; what it leaves open is `_`. The caller frees the text. */
char *write_missing_case(const GArray *shapes);
