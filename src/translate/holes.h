/* Makes a rejected program fit for type inference, so that one run finds its type errors too.

   A HOLE has every type. So an error that inference finds beside holes stays one however they are
   filled. */
#pragma once

#include "translate/translation.h"

/* A name that a faulty item may have declared. While it is in scope its uses are no errors. */
Vertex *add_lost_name(Graph *graph, Span span, const char *name);

static inline bool is_lost(const Vertex *binder) {
    return binder && binder->kind == VERTEX_HOLE;
}

/* Drops all that the expression holds. */
void make_hole(Vertex *expression);
/* Puts a HOLE for each name without a binder, and for the whole of each top-level definition or
   expression that is in doubt. */
void cut_holes(Translation *translation);
