/* Counts what is alive without copying it. A heap that only grows, as that of a recursion without
   end does, then needs no second space. */
#pragma once

#include "runtime/runtime.h"

/* Words that a major collection would certainly keep; it may keep more, for the sake of jumps.
   A minor collection must just have emptied the nursery. */
size_t count_live_words(Runtime *runtime);
