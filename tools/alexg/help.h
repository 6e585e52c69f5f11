#pragma once

#include "options.h"

/* The help of one command, or with NULL the list of them all. */
void write_help(GString *out, const Command *command);
