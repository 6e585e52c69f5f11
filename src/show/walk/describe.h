/* The cards of nodes, frames and the state at one step. */
#pragma once

#include "show/text/narrator.h"
#include "show/walk/card.h"
#include "show/walk/census.h"

/* Its census tells which members are drawn: a card links to those, and writes others in place. */
typedef struct {
    const Graph *graph;
    Census *census;
    Wording *wording;
    const Step *step;
    bool open_prelude;
    GStringChunk *texts; /* of the cards of this step */
    GHashTable *code;    /* the text of each vertex met */
} Describer;

/* The census holds at most `most` members. */
Describer *describer_new(const Graph *graph, bool open_prelude, size_t most);
void describer_free(Describer *describer);
/* Forgets the cards and the census of the step before. */
void describer_begin(Describer *describer, Narrator *narrator, const Moment *moment);
/* A text that lives until then. */
const char *describer_print(Describer *describer, const char *format, ...) G_GNUC_PRINTF(2, 3);

Card describe_member(Describer *describer, const Member *member);
Card describe_frame(Describer *describer, const Frame *frame);
/* What the frame waits to do, with □ for the value; NULL if that is nothing, or is not shown. */
const char *describe_waiting(Describer *describer, const Frame *frame);
/* seqor's variables and codes. */
Card describe_state(Describer *describer);
/* Whether the step is about the member. */
bool step_concerns(const Describer *describer, const Member *member);
