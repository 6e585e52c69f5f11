/* The stage of `alexg dot` that shows the heap, with the cards of the walk-through. */
#pragma once

#include "show/dot/stages.h"

/* The stack and the heap after the run's step, or else after its last. */
Status draw_heap(const Graph *graph, const DrawnRun *run, DotText *dot, Diagnostics *diagnostics);
