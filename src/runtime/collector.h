#pragma once

#include "runtime/runtime.h"

/* Copies what lives in the nursery to the end of `to`, and also what lives in the old space unless
   that is `to` itself. There must be room for all of it. */
void collect_into(Runtime *runtime, Space *to);
