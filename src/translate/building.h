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

/* Marks a vertex that nobody wrote, and returns it. */
Vertex *implicit(Vertex *vertex);
/* Gives the vertex one more input and a new span, and returns it. */
Vertex *extend(Graph *graph, Span span, Vertex *vertex, Role role, Vertex *input);
/* Disconnects the inputs of a vertex and returns them in order. The caller frees the array. */
GPtrArray *take_inputs(Vertex *vertex);
