/* alexg explain: the type derivation, rule by rule. */
#include "command.h"

const Command explain_command = {
    .name = "explain",
    .summary = "show how the types are derived, rule by rule",
    .details = "Prints the derivation of each definition and expression from the bottom up: the\n"
               "rule, the judgement, the type assignment at that point, and the reason. For an\n"
               "ill-typed program it goes up to the clash.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(EXPLAIN_FORMAT) | TAKES(DEFINITION) |
               TAKES(ONLY_EXPRESSION) | TAKES(PRELUDE),
    .needs = NEEDS_GRAPH,
    .explains_failure = true,
    .view = alexg_explain,
    .run = show,
};
