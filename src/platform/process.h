/* Child processes. Where the system allows, a child ends when its parent does. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    int status;
    const char *signal; /* the name of the one that ended it, or NULL */
} ProcessEnding;

typedef struct {
    ProcessEnding ending;
    GString *output; /* the caller frees both */
    GString *errors;
} ProgramOutcome;

/* Runs a program of the PATH to its end, in `folder` unless that is NULL. If it cannot be started,
   the result is false, and the error is G_SPAWN_ERROR_NOENT if there is no such program. */
bool run_program(char **arguments, const char *folder, const char *input, size_t length,
                 ProgramOutcome *outcome, GError **error);

/* Calls `work` in a copy of this process, which catches faults, and waits for it. Its result is the
   status. False, with errno set, if there can be no copy. */
bool call_in_child_process(int (*work)(void *data), void *data, ProcessEnding *ending);
