/* alexg explain: the type derivation, rule by rule. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,           OPTION_OUTPUT,  OPTION_FORMAT("text|latex"),
    OPTIONS_OF_ONE_ITEM(explain), OPTION_PRELUDE, {0},
};

static AlexgStatus explain(Invocation *invocation) {
    AlexgExplainOptions view = invocation->options.explain;
    view.prelude = invocation->options.prelude;
    view.format = view_format(invocation);
    return alexg_view_explain(invocation->program, &view, view_writer(invocation),
                              invocation->messages);
}

const Command explain_command = {
    .name = "explain",
    .summary = "show how the types are derived, rule by rule",
    .details = "Prints the derivation of each definition and expression from the bottom up: the\n"
               "rule, the judgement, the type assignment at that point, and the reason. For an\n"
               "ill-typed program it goes up to the clash.\n",
    .options = option_rows,
    .needs = NEEDS_GRAPH,
    .explains_failure = true,
    .run = explain,
};
