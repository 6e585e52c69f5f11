/* The pictures of `alexg dot`, as DOT text: the program graph at one stage, or the term. That of
   the heap is show/walk/heap_dot.h. */
#pragma once

#include "show/dot/picture.h"
#include "show/reduce/derivation.h"

/* A run of more steps is too long to be put into words from its start. */
enum { MOST_TRACED = 100000 };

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
/* The term graph of the derivation's line at the run's step, or else of its last line. */
Status draw_term(const Graph *graph, const DrawnRun *run, DerivationOptions options, DotText *dot,
                 Diagnostics *diagnostics);

/* The status of a run that was to stop at `run->step`, and ended with `status` after `steps`. */
Status status_at_step(const DrawnRun *run, uint64_t steps, Status status, Diagnostics *diagnostics);
