/* Lists of a program's types: of its items for `check`, and of its phrases for a page. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Appends a line for each definition and expression of a typed graph, but for the prelude's.
   Returns false after reporting a type that is too large to write. */
bool write_signatures(GString *out, const Graph *graph, bool ascii, Diagnostics *diagnostics);

typedef void PhraseTypeTaker(Span span, const char *type, void *data);

/* An outer phrase comes before those within it. Long types are cut, and so is a very long list. */
void list_phrase_types(const Graph *graph, PhraseTypeTaker *take, void *data);
