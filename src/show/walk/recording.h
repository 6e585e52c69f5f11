/* One evaluation, watched to its end and laid out: all that a page or a slide shows of it. */
#pragma once

#include "show/dot/picture.h"
#include "show/narrate/narrator.h"
#include "show/walk/equations/diagrams.h"

enum { REGISTER_COUNT = 4 }; /* S, E, C, D */
enum { REGISTER_ITEMS = 7 }; /* of each, at most */

/* How much of the expression each step writes. Writing it numbers the suspensions that it mentions,
   so `dot --stage=heap` writes just as much, to get the same numbers. */
enum { WALK_READING_LENGTH = 220 };

/* One step in words. */
typedef struct {
    const char *rule;
    const char *says;
    const Vertex *place;
    const Vertex *handler; /* that a signal goes to, or NULL */
    Reading reading;
    const char *printed;
    const char *registers[REGISTER_COUNT][REGISTER_ITEMS]; /* NULL after the last of a short one */
    size_t depth;
    bool enters; /* the newest frame is new: a call's or a suspension's */
    bool is_key;
    bool alarm; /* a signal, throw or failure */
} RecordedStep;

/* A step reached a vertex for the first time, or changed its values. */
typedef struct {
    uint32_t step;
    const Vertex *vertex;
    Valuation valuation;
    bool by_jump;
} ValuationChange;

typedef struct {
    const Graph *graph;
    const Vertex *result;
    Strategy strategy;
    bool open_prelude;
    BindingEdges bindings; /* that its program graph is to be drawn with */

    GArray *code;  /* the Spans of the definitions and of the expression: not comments, nor other
                      expressions */
    GArray *steps; /* by the number of the step. Step 0 is the start, and has an empty scene. */
    GArray *valuations; /* the ValuationChanges, by their steps */
    Animation *animation;
    size_t derivation_count; /* the derivation, and perhaps one by another strategy */
    Derivation *derivations[2];
    Animation *diagrams[2];
    Catalogue *catalogue;
    Status status;
    Diagnostics *messages; /* the error or the limit, in full */
    bool lacks_steps;      /* a higher limit on steps would take it further */
    const char *headline;  /* how it ended, in a few words */
    const char *ending;    /* the result, or the message of the error or limit */
    Span fault;            /* where that message points */
    GStringChunk *texts;
} Recording;

/* Evaluates the RESULT vertex. An error or a limit is reported,
   and ends the recording. */
Recording *recording_new(const Graph *graph, const Vertex *result, const RunOptions *options,
                         bool open_prelude, Diagnostics *diagnostics);
/* Takes the derivation over, and lays its pictures out. */
void recording_add_derivation(Recording *recording, Derivation *derivation);
void recording_free(Recording *recording);

static inline const RecordedStep *recorded_step(const Recording *recording, size_t step) {
    return &g_array_index(recording->steps, RecordedStep, step);
}

static inline size_t recording_steps(const Recording *recording) {
    return recording->steps->len - 1;
}

/* What a walk-through shows: some or all steps of the machine, or the lines of the derivation. */
typedef enum { GRAIN_REDUCTIONS, GRAIN_TRANSITIONS, GRAIN_EQUATIONS } Grain;
