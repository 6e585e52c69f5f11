/* A type derivation as data: the conclusions of inference, in the order that it draws them.
   Premises come before their conclusion, and types read as they were known at that moment. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"

/* One entry of the type assignment. */
typedef struct {
    char *name; /* with a subscript if it hides another */
    char *type; /* after "∀α β." if it is polymorphic */
} Assumption;

typedef struct {
    const char *rule; /* "r1" … "r9", with "r5a" "r5b" "r5c", or a word such as "let" or "unify" */
    const Vertex *vertex; /* an expression, a pattern or a binding */
    const Vertex *item;   /* the top-level DEFINITION or RESULT that it stands in */
    size_t depth;         /* 0 for the item; a premise is one deeper than its conclusion */
    char *phrase;         /* its code on one line, shortened if long */
    char *type;           /* NULL at a clash */
    char *sentence;       /* why, in plain words, with code and types between `backquotes` */
    GArray *premises;     /* of size_t: the numbers of their steps, which count from 1 */
    /* A pattern lists the identifiers that it binds instead. */
    GArray *assignment; /* of Assumption: the identifiers free in it, but for the prelude's */
    size_t unlisted;    /* how many more are free in it than `assignment` lists */
    bool clash;         /* the rule does not apply. Such a step is the last. */
} TypingStep;

typedef struct {
    GArray *steps; /* of TypingStep */
    bool cut;      /* it stopped at `most_steps` */
} TypeDerivation;

typedef struct {
    const Vertex *item; /* one DEFINITION or RESULT, or NULL for all */
    bool with_prelude;  /* when all: the prelude's items too */
    size_t most_steps;
} TypeDerivationOptions;

/* Runs inference and watches it. The graph may be typed already, and then gets equal types anew.
   Type errors go to `diagnostics`. For seqor there are no steps. */
TypeDerivation *type_derivation_new(Graph *graph, const TypeDerivationOptions *options,
                                    Diagnostics *diagnostics);
void type_derivation_free(TypeDerivation *derivation);

/* formats.c: as `explain` prints it, in numbered judgements, each after its premises. */
void write_type_derivation_text(GString *out, const TypeDerivation *derivation,
                                const Language *language);
/* A whole document. */
void write_type_derivation_latex(GString *out, const TypeDerivation *derivation,
                                 const Language *language);
