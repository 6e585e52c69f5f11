/* Type inference: adds the type subgraph to a program graph. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Gives every expression, pattern and binder a type, or reports errors and returns false.
   Leaves the untyped seqor as it is. */
bool infer_types(Graph *graph, Diagnostics *diagnostics);
