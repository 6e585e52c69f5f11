/* Words and symbols that people bring from other languages, and how ALEX says the same. */
#pragma once

#include "translate/translation.h"

/* Each gives a hint, or NULL. */

/* For any word that turns out not to be defined. */
const char *foreign_name_hint(const char *word);
/* For the symbol that `text` starts with. */
const char *foreign_symbol_hint(const char *text);

/* `int`, `bool` or `char`, which hardly anyone takes as the name of a list. */
bool is_basic_type(const char *word);
/* For `f :: int -> int` and its like. */
Diagnostic *reject_type_signature(Translation *translation, Span span);
