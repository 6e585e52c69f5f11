/* What the files behind demand.h share. */
#pragma once

#include "vm/demand.h"

/* Every question looks at so many vertices and then gives the cautious answer. That bounds both
   the time and the depth of recursion. */
enum { FUEL = 256 };

/* Given its evaluated operands. */
bool cannot_fail(const Graph *graph, const Vertex *operation);
bool is_lazy_in_second(const Vertex *operation);
/* The position of the binder among the function's parameters, or -1. */
int parameter_index(const Vertex *function, const Vertex *binder);

/* These bring a function's summary up to date. The second returns whether that changed it. */
void find_first_demands(const Summaries *summaries, const Vertex *function);
bool inspect_function(const Summaries *summaries, const Vertex *function);
