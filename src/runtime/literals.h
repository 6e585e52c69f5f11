/* How integers and characters are written, in results and in every view. */
#pragma once

#include "runtime/value.h"

/* A small or big integer, in decimal. */
void write_integer(GString *out, Value integer);
/* As it stands between two `quote`s: escaped if it is that quote, a backslash or unprintable. */
void write_character(GString *out, uint32_t code, char quote);
/* With its quotes, as in 'a'. */
void write_quoted_character(GString *out, Value character);
