/* Runs a narrator for `trace`. The format writes each step into a buffer, which goes to the sink at
   once, so that a long run shows its first steps before it ends. */
#include "show/trace/trace.h"

static bool send(Trace *trace) {
    const Sink *sink = &trace->options.sink;
    trace->refused |= !sink->write(trace->out->str, trace->out->len, sink->data);
    g_string_truncate(trace->out, 0);
    return !trace->refused;
}

static bool on_moment(G_GNUC_UNUSED Narrator *narrator, const Moment *moment, void *data) {
    Trace *trace = data;
    trace->format->step(trace, moment);
    return send(trace);
}

Status trace_run(Trace *trace, const Vertex *result, Diagnostics *diagnostics) {
    Listener listener = {.moment = on_moment, .data = trace};
    trace->narrator = narrator_new(trace->graph, &trace->options, trace->open_prelude, &listener);
    trace->out = g_string_new(NULL);
    if (trace->format->begin) {
        trace->format->begin(trace, result);
    }
    Status status = narrator_run(trace->narrator, result, diagnostics);
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    trace->format->end(trace, status, error ? error->message : NULL);
    send(trace);
    g_string_free(trace->out, true);
    narrator_free(trace->narrator);
    return trace->refused ? STATUS_USAGE : status;
}
