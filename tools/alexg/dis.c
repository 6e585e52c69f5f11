/* alexg dis: the VM's code. */
#include "command.h"

static AlexgStatus dis(Invocation *invocation) {
    return show(invocation, alexg_dis);
}

const Command dis_command = {
    .name = "dis",
    .summary = "list the VM's code",
    .details = "Lists the code that `alexg run --engine=vm` runs, with its source lines.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(PLAIN) | TAKES(PRELUDE) | TAKES(STRATEGY),
    .needs = NEEDS_TYPES,
    .run = dis,
};
