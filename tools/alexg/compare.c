/* alexg compare: one expression by value, by name and by need, side by side. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,         OPTION_OUTPUT,         OPTION_TAKE,
    OPTION_EXPRESSION(compare), OPTIONS_OF_EVALUATION, {0},
};

static AlexgStatus compare(Invocation *invocation) {
    AlexgCompareOptions view = invocation->options.compare;
    view.evaluation = supervised_evaluation(invocation);
    return alexg_view_compare(invocation->program, &view, view_writer(invocation),
                              invocation->messages);
}

const Command compare_command = {
    .name = "compare",
    .summary = "evaluate by value, by name and by need, side by side",
    .details = "Evaluates one expression under each strategy, and tabulates the result, the\n"
               "steps, the suspensions and the peak heap. A strategy that fails or is stopped\n"
               "is a finding, not an error: the status is still 0.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .max_steps = ALEXG_COMPARE_STEPS,
    .run = compare,
};
