/* The cards of nodes, frames and the state at one step. */
#pragma once

#include "show/walk/describer.h"

Card describe_member(Describer *describer, const Member *member);
Card describe_frame(Describer *describer, const Frame *frame);
/* What the frame waits to do, with □ for the value; NULL if that is nothing, or is not shown. */
const char *describe_waiting(Describer *describer, const Frame *frame);
/* seqor's variables and codes. */
Card describe_state(Describer *describer);
/* Whether the step is about the member. */
bool step_concerns(const Describer *describer, const Member *member);
