/* The control of dPL's `try` and `throw`, and of seqor's statements. In both, each item under a
   handler or in a branch knows where to go on if it fails: its site's catcher. */
#include "interp/link/link.h"

const Control *link_try(Context context, const Vertex *try, const Control *next) {
    const Vertex *body = vertex_input(try, ROLE_BODY);
    Context caught = context;
    uint32_t slot = bind_new_slot(&caught, vertex_input(try, ROLE_PATTERN));
    Control *catcher =
        with_slot_set(new_step(context, OP_CATCH, RULE_CATCH, try,
                               link_value(caught, vertex_input(try, ROLE_CATCH), next)),
                      slot);
    const Control *end = new_step(pushed(context, body), OP_END_TRY, RULE_END_TRY, try, next);
    return with_rewrite(context, RULE_TRY, try,
                        link_value(covered(context, try, catcher), body, end));
}

static const Control *reset_codes(Context context, const Vertex *owner, const Control *next) {
    return with_slot_read(new_silent(context, OP_RESET_CODES, owner, next),
                          slot_of(context, owner));
}

static uint32_t take_slot_for_codes(Context *context, const Vertex *owner) {
    return context->linker->slot_of[owner->id] = take_slots(context, 1);
}

static const Control *link_branch(Context context, const Vertex *choice, const Vertex *branch,
                                  const Control *next, const Control *next_branch) {
    Context done = pushed(context, branch);
    const Control *undo = new_step(context, OP_UNDO, RULE_UNDO, branch, next_branch);
    const Control *commit =
        new_step(done, OP_COMMIT, RULE_COMMIT, branch, reset_codes(done, choice, next));
    return new_step(context, OP_OPEN, RULE_CHOOSE, branch,
                    link_value(covered(context, choice, undo), branch, commit));
}

/* The last branch needs no catcher: its failure is the choice's, with the codes of the others still
   in the list. So it is in tail position if the choice is. */
const Control *link_choice(Context context, const Vertex *choice, const Control *next) {
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    const Vertex *last = input_at(branches, branches.count - 1);
    uint32_t codes = take_slot_for_codes(&context, choice);
    const Control *after_last =
        next->operation == OP_RETURN ? next : reset_codes(pushed(context, last), choice, next);
    const Control *first =
        with_rewrite(context, RULE_CHOOSE, last, link_value(context, last, after_last));
    for (size_t index = branches.count - 1; index-- > 0;) {
        first = link_branch(context, choice, input_at(branches, index), next, first);
    }
    return with_slot_set(new_silent(context, OP_SAVE_CODES, choice, first), codes);
}

const Control *link_negation(Context context, const Vertex *negation, const Control *next) {
    const Vertex *body = vertex_input(negation, ROLE_BODY);
    uint32_t codes = take_slot_for_codes(&context, negation);
    const Control *succeed = link_constant(context, negation, VALUE_UNIT, next);
    const Control *if_failed =
        new_step(context, OP_UNDO, RULE_UNDO, negation, reset_codes(context, negation, succeed));
    const Control *fail = new_step(context, OP_FAIL, RULE_FAIL, negation, NULL);
    const Control *if_held = new_silent(
        pushed(context, body), OP_DROP, negation,
        new_step(context, OP_UNDO, RULE_UNDO, negation, reset_codes(context, negation, fail)));
    const Control *open =
        new_step(context, OP_OPEN, RULE_CHOOSE, negation,
                 link_value(covered(context, negation, if_failed), body, if_held));
    return with_slot_set(new_silent(context, OP_SAVE_CODES, negation, open), codes);
}

const Control *link_sequence(Context context, const Vertex *sequence, const Control *next) {
    Inputs statements = vertex_inputs(sequence, ROLE_STATEMENT);
    next = link_value(context, input_at(statements, statements.count - 1), next);
    for (size_t index = statements.count - 1; index-- > 0;) {
        const Vertex *statement = input_at(statements, index);
        next = link_value(context, statement,
                          new_silent(pushed(context, statement), OP_DROP, statement, next));
    }
    return with_rewrite(context, RULE_DESCEND, sequence, next);
}

const Control *link_action(Context context, Operation operation, Rule rule, const Vertex *vertex,
                           const Control *next) {
    if (vertex->degree == 0) {
        return new_step(context, operation, rule, vertex, next);
    }
    const Vertex *input = vertex->out[0]->to;
    const Vertex *binder = vertex_input(vertex, ROLE_BINDER);
    Control *action = new_step(pushed(context, input), operation, rule, vertex, next);
    if (vertex->kind == VERTEX_ASSIGN) {
        action->cell = state_cell(&context.linker->runtime->state, binder);
    } else if (vertex->kind == VERTEX_FAILED) {
        with_slot_read(action, slot_of(context, binder));
    }
    return with_rewrite(context, RULE_DESCEND, vertex, link_value(context, input, action));
}
