/* The advisers and finders of causes that quote ALEX's syntax or its prelude. */
#pragma once

#include "typegraph/errors/hints.h"

/* angle_hints.c */
Adviser list_after_less;
Adviser less_before_list;
/* The `a <>` of an `a <> b` that seems to have caused the clash, or NULL. */
const Vertex *misread_unequal(const Types *types, const Vertex *site, const Clash *clash);
CauseFinder word_unequal;

/* square_brackets.c */
Adviser square_brackets;
/* A `[1, 2]` that is used as a list, once for all its uses. */
CauseFinder word_square_brackets;
void warn_if_compared_with_unit(Inference *inference, const Vertex *operation);

/* list_hints.c */
Adviser other_operator;
Adviser item_or_list;
Adviser extreme_of_list;
CauseFinder word_list_before_cons;
