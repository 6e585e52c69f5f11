/* What the files that make a derivation share. For each reduction, derivation.c has the state read
   as a line while the redex is still there (read_line.c), gets a reason for it (reasons.c,
   jumps.c), and adds both (lines.c). ending.c adds the last line. */
#pragma once

#include "show/reduce/derivation.h"
#include "show/term/read/state.h"

/* For a Viewpoint's `folds_below`. */
#define FOLDS_ALL SIZE_MAX
#define NOT_SKIPPING SIZE_MAX

enum { VALUE_LENGTH = 200 }; /* characters of a value that is written apart from a line */

/* A line that has been read, and is added only if its redex is then reduced. */
typedef struct {
    Equation *line;
    size_t tester; /* the depth of the call whose test it belongs to, or NO_TESTER */
} Candidate;

typedef struct {
    Derivation *derivation;
    const DerivationOptions *options;
    Narrator *narrator;
    ShadowStack *shadow;
    Candidate candidate;    /* read before the transition that is under way */
    const Vertex *deciding; /* the `if`, `match` or `seq` of a folded call that it decides */
    size_t skipping;        /* the depth of the call that --skip takes as one step */
    bool is_raising;        /* a throw or a failure has not been caught yet */
    uint64_t terms_left;    /* that the lines may still have in all */
    size_t nodes;           /* of all diagrams so far */
} Reducer;

/* read_line.c */
Candidate read_line(Reducer *reducer, Viewpoint viewpoint);
/* The line whose redex is this vertex of the newest frame, or if that is NULL, the frame's call or
   what it has raised. If the redex is in the test of a call below `folds_below`, the line is that
   test's. A call from that depth up is opened instead, since a jump is about to leave it. */
Candidate read_redex(Reducer *reducer, const Vertex *redex, size_t folds_below);
/* The line of the main derivation, with every call that is still choosing as that call. */
Candidate read_folded_calls(Reducer *reducer);
/* The same between two reductions, when the next redex is not known. Its diagram shows none. */
Equation *read_between_reductions(Reducer *reducer);
Equation *line_of_text(Reducer *reducer, const char *text);
/* A graph that reads as a derivation does. */
TermGraph *reducer_graph(const Reducer *reducer, size_t most);
/* These texts live as long as the derivation. short_text frees the term's graph. */
const char *short_text(Reducer *reducer, Term *term, size_t most);
const char *keep_text(Reducer *reducer, const char *text);

/* lines.c */
/* The candidate's redex has been reduced, for this reason. Does nothing if it has no line. */
void add_step(Reducer *reducer, Candidate candidate, Reason reason);
void add_to_lines(Equations *lines, Equation *line);
/* Those of the tester's current test, or those of the main derivation. */
Equations *lines_of(Reducer *reducer, size_t tester);
/* The test that the call is in, if that has lines; else NULL. */
Test *open_test(const ShadowFrame *frame);
/* The same, but it starts one if there is none. */
Test *current_test(Reducer *reducer, ShadowFrame *frame);

/* reasons.c */
/* After the step that `deciding` was set for. */
void decide_test(Reducer *reducer, const Step *step);
Reason reason_of_call(Reducer *reducer, const ShadowFrame *frame);
Reason reason_of_operator(const Reducer *reducer, const Step *step);
const char *name_of_call(const Reducer *reducer, const ShadowFrame *frame);

/* jumps.c */
/* Before a signal goes to its handler; and after each of these steps. */
void read_signal(Reducer *reducer, const Vertex *signal);
void add_signal(Reducer *reducer, const Step *step);
void add_throw(Reducer *reducer, const Step *step);
void add_failure(Reducer *reducer, const Step *step);
void add_undoing(Reducer *reducer, const Step *step);

/* ending.c */
void add_result(Reducer *reducer, const Vertex *result);
/* After an error or a limit. `was_stopped` if it was the derivation that stopped the run. */
void add_last_state(Reducer *reducer, const Vertex *result, bool was_stopped);
