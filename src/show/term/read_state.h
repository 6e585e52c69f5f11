/* The whole state as one term graph. Each frame is the expression around the vertex at which it
   stands, less what has been decided. Its hole holds the term of the frame above it. */
#pragma once

#include "show/term/term.h"

typedef struct {
    /* What the newest frame is about to rewrite. If NULL, the place is that of the last step. */
    const Vertex *redex;
    /* Calls under this depth read as the call while they choose, and not as their bodies. */
    size_t folds_below;
    bool folds_prelude;
    bool folds_waiting; /* so does a call of any depth that waits for a suspension */
    /* If only a folded call's test leads to the redex, that test is the root. */
    bool enters_tests;
    bool is_final; /* the run is over, so nothing is marked */
} Viewpoint;

#define NO_TESTER SIZE_MAX

/* Sets the root and the redex, and explores the graph, which must have notes. Returns the depth of
   the call whose test is the root, or NO_TESTER. */
size_t read_state(TermGraph *graph, Viewpoint viewpoint);
/* Sets the root to what a frame of the dump waits to do, with □ for the value. Returns false if
   the □ is somewhere inside a value, and so not shown. */
bool read_waiting_frame(TermGraph *graph, const Frame *frame);
/* The condition or the subject of the `if`, `match` or `seq` of the newest frame. */
Term *read_test(TermGraph *graph, const Vertex *decision);

/* As machine_state, in the order of the names. */
GArray *state_by_name(const Machine *machine);
bool fails_next(const Frame *frame);
/* Whether this entry of the frame's S is the list of handlers that an application will pass. */
bool is_handler_list(const Frame *frame, size_t index);
