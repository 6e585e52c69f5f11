/* What a Wording remembers: the names of binders, and the labels of things in the heap. */
#pragma once

#include "show/term/wording.h"

struct Wording {
    const Graph *graph;
    bool numbered;
    GHashTable *names;  /* of the binders that need a subscript */
    GHashTable *labels; /* by the object's address */
    unsigned label_count;
    GStringChunk *texts;
};

/* The DEFINITION or FIX whose value the expression is, or NULL. */
const Vertex *binder_of_expression(const Vertex *expression);
/* The top-level DEFINITION that the suspension evaluates, or NULL. */
const Vertex *definition_of_suspension(const Machine *machine, Value value);
/* Lets the value of an updated suspension go by the suspension's label, unless it has one. */
void wording_pass_label(Wording *wording, const Machine *machine, Value suspension);
/* The name of the `index`th shared value in one text: its label, if the wording has labels. */
const char *wording_name_shared(Wording *wording, const Machine *machine, Value value,
                                unsigned index);
