/* alexg trace: the machine's steps, as text, JSON Lines or LaTeX. */
#include "command.h"

const Command trace_command = {
    .name = "trace",
    .summary = "list the machine's steps, each with its rule and S, E, C and D",
    .details = "Evaluates one expression and lists the steps: the rule, what happens and why,\n"
               "the expression as it now reads, and the machine's S, E, C and D. A call into\n"
               "the prelude is one step.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(TRACE_FORMAT) | TAKES(EXPRESSION) |
               TAKES(PRELUDE) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .explains_failure = true,
    .view = alexg_trace,
    .run = show,
};
