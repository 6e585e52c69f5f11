/* The types of a program's items, as `check` prints them. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Appends a line for each definition and expression of a typed graph, but for the prelude's.
   Returns false after reporting a type that is too large to write. */
bool write_signatures(GString *out, const Graph *graph, bool ascii, Diagnostics *diagnostics);
