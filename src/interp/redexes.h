/* What a reduction is: one equation used, or one operator applied. Every view that counts them asks
   here, and a derivation makes its lines where this says so. With `double x := x + x`, the run of
   `double (3 * 4)` has three among its transitions: the `ap`, the `*` and the `+`.

   The answer depends only on the step and on the program graph. So it costs a look-up, keeps
   nothing alive, and needs no record of earlier steps. */
#pragma once

#include "interp/observer.h"

/* What each vertex of one program is reduced as, under one strategy. */
typedef struct Redexes Redexes;

Redexes *redexes_new(const Graph *graph, Strategy strategy);
void redexes_free(Redexes *redexes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Redexes, redexes_free)

typedef enum {
    REDUCTION_NONE,
    /* A call has chosen its equation, a top-level definition is unfolded, or the `a` of
       `let [a, b] := e` is selected. The equation is the code of the newest frame. */
    REDUCTION_EQUATION,
    /* Besides `+` and `head`, also an `if`, `match`, `let`, `try` or statement that is no part of
       an equation. */
    REDUCTION_OPERATOR,
    /* A signal or a throw reaches its handler, a fault becomes a throw, or a statement fails. */
    REDUCTION_JUMP,
} ReductionKind;

/* For an observer's `step`. */
ReductionKind reduction_by(const Redexes *redexes, const Machine *machine, const Step *step);
/* For its `before`: whether the step will be a REDUCTION_OPERATOR if it gets its answer. */
bool applies_operator(const Redexes *redexes, Rule rule, const Vertex *vertex);

/* The rest is for the read-back, which shows an equation as its left side until it is used. */

/* Whether a frame that starts on this code will use an equation. One for (+) will not. */
bool is_equation(const Redexes *redexes, const Vertex *code);
/* Whether the step is the last before the body of an equation. For most that is the `ap`, but
   `signals` clauses and a tuple parameter take steps of their own. */
bool starts_body(const Redexes *redexes, const Machine *machine, const Step *step);
/* Whether it is an `if`, `match` or `seq` at the head of a function's body, or at the head of a
   branch of such a one. It only chooses the equation, and is no reduction by itself. */
bool chooses_equation(const Redexes *redexes, const Vertex *vertex);
/* The branch that a SELECT or a MATCH goes on with. */
const Vertex *branch_taken(const Step *step);
/* Whether the binding, or the whole of a `letrec`, only names something, and so takes no step. */
bool is_only_sharing(const Redexes *redexes, const Vertex *binding);

/* Whether it is a step of a comparison or of an `error` that is not the last. */
static inline bool has_parts_left(const Step *step) {
    return (step->rule == RULE_PRIMITIVE || step->rule == RULE_COMPARE) &&
           step->value == VALUE_NONE;
}
