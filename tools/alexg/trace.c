/* alexg trace: the machine's steps, as text, JSON Lines or LaTeX. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    OPTION_TAKE,
    OPTION_FORMAT("text|latex|json"),
    OPTION_EXPRESSION(trace),
    OPTION_PRELUDE,
    OPTIONS_OF_EVALUATION,
    {0},
};

static AlexgStatus trace(Invocation *invocation) {
    AlexgTraceOptions view = invocation->options.trace;
    view.evaluation = supervised_evaluation(invocation);
    view.prelude = invocation->options.prelude;
    view.format = view_format(invocation);
    view.terminal = view_terminal(invocation);
    return alexg_view_trace(invocation->program, &view, view_writer(invocation),
                            invocation->messages);
}

const Command trace_command = {
    .name = "trace",
    .summary = "list the machine's steps, each with its rule and S, E, C and D",
    .details = "Evaluates one expression and lists the steps: the rule, what happens and why,\n"
               "the expression as it now reads, and the machine's S, E, C and D. A call into\n"
               "the prelude is one step.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .max_steps = ALEXG_TRACE_STEPS,
    .explains_failure = true,
    .run = trace,
};
