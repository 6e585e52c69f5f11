/* The one command that the module lacks: a prompt needs a line editor and child processes. */
#include "command.h"

static AlexgStatus refuse(Invocation *invocation) {
    alexg_report(invocation->messages, ALEXG_USAGE, "this alexg for Node.js has no `repl`");
    alexg_hint(invocation->messages, "try `alexg run -e \"1 + 2\"`, or the playground's page");
    return ALEXG_USAGE;
}

const Command repl_command = {
    .name = "repl",
    .summary = "(only in the native alexg, for Linux)",
    .details = "This alexg for Node.js has no prompt.\n",
    .options = TAKES(LANGUAGE) | TAKES(ENGINE) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_NOTHING,
    .run = refuse,
};
