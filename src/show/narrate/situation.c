#include "show/narrate/situation.h"

const Vertex *top_level_definition(const Vertex *vertex) {
    while (vertex_parent(vertex) && vertex_parent(vertex)->kind != VERTEX_DEFINE) {
        vertex = vertex_parent(vertex);
    }
    return vertex;
}

const Vertex *code_of_function(const Machine *machine, Value function) {
    bool is_partial = has_kind(function, OBJECT_PARTIAL);
    return machine_code_of(machine, is_partial ? as_object(function)->fields[0] : function);
}

bool is_in_pattern(const Vertex *vertex) {
    Role role = vertex_owner(vertex)->role;
    return role == ROLE_PATTERN ||
           (role == ROLE_FIELD && vertex_is(vertex_parent(vertex), SORT_PATTERN));
}

const Vertex *outermost_pattern(const Vertex *pattern) {
    while (vertex_is(vertex_parent(pattern), SORT_PATTERN)) {
        pattern = vertex_parent(pattern);
    }
    return pattern;
}

bool is_variable_of(const Vertex *binder, const Vertex *outermost) {
    return binder->kind == VERTEX_VARIABLE && outermost_pattern(binder) == outermost;
}

bool fails_next(const Frame *frame) {
    const ControlItem *next = (const ControlItem *)frame->control->data;
    return frame->control->len > 0 && next->rule == RULE_FAIL && !next->whole;
}

bool is_handler_list(const Frame *frame, size_t index) {
    const Attribution *entries = (const Attribution *)frame->stack->data;
    const Vertex *vertex = entries[index].vertex;
    return has_kind(entries[index].value, OBJECT_HANDLER) ||
           (vertex->kind == VERTEX_APPLY && index + 1 < frame->stack->len &&
            entries[index + 1].vertex == vertex_input(vertex, ROLE_OPERATOR) &&
            entries[index].value == VALUE_NIL);
}
