/* alexg trace: the machine's steps, as text, JSON Lines or LaTeX. */
#include "command.h"

enum { FEWEST_COLUMNS = 60, MOST_COLUMNS = 160 };

static AlexgStatus trace(Invocation *invocation) {
    AlexgOptions *view = &invocation->options.view;
    size_t columns = output_columns(invocation->output);
    view->columns = columns ? CLAMP(columns, FEWEST_COLUMNS, MOST_COLUMNS) : view->columns;
    view->colour = output_has_colour(invocation->output);
    return show(invocation, alexg_trace);
}

const Command trace_command = {
    .name = "trace",
    .summary = "list the machine's steps, each with its rule and S, E, C and D",
    .details = "Evaluates one expression and lists the steps: the rule, what happens and why, the\n"
               "expression as it now reads, and the machine's S, E, C and D. A call into the\n"
               "prelude is one step.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(TRACE_FORMAT) | TAKES(EXPRESSION) |
               TAKES(PRELUDE) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .explains_failure = true,
    .run = trace,
};
