/* A pass that is clearest as a recursion gets a C stack that fits its input. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Calls `work(data)` with room for `depth` levels of recursion, a few C frames each.
   False if the system refuses the memory; `work` has not run then. */
bool call_with_deep_stack(size_t depth, void (*work)(void *data), void *data);
