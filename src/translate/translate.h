/* Text to program graph, for all three languages. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Translates the sources as one program, each seeing the definitions of those before it.
   Of several dPL sources, each may stop after its types or after the bindings of a `let`.
   Returns NULL after reporting errors. */
Graph *translate(const Language *language, const Source *const *sources, size_t count,
                 Diagnostics *diagnostics);

/* The same, but after errors it sets `*salvaged` to what can still be typed, if anything can: see
   holes.h. Only inference may be given that graph. */
Graph *translate_or_salvage(const Language *language, const Source *const *sources, size_t count,
                            Diagnostics *diagnostics, Graph **salvaged);
