/* The registers, and what every transition needs of them.

     S  the operands computed so far: `s` points just above the last
     E  the frame's variables, from `e` up. S lies directly above them
     C  the item that comes next: see control.h
     D  the frames under `e`, each waiting at an item: see runtime/control/dump.h

   A transition changes them and then says what it did, with SAY. */
#pragma once

#include "interp/link/link.h"

struct Machine {
    Runtime runtime;
    LinkedProgram program;
    const Code *const *codes; /* by number */
    bool ready;               /* linking did not fail */
    bool watched;             /* steps are counted, and perhaps observed */
    Observer observer;
    size_t depth; /* of the dump, while watched */
    /* While watched: the item that was last at the head of C, and the rewrites of the present
       one that are still to be told. */
    const Control *previous;
    const Rewrite *untold;
    ItemSite site_at_limit;
    GArray *awaited; /* see attribution.c */
    GArray *changes;
    GString *printed;
};

typedef struct {
    Value *s;
    Value *e;
    const Control *c;
    Machine *machine;
    bool watched; /* a constant in each of the two copies of the loop */
} Registers;

#define TRANSITION INLINE void

INLINE Runtime *runtime_of(const Registers *r) {
    return &r->machine->runtime;
}

INLINE Heap *heap_of(const Registers *r) {
    return &r->machine->runtime.heap;
}

INLINE void push(Registers *r, Value value) {
    *r->s++ = value;
}

INLINE Value pop(Registers *r) {
    return *--r->s;
}

/* Tells the runtime where the machine stands, before a call that may collect or fail. */
INLINE Runtime *publish(const Registers *r) {
    Runtime *runtime = runtime_of(r);
    runtime->dump.frame = r->e;
    runtime->dump.site = &r->c->before.site;
    return runtime;
}

/* After a call that may have moved the current frame. */
INLINE void follow_frame(Registers *r) {
    Value *frame = runtime_of(r)->dump.frame;
    r->s = frame + (r->s - r->e);
    r->e = frame;
}

INLINE void reserve(const Registers *r, size_t words) {
    if (G_UNLIKELY(!heap_has_room(heap_of(r), words))) {
        heap_make_room(publish(r), words);
    }
}

INLINE Step step_of(Rule rule, const Vertex *vertex) {
    return (Step){.rule = rule, .vertex = vertex, .value = VALUE_NONE, .subject = VALUE_NONE};
}

/* Makes transitions from the start of the code until the machine halts or is stopped. */
void next_states(Machine *machine, const Code *code);
void machine_check_step_limit(Machine *machine);
/* In a watched run, before each transition: tells the observer what has brought the item to the
   head of C. */
void machine_arrive(Registers registers);
/* Counts the step and tells the observer. The runtime must know where the machine stands. */
void machine_tell(Machine *machine, Step *step);

/* SAY(r, item, step.value = x): the item made a step. The arguments after it fill in `step`, and
   are not evaluated when nobody watches. */
#define SAY(r, item, ...)                                            \
    do {                                                             \
        if ((r)->watched && !(item)->silent) {                       \
            Step step = step_of((item)->rule, control_vertex(item)); \
            __VA_ARGS__;                                             \
            publish(r);                                              \
            (r)->machine->untold = (r)->c->rewrites;                 \
            machine_tell((r)->machine, &step);                       \
        }                                                            \
    } while (false)

INLINE const Control *leave_item(const Registers *r) {
    if (r->watched) {
        r->machine->previous = r->c;
    }
    return r->c;
}

/* Goes on with the next item, and returns the current one. */
INLINE const Control *advance(Registers *r) {
    const Control *item = leave_item(r);
    r->c = item->next;
    return item;
}

INLINE const Control *advance_if(Registers *r, bool condition) {
    const Control *item = leave_item(r);
    if (condition) {
        r->c = item->next;
        KEEP_BRANCH();
    } else {
        r->c = item->other;
    }
    return item;
}

/* The transitions that are rare or slow anyway are not inlined into the loop. They get a copy of
   the registers, because the compiler keeps in memory whatever has had its address passed. */
#define OUT_OF_LINE(r, transition) \
    do {                           \
        Registers copy = *(r);     \
        transition(&copy);         \
        (r)->s = copy.s;           \
        (r)->e = copy.e;           \
        (r)->c = copy.c;           \
    } while (false)

/* attribution.c: the values of vertices, for Observer.valued */
GArray *awaited_new(void);
/* After each transition, with the new head of C and the top of S. */
void attribute_finished(Machine *machine, const Control *item, const Value *top);
/* The expression, which may be NULL, starts. */
void attribute_later(Machine *machine, const Vertex *vertex);
/* The current frame returns this. */
void attribute_result(Machine *machine, Value value);
/* The frames from this depth up never will. */
void attribute_nothing(Machine *machine, size_t depth);
/* After a jump, the application gets a value, but nothing inside it does. */
void attribute_jump(Machine *machine);

/* calls.c */
void make_room_for_frame(Registers *r, const Code *code);
void poll_on_entry(Runtime *runtime, Value *frame, const Code *code);
void apply_partially(Registers *r);
void make_definition(Registers *r);
void s8_tie_knot(Registers *r);

/* parameters.c: for Frames.parameter_in */
Value parameter_in_frame(const Runtime *runtime, Cursor frame, const Vertex *parameter);

/* data.c */
void apply_primitive(Registers *r);
void s1_literal(Registers *r);
void build_list(Registers *r);
void test_other(Registers *r);
void begin_task(Registers *r);
void continue_task(Registers *r);
void halt_machine(Registers *r);

/* handlers.c */
void make_handler(Registers *r);
void skip_default(Registers *r);
void bind_handler(Registers *r);
void s9_signal(Registers *r);

/* failures.c */
/* After the item raised something: drops frames down to its catcher. */
void unwind(Registers *r, const Control *item);
void fail_to_match(Registers *r);
void throw_number(Registers *r);
void catch_number(Registers *r);
void read_variable(Registers *r);
void assign_variable(Registers *r);
void change_branch(Registers *r);
void check_condition(Registers *r);
void fail_statement(Registers *r);
