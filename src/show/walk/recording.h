/* One evaluation, watched to its end and laid out: all that a page or a slide shows of it. */
#pragma once

#include "show/dot/value_log.h"
#include "show/narrate/narrator.h"
#include "show/walk/film.h"
#include "show/walk/grain.h"

enum { REGISTER_COUNT = 4 }; /* S, E, C, D */

/* How much is read decides which labels are given out, so the heap's picture reads as much. */
enum { WALK_READING_LENGTH = 220 };

/* One step in words. Equal texts are one pointer. */
typedef struct {
    const char *rule;
    const char *says;
    const Vertex *place;
    Reading reading;
    const char *printed;
    GPtrArray *registers[REGISTER_COUNT];
    size_t depth;
    bool reduction;
    bool alarm; /* a signal, throw or failure */
} Beat;

typedef struct {
    const Graph *graph;
    const Vertex *result;
    RunOptions options;
    bool open_prelude;

    GArray *code;  /* the Spans of the definitions and of the expression: not comments, nor other
                      expressions */
    GArray *beats; /* by the number of the step. Beat 0 is the start, and has an empty scene. */
    Film *film;
    Catalogue *catalogue;
    ValueLog *values;
    Status status;
    const char *headline; /* how it ended, in a few words */
    const char *ending;   /* the result, or the message of the error or limit */
    Span fault;           /* where that message points */
    GStringChunk *texts;
} Recording;

/* Evaluates the RESULT vertex. An error or a limit is reported, and ends the recording. */
Recording *recording_new(const Graph *graph, const Vertex *result, const RunOptions *options,
                         bool open_prelude, Diagnostics *diagnostics);
void recording_free(Recording *recording);

static inline const Beat *recording_beat(const Recording *recording, size_t step) {
    return &g_array_index(recording->beats, Beat, step);
}

static inline size_t recording_steps(const Recording *recording) {
    return recording->beats->len - 1;
}
