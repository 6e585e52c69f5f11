/* The rarer transitions on numbers and data: any primitive that the loop has no quick case for,
   long literals, and the tasks of runtime/task.h. Each hands the top of S to the runtime, and puts
   the result in its place. */
#include "interp/registers.h"
#include "runtime/primitive.h"
#include "runtime/seqor_terms.h"
#include "runtime/task.h"

/* Keeps the top of S for the observer, through any collection. */
static void show(const Registers *r, size_t count) {
    if (r->watched) {
        memcpy(runtime_of(r)->shown, r->s - count, count * sizeof(Value));
    }
}

/* Whether the comparison is decided. If so, its answer has replaced the left operand. */
static bool compare(Runtime *runtime, Primitive primitive, Value *operands) {
    if (runtime->graph->language->is_typed) {
        return compare_begin(runtime, operands, primitive);
    }
    operands[0] = primitive_compare_seqor_terms(runtime, primitive, operands[0], operands[1]);
    return true;
}

void apply_primitive(Registers *r) {
    Runtime *runtime = publish(r);
    const Control *item = r->c;
    Primitive primitive = item->primitive;
    size_t arity = primitive_arity(primitive);
    Value *operands = r->s - arity;
    bool done = true;
    show(r, arity);
    switch (primitive) {
    case ANY_PRIMITIVE(ARITHMETIC):
        operands[0] = primitive_arithmetic(runtime, primitive, operands[0], operands[1]);
        break;
    case ANY_PRIMITIVE(COMPARISON):
        done = compare(runtime, primitive, operands);
        break;
    case ANY_PRIMITIVE(UNARY):
        operands[0] = primitive_unary(runtime, primitive, operands[0]);
        break;
    case PRIMITIVE_BOTH:
        operands[0] = operands[operands[0] == VALUE_TRUE];
        break;
    case PRIMITIVE_EITHER:
        operands[0] = operands[operands[0] == VALUE_FALSE];
        break;
    case ANY_PRIMITIVE(SEQUENTIAL): /* these are linked as other transitions */
    case PRIMITIVE_ERROR:
        g_assert_not_reached();
    }
    if (operands[0] == VALUE_NONE) {
        unwind(r, item);
        return;
    }
    r->s = done ? operands + 1 : r->s;
    advance_if(r, done);
    SAY(r, item, step.operands = runtime->shown, step.operand_count = arity,
        step.value = done ? operands[0] : VALUE_NONE);
}

void s1_literal(Registers *r) {
    Value literal = runtime_literal(publish(r), control_vertex(r->c));
    push(r, literal);
    const Control *item = advance(r);
    SAY(r, item, step.value = literal);
}

void build_list(Registers *r) {
    reserve(r, r->c->count * object_words(2));
    const Control *item = advance(r);
    r->s -= item->count;
    Value list = make_list(heap_of(r), r->s, item->count);
    push(r, list);
    SAY(r, item, step.value = list);
}

void test_other(Registers *r) {
    bool fits = pattern_fits(publish(r), control_vertex(r->c), r->e + r->c->subject);
    Value subject = r->e[r->c->subject];
    const Control *item = advance_if(r, fits);
    SAY(r, item, step.subject = subject, step.value = from_bool(fits));
}

void begin_task(Registers *r) {
    if (control_vertex(r->c)->kind == VERTEX_RESULT) {
        print_begin(publish(r), r->s - TASK_SLOTS);
    } else {
        error_begin(publish(r), r->s - TASK_SLOTS);
    }
    advance(r);
}

void continue_task(Registers *r) {
    Runtime *runtime = publish(r);
    /* Printing cannot be taken back, so a step too many must not start. */
    machine_check_step_limit(r->machine);
    show(r, 1);
    bool done = task_continue(runtime, r->s - TASK_SLOTS);
    r->s -= done;
    const Control *item = advance_if(r, done);
    SAY(r, item, step.subject = runtime->shown[0],
        step.value = done && item->rule == RULE_COMPARE ? r->s[-1] : VALUE_NONE);
}

void halt_machine(Registers *r) {
    const Control *item = r->c;
    if (runtime_of(r)->graph->language->has_state) {
        publish(r);
        machine_check_step_limit(r->machine);
        print_state(runtime_of(r));
    }
    SAY(r, item, step.subject = r->s[-1]);
}
