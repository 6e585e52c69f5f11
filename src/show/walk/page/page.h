/* The walk-through as one HTML file that needs no other. */
#pragma once

#include "show/walk/recording.h"

/* Runs Graphviz for the program's graph; if that fails, the page says so in the graph's place.
   Infers the types of `graph`, which is the recording's, anew. The page opens at `grain`. */
GString *page_write(const Recording *recording, Graph *graph, Grain grain, bool exercise);
