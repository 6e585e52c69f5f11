/* The pass that links C before a run. Control is built from its end: each `link_`
   function gets the item that follows, and returns the item to start with. */
#pragma once

#include "graph/captures.h"
#include "graph/functions.h"
#include "interp/control.h"
#include "runtime/runtime.h"

typedef struct {
    Arena arena;
    GPtrArray *codes;              /* by number */
    const Code **by_vertex;        /* of each RESULT and top-level DEFINITION */
    const Control **continuations; /* by expression: the item that finds its value on S */
    GPtrArray *items;              /* all, each after those that it leads to */
    Captures captures;
} LinkedProgram;

/* False if the system refuses the memory. */
bool link_program(LinkedProgram *program, Runtime *runtime);
void linked_clear(LinkedProgram *program);

/* The rest is for the files of this pass. */

typedef struct {
    LinkedProgram *program;
    Runtime *runtime;
    bool by_value;
    uint32_t *slot_of; /* by binder or pattern, in the code being linked */
    Code *code;
} Linker;

/* What is known where an item stands. */
typedef struct {
    Linker *linker;
    uint32_t depth;     /* of S */
    uint32_t free_slot; /* of E */
    const NamedSlot *stack;
    const NamedSlot *environment;
    const Control *catcher;
    const Vertex *covered_by;
} Context;

/* An item that is a step of `trace`, under the name of `rule`, and one that is none. */
Control *new_step(Context context, Operation operation, Rule rule, const Vertex *vertex,
                  const Control *next);
Control *new_silent(Context context, Operation operation, const Vertex *vertex,
                    const Control *next);
/* Records that the rule has put `first` at the head of C, and returns that. */
const Control *with_rewrite(Context context, Rule rule, const Vertex *vertex, const Control *first);
Control *with_slot_read(Control *item, uint32_t slot);
Control *with_slot_set(Control *item, uint32_t slot);
Control *with_slots_set(Control *item, uint32_t first, uint32_t count);

/* The context with the vertex's value on S. */
Context pushed(Context context, const Vertex *vertex);
Context popped(Context context);
/* The context within `vertex`, where a throw or a failure goes on with `catcher`. */
Context covered(Context context, const Vertex *vertex, const Control *catcher);
/* Takes so many slots of E, and returns the first. */
uint32_t take_slots(Context *context, size_t count);
void name_slot(Context *context, const Vertex *vertex, uint32_t slot);
uint32_t bind_new_slot(Context *context, const Vertex *vertex);

static inline uint32_t slot_of(Context context, const Vertex *vertex) {
    return context.linker->slot_of[vertex->id];
}

/* Code to be linked later, which captures from the current frame. */
Code *new_code(Context context, CodeKind kind, const Vertex *vertex, Captured captured);
/* The code of a function if the expression is a λ, and otherwise of its suspension. */
Code *code_of_expression(Context context, const Vertex *expression, bool shared);
/* Records that the item makes a closure or a suspension of the code. */
void add_captured_slots(Context context, Control *item, const Code *code);

/* liveness.c: completes the sites of the code just linked, whose items start at this index */
void find_live(const Linker *linker, size_t first_item);

/* expressions.c */
/* Leaves the expression's value, evaluated, on S. */
const Control *link_value(Context context, const Vertex *expression, const Control *next);
/* Leaves it as the strategy passes it. */
const Control *link_operand(Context context, const Vertex *expression, const Control *next);
/* Leaves it unevaluated. */
const Control *link_delayed(Context context, const Vertex *expression, bool shared,
                            const Control *next);
/* A NAME, or an APPEND as the name of its definition. */
const Control *link_name(Context context, const Vertex *name, bool demanded, const Control *next);
/* Pushes a constant of the machine's own, which is no step. */
const Control *link_constant(Context context, const Vertex *vertex, Value constant,
                             const Control *next);
/* Evaluates the top of S, which `context` does not count. */
Control *link_force(Context context, const Vertex *vertex, const Control *next);
Control *link_slot(Context context, const Vertex *vertex, uint32_t slot, bool demanded,
                   const Control *next);
Control *link_closure(Context context, const Code *code, const Control *next);
/* Prints the value of a RESULT, or reads the message of an `error`: see runtime/task.h. */
const Control *link_task(Context context, Rule rule, const Vertex *vertex, const Control *next);

/* calls.c */
const Control *s4_s5_link_call(Context context, const Vertex *application, const Control *next);
const Control *link_signal(Context context, const Vertex *signal, const Control *next);
const Control *link_function(Context context, const Control *next);
const Control *link_after_signal(Context context, const Control *next);

/* bindings.c */
void give_pattern_slots(Context *context, const Vertex *pattern, uint32_t slot);
const Control *link_pattern(Context context, const Vertex *pattern, const Control *fits,
                            const Control *fails);
const Control *link_match(Context context, const Vertex *match, const Control *next);
const Control *link_let(Context context, const Vertex *let, const Control *next);
const Control *link_fix(Context context, const Vertex *fix, const Control *next);
const Control *link_selector(Context context, const Control *next);

/* failures.c: dPL's exceptions and seqor's statements */
const Control *link_try(Context context, const Vertex *try, const Control *next);
const Control *link_sequence(Context context, const Vertex *sequence, const Control *next);
const Control *link_choice(Context context, const Vertex *choice, const Control *next);
const Control *link_negation(Context context, const Vertex *negation, const Control *next);
/* A vertex that evaluates its first input, if it has one, and then makes one transition. */
const Control *link_action(Context context, Operation operation, Rule rule, const Vertex *vertex,
                           const Control *next);
