/* Strictness, as far as it can be used without changing anything that a program can observe.

   That a function is sure to need its argument is not enough: evaluating it early could change
   which of two errors or signals comes first, or make a loop without end fail. So there are two
   narrower rules. An argument that the function demands before it does anything else can be
   evaluated first. And where nothing can go wrong but looping, any needed argument can be. That
   can swap one endless loop for another, which may fill the heap where the first would not.

   Nor may it cost space. While the caller evaluates an argument it holds the others, so the
   function must not have dropped them by then, nor a top-level definition. And if the argument may
   be the function's result, a call at its end is a tail call, which evaluating it in the caller
   would not be. */
#pragma once

#include "graph/captures.h"
#include "graph/functions.h"
#include "runtime/heap/definitions.h"

enum { MOST_DEMANDS = 8, MOST_TRACKED = 64 };

/* A bit for each of the first parameters or variables that an analysis follows. This bounds the
   optimiser's work, and not what is live: of any further ones it assumes nothing. */
typedef uint64_t Tracked;

static inline Tracked tracked_bit(size_t index) {
    return index < MOST_TRACKED ? UINT64_C(1) << index : 0;
}

/* What is left to do while an expression is evaluated. */
typedef struct {
    Tracked live; /* of the variables that are tracked, those that are sure to be held */
    DefinitionSet definitions; /* that are sure to be held */
    bool returns;              /* it may be nothing but to return the value */
} Remainder;

/* Variables that an expression is sure to demand, in this order, before it could fail or loop. */
typedef struct {
    const Vertex *binders[MOST_DEMANDS];
    Remainder remainders[MOST_DEMANDS];
    size_t count;
} Demands;

typedef struct {
    size_t parameter;
    Tracked dropped;     /* the other parameters that the function may no longer hold by then */
    bool drops_captures; /* or some variable of its closure */
    DefinitionSet definitions; /* that it is sure to hold then */
    bool returned;             /* it may be the result */
} FirstDemand;

/* A vertex and all under it, as numbered by a walk. */
typedef struct {
    uint32_t first;
    uint32_t last;
} Subtree;

typedef struct {
    FirstDemand first[MOST_DEMANDS]; /* the parameters that it demands first, in order */
    size_t first_count;
    bool harmless;  /* it can at worst loop, if the same goes for its arguments */
    Tracked needed; /* if harmless: the parameters that it needs whenever it ends */
} Summary;

typedef struct {
    const Graph *graph;
    const Definitions *definitions;
    IndexSets *sets;
    Summary **by_lambda;
    Subtree *subtrees; /* by vertex */
    Arena arena;
} Summaries;

/* Whether the variable is known to be evaluated. */
typedef struct {
    bool (*holds)(const Vertex *binder, const void *data);
    const void *data;
} EvaluatedTest;

Summaries summaries_find(const Graph *graph, const Captures *captures,
                         const Definitions *definitions, IndexSets *sets);
void summaries_clear(Summaries *summaries);

/* Nothing is known of the rest of a function, which starts at one of its later λs. */
static inline const Summary *summary_of(const Summaries *summaries, const Vertex *function) {
    static const Summary unknown = {0};
    return summaries->by_lambda[function->id] ? summaries->by_lambda[function->id] : &unknown;
}

static inline size_t vertices_under(const Summaries *summaries, const Vertex *vertex) {
    return summaries->subtrees[vertex->id].last - summaries->subtrees[vertex->id].first;
}

/* What a sequential LET demands first once the bindings before `next` have been made. */
Demands demands_of_let(const Summaries *summaries, const Vertex *let, Inputs bindings, size_t next);
/* Whether the expression can at worst loop. */
bool is_harmless(const Summaries *summaries, const Vertex *expression, EvaluatedTest evaluated);
/* Whether it is a little arithmetic that cannot fail, or make a number much larger. */
bool is_cheap(const Summaries *summaries, const Vertex *expression, EvaluatedTest evaluated);

/* Whether its value may be that of a call or a variable, with no work left after that. */
bool may_end_in_tail_call(const Vertex *expression);
/* int, char or bool: evaluating such a value leaves nothing in it to evaluate. */
bool has_flat_type(const Graph *graph, const Vertex *vertex);
