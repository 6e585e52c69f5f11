/* One use of the command line: what `main` prepares for a command, and what commands share. */
#pragma once

#include "graph/graph.h"
#include "options.h"
#include "output.h"

/* `main` prints the diagnostics, closes the output and frees all of this. */
typedef struct {
    Options options;
    Diagnostics *diagnostics;
    Source *source; /* NULL if the command NEEDS_NOTHING, like the graph */
    Graph *graph;
    Output *output; /* -o if the command TAKES(OUTPUT), else standard output */
} Invocation;

/* Reads, translates and types the program, as far as the command needs. */
Status load_program(Invocation *invocation);
/* The path that output_open must not replace. */
const char *input_path(const Options *options);

/* The RESULT vertex of --expr, or the last. Reports why and returns NULL if there is none. */
const Vertex *chosen_expression(Invocation *invocation);
/* The last top-level DEFINITION of the name in --def, which must be given. NULL as above. */
const Vertex *chosen_definition(Invocation *invocation);
/* From --strategy, --take, --stats and the limits, with the output as the sink. */
RunOptions chosen_run_options(const Invocation *invocation);
