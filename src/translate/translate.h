/* Text to program graph, for all three languages. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* Translates the sources as one program, each seeing the definitions of those before it.
   Of several dPL sources, each may stop after its types or after the bindings of a `let`.
   Returns NULL after reporting errors. */
Graph *translate(const Language *language, const Source *const *sources, size_t count,
                 Diagnostics *diagnostics);

/* How large a program is, counted by its scanner without building anything. */
typedef struct {
    uint64_t operands; /* names and literals */
    uint64_t operators;
    uint64_t depth; /* the operators of the longest chain, as a + b + c, which nest */

    int chain_operator; /* the token kind of the chain that is being counted */
    uint64_t chain_length;
} TokenCounts;

/* Only scans the source, and keeps no tokens. Its errors are left for `translate` to report. */
TokenCounts count_tokens(const Language *language, const Source *source);

/* Adds the language's keywords and the names of its prelude, which are never freed. */
void add_vocabulary(const Language *language, GPtrArray *words);

/* As `translate`, but after errors it sets `*salvaged` to what can still be typed, if anything can:
   see holes.h. Only inference may be given that graph. */
Graph *translate_or_salvage(const Language *language, const Source *const *sources, size_t count,
                            Diagnostics *diagnostics, Graph **salvaged);
