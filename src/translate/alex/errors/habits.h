/* Words and symbols that people bring from other languages, and how ALEX says the same. */
#pragma once

#include "translate/errors/suggestion.h"
#include "translate/translation.h"

extern const Habit foreign_names[];   /* for any word that turns out not to be defined */
extern const Habit foreign_symbols[]; /* for habit_hint_at */

/* `int`, `bool` or `char`, which hardly anyone takes as the name of a list. */
bool is_basic_type(const char *word);
/* For `f :: int -> int` and its like. */
Diagnostic *reject_type_signature(Translation *translation, Span span);
