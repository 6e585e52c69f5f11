/* The SECD-like machine that walks the program graph. */
#pragma once

#include "graph/graph.h"
#include "runtime/run.h"

typedef struct Machine Machine;
typedef struct Observer Observer;

/* The graph must be typed. `observer` may be NULL, and then costs nothing. */
Machine *machine_new(const Graph *graph, const RunOptions *options, const Observer *observer);
void machine_free(Machine *machine);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Machine, machine_free)

/* Evaluates one RESULT vertex, from unevaluated definitions, and prints its line to the sink.
   STATUS_LIMIT comes without a message if it was the observer that stopped the run. */
Status machine_run(Machine *machine, const Vertex *result, Diagnostics *diagnostics);
/* After an observer has stopped the run at a limit of its own: adds to its error where the run
   was, as the machine's own limits do. */
void machine_explain_limit(const Machine *machine, Diagnostic *error);
/* Of the last run, however it ended. */
RunStatistics machine_statistics(const Machine *machine);
