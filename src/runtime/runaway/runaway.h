/* What to tell of a run that meets a limit, is interrupted, or takes long: which functions repeat
   and how deep, their latest arguments, and what has grown. All of it is read off the dump and the
   heap at that moment, so a run keeps no records for it. */
#pragma once

#include "runtime/runtime.h"

/* Adds those facts to the text of the message. The runtime must know its frame and site. */
void explain_runaway(const Runtime *runtime, Diagnostic *message);
