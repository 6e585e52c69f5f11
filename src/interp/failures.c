/* The other two models of failure. dPL's `throw` drops frames until one has a handler; seqor's
   failure does the same, and the branch that catches it rolls the state back. */
#include "interp/registers.h"
#include "runtime/failure.h"

/* In place of SAY: while frames are dropped, only the runtime knows where the machine stands. */
static void tell(Machine *machine, Rule rule, const Vertex *vertex) {
    if (machine->watched) {
        Step step = step_of(rule, vertex);
        step.value = machine->runtime.thrown;
        machine_tell(machine, &step);
    }
}

void unwind(Registers *r, const Control *item) {
    Machine *machine = r->machine;
    Dump *dump = &machine->runtime.dump;
    bool throws = machine->runtime.graph->language->failure == FAILURE_UNWINDS;
    tell(machine, throws ? RULE_THROW : RULE_FAIL, control_vertex(item));
    while (!dump->site->catcher) {
        const Vertex *dropped = dump->site->vertex;
        drop_frame_or_stop(&machine->runtime);
        if (r->watched) {
            attribute_nothing(machine, machine->depth--);
        }
        tell(machine, RULE_UNWIND, dropped);
    }
    r->c = dump->site->catcher;
    r->e = dump->frame;
    r->s = r->e + r->c->before.site.size;
}

static void fault(Registers *r, Fault kind) {
    raise_fault(publish(r), kind);
    unwind(r, r->c);
}

void fail_to_match(Registers *r) {
    fault(r, FAULT_NO_MATCH);
}

void throw_number(Registers *r) {
    raise_exception(publish(r), r->s[-1]);
    unwind(r, r->c);
}

void catch_number(Registers *r) {
    const Control *item = advance(r);
    r->e[item->slot] = runtime_of(r)->thrown;
    SAY(r, item, step.value = r->e[item->slot]);
}

void read_variable(Registers *r) {
    const Cell *cell = r->c->cell;
    if (cell->value == VALUE_NONE) {
        fault(r, FAULT_UNASSIGNED);
        return;
    }
    push(r, cell->value);
    const Control *item = advance(r);
    SAY(r, item, step.value = cell->value);
}

/* Kwon's rule 7. */
void assign_variable(Registers *r) {
    const Control *item = advance(r);
    Cell *cell = item->cell;
    Value before = cell->value;
    state_assign(&runtime_of(r)->state, cell, pop(r));
    push(r, VALUE_UNIT);
    SAY(r, item, step.value = cell->value, step.subject = before);
}

/* Rule 9: a branch opens, and then is either final or undone. */
void change_branch(Registers *r) {
    const Control *item = advance(r);
    State *state = &runtime_of(r)->state;
    GArray *changes = g_array_set_size(r->machine->changes, 0);
    if (item->operation == OP_OPEN) {
        state_open_branch(state);
    } else if (item->operation == OP_COMMIT) {
        state_commit(state);
    } else {
        state_roll_back(state);
    }
    SAY(r, item, step.changes = (const Change *)changes->data, step.change_count = changes->len);
}

/* Rule 5, and failed(code). */
void check_condition(Registers *r) {
    const Control *item = r->c;
    Value subject = r->s[-1];
    bool holds = item->operation == OP_REQUIRE
                     ? subject == VALUE_TRUE
                     : state_has_code(&runtime_of(r)->state, r->e[item->slot], subject);
    if (!holds) {
        raise_failure(publish(r), VALUE_NONE);
        unwind(r, item);
        return;
    }
    r->s[-1] = VALUE_UNIT;
    advance(r);
    SAY(r, item, step.subject = subject);
}

void fail_statement(Registers *r) {
    raise_failure(publish(r),
                  vertex_input(control_vertex(r->c), ROLE_OPERAND) ? r->s[-1] : VALUE_NONE);
    unwind(r, r->c);
}
