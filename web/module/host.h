/* What the module asks of JavaScript beyond WASI. host.js is the other side. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define HOST(name) __attribute__((import_module("host"), import_name(#name))) host_##name

/* Asked many times a second during a run. */
bool HOST(is_cancelled)(void);
/* The width of the terminal, or 0. */
int HOST(columns)(void);

bool HOST(has_program)(const char *name);
/* `arguments` ends with NULL, and `folder` may be NULL. Returns the status, or -1 if there is no
   such program. `lengths` gets those of its output and its errors, which host_take_stream copies.
 */
int HOST(run_program)(char **arguments, const char *folder, const char *input, size_t length,
                      size_t lengths[2]);
void HOST(take_stream)(int index, char *bytes);

/* WASI knows no modes. This is that of the next file or folder to be made. */
void HOST(set_mode_of_next)(unsigned mode);

void HOST(remove_on_fault)(const char *path);
void HOST(forget_newest_temporary)(void);
