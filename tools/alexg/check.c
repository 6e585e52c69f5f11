/* alexg check: the type of each definition and expression. */
#include "commands.h"
#include "show/explain/signatures.h"

static Status check(Invocation *invocation) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (!write_signatures(text, invocation->graph, invocation->options.ascii,
                          invocation->diagnostics)) {
        return STATUS_LIMIT;
    }
    output_print(invocation->output, text);
    return STATUS_DONE;
}

const Command check_command = {
    .name = "check",
    .summary = "print the type of each definition and expression",
    .details = "Prints `name : type` for each definition and `- : type` for each expression, in\n"
               "source order, and runs nothing. Of a seqor program it checks the names.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(ASCII),
    .needs = NEEDS_TYPES,
    .run = check,
};
