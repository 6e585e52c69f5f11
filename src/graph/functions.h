/* What both engines read off the graph: which λs make one function, which calls are known, and
   which expressions are suspended. Sharing these answers is what makes the engines agree. */
#pragma once

#include "graph/graph.h"

/* The expression under any type annotations, which dPL's users know as notes. */
const Vertex *unannotated(const Vertex *expression);
const Vertex *parent_past_annotations(const Vertex *vertex);

/* The λ after this one in the same function, or NULL. A function takes all its arguments at once,
   so it ends after a tuple parameter, which is forced on arrival, and a λ with `signals` stands
   alone, because `retry` applies just that one again. */
const Vertex *next_lambda(const Vertex *lambda);
size_t function_arity(const Vertex *lambda);
const Vertex *function_body(const Vertex *lambda);

/* The first λ of the function that a binder is sure to stand for, or NULL. */
const Vertex *known_function(const Vertex *binder);
bool is_top_level(const Vertex *binder);
/* The top-level DEFINITION that a vertex stands in, or else the PROGRAM. */
const Vertex *top_level_definition(const Vertex *vertex);

/* Whether the expression is a value as it stands, or a name for one: no suspension is made. */
bool is_immediate(const Vertex *expression);
bool is_irrefutable(const Vertex *pattern);
/* Whether the first arm of a `match` takes any value, so that the value is not evaluated for it. */
bool suspends_subject(const Vertex *match);
/* Whether the value of this input is also the value of the vertex that has it. */
bool is_tail_edge(const Edge *edge);

/* A chain of APPLYs, or an APPEND, seen as one call. */
typedef struct {
    const Vertex *head;     /* what is applied first. For an APPEND, the APPEND itself */
    const Vertex *binder;   /* of the head, if it has one */
    const Vertex *function; /* the known function that the first `arity` operands go to, or NULL */
    size_t arity;
    GPtrArray *applications; /* the vertex that gives each operand */
    GPtrArray *operands;
} Call;

/* How many arguments follow the expression: two for the `f` of `f a b`. */
size_t arguments_given(const Vertex *expression);

Call call_of(const Vertex *application);
void call_clear(Call *call);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Call, call_clear)
/* Whether it is an application that gives this known function all its arguments. */
bool is_call_of(const Vertex *expression, const Vertex *function);
/* Whether the call enters prelude code that can fail by itself. Such a call keeps its frame even
   in tail position, so that the error can point at the user's code. */
bool call_needs_its_place(const Call *call);

/* For the handler `λk.signal J k resume`, the clause of J. NULL for any other. */
const Vertex *propagated_to(const Vertex *handler);
