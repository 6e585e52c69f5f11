#pragma once

#include "graph/graph.h"

/* Checks all that the program reaches against the schema. Returns NULL, or a description of the
   first fault, which the caller frees. A fault is a bug in alexg, never in the user's program. */
char *graph_verify(const Graph *graph);
