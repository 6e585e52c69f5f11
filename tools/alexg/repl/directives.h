/* The REPL's directives, such as `:type`. */
#pragma once

#include "input.h"

/* Performs a directive, or else takes the input as a program. */
InputResult take_input(Input input);
/* A Completer, whose data is the session. */
const char *complete_input(const char *line, GPtrArray *words, void *data);
