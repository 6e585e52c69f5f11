/* Counts of the dump and of the heap, for runaway.c to put into words. */
#pragma once

#include "runtime/runtime.h"

/* The frames of one function: either its calls, or the suspensions that its body made. */
typedef struct {
    const Vertex *function; /* its first λ; NULL for code outside any function */
    bool suspended;
    size_t count;
} FrameGroup;

/* FrameGroups, in the order of their newest frames from the top of the dump. */
GArray *group_frames(const Runtime *runtime);
/* The first λ of the innermost function that holds the vertex, or NULL. */
const Vertex *function_around(const Vertex *vertex);
/* The newest evaluated value of a parameter that a frame still has, or VALUE_NONE. */
Value latest_argument(const Runtime *runtime, const Vertex *parameter);

/* Cells of one constructor, or unevaluated suspensions of one expression, each holding the next. */
typedef struct {
    Value first;
    size_t length;
    const Vertex *holder; /* a top-level binder, or the vertex at which a frame stands */
} HeldChain;

/* The longest that lies within a few links of a definition, a variable or a recent frame. */
HeldChain longest_chain(const Runtime *runtime);
/* How far the printer has come in the longest list that it is within. */
uint64_t items_printed(const Runtime *runtime);
