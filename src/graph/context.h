/* What a vertex is by where it stands. The INTEGER `0` is an expression in `n + 0`, and a pattern
   in `| 0 -> …`. The LAMBDA `λa b. a + b` is a function like any other, unless it is the prelude's
   definition of (+). The views ask these questions, and so does the count of reductions. */
#pragma once

#include "graph/graph.h"

bool is_in_pattern(const Vertex *vertex);
bool is_expression(const Vertex *vertex);
/* The whole pattern that this one is a part of: `[a, [b, c]]` for its `b`. */
const Vertex *outermost_pattern(const Vertex *pattern);
/* Where the vertex stands among the inputs; 0 if it is NULL or not among them. */
size_t input_index(Inputs inputs, const Vertex *input);

/* The DEFINITION or FIX whose value the expression is, or NULL. */
const Vertex *binder_of_expression(const Vertex *expression);
/* Whether the function only makes an operator or a constructor a value, as (+) does. */
bool is_operator_function(const Vertex *lambda);
/* Whether the vertex is written as its one input, since it has no text of its own. */
bool is_transparent(const Vertex *vertex);
