/* What a reader needs of each frame, and the machine does not keep: the call that the frame stands
   for, the variables that it needs no more, and where its objects were made. The notes are a log of
   the machine's transitions. They evaluate nothing, and need an observer that keeps the heap. */
#pragma once

#include "interp/observer.h"

/* Names one node of the term graph for its whole life, through every overwriting. */
typedef uint64_t Identity;

/* An instance is one entry into a function: a copy of its body, as a textbook has it. */
enum { INSTANCE_OF_RESULT, INSTANCE_OF_DEFINITIONS };

static inline Identity identity_of(uint32_t instance, const Vertex *vertex) {
    return (Identity)1 << 63 | (Identity)instance << 32 | vertex->id;
}

/* Of the cell of a list literal that holds this item, unless that is the first cell. */
static inline Identity identity_of_cell(uint32_t instance, const Vertex *item) {
    return identity_of(instance, item) | (Identity)1 << 31;
}

typedef struct {
    uint32_t instance;
    Identity identity;
    const Vertex *vertex; /* that made the object or the call; may be NULL */
} Origin;

typedef struct BoundHandler {
    Value handler;
    const struct BoundHandler *older;
} BoundHandler;

/* By name a suspension is not overwritten, so each frame notes the values that it got. It notes a
   top-level definition's too, which is overwritten, because its parts are not. */
typedef struct {
    Value suspension;
    Value value;
    const Vertex *need; /* the name or the pattern that needed it */
} Forced;

typedef struct {
    Origin origin;
    Value forced;          /* the suspension that it evaluates, or VALUE_NONE */
    const Vertex *need;    /* the vertex of the frame below that needed that suspension */
    Value called;          /* the closure that it runs; by name, a suspension can go on as a call */
    bool has_jumped;       /* it is what a `retry` or a `terminate` has made of a call */
    Value passed;          /* the list of handlers that the call passed */
    const Vertex *entered; /* the definition by which the user's code entered the prelude */
    const Vertex *task;    /* the latest that has begun to print, compare or read a message */
    const BoundHandler *inherited; /* from the frames that it replaced */
    const BoundHandler *handlers;  /* those, and its own */

    /* A call reads as the call, and is "folded", until it has chosen what to become. */
    bool is_folded;
    size_t to_bind;         /* tuple patterns and `signals` clauses that its entry still has */
    const Vertex *choosing; /* how far it has come through the tests at the head of its body */
    struct Test *tests;     /* for show/reduce to set */

    uint64_t changed_at; /* the last transition before or after which it was the newest */
    size_t first_known;  /* its entries in the arrays of Notes */
    size_t first_forced;
    size_t first_examined; /* of those forced, the first of its latest arm or task */
    struct SavedNote *saved;
} FrameNote;

typedef struct {
    const Graph *graph;
    Strategy strategy;
    GArray *frames;  /* FrameNotes, by depth */
    GArray *known;   /* Attributions: of binders, patterns, and operands that have left S */
    GArray *forced;  /* Forced */
    Step step;       /* the last, without its arrays */
    bool has_chosen; /* that step ended the choosing of the newest frame, which is still folded */
    uint64_t heap_changed_at; /* the last transition that may have changed how an old value reads */
    uint32_t instances;
    struct CallFacts **call_facts; /* by the id of a λ, once it has been called */
    GHashTable *origins;           /* by object; NULL if they are not followed */
    GHashTable *returned;          /* data that a handled call returned, to its BoundHandlers */
    GHashTable *saved; /* a bound handler, to the notes that its late signal returns to */
    Arena arena;
    Arena scratch; /* of one transition */
} Notes;

/* Without `follows_origins`, an object's identity is its address. */
Notes *notes_new(const Graph *graph, Strategy strategy, bool follows_origins);
void notes_free(Notes *notes);
/* After every transition. */
void notes_take(Notes *notes, const Machine *machine, const Step *step);
/* Unfolds a call that has chosen. notes_take does so too. */
void notes_unfold_chosen(Notes *notes);

static inline FrameNote *note_at(const Notes *notes, size_t depth) {
    return &g_array_index(notes->frames, FrameNote, depth);
}

static inline FrameNote *newest_note(const Notes *notes) {
    return note_at(notes, notes->frames->len - 1);
}

/* Oldest first. */
Attributions known_in_frame(const Notes *notes, size_t depth);
Attributions known_in_newest(const Notes *notes);
/* The newest value of the vertex, or VALUE_NONE. */
Value known_value(Attributions known, const Vertex *vertex);
const Forced *forced_in_frame(const Notes *notes, size_t depth, size_t *count);
/* The depth to which a signal of the newest frame is about to jump: 0 if it is late, and SIZE_MAX
   if its handler resumes. */
size_t depth_of_jump(const Notes *notes, const Machine *machine, const Vertex *signal);
/* Without `notes`, or if they do not know it, its identity is its address. */
Origin origin_of(const Notes *notes, Value object);

/* Whether the function only makes an operator or a constructor a value, as (+) does. */
bool is_operator_function(const Vertex *lambda);
/* An integer or a character can be a pattern or an expression: its place tells. */
bool is_in_pattern(const Vertex *vertex);
bool is_expression(const Vertex *vertex);
/* The whole pattern that this one is a part of. */
const Vertex *outermost_pattern(const Vertex *pattern);
