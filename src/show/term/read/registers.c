/* Answers the questions of registers.h from a Frame alone, without its shadow. They depend on how
   interp/link lays out S and C for each construct. */
#include "show/term/read/registers.h"

#include <string.h>

#include "graph/context.h"

/* An empty list is `<>` like any other, but stands under its APPLY, right above the function. */
bool is_handler_list(const Frame *frame, size_t index) {
    const Attribution *entries = frame->stack.entries;
    const Vertex *vertex = entries[index].vertex;
    return has_kind(entries[index].value, OBJECT_HANDLER) ||
           (vertex->kind == VERTEX_APPLY && index + 1 < frame->stack.count &&
            entries[index + 1].vertex == vertex_input(vertex, ROLE_OPERATOR) &&
            entries[index].value == VALUE_NIL);
}

bool is_value_of_expression(Attribution entry) {
    return is_expression(entry.vertex) &&
           !(entry.vertex->kind == VERTEX_APPEND && has_kind(entry.value, OBJECT_CLOSURE));
}

bool goes_on_at_vertex(const Frame *frame) {
    const ControlItem *next = frame->control;
    bool ends = frame->control_count == 0 || next->rule == RULE_RETURN || next->rule == RULE_UPDATE;
    const Vertex *vertex = frame->vertex;
    bool has_task =
        vertex->kind == VERTEX_OPERATION &&
        (primitive_is_comparison(vertex->primitive) || vertex->primitive == PRIMITIVE_ERROR);
    return !ends && next->vertex == vertex && !next->whole &&
           (has_task || vertex->kind == VERTEX_SIGNAL);
}

static bool pushes_value(const Step *step, const Vertex *top) {
    switch (step->rule) {
    case RULE_SELECT: /* `false and e` leaves its left operand as the result */
        return top == step->vertex;
    case RULE_S1:
    case RULE_S2:
    case RULE_S6:
    case RULE_S7:
    case RULE_SUSPEND:
    case RULE_REUSE:
    case RULE_UPDATE:
    case RULE_RETURN:
    case RULE_AP:
    case RULE_PRIMITIVE:
    case RULE_COMPARE:
    case RULE_CONSTRUCT:
    case RULE_END_TRY:
        return step->value != VALUE_NONE;
    case RULE_ASSIGN: /* a statement that succeeds gives the empty tuple */
    case RULE_REQUIRE:
    case RULE_COMMIT:
        return true;
    case RULE_S3:
    case RULE_S4:
    case RULE_S5:
    case RULE_S8:
    case RULE_S9A:
    case RULE_S9B:
    case RULE_S9C:
    case RULE_REWIND:
    case RULE_DESCEND:
    case RULE_HANDLE:
    case RULE_BIND:
    case RULE_FORCE:
    case RULE_LET:
    case RULE_TEST:
    case RULE_MATCH:
    case RULE_PRINT:
    case RULE_TRY:
    case RULE_THROW:
    case RULE_UNWIND:
    case RULE_CATCH:
    case RULE_CHOOSE:
    case RULE_FAIL:
    case RULE_UNDO:
        break;
    }
    return false;
}

bool has_given_top(const Frame *frame, const Step *step) {
    if (frame->stack.count == 0) {
        return false;
    }
    Attribution top = frame->stack.entries[0];
    bool is_part_of_more = top.vertex == frame->vertex && goes_on_at_vertex(frame);
    return pushes_value(step, top.vertex) && is_value_of_expression(top) && !is_part_of_more;
}

bool fails_next(const Frame *frame) {
    const ControlItem *next = frame->control;
    return frame->control_count > 0 && next->rule == RULE_FAIL && !next->whole;
}

static int compare_names(const void *one, const void *other) {
    return strcmp(((const Attribution *)one)->vertex->name,
                  ((const Attribution *)other)->vertex->name);
}

GArray *sorted_state(const Machine *machine) {
    GArray *state = machine_state(machine);
    g_array_sort(state, compare_names);
    return state;
}
