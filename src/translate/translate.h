/* Text to program graph, for all three languages. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Translates the sources as one program, each seeing the definitions of those before it.
   Of several dPL sources, each may stop after its types or after the bindings of a `let`.
   Returns NULL after reporting errors. */
Graph *translate(Language language, const Source *const *sources, size_t count,
                 Diagnostics *diagnostics);
