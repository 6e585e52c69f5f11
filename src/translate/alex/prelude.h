/* The definitions of prelude.alex, found by name so that a program pays only for those it uses. */
#pragma once

#include "base/source.h"

/* The text of that one definition, or a span without a source. */
Span prelude_definition_text(const char *name);

/* With the primitives, without operators such as (+). It ends with NULL and is never freed. */
const char *const *alex_prelude_names(void);
