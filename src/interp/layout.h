/* The pass that attributes control to the graph. Control is built from its end: each `lay_`
   function gets the item that follows, and returns the item to start with. */
#pragma once

#include "graph/captures.h"
#include "graph/functions.h"
#include "interp/control.h"
#include "runtime/runtime.h"

typedef struct {
    Arena arena;
    GPtrArray *codes;       /* by number */
    const Code **by_vertex; /* of each RESULT and top-level DEFINITION */
    Captures captures;
} LaidOut;

/* False if the system refuses the memory. `watched` links in every transition, and `valued` the
   items that attribute values. */
bool lay_out_program(LaidOut *program, Runtime *runtime, bool watched, bool valued);
void laid_out_clear(LaidOut *program);

/* The rest is for the files of this pass. */

typedef struct {
    LaidOut *program;
    Runtime *runtime;
    bool watched;
    bool valued;
    bool by_value;
    uint32_t *slot_of; /* by binder or pattern, in the code being laid */
    Code *code;
    GPtrArray *items; /* of that code. An item comes after those that it leads to */
} Layout;

/* What is known where an item stands. */
typedef struct {
    Layout *layout;
    uint32_t depth;     /* of S */
    uint32_t free_slot; /* of E */
    const Slot *stack;
    const Slot *environment;
    const Control *catcher;
    const Vertex *covered_by;
} Place;

Control *new_step(Place place, Operation operation, Rule rule, const Vertex *vertex,
                  const Control *next);
Control *new_silent(Place place, Operation operation, const Vertex *vertex, const Control *next);
/* A step that only an observer sees. */
const Control *new_pass(Place place, Rule rule, const Vertex *vertex, const Control *next);
Control *with_slot_read(Control *item, uint32_t slot);
Control *with_slot_set(Control *item, uint32_t slot);

/* The place with the vertex's value on S. */
Place pushed(Place place, const Vertex *vertex);
Place covered(Place place, const Vertex *vertex, const Control *catcher);
/* Takes so many slots of E, and returns the first. */
uint32_t take_slots(Place *place, size_t count);
void name_slot(Place *place, const Vertex *vertex, uint32_t slot);
uint32_t bind_new_slot(Place *place, const Vertex *vertex);

static inline uint32_t slot_of(Place place, const Vertex *vertex) {
    return place.layout->slot_of[vertex->id];
}

/* Code to be laid later, which captures from the current frame. */
Code *new_code(Place place, CodeKind kind, const Vertex *vertex, Captured captured);
/* The code of a function if the expression is a λ, and otherwise of its suspension. */
Code *code_of_expression(Place place, const Vertex *expression, bool shared);
uint64_t slots_captured(const Code *code);

/* layout_expression.c */
/* Leaves the expression's value, evaluated, on S. */
const Control *lay_value(Place place, const Vertex *expression, const Control *next);
/* Leaves it as the strategy passes it. */
const Control *lay_operand(Place place, const Vertex *expression, const Control *next);
/* Leaves it unevaluated. */
const Control *lay_delayed(Place place, const Vertex *expression, bool shared, const Control *next);
const Control *lay_operator(Place place, const Call *call, const Control *next);
/* Evaluates the top of S, which `place` does not count. */
Control *lay_force(Place place, const Vertex *vertex, const Control *next);
Control *lay_slot(Place place, const Vertex *vertex, uint32_t slot, bool demanded,
                  const Control *next);
Control *lay_closure(Place place, const Code *code, const Control *next);
/* The loop of a task, whose two slots `place` does not count. */
const Control *lay_task(Place place, Rule rule, const Vertex *vertex, const Control *next);

/* layout_call.c */
const Control *lay_call(Place place, const Vertex *application, const Control *next);
const Control *lay_signal(Place place, const Vertex *signal, const Control *next);
const Control *lay_function(Place place, const Control *next);
const Control *lay_after_signal(Place place, const Control *next);

/* layout_binding.c */
void give_pattern_slots(Place *place, const Vertex *pattern, uint32_t slot);
const Control *lay_pattern(Place place, const Vertex *pattern, const Control *fits,
                           const Control *fails);
const Control *lay_match(Place place, const Vertex *match, const Control *next);
const Control *lay_let(Place place, const Vertex *let, const Control *next);
const Control *lay_fix(Place place, const Vertex *fix, const Control *next);
const Control *lay_selector(Place place, const Control *next);

/* layout_failure.c: dPL's exceptions and seqor's statements */
const Control *lay_failing(Place place, const Vertex *vertex, const Control *next);
