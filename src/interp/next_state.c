/* The paper's NEXT_STATE: one case for each thing that can stand at the head of C. */
#include "interp/next_state.h"

#include "interp/calls.h"
#include "runtime/integer.h"
#include "runtime/primitive.h"

/* (s3) [S, E, if a then b else c :: C, D]  →  [S, E, a :: select :: C, D]
   (s4) [S, E, f x :: C, D]                 →  [S, E, f :: su x :: ap :: C, D]
   Those lists are linked already, so all that is left to do is to say so. */
TRANSITION s3_s4_descend(Registers *r) {
    const Control *item = advance(r);
    SAY(r, item, step.value = item->rule == RULE_END_TRY ? r->s[-1] : VALUE_NONE);
}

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

/* Unobserved, a `force` that would only reuse a value is made at once. */
TRANSITION s2_demanded(Registers *r, Value value) {
    s2_identifier(r, r->watched ? value : value_resolve(value));
}

TRANSITION s2_definition(Registers *r) {
    const Value *definition = &runtime_of(r)->globals[r->c->slot];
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

TRANSITION compare(Registers *r) {
    int64_t left = (int64_t)r->s[-2];
    int64_t right = (int64_t)r->s[-1];
    bool holds = comparison_holds((Primitive)r->c->count, (left > right) - (left < right));
    binary(r, both_small(left, right), from_bool(holds));
}

/* Unobserved, `x + 1` makes its three transitions at once if the operands are at hand and small.
   If they are not, the same three follow one by one. */
INLINE Value right_operand(const Registers *r) {
    return is_small(r->c->constant) ? r->c->constant : value_resolve(r->e[r->c->source]);
}

TRANSITION calculate_directly(Registers *r, Primitive primitive) {
    Value result = VALUE_NONE;
    bool quick =
        small_arithmetic(primitive, value_resolve(r->e[r->c->slot]), right_operand(r), &result);
    if (quick) {
        push(r, result);
    }
    advance_if(r, !quick);
}

/* The same for `if x < 1`, with the `select` as a fourth. */
TRANSITION select_directly(Registers *r) {
    int64_t left = (int64_t)value_resolve(r->e[r->c->slot]);
    int64_t right = (int64_t)right_operand(r);
    const Control *item = advance_if(r, !both_small(left, right));
    if (both_small(left, right)) {
        advance_if(r, comparison_holds((Primitive)item->count, (left > right) - (left < right)));
    }
}

/* (construct) [b :: a :: S, E, Node :: C, D]  →  [Node a b :: S, E, C, D] */
TRANSITION construct(Registers *r) {
    size_t count = r->c->count;
    reserve(r, object_words(count));
    const Control *item = advance(r);
    Object *data = heap_take(heap_of(r), OBJECT_DATA, count, item->constant);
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
    Value subject = r->e[r->c->source];
    const Control *item = advance_if(r, fits);
    for (size_t index = 0; fits && index < fields; index++) {
        r->e[item->slot + index] = as_object(subject)->fields[index];
        KEEP_LOOP();
    }
    SAY(r, item, step.subject = subject, step.value = from_bool(fits));
}

INLINE bool has_constructor(Value subject, size_t constructor) {
    return has_kind(subject, OBJECT_DATA) && object_info(as_object(subject)) == constructor;
}

/* Each transition ends in a jump of its own to the next, which a processor predicts far better
   than the one jump of a switch. A function with labels as values cannot be inlined, so the two
   copies of the loop come from a macro. */
// clang-format off
#define TRANSITIONS(X) \
    X(PASS,        s3_s4_descend(r)) \
    X(CONSTANT,    s1_constant(r)) \
    X(LITERAL,     OUT_OF_LINE(r, push_literal)) \
    X(LOCAL,       s2_identifier(r, r->e[r->c->slot])) \
    X(DEMAND,      s2_demanded(r, r->e[r->c->slot])) \
    X(GLOBAL,      s2_definition(r)) \
    X(CLOSE,       s6_close(r, false)) \
    X(SUSPEND,     s6_close(r, true)) \
    X(RECURSIVE,   OUT_OF_LINE(r, tie_knot)) \
    X(STORE,       store(r)) \
    X(DROP,        pop(r); advance(r)) \
    X(FORCE,       force(r)) \
    X(UPDATE,      update(r)) \
    X(AP,          ap(r)) \
    X(RETURN,      return_value(r)) \
    X(SELECT,      select_branch(r)) \
    X(DECIDE,      decide(r)) \
    X(ADD,         arithmetic(r, PRIMITIVE_ADD)) \
    X(SUBTRACT,    arithmetic(r, PRIMITIVE_SUBTRACT)) \
    X(ARITHMETIC,  arithmetic(r, (Primitive)r->c->count)) \
    X(COMPARE,     compare(r)) \
    X(ADD_DIRECTLY,        calculate_directly(r, PRIMITIVE_ADD)) \
    X(SUBTRACT_DIRECTLY,   calculate_directly(r, PRIMITIVE_SUBTRACT)) \
    X(ARITHMETIC_DIRECTLY, calculate_directly(r, (Primitive)r->c->count)) \
    X(SELECT_DIRECTLY,     select_directly(r)) \
    X(LOGIC,       OUT_OF_LINE(r, apply_primitive)) \
    X(UNARY,       OUT_OF_LINE(r, apply_primitive)) \
    X(CONSTRUCT,   construct(r)) \
    X(LIST,        OUT_OF_LINE(r, build_list)) \
    X(TEST_WORD,   test(r, r->e[r->c->source] == r->c->constant, 0)) \
    X(TEST_DATA,   test(r, has_constructor(r->e[r->c->source], r->c->constant), r->c->count)) \
    X(TEST_OTHER,  OUT_OF_LINE(r, test_other)) \
    X(NO_MATCH,    OUT_OF_LINE(r, fail_to_match)) \
    X(BEGIN_TASK,  OUT_OF_LINE(r, begin_task)) \
    X(TASK,        OUT_OF_LINE(r, continue_task)) \
    X(HALT,        OUT_OF_LINE(r, halt_machine); return) \
    X(HANDLE,      OUT_OF_LINE(r, make_handler)) \
    X(DEFAULT,     OUT_OF_LINE(r, skip_default)) \
    X(BIND,        OUT_OF_LINE(r, s7_bind_handler)) \
    X(SIGNAL,      OUT_OF_LINE(r, s9_signal)) \
    X(AP_HANDLED,  s5_ap_with_handlers(r)) \
    X(AP_HANDLER,  ap_handler(r)) \
    X(THROW,       OUT_OF_LINE(r, throw_number)) \
    X(CATCH,       OUT_OF_LINE(r, catch_number)) \
    X(READ,        OUT_OF_LINE(r, read_variable)) \
    X(ASSIGN,      OUT_OF_LINE(r, assign_variable)) \
    X(OPEN,        OUT_OF_LINE(r, change_branch)) \
    X(COMMIT,      OUT_OF_LINE(r, change_branch)) \
    X(UNDO,        OUT_OF_LINE(r, change_branch)) \
    X(SAVE_CODES,  r->e[advance(r)->slot] = runtime_of(r)->state.codes) \
    X(RESET_CODES, runtime_of(r)->state.codes = r->e[advance(r)->slot]) \
    X(REQUIRE,     OUT_OF_LINE(r, check_condition)) \
    X(FAILED,      OUT_OF_LINE(r, check_condition)) \
    X(FAIL,        OUT_OF_LINE(r, fail_statement)) \
    X(AWAIT,       attribute_later(r->machine, control_vertex(advance(r)))) \
    X(VALUED,      publish(r); attribute_now(r->machine, control_vertex(advance(r)), r->s[-1]))

#define LABEL_ADDRESS(name, transition) [OP_##name] = &&on_##name,
// NOLINTNEXTLINE(bugprone-macro-parentheses): a transition is a statement
#define LABELLED(name, transition) on_##name: transition; goto *labels[r->c->operation];

#define DEFINE_LOOP(name, is_watched) \
    static void name(Registers start) { \
        static const void *const labels[] = {TRANSITIONS(LABEL_ADDRESS)}; \
        Registers *r = &(Registers){start.s, start.e, start.c, start.machine, is_watched}; \
        goto *labels[r->c->operation]; \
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
