/* How integers are written, in results and in every view. Characters are in language/notation.h. */
#pragma once

#include "runtime/value.h"

/* A small or big integer, in decimal. */
void write_integer(GString *out, Value integer);
