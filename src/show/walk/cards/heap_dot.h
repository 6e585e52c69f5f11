/* The stack and the whole live heap of one step as DOT, for Graphviz to lay out. */
#pragma once

#include "show/narrate/narrator.h"

/* Call it from a Listener. `nodes` gets how many nodes there are, which is more than `most` if the
   picture had to be cut short. */
GString *heap_dot(const Graph *graph, bool open_prelude, Narrator *narrator, const Moment *moment,
                  size_t most, size_t *nodes);
