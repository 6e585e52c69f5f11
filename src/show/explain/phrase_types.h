/* The type of each phrase of the user's program, for a reader who points at it. */
#pragma once

#include "graph/graph.h"

typedef void PhraseTypeTaker(Span span, const char *type, void *data);

/* An outer phrase comes before those within it. Long types are cut, and so is a very long list. */
void list_phrase_types(const Graph *graph, PhraseTypeTaker *take, void *data);
