/* The one command that the module lacks: a prompt needs a line editor and child processes. */
#include "command.h"

static AlexgStatus refuse(Invocation *invocation) {
    alexg_report(invocation->messages, ALEXG_USAGE, "this alexg for Node.js has no `repl`");
    alexg_hint(invocation->messages, "try `alexg run -e \"1 + 2\"`, or the playground's page");
    return ALEXG_USAGE;
}

/* Those of the native prompt, so that the refusal is what a user of it hears. */
static const OptionRow options[] = {OPTION_LANGUAGE, OPTION_TAKE,           OPTION_RAW,
                                    OPTION_PRELUDE,  OPTIONS_OF_EVALUATION, {0}};

const Command repl_command = {
    .name = "repl",
    .summary = "(only in the native alexg, for Linux)",
    .details = "This alexg for Node.js has no prompt.\n",
    .options = options,
    .needs = NEEDS_NOTHING,
    .run = refuse,
};
