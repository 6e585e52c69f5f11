/* The vertices that the grammar's actions make. Each function returns the one made or changed. */
#pragma once

#include "translate/building.h"
#include "translate/translation.h"

Vertex *with_input(Graph *graph, Vertex *vertex, Role role, Vertex *input);
/* Numbers a constructor that was read before its type was complete, and adds it to the type. */
Vertex *with_constructor(Graph *graph, Vertex *data_type, Vertex *draft);
Vertex *spanning(Vertex *vertex, Span span);
Vertex *recursive(Vertex *vertex);

Vertex *add_if(Graph *graph, Span span, Vertex *condition, Vertex *then, Vertex *otherwise);
Vertex *add_handler(Graph *graph, Span span, const char *exception, Vertex *body,
                    Response response);
/* `kind` is VERTEX_CONSTRUCT or VERTEX_CONSTRUCT_PATTERN. */
Vertex *add_constant(Graph *graph, VertexKind kind, Span span, size_t constructor);
Vertex *add_cons(Graph *graph, VertexKind kind, Span span, Vertex *head, Vertex *tail);

Vertex *add_character(Translation *translation, Span literal);
Vertex *add_string(Translation *translation, Span literal);
Vertex *add_string_pattern(Translation *translation, Span literal);

/* "(≤)" */
const char *comparison_section(Graph *graph, Primitive comparison);
