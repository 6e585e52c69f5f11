/* What both engines share: the heap, the dump, the trail, the output, and the life of a
   suspension. An engine keeps its registers to itself, and tells the runtime its frame and site
   before any call that may collect or fail. */
#pragma once

#include <gmp.h>
#include <setjmp.h>

#include "runtime/control/dump.h"
#include "runtime/control/rewind.h"
#include "runtime/control/state.h"
#include "runtime/heap/heap.h"
#include "runtime/line.h"
#include "runtime/run.h"

enum { POLLS_A_QUESTION = 1 << 16 };

struct Runtime {
    Heap heap;
    Dump dump;
    Trail trail;
    Line line;
    State state;

    Value handlers; /* on their way from an application to a `signals` clause */
    Value held;     /* a root for the runtime's own use */
    Value shown[2]; /* roots for what an observer is about to be told */
    Value thrown;   /* on its way to a `catch`, or the code of the failure under way */

    Value *globals; /* by vertex: definitions and large literals, 0 until first used */
    GArray *used_globals;
    size_t old_globals; /* those that have been through a collection */
    IndexSets sets;     /* of the slots and definitions that are live */
    Definitions definitions;
    bool keeps_definitions; /* an observer may ask for any of them */

    const Graph *graph;
    bool selects; /* some suspension only selects: see selection.h */
    bool jumps;   /* the program has a `retry` or a `terminate`; if not, it pays nothing for them */
    bool catches; /* it has a `try` that can abandon a suspension */
    bool counts_reuse;   /* updated suspensions stay, so that no count depends on the collector */
    uint32_t polls_left; /* until the Cancellation is asked again */
    /* If set, makes an engine that does not poll by itself do so. Safe in a signal handler. */
    void (*start_polling)(Runtime *runtime);
    RunOptions options;
    RunStatistics statistics;
    GHashTable *printed_types; /* see print.c */
    GHashTable *constructors;  /* see seqor_terms.c */
    GArray *unwritten;         /* likewise */
    Arena arena;
    mpz_t scratch;

    const Vertex *result; /* the top-level expression that is being evaluated */
    Diagnostics *diagnostics;
    Diagnostics *uncaught; /* the error of a throw or failure that is still under way */
    Status status;
    jmp_buf stop;
};

void runtime_init(Runtime *runtime, const Graph *graph, const RunOptions *options, Frames frames);
void runtime_clear(Runtime *runtime);

/* Starts afresh and calls `evaluate`, which either returns or is stopped: see failure.h. */
Status runtime_run(Runtime *runtime, const Vertex *result, Diagnostics *diagnostics,
                   void (*evaluate)(void *engine), void *engine);

void runtime_set_global(Runtime *runtime, const Vertex *vertex, Value value);
/* The value of a constant that needs no heap, or VALUE_NONE. */
Value small_constant(const Vertex *vertex);
/* Of a CONSTRUCT, TUPLE or LIST, or of a pattern for one. */
size_t constructor_tag(const Vertex *data);
/* The value of a STRING or a big INTEGER, built once in a run. May collect. */
Value runtime_literal(Runtime *runtime, const Vertex *literal);

/* For a demanded suspension that is neither waiting nor updated: what to demand in its place.
   Ends the run if it is a black hole. */
Value follow_alias(Runtime *runtime, const Object *suspension);

static inline void runtime_reserve(Runtime *runtime, size_t words) {
    if (G_UNLIKELY(!heap_has_room(&runtime->heap, words))) {
        heap_make_room(runtime, words);
    }
}

/* The same, for a caller that has a value in no slot. */
static inline void runtime_reserve_holding(Runtime *runtime, size_t words, Value *value) {
    runtime->held = *value;
    runtime_reserve(runtime, words);
    *value = runtime->held;
    runtime->held = VALUE_NONE;
}

static inline const CodeTraits *code_traits(const Runtime *runtime, const Object *object) {
    return runtime->dump.frames.traits_of(runtime, object);
}

static inline Value make_pair(Heap *heap, size_t constructor, Value first, Value second) {
    Object *pair = heap_take(heap, OBJECT_DATA, 2, constructor);
    pair->fields[0] = first;
    pair->fields[1] = second;
    return from_object(pair);
}

static inline Value make_list(Heap *heap, const Value *items, size_t count) {
    Value list = VALUE_NIL;
    while (count-- > 0) {
        list = make_pair(heap, CONSTRUCTOR_CONS, items[count], list);
    }
    return list;
}

/* The function is a closure, for which `size` is 1, or a partial application of that size. */
static inline Value make_partial(Heap *heap, Value function, size_t size, Value argument) {
    Object *partial = heap_take(heap, OBJECT_PARTIAL, size + 1, 0);
    copy_words(partial->fields, size == 1 ? &function : as_object(function)->fields, size);
    partial->fields[size] = argument;
    return from_object(partial);
}

static inline Value suspension_born(const Runtime *runtime, Object *suspension) {
    suspension->fields[SUSPENSION_RESULT] = from_small((int64_t)runtime->trail.clock);
    return from_suspension(suspension);
}

/* The caller fills in the captures. */
static inline Object *suspension_new(Runtime *runtime, size_t code, size_t captures) {
    Object *suspension =
        heap_take(&runtime->heap, OBJECT_WAITING, SUSPENSION_CAPTURES + captures, code);
    suspension_born(runtime, suspension);
    return suspension;
}

/* The frame, which has the suspension in SLOT_SUSPENSION, starts to evaluate it. */
static inline void suspension_start(Runtime *runtime, Value *frame) {
    Object *suspension = as_object(frame[SLOT_SUSPENSION]);
    object_set_kind(suspension, OBJECT_RUNNING);
    frame[SLOT_BIRTH] = suspension->fields[SUSPENSION_RESULT];
    suspension->fields[SUSPENSION_RESULT] = from_small((int64_t)runtime->trail.clock);
}

static inline void suspension_update(Runtime *runtime, const Value *frame, Value result) {
    Object *suspension = as_object(frame[SLOT_SUSPENSION]);
    uint64_t birth = as_small(frame[SLOT_BIRTH]);
    if (G_UNLIKELY(birth < runtime->trail.last_departure)) {
        rewind_record_update(&runtime->trail, suspension, birth);
    }
    heap_set_result(&runtime->heap, suspension, result);
}

static inline void suspension_abandon(const Runtime *runtime, const Value *frame) {
    Object *suspension = as_object(frame[SLOT_SUSPENSION]);
    object_set_kind(suspension, OBJECT_WAITING);
    suspension->fields[SUSPENSION_RESULT] = runtime->jumps ? frame[SLOT_BIRTH] : from_small(0);
}

/* Whether a jump or a throw could abandon this running suspension, and something then demand it.
   Only a collection that has reached everything can tell. */
static inline bool suspension_may_restart(const Runtime *runtime, const Object *suspension) {
    return (suspension->header & FLAG_SHARED) &&
           ((suspension->header & FLAG_COVERED) || rewind_may_abandon(runtime, suspension));
}
