/* A vertex is drawn as its own concrete syntax, with a hole for each input: `if • then • else •`.
   So the order of operands is read off the vertex, however the layout places them. */
#pragma once

#include "graph/graph.h"

/* Words with spaces between them:
     $        the vertex's name, operator or text
     @        a handler's response
     #0 … #3  a hole for each input at that position of the schema. What stands before the # comes
              before each hole, and what stands after the digit comes between two holes. */
const char *form_of(const Language *language, const Vertex *vertex);
