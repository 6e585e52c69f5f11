/* Reads the machine's whole state back as one term graph. The dump is a stack of calls that wait
   for a value, so each frame becomes a term with a hole, and the frame above it fills the hole:
   `1 + □` under `2 * □` under `3 + 4` reads as `1 + 2 * (3 + 4)`.

   The graph must have a machine and its shadow stack. */
#pragma once

#include "show/term/term.h"

/* How a view wants the state read. Most of it is about calls that are still choosing their
   equation (see shadow/choosing.c): such a call can read as `abs (-3)`, which is "folded", or as
   its body, `if -3 < 0 then …`. */
typedef struct {
    /* What the newest frame is about to rewrite. If NULL, the graph's redex is the current place:
       what the last step gave, or else what is evaluated next. */
    const Vertex *redex;
    size_t folds_below; /* calls at a lesser depth are folded */
    bool folds_prelude; /* so is the newest frame, if it is the prelude's */
    bool folds_waiting; /* so is a call that waits for a suspension */
    /* In `filter odd <2>`, the redex `2 mod 2` is in a test of the folded call, and so not in the
       line. With this, the root is that test; without it, the call stands for the redex. */
    bool enters_tests;
    bool is_final; /* the run is over, so there is no redex */
} Viewpoint;

#define NO_TESTER SIZE_MAX

/* Sets the root and the redex, and explores the graph. Returns the tester, which is the depth of
   the call whose test is the root, or NO_TESTER. */
size_t read_state(TermGraph *graph, Viewpoint viewpoint);
/* Sets the root to what a frame of the dump waits to do, with □ for the value. Returns false if
   the □ is somewhere inside a value, and so not shown. */
bool read_waiting_frame(TermGraph *graph, const Frame *frame);
/* The condition or the subject of an `if`, `match` or `seq` of the newest frame, as it was asked:
   `2 ≤ 1`, and not `false`. */
Term *read_test(TermGraph *graph, const Vertex *decision);
