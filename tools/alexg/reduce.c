/* alexg reduce: the derivation of a value, as text, JSON Lines or LaTeX. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    OPTION_TAKE,
    OPTION_FORMAT("text|latex|json"),
    OPTION_EXPRESSION(reduce),
    OPTION_PRELUDE,
    OPTION_SKIP(reduce),
    {"tests", ARGUMENT_NONE, FIELD(reduce.tests),
     .help = "open the derivations within the reasons"},
    OPTION_STRATEGY,
    OPTION_BESIDE(reduce),
    OPTIONS_OF_LIMITS,
    {0},
};

static AlexgStatus reduce(Invocation *invocation) {
    AlexgReduceOptions view = invocation->options.reduce;
    view.evaluation = supervised_evaluation(invocation);
    view.prelude = invocation->options.prelude;
    view.format = view_format(invocation);
    view.terminal = view_terminal(invocation);
    return alexg_view_reduce(invocation->program, &view, view_writer(invocation),
                             invocation->messages);
}

const Command reduce_command = {
    .name = "reduce",
    .summary = "derive the value line by line, with a reason for each, as a textbook does",
    .details = "Evaluates one expression and writes a line for each equation that is used and\n"
               "each operator that is applied. What is reduced next is underlined, and what is\n"
               "shared is named after `where`.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .max_steps = ALEXG_REDUCE_STEPS,
    .explains_failure = true,
    .run = reduce,
};
