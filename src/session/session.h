/* What the parts of the library share. The library itself is src/alexg.h. */
#pragma once

#include "alexg.h"
#include "graph/graph.h"
#include "show/reduce/derivation.h"

struct AlexgProgram {
    Graph *graph;
    GPtrArray *sources; /* its spans point into them */
    bool is_typed;
};

/* One use of a view. */
typedef struct {
    AlexgProgram *program;
    AlexgWriter output;
    Diagnostics *diagnostics;
    RunOptions run; /* if the view evaluates. Its sink is the output */
} Request;

/* That of a view which evaluates, and stops after `default_steps` unless it is told otherwise. */
Request request_to_evaluate(AlexgProgram *program, const AlexgEvaluation *evaluation,
                            uint64_t default_steps, AlexgWriter output, Diagnostics *diagnostics);
/* The same, with each field of `evaluation` as it is: no zero stands for a default. */
Request request_as_given(AlexgProgram *program, const AlexgEvaluation *evaluation,
                         AlexgWriter output, Diagnostics *diagnostics);

/* What is left of each view once its options are checked and their defaults filled in. The
   interface of version 0.1 does neither, and calls these. */
AlexgStatus show_run(Request request, const AlexgRunOptions *options);
AlexgStatus show_dis(Request request, const AlexgDisOptions *options);
AlexgStatus show_dot(Request request, const AlexgDotOptions *options);
AlexgStatus show_reduce(Request request, const AlexgReduceOptions *options);
AlexgStatus show_trace(Request request, const AlexgTraceOptions *options);
AlexgStatus show_walk(Request request, const AlexgWalkOptions *options);
AlexgStatus show_compare(Request request, const AlexgCompareOptions *options);

/* Infers the types unless that is done. False after reporting errors. */
bool require_types(AlexgProgram *program, Diagnostics *diagnostics);
/* Whether the vertex comes from the source that was translated last. */
bool is_newest(const AlexgProgram *program, const Vertex *vertex);

/* The RESULT with this number, or for 0 the last. Reports why and returns NULL if there is none. */
const Vertex *chosen_expression(Request request, uint64_t number);
/* The same for a view that evaluates it, and so needs the program to be well-typed. */
const Vertex *typed_expression(Request request, uint64_t number);
/* The last top-level DEFINITION of this name. NULL as above. */
const Vertex *chosen_definition(Request request, const char *name);
/* For a view that is given both a definition and an expression, and evaluates nothing. */
void warn_of_unused_expression(Request request);
/* Reports options that do not go together, and returns ALEXG_USAGE. `hint` may be NULL. */
AlexgStatus refuse_options(Diagnostics *diagnostics, const char *message, const char *hint);
AlexgPlace place_of(Span span);

/* A derivation of one RESULT, as `reduce` and `walk` want it. */
typedef struct {
    const Vertex *result;
    bool open_prelude;
    AlexgDerivations which;
    DerivationOptions options;
} WantedDerivations;

/* Makes the derivation, and the one beside it if that is wanted. Returns how many: none after a
   wrong option. The first reports how its run ended to `ending`. */
size_t make_derivations(Request request, WantedDerivations wanted, Diagnostics *ending,
                        Derivation **derivations);

enum { DEFAULT_COLUMNS = 100 };

/* For an option in which zero stands for a default. */
static inline uint64_t or_default(uint64_t value, uint64_t otherwise) {
    return value ? value : otherwise;
}

static inline DerivationOptions pictured_derivation(void) {
    return (DerivationOptions){.most_terms = 700, .most_characters = 1500, .has_diagrams = true};
}

static inline bool write_text(AlexgWriter writer, const GString *text) {
    return writer.write(text->str, text->len, writer.data);
}

/* The public enumerations repeat inner ones, so that alexg.h can stand alone. */
#define ASSERT_SAME(public, inner) G_STATIC_ASSERT((int)(public) == (int)(inner))
