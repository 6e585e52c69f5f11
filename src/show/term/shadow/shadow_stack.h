/* The shadow stack: for each frame of the machine, what a reader needs and the machine has dropped.
   While `double x := x + x` waits for its first x, its frame no longer says that it is the call
   `double #1`; after the second x, E has dropped x too. Its shadow frame keeps both.

   It is given every transition, and only records: it evaluates nothing. It holds Values from one
   transition to the next, so its observer must keep the heap. */
#pragma once

#include "graph/context.h"
#include "interp/redexes.h"
#include "show/term/shadow/identity.h"

/* The handlers that a frame's `signals` clauses have bound, newest first. */
typedef struct BoundHandler {
    Value handler;
    const struct BoundHandler *older;
} BoundHandler;

/* By name a suspension is not overwritten, so the heap does not show that `1 + 2` has come to 3.
   The frame that needed it records that. */
typedef struct {
    Value suspension;
    Value value;
    const Vertex *needed_by; /* a name or a pattern */
} Forced;

typedef struct {
    /* What it stands for. By name, a suspension can go on as a call, and then it has both. */
    Origin origin;
    Value closure;               /* the function that it runs, or VALUE_NONE */
    Value suspension;            /* the suspension that it evaluates, or VALUE_NONE */
    const Vertex *needed_by;     /* the vertex of the frame below that needs that suspension */
    const Vertex *prelude_entry; /* `sum`, when the user's `sum l` has gone on as `foldl …` */
    const Vertex *task;          /* the latest vertex to print, compare or read a message in it */

    /* ALEX's handlers. */
    Value passed_handlers;                  /* the list that the call's `handle` clauses made */
    const BoundHandler *inherited_handlers; /* of the frames that it replaced by tail calls */
    const BoundHandler *handlers;           /* those, and its own */
    bool has_jumped; /* it is what a `retry` or a `terminate` has made of a call */

    /* Whether it reads as the call or as its body: see choosing.c. */
    bool is_folded;
    bool is_entering;       /* it is binding handlers or taking a tuple apart, before its body */
    const Vertex *choosing; /* the part of its body that the choices so far have led to */

    /* These two are the derivation's. They are kept here so that a rewind restores them. */
    struct Test *tests;
    bool has_unshown_operator; /* its current test has applied one, and made no line for it */

    uint64_t changed_at;       /* the last transition before or after which it was the newest */
    size_t first_known;        /* where its entries start in the stack's `known` */
    size_t first_forced;       /* and in its `forced` */
    size_t first_examined;     /* where those start that its latest arm or task has forced */
    struct Snapshot *snapshot; /* a copy of it, if it has not changed since one was made */
} ShadowFrame;

typedef struct {
    const Graph *graph;
    Strategy strategy;
    Redexes *redexes;
    GArray *frames; /* ShadowFrames, by depth */
    /* Attributions, frame after frame: of binders, of what patterns met, and of operands that have
       left S. Unlike E, a frame drops none of them. */
    GArray *known;
    GArray *forced;           /* Forced, frame after frame; empty unless the run is by name */
    Step last_step;           /* only its rule, vertex and value */
    ReductionKind reduction;  /* that this step made */
    uint64_t heap_changed_at; /* the last transition that may have changed how an old value reads */
    uint32_t instances;       /* the last that was given out */
    GHashTable *origins;      /* an object's Origin; NULL if they are not recorded */
    GHashTable *handlers_of_data; /* for data that a handled call returned, its BoundHandlers */
    GHashTable *snapshots;        /* for a bound handler, the Snapshot that it can jump to */
    Arena arena;
    Arena scratch; /* of one transition */
} ShadowStack;

/* shadow_stack.c */
/* Without `records_origins`, an object's identity is its address. */
ShadowStack *shadow_stack_new(const Graph *graph, Strategy strategy, bool records_origins);
void shadow_stack_free(ShadowStack *shadow);

static inline ShadowFrame *shadow_frame_at(const ShadowStack *shadow, size_t depth) {
    return &g_array_index(shadow->frames, ShadowFrame, depth);
}

static inline ShadowFrame *newest_shadow_frame(const ShadowStack *shadow) {
    return shadow_frame_at(shadow, shadow->frames->len - 1);
}

/* Oldest first. */
Attributions known_in_frame(const ShadowStack *shadow, size_t depth);
Attributions known_in_newest(const ShadowStack *shadow);
const Forced *forced_in_frame(const ShadowStack *shadow, size_t depth, size_t *count);
/* The newest value of the vertex, or VALUE_NONE. */
Value known_value(Attributions known, const Vertex *vertex);

/* follow.c */
/* Must be called after every transition. */
void shadow_stack_follow(ShadowStack *shadow, const Machine *machine, const Step *step);

/* choosing.c */
/* Whether a step by this rule decides the `if`, `match` or `seq` that the newest frame is choosing
 * by. */
bool is_choice_step(const ShadowStack *shadow, Rule rule, const Vertex *vertex);
/* A call that has chosen stays folded until this or the next transition, so that a derivation can
   read it once more as the redex. */
void unfold_chosen_call(ShadowStack *shadow);

/* origins.c */
/* If `shadow` is NULL, or has no record of the object, its identity is its address. */
Origin origin_of(const ShadowStack *shadow, Value object);

/* snapshots.c */
/* The depth to which a signal of the newest frame is about to jump: 0 if it is late, and SIZE_MAX
   if its handler resumes. */
size_t depth_of_jump(const ShadowStack *shadow, const Machine *machine, const Vertex *signal);
