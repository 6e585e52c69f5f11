/* alexg run: the value of each expression, on either engine. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    {"engine", ARGUMENT_CHOICE, FIELD(run.engine), "graph|vm",
     .help = "the graph machine (default) or the faster VM"},
    OPTION_PLAIN(run),
    OPTION_TAKE,
    OPTION_RAW,
    {"stats", ARGUMENT_NONE, FIELD(stats), .help = "count steps, suspensions and memory"},
    OPTIONS_OF_EVALUATION,
    {0},
};

static AlexgStatus run(Invocation *invocation) {
    AlexgRunOptions view = invocation->options.run;
    view.evaluation = supervised_evaluation(invocation);
    view.statistics = invocation->options.stats ? error_writer() : (AlexgWriter){0};
    return alexg_view_run(invocation->program, &view, view_writer(invocation),
                          invocation->messages);
}

const Command run_command = {
    .name = "run",
    .summary = "print the value of each expression",
    .details = "Checks the whole program, then prints the value of each top-level expression.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .run = run,
};
