/* What the files of inference share.

   π, the type assignment, needs no table: a use has an edge to its binder, and π(id) is the type
   at the end of that binder's typing edge. A rule that fails reports it and goes on as if it had
   applied, so that one run finds the independent errors. */
#pragma once

#include "typegraph/dependencies.h"
#include "typegraph/infer.h"
#include "typegraph/unify.h"

typedef struct {
    Graph *graph;
    Types types;
    Dependencies *dependencies;
    const TypingObserver *observer; /* or NULL */
    Diagnostics *diagnostics;
    size_t failures;
    bool stopped;              /* by a limit */
    GArray *blamed;            /* of Span: the causes of this item's errors so far */
    const Vertex *short_call;  /* the type of this item's last call that lacked an argument */
    GHashTable *blamed_tuples; /* those of any item that an error has taken for lists */
    GHashTable *outlined;      /* the recursive binders whose uses as yet see only an outline */
} Inference;

/* infer.c */

/* π ⊢ expression : τ. Returns τ. */
Vertex *infer(Inference *inference, Vertex *expression);
/* Infers the type of an expression, which must be `wanted`. */
void expect(Inference *inference, Vertex *expression, Vertex *wanted);
/* `site` has the type `found`, and the rule of its parent needs `wanted`. */
void require(Inference *inference, const Vertex *site, Vertex *found, Vertex *wanted);
/* Every rule starts with the one and ends with the other. */
void begin_rule(Inference *inference, const Vertex *vertex);
Vertex *conclude(Inference *inference, Vertex *vertex, Vertex *type);

static inline Vertex *assumed_type(const Vertex *binder) {
    return binder->typing->to;
}

/* rules.c: the paper's */

Vertex *r1_constant(Inference *inference, const Vertex *constant);
Vertex *r2_identifier(Inference *inference, const Vertex *name);
Vertex *r3_conditional(Inference *inference, const Vertex *conditional);
Vertex *r4_application(Inference *inference, const Vertex *application);
Vertex *r5_application_with_handler(Inference *inference, const Vertex *application);
Vertex *r6_abstraction(Inference *inference, const Vertex *lambda);
Vertex *r7_abstraction_with_exception(Inference *inference, const Vertex *lambda);
Vertex *r8_recursion(Inference *inference, Vertex *fix);
Vertex *r9_signal(Inference *inference, const Vertex *signal);

/* data_rules.c: operators, data, patterns, and what dPL adds */

Vertex *infer_operation(Inference *inference, const Vertex *operation);
Vertex *infer_append(Inference *inference, const Vertex *append);
Vertex *infer_construct(Inference *inference, const Vertex *construct);
Vertex *infer_string(Inference *inference, const Vertex *string);
Vertex *infer_tuple(Inference *inference, const Vertex *tuple);
Vertex *infer_list(Inference *inference, const Vertex *list);
Vertex *infer_match(Inference *inference, const Vertex *match);
Vertex *infer_try(Inference *inference, const Vertex *try);
Vertex *infer_throw(Inference *inference, const Vertex *throw);
Vertex *infer_annotated(Inference *inference, const Vertex *annotated);
/* The pattern meets values of this type. Gives its variables theirs. */
void bind_pattern(Inference *inference, Vertex *pattern, Vertex *type);

/* bindings.c: definitions, recursion and polymorphism */

/* Of a DEFINE or a LET. */
void infer_bindings(Inference *inference, const Vertex *group);
Vertex *infer_let(Inference *inference, const Vertex *let);
/* The type that the recursive uses of a value see, before anything is inferred of it. */
Vertex *outline_type(Inference *inference, const Vertex *value);
