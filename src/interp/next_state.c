/* The machine's loop, and the commonest transitions of transitions.h. */
#include "interp/calls.h"
#include "runtime/integer.h"
#include "runtime/primitive.h"

/* (s1) [S, E, c :: C, D]  →  [c :: S, E, C, D] */
TRANSITION s1_constant(Registers *r) {
    const Control *item = advance(r);
    push(r, item->constant);
    SAY(r, item, step.value = item->constant);
}

/* (s2) [S, E, x :: C, D]  →  [value(x, E) :: S, E, C, D]
   Where the value is demanded a `force` follows, which only a suspension needs. */
TRANSITION s2_identifier(Registers *r, Value value) {
    push(r, value);
    const Control *item = advance_if(r, is_suspension(value));
    SAY(r, item, step.value = value);
}

/* The `force` that follows is known, so it needs no dispatch. */
TRANSITION s2_demanded(Registers *r) {
    Value value = r->e[r->c->slot];
    s2_identifier(r, value);
    if (is_suspension(value)) {
        force(r);
    }
}

TRANSITION s2_definition(Registers *r) {
    const Value *definition = &runtime_of(r)->globals[r->c->definition];
    if (G_UNLIKELY(!*definition)) {
        OUT_OF_LINE(r, make_definition);
    }
    s2_identifier(r, *definition);
}

/* (let) [v :: S, E, let x :: C, D]  →  [S, (x ← v) :: E, C, D] */
TRANSITION store(Registers *r) {
    const Control *item = advance(r);
    r->e[item->slot] = pop(r);
    SAY(r, item, step.value = r->e[item->slot]);
}

/* (select) [true :: S, E, select :: C, D]  →  [S, E, b :: C, D], and c for false */
TRANSITION select_branch(Registers *r) {
    Value condition = pop(r);
    const Control *item = advance_if(r, condition == VALUE_TRUE);
    SAY(r, item, step.value = condition);
}

/* The first operand of `and` or `or` may be the result already. That of `seq` never is. */
TRANSITION decide(Registers *r) {
    Value first = r->s[-1];
    bool goes_on = first != r->c->constant;
    r->s -= goes_on;
    const Control *item = advance_if(r, goes_on);
    SAY(r, item, step.value = first);
}

/* (primitive) [b :: a :: S, E, + :: C, D]  →  [a + b :: S, E, C, D]
   If `quick`, that is `result`; if not, the runtime works it out. */
TRANSITION binary(Registers *r, bool quick, Value result) {
    if (G_UNLIKELY(!quick)) {
        OUT_OF_LINE(r, apply_primitive);
        return;
    }
    Value operands[] = {r->s[-2], r->s[-1]};
    r->s -= 2;
    push(r, result);
    const Control *item = advance(r);
    SAY(r, item, step.value = result, step.operands = operands, step.operand_count = 2);
}

TRANSITION arithmetic(Registers *r, Primitive primitive) {
    Value result = VALUE_NONE;
    bool quick = small_arithmetic(primitive, r->s[-2], r->s[-1], &result);
    binary(r, quick, result);
}

TRANSITION compare(Registers *r, Primitive primitive) {
    int64_t left = (int64_t)r->s[-2];
    int64_t right = (int64_t)r->s[-1];
    binary(r, both_small(left, right), from_bool(small_comparison_holds(primitive, left, right)));
}

/* (construct) [b :: a :: S, E, Node :: C, D]  →  [Node a b :: S, E, C, D] */
TRANSITION construct(Registers *r) {
    size_t count = r->c->count;
    reserve(r, object_words(count));
    const Control *item = advance(r);
    Object *data = heap_take(heap_of(r), OBJECT_DATA, count, item->tag);
    r->s -= count;
    for (size_t index = 0; index < count; index++) {
        data->fields[index] = r->s[index];
        KEEP_LOOP();
    }
    push(r, from_object(data));
    SAY(r, item, step.value = from_object(data));
}

/* (test) If the subject fits, its fields enter E; if not, the next arm is tried. */
TRANSITION test(Registers *r, bool fits, size_t fields) {
    Value subject = r->e[r->c->subject];
    const Control *item = advance_if(r, fits);
    for (size_t index = 0; fits && index < fields; index++) {
        r->e[item->slot + index] = as_object(subject)->fields[index];
        KEEP_LOOP();
    }
    SAY(r, item, step.subject = subject, step.value = from_bool(fits));
}

TRANSITION test_word(Registers *r) {
    test(r, r->e[r->c->subject] == r->c->constant, 0);
}

TRANSITION test_data(Registers *r) {
    Value subject = r->e[r->c->subject];
    test(r, has_kind(subject, OBJECT_DATA) && object_info(as_object(subject)) == r->c->tag,
         r->c->count);
}

/* (endtry) It changes nothing, but as it follows the body, a call there is no tail call. */
TRANSITION end_try(Registers *r) {
    const Control *item = advance(r);
    SAY(r, item, step.value = r->s[-1]);
}

/* Gives each item the address of its transition. A machine always uses the same copy of the loop,
   so only its first run has to. */
static void set_addresses(const Machine *machine, const void *const *labels) {
    const GPtrArray *items = machine->program.items;
    FOR_EACH_POINTER (Control, item, items) {
        if (item->address) {
            return;
        }
        item->address = labels[item->operation];
    }
}

/* The loop is compiled twice, so that a run that nobody watches does not test for a watcher. Each
   transition ends in a jump of its own to the next, which a processor predicts far better than the
   one jump of a switch. A function with such jumps cannot be inlined, so the copies are a macro. */
// clang-format off
#define DISPATCH() \
    if (r->watched) { \
        machine_arrive(*r); \
    } \
    goto *r->c->address
#define LABEL_ADDRESS(name, transition) [OP_##name] = &&on_##name,
// NOLINTNEXTLINE(bugprone-macro-parentheses): a transition is a statement
#define LABELLED(name, transition) on_##name: transition; DISPATCH();

#define DEFINE_LOOP(name, is_watched) \
    static void name(Registers start) { \
        static const void *const labels[] = {TRANSITIONS(LABEL_ADDRESS)}; \
        set_addresses(start.machine, labels); \
        Registers *r = &(Registers){start.s, start.e, start.c, start.machine, is_watched}; \
        DISPATCH(); \
        TRANSITIONS(LABELLED) \
    }

DEFINE_LOOP(run_unwatched, false)
DEFINE_LOOP(run_watched, true)
// clang-format on

void next_states(Machine *machine, const Code *code) {
    Registers start = {.e = machine->runtime.dump.frame, .c = code->entry, .machine = machine};
    make_room_for_frame(&start, code);
    start.s = start.e + code->variables;
    if (machine->watched) {
        run_watched(start);
    } else {
        run_unwatched(start);
    }
}
