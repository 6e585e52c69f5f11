#pragma once

#include "interp/registers.h"

/* Makes transitions from the start of the code until the machine halts or is stopped. */
void next_states(Machine *machine, const Code *code);
