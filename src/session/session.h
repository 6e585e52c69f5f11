/* What the parts of the library share. The library itself is src/alexg.h. */
#pragma once

#include "alexg.h"
#include "graph/graph.h"
#include "show/reduce/reduction.h"

struct AlexgProgram {
    Graph *graph;
    GPtrArray *sources; /* its spans point into them */
    bool is_typed;
};

/* One use of a view. */
typedef struct {
    AlexgProgram *program;
    const AlexgOptions *options;
    Diagnostics *diagnostics;
} Request;

/* Infers the types unless that is done. False after reporting errors. */
bool require_types(AlexgProgram *program, Diagnostics *diagnostics);
/* Whether the vertex comes from the source that was translated last. */
bool is_newest(const AlexgProgram *program, const Vertex *vertex);

/* The RESULT that `expression` names. Reports why and returns NULL if there is none. */
const Vertex *chosen_expression(Request request);
/* The last top-level DEFINITION of the name in `definition`, which must be set. NULL as above. */
const Vertex *chosen_definition(Request request);
/* For a view that shows one definition and evaluates nothing. */
void warn_of_unused_expression(Request request);
RunOptions run_options_of(const AlexgOptions *options);
AlexgPlace place_of(Span span);

/* The derivation that the options ask for, and the one beside it if they ask for that. Returns how
   many: none after a wrong option. The first reports how its run ended to `diagnostics`. */
size_t make_reductions(Request request, const Vertex *result, ReductionOptions wanted,
                       Diagnostics *diagnostics, Reduction **reductions);

static inline ReductionOptions pictured_reduction(void) {
    return (ReductionOptions){.most_terms = 700, .most_characters = 1500, .has_diagrams = true};
}

static inline bool write_text(AlexgWriter writer, const GString *text) {
    return writer.write(text->str, text->len, writer.data);
}

/* The public enumerations repeat inner ones, so that alexg.h can stand alone. */
#define ASSERT_SAME(public, inner) G_STATIC_ASSERT((int)(public) == (int)(inner))
