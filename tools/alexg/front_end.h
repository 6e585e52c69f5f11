/* Translation as a user wants it: with all that is wrong with a rejected program in one run. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* As `translate`, but where that fails, type errors are reported among its own, in source order. */
Graph *translate_reporting_all(const Language *language, const Source *const *sources, size_t count,
                               Diagnostics *diagnostics);
