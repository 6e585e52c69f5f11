/* alexg compare: one expression by value, by name and by need, side by side. */
#include "command.h"

const Command compare_command = {
    .name = "compare",
    .summary = "evaluate by value, by name and by need, side by side",
    .details = "Evaluates one expression under each strategy, and tabulates the result, the\n"
               "steps, the suspensions and the peak heap. A strategy that fails or is stopped\n"
               "is a finding, not an error: the status is still 0.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(EXPRESSION) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .view = alexg_compare,
    .run = show,
};
