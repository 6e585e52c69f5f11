/* The control of dPL's `try` and `throw`, and of seqor's statements. In both, each item under a
   handler or in a branch knows where to go on if it fails: its site's catcher. */
#include "interp/layout.h"

static const Control *lay_try(Place place, const Vertex *try, const Control *next) {
    const Vertex *body = vertex_input(try, ROLE_BODY);
    Place caught = place;
    uint32_t slot = bind_new_slot(&caught, vertex_input(try, ROLE_PATTERN));
    Control *catcher =
        with_slot_set(new_step(place, OP_CATCH, RULE_CATCH, try,
                               lay_value(caught, vertex_input(try, ROLE_CATCH), next)),
                      slot);
    /* Even unobserved: it keeps the body out of tail position. */
    const Control *end = new_step(pushed(place, body), OP_PASS, RULE_END_TRY, try, next);
    return new_pass(place, RULE_TRY, try, lay_value(covered(place, try, catcher), body, end));
}

static const Control *reset_codes(Place place, const Vertex *owner, const Control *next) {
    return with_slot_read(new_silent(place, OP_RESET_CODES, owner, next), slot_of(place, owner));
}

static uint32_t take_slot_for_codes(Place *place, const Vertex *owner) {
    return place->layout->slot_of[owner->id] = take_slots(place, 1);
}

static const Control *lay_branch(Place place, const Vertex *choice, const Vertex *branch,
                                 const Control *next, const Control *next_branch) {
    Place done = pushed(place, branch);
    const Control *undo = new_step(place, OP_UNDO, RULE_UNDO, branch, next_branch);
    const Control *commit =
        new_step(done, OP_COMMIT, RULE_COMMIT, branch, reset_codes(done, choice, next));
    return new_step(place, OP_OPEN, RULE_CHOOSE, branch,
                    lay_value(covered(place, choice, undo), branch, commit));
}

/* The last branch needs no catcher: its failure is the choice's, with the codes of the others still
   in the list. So it is in tail position if the choice is. */
static const Control *lay_choice(Place place, const Vertex *choice, const Control *next) {
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    const Vertex *last = input_at(branches, branches.count - 1);
    uint32_t codes = take_slot_for_codes(&place, choice);
    const Control *after_last =
        next->operation == OP_RETURN ? next : reset_codes(pushed(place, last), choice, next);
    const Control *first = new_pass(place, RULE_CHOOSE, last, lay_value(place, last, after_last));
    for (size_t index = branches.count - 1; index-- > 0;) {
        first = lay_branch(place, choice, input_at(branches, index), next, first);
    }
    return with_slot_set(new_silent(place, OP_SAVE_CODES, choice, first), codes);
}

static const Control *lay_negation(Place place, const Vertex *negation, const Control *next) {
    const Vertex *body = vertex_input(negation, ROLE_BODY);
    uint32_t codes = take_slot_for_codes(&place, negation);
    Control *succeed = new_silent(place, OP_CONSTANT, negation, next);
    succeed->constant = VALUE_UNIT;
    const Control *if_failed =
        new_step(place, OP_UNDO, RULE_UNDO, negation, reset_codes(place, negation, succeed));
    const Control *fail = new_step(place, OP_FAIL, RULE_FAIL, negation, NULL);
    const Control *if_held = new_silent(
        pushed(place, body), OP_DROP, negation,
        new_step(place, OP_UNDO, RULE_UNDO, negation, reset_codes(place, negation, fail)));
    const Control *open = new_step(place, OP_OPEN, RULE_CHOOSE, negation,
                                   lay_value(covered(place, negation, if_failed), body, if_held));
    return with_slot_set(new_silent(place, OP_SAVE_CODES, negation, open), codes);
}

static const Control *lay_sequence(Place place, const Vertex *sequence, const Control *next) {
    Inputs statements = vertex_inputs(sequence, ROLE_STATEMENT);
    next = lay_value(place, input_at(statements, statements.count - 1), next);
    for (size_t index = statements.count - 1; index-- > 0;) {
        const Vertex *statement = input_at(statements, index);
        next = lay_value(place, statement,
                         new_silent(pushed(place, statement), OP_DROP, statement, next));
    }
    return new_pass(place, RULE_DESCEND, sequence, next);
}

/* A vertex that evaluates its first input, if it has one, and then acts. */
static const Control *lay_action(Place place, Operation operation, Rule rule, const Vertex *vertex,
                                 const Control *next) {
    if (vertex->degree == 0) {
        return new_step(place, operation, rule, vertex, next);
    }
    const Vertex *input = vertex->out[0]->to;
    const Vertex *binder = vertex_input(vertex, ROLE_BINDER);
    Control *action = new_step(pushed(place, input), operation, rule, vertex, next);
    action->count = 1;
    if (vertex->kind == VERTEX_ASSIGN) {
        action->cell = state_cell(&place.layout->runtime->state, binder);
    } else if (vertex->kind == VERTEX_FAILED) {
        with_slot_read(action, slot_of(place, binder));
    }
    return new_pass(place, RULE_DESCEND, vertex, lay_value(place, input, action));
}

const Control *lay_failing(Place place, const Vertex *vertex, const Control *next) {
    switch (vertex->kind) {
    case VERTEX_TRY:
        return lay_try(place, vertex, next);
    case VERTEX_THROW:
        return lay_action(place, OP_THROW, RULE_THROW, vertex, next);
    case VERTEX_ASSIGN:
        return lay_action(place, OP_ASSIGN, RULE_ASSIGN, vertex, next);
    case VERTEX_REQUIRE:
        return lay_action(place, OP_REQUIRE, RULE_REQUIRE, vertex, next);
    case VERTEX_FAILED:
        return lay_action(place, OP_FAILED, RULE_REQUIRE, vertex, next);
    case VERTEX_FAIL:
        return lay_action(place, OP_FAIL, RULE_FAIL, vertex, next);
    case VERTEX_SEQUENCE:
        return lay_sequence(place, vertex, next);
    case VERTEX_CHOICE:
        return lay_choice(place, vertex, next);
    default:
        return lay_negation(place, vertex, next);
    }
}
