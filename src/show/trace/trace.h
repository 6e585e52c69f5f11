/* The narrator's steps as a stream of text, JSON Lines or LaTeX. */
#pragma once

#include "show/narrate/narrator.h"

typedef struct Trace Trace;

typedef struct {
    void (*begin)(Trace *trace, const Vertex *result); /* may be NULL */
    void (*step)(Trace *trace, const Moment *moment);
    /* `problem` is the message of an error or a limit, and NULL after a result. */
    void (*end)(Trace *trace, Status status, const char *problem);
} TraceFormat;

extern const TraceFormat text_trace;
extern const TraceFormat json_trace;
extern const TraceFormat latex_trace;

struct Trace {
    const TraceFormat *format;
    const Graph *graph;
    RunOptions options; /* its sink gets the trace */
    bool open_prelude;
    bool colour;
    size_t columns; /* of the text format */

    /* trace_run sets the rest, for the format. */
    Narrator *narrator;
    GString *out; /* goes to the sink after each call */
    void *held;   /* the format's own */
    bool refused; /* by the sink */
};

/* Traces one RESULT vertex. A trace that ends in an error or at a limit is whole, and says so. */
Status trace_run(Trace *trace, const Vertex *result, Diagnostics *diagnostics);
