/* Where results go: standard output, or a file that is replaced whole or left as it was. */
#pragma once

#include "runtime/run.h"

typedef struct Output Output;

/* `path` is NULL or "-" for standard output. `input` is the file that must not be replaced: its
   path, "-" for standard input, or NULL. Reports why and returns NULL on failure. */
Output *output_open(const char *path, const char *input, Diagnostics *diagnostics);

/* Writes through at once. After one failure every write fails, and output_close reports it. */
bool output_write(Output *output, const char *text, size_t length);
bool output_print(Output *output, const GString *text);
Sink output_sink(Output *output);
/* Whether it is a terminal, and whether to use colour there. */
bool output_is_terminal(const Output *output);
bool output_has_colour(const Output *output);

/* What was written is whole although the command fails, as the trace of a failing program is. */
void output_keep(Output *output);
/* Frees it. Replaces the file if `status` is STATUS_DONE or the output was kept. Returns `status`,
   but STATUS_USAGE if writing failed, and STATUS_DONE if the reader of a pipe had seen enough. */
Status output_close(Output *output, Status status, Diagnostics *diagnostics);
