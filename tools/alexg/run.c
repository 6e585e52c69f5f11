/* alexg run: the value of each expression, on either engine. */
#include "command.h"

static AlexgStatus run(Invocation *invocation) {
    AlexgOptions *view = &invocation->options.view;
    if (view->plain && view->engine != ALEXG_VM) {
        return alexg_report(invocation->messages, ALEXG_USAGE, "--plain needs --engine=vm");
    }
    if (invocation->options.stats) {
        view->statistics = error_writer();
    }
    return show(invocation);
}

const Command run_command = {
    .name = "run",
    .summary = "print the value of each expression",
    .details = "Checks the whole program, then prints the value of each top-level expression.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(ENGINE) | TAKES(PLAIN) | TAKES(TAKE) |
               TAKES(RAW) | TAKES(STATS) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .view = alexg_run,
    .run = run,
};
