/* Short ways for a parser's actions to make vertices. */
#pragma once

#include "graph/graph.h"

/* With the first one or two inputs that the schema gives its kind. `second` may be NULL. */
Vertex *add_vertex(Graph *graph, VertexKind kind, Span span, Vertex *first, Vertex *second);
/* `right` is NULL if the primitive takes one operand. */
Vertex *add_operation(Graph *graph, Span span, Primitive primitive, Vertex *left, Vertex *right);
/* An INTEGER from ASCII digits, which may have leading zeros. */
Vertex *add_integer(Graph *graph, Span span, const char *digits, bool negative);
/* -e, or a negative INTEGER if e is a positive one. */
Vertex *add_negation(Graph *graph, Span span, Vertex *operand);
Vertex *add_if(Graph *graph, Span span, Vertex *condition, Vertex *then, Vertex *otherwise);
/* `kind` is VERTEX_CONSTRUCT or VERTEX_CONSTRUCT_PATTERN, and `constructor` a CONSTRUCTOR_ tag. */
Vertex *add_constant(Graph *graph, VertexKind kind, Span span, size_t constructor);

/* Each of these changes a vertex and returns it. */
Vertex *with_input(Graph *graph, Vertex *vertex, Role role, Vertex *input);
/* Adds a constructor to the type, with the name of `written`, and moves its fields to it. */
Vertex *with_constructor(Graph *graph, Vertex *data_type, Vertex *written);
Vertex *spanning(Vertex *vertex, Span span);
Vertex *recursive(Vertex *vertex);
/* Flags it as one that nobody wrote. */
Vertex *implicit(Vertex *vertex);

/* Disconnects the inputs of a vertex and returns them in order. The caller frees the array. */
GPtrArray *take_inputs(Vertex *vertex);
