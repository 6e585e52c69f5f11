/* alexg check: the type of each definition and expression. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    {"ascii", ARGUMENT_NONE, FIELD(check.ascii), .help = "write types in ASCII"},
    {0},
};

static AlexgStatus check(Invocation *invocation) {
    AlexgCheckOptions view = invocation->options.check;
    return alexg_view_check(invocation->program, &view, view_writer(invocation),
                            invocation->messages);
}

const Command check_command = {
    .name = "check",
    .summary = "print the type of each definition and expression",
    .details = "Prints `name : type` for each definition and `- : type` for each expression, in\n"
               "source order, and runs nothing. Of a seqor program it checks the names.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .run = check,
};
