/* Makes and changes vertices for the actions of the parsers, so that a rule of a grammar stays one
   line. */
#include "translate/building.h"

Vertex *add_vertex(Graph *graph, VertexKind kind, Span span, Vertex *first, Vertex *second) {
    const InputSchema *inputs = kind_schema(kind)->inputs;
    Vertex *vertex = graph_add(graph, kind, span);
    graph_connect(graph, vertex, inputs[0].role, first);
    if (second) {
        graph_connect(graph, vertex, inputs[inputs[0].repeats ? 0 : 1].role, second);
    }
    return vertex;
}

Vertex *add_operation(Graph *graph, Span span, Primitive primitive, Vertex *left, Vertex *right) {
    Vertex *operation = add_vertex(graph, VERTEX_OPERATION, span, left, right);
    operation->primitive = primitive;
    return operation;
}

Vertex *add_integer(Graph *graph, Span span, const char *digits, bool negative) {
    while (digits[0] == '0' && digits[1] != '\0') {
        digits++;
    }
    if (!negative || digits[0] == '0') {
        return graph_add_integer(graph, span, digits);
    }
    g_autofree char *signed_digits = g_strconcat("-", digits, NULL);
    return graph_add_integer(graph, span, signed_digits);
}

Vertex *add_negation(Graph *graph, Span span, Vertex *operand) {
    if (operand->kind == VERTEX_INTEGER && operand->digits[0] != '-' && operand->digits[0] != '0') {
        return add_integer(graph, span, operand->digits, true);
    }
    return add_operation(graph, span, PRIMITIVE_NEGATE, operand, NULL);
}

Vertex *add_if(Graph *graph, Span span, Vertex *condition, Vertex *then, Vertex *otherwise) {
    Vertex *choice = graph_add(graph, VERTEX_IF, span);
    graph_connect(graph, choice, ROLE_CONDITION, condition);
    graph_connect(graph, choice, ROLE_THEN, then);
    return with_input(graph, choice, ROLE_ELSE, otherwise);
}

Vertex *add_constant(Graph *graph, VertexKind kind, Span span, size_t constructor) {
    Vertex *constant = graph_add(graph, kind, span);
    return with_input(graph, constant, ROLE_CONSTRUCTOR, graph_constructor(graph, constructor));
}

Vertex *with_input(Graph *graph, Vertex *vertex, Role role, Vertex *input) {
    graph_connect(graph, vertex, role, input);
    return vertex;
}

Vertex *with_constructor(Graph *graph, Vertex *data_type, Vertex *written) {
    Vertex *constructor = graph_add_constructor(graph, data_type, written->span, written->name);
    FOR_EACH_INPUT (field, written, ROLE_COMPONENT) {
        graph_connect(graph, constructor, ROLE_COMPONENT, field);
    }
    vertex_disconnect(written);
    return data_type;
}

Vertex *spanning(Vertex *vertex, Span span) {
    vertex->span = span;
    return vertex;
}

Vertex *recursive(Vertex *vertex) {
    vertex->flags |= VERTEX_RECURSIVE;
    return vertex;
}

Vertex *implicit(Vertex *vertex) {
    vertex->flags |= VERTEX_IMPLICIT;
    return vertex;
}

GPtrArray *take_inputs(Vertex *vertex) {
    GPtrArray *inputs = g_ptr_array_sized_new(vertex->degree);
    for (size_t index = 0; index < vertex->degree; index++) {
        g_ptr_array_add(inputs, input_number(vertex, index));
    }
    vertex_disconnect(vertex);
    return inputs;
}
