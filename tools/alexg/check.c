/* alexg check: the type of each definition and expression. */
#include "command.h"

const Command check_command = {
    .name = "check",
    .summary = "print the type of each definition and expression",
    .details = "Prints `name : type` for each definition and `- : type` for each expression, in\n"
               "source order, and runs nothing. Of a seqor program it checks the names.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(ASCII),
    .needs = NEEDS_TYPES,
    .view = alexg_check,
    .run = show,
};
