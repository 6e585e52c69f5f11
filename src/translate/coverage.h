/* Which values a match forgets, and which of its arms no value reaches. */
#pragma once

#include "translate/translation.h"

/* Warns of both, with an example of a missing case in the notation of the graph's language, and of
   misspelt constructors. The patterns must be resolved. Stops where it finds them ill-typed. */
void check_coverage(Translation *translation, const Vertex *match);
