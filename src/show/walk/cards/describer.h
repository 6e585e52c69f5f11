/* The texts and entries that the cards of one step are made of. */
#pragma once

#include "show/narrate/narrator.h"
#include "show/walk/cards/card.h"
#include "show/walk/cards/live_heap.h"

enum { MOST_HELD = 6 }; /* variables or fields on one card */

/* Its live heap tells which nodes are drawn: a card links to those, and writes others in place. */
typedef struct {
    const Graph *graph;
    LiveHeap *live;
    Narrator *narrator;
    Wording *wording;
    const Step *step;
    GStringChunk *texts; /* of the cards of this step */
    GHashTable *code;    /* the text of each vertex met */
} Describer;

/* The live heap holds at most `most` nodes. */
Describer *describer_new(const Graph *graph, Narrator *narrator, size_t most);
void describer_free(Describer *describer);
/* Forgets the cards and the live heap of the step before. */
void describer_begin(Describer *describer, const Moment *moment);
/* A text that lives until the next step begins. */
const char *describer_print(Describer *describer, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Either text may be NULL, and equal ones are written once. */
const char *describer_join(Describer *describer, const char *first, const char *separator,
                           const char *second);
/* NULL if it has none. The picture gives out no labels, or they would not be those of `trace`. */
const char *describer_label(const Describer *describer, Value value);
const char *describer_code(Describer *describer, const Vertex *vertex);
const char *describer_value(Describer *describer, Value value);
const char *describer_contents(Describer *describer, Value value);

/* A link to the value's node, or else its text. A field has no name. */
CardEntry describer_entry(Describer *describer, const char *name, Value value);
/* Whether the vertex of a Part, which may be NULL, is a variable of the program. */
bool names_variable(const Vertex *vertex);
/* Adds a link for each part that is drawn as a node. With `atoms`, it also writes out the values of
   the other variables. */
void describer_add_variables(Describer *describer, Card *card, const GArray *parts, bool atoms);

/* The cards of nodes, frames and the state at one step. */

Card describe_node(Describer *describer, const LiveNode *live_node);
Card describe_frame(Describer *describer, const Frame *frame);
/* What the frame waits to do, with □ for the value; NULL if that is nothing, or is not shown. */
const char *describe_waiting(Describer *describer, const Frame *frame);
/* seqor's variables and codes. */
Card describe_state(Describer *describer);
/* Whether the step is about the node. */
bool step_concerns(const Describer *describer, const LiveNode *live_node);
