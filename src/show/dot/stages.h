/* The pictures of `alexg dot`, as DOT text: the program graph at one stage, or the heap. */
#pragma once

#include "show/dot/picture.h"
#include "show/reduce/reduction.h"

/* One evaluation to be drawn. */
typedef struct {
    const Vertex *result;
    RunOptions options; /* its sink is not used */
    bool open_prelude;  /* steps are numbered as by `trace --prelude` */
    uint64_t step;      /* to stop after this step of `trace`; 0 to go on to the end */
} DrawnRun;

typedef struct {
    GString *text; /* the caller frees it. NULL if there is nothing to show */
    size_t nodes;
} DotText;

/* The program graph, as `picture` asks. With `picture->values` it first makes that run. */
Status draw_graph(const Picture *picture, const DrawnRun *run, DotText *dot,
                  Diagnostics *diagnostics);
/* The stack and the heap after the run's step, or else after its last. */
Status draw_heap(const Graph *graph, const DrawnRun *run, DotText *dot, Diagnostics *diagnostics);
/* The term graph of the derivation's line at the run's step, or else of its last line. */
Status draw_term(const Graph *graph, const DrawnRun *run, ReductionOptions options, DotText *dot,
                 Diagnostics *diagnostics);
GString *diagram_dot(const Diagram *diagram);
