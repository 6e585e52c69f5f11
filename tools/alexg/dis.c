/* alexg dis: the VM's code. */
#include "command.h"

const Command dis_command = {
    .name = "dis",
    .summary = "list the VM's code",
    .details = "Lists the code that `alexg run --engine=vm` runs, with its source lines.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(PLAIN) | TAKES(PRELUDE) | TAKES(STRATEGY),
    .needs = NEEDS_TYPES,
    .view = alexg_dis,
    .run = show,
};
