/* Evaluation for the REPL. Each runs in a child process, so that Ctrl-C, a limit or a lack of
   memory ends that alone, and the engines need not watch for anything.
   One that is cut short has STATUS_USAGE: what it was to write is not there. */
#pragma once

#include "../commands.h"
#include "session.h"

/* From here on Ctrl-C interrupts a read or a child, and no longer ends this process. */
void outlive_interrupts(void);

/* Prints the value of each expression of the attempt's own source. */
Status evaluate_results(const Session *session, const Attempt *attempt);
/* Runs a command on the attempt's last expression, with `path` as its -o. */
Status evaluate_with(const Session *session, const Attempt *attempt, const Command *command,
                     const char *path);
