/* alexg reduce: the derivation of a value, as text, JSON Lines or LaTeX. */
#include "command.h"

const Command reduce_command = {
    .name = "reduce",
    .summary = "derive the value line by line, with a reason for each, as a textbook does",
    .details = "Evaluates one expression and writes a line for each equation that is used and\n"
               "each operator that is applied. What is reduced next is underlined, and what is\n"
               "shared is named after `where`.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(TRACE_FORMAT) | TAKES(EXPRESSION) |
               TAKES(PRELUDE) | TAKES(TAKE) | TAKES(SKIP) | TAKES(TESTS) | TAKES(BESIDE) |
               TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .explains_failure = true,
    .view = alexg_reduce,
    .run = show,
};
