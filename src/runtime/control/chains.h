/* A suspension that ends in another is a tail call in all but name: in `<> || (<> || …)` each
   waits only to take the value of the next. So the newer frame takes over the older one's update,
   its own suspension becomes an alias of that one, and the frames between them go.

   An alias cannot start again by itself. In a program with no jump and no `try` none has to, and a
   spill merges the chains on the stack. In any other, a major collection finds out which
   suspensions may have to, and the rest are merged after it. */
#pragma once

#include "runtime/control/dump.h"

/* Both are the slots of frames that update. `site` is the older one's. */
void take_over_update(Runtime *runtime, Value *newer, const Value *older, const Site *site);

/* The most words of saved frames that dump_merge_chains could free. */
size_t dump_chained_words(const Runtime *runtime);
/* Straight after a major collection. Returns whether it merged any. Another collection must then
   follow, so that nothing points at an alias when a late jump enters its old frame again. */
bool dump_merge_chains(Runtime *runtime);
