/* Answers the questions of context.h, by following a vertex's owning edge upward. */
#include "graph/context.h"

#include "graph/functions.h"

bool is_in_pattern(const Vertex *vertex) {
    Role role = vertex_owner(vertex)->role;
    return role == ROLE_PATTERN ||
           (role == ROLE_FIELD && vertex_is(vertex_parent(vertex), SORT_PATTERN));
}

bool is_expression(const Vertex *vertex) {
    return vertex_is(vertex, SORT_EXPRESSION) && !is_in_pattern(vertex);
}

const Vertex *outermost_pattern(const Vertex *pattern) {
    while (vertex_is(vertex_parent(pattern), SORT_PATTERN)) {
        pattern = vertex_parent(pattern);
    }
    return pattern;
}

/* The edges of one role have rising numbers, so even a long row is searched quickly. */
size_t input_index(Inputs inputs, const Vertex *input) {
    const Edge *edge = input ? vertex_owner(input) : NULL;
    size_t low = 0;
    for (size_t high = inputs.count; edge && low + 1 < high;) {
        size_t middle = (low + high) / 2;
        if (inputs.edges[middle]->id <= edge->id) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low < inputs.count && inputs.edges[low] == edge ? low : 0;
}

const Vertex *binder_of_expression(const Vertex *expression) {
    const Vertex *parent = parent_past_annotations(expression);
    return parent && vertex_is(parent, SORT_BINDER) ? parent : NULL;
}

/* Whether the operands or fields of `body` are the parameters of the chain of λs, in order. */
static bool takes_just_the_parameters(const Vertex *body, const Vertex *lambda) {
    FOR_EACH_INPUT (operand, body, body->kind == VERTEX_OPERATION ? ROLE_OPERAND : ROLE_FIELD) {
        if (!lambda || binder_of_name(operand) != vertex_input(lambda, ROLE_PATTERN)) {
            return false;
        }
        lambda = next_lambda(lambda);
    }
    return lambda == NULL;
}

/* A translator wraps a constructor that lacks fields in a λ. The prelude wraps each operator, as
   in `def (+) a b := a + b` and `def head list := head list`. */
bool is_operator_function(const Vertex *lambda) {
    const Vertex *body = function_body(lambda);
    if (body->kind == VERTEX_CONSTRUCT && is_implicit(lambda)) {
        return true;
    }
    if (!is_prelude(lambda) || (body->kind != VERTEX_OPERATION && body->kind != VERTEX_CONSTRUCT)) {
        return false;
    }
    return binder_of_expression(lambda) && takes_just_the_parameters(body, lambda);
}

bool is_transparent(const Vertex *vertex) {
    return vertex->kind == VERTEX_ANNOTATED || vertex->kind == VERTEX_RESULT ||
           vertex->kind == VERTEX_REQUIRE || is_operation(vertex, PRIMITIVE_VALUE_OF);
}
