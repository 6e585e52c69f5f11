/* Which values a match forgets, and which of its arms no value reaches. */
#pragma once

#include "translate/translation.h"

/* Warns of both, with an example of a missing case in the notation of the graph's language, and of
   misspelt constructors. The patterns must be resolved. Stops where it finds them ill-typed. */
void check_coverage(Translation *translation, const Vertex *match);

/* Pattern variables that were meant as constructors. Such a one matches anything. */

/* Warns of each that stands where other arms test the type of the constructor that it resembles. */
void check_misspelt_patterns(Translation *translation, const Vertex *match);
/* The name of the constructor in scope that a pattern seems to mean, or NULL. */
const char *constructor_meant_by(const Translation *translation, const Vertex *pattern);
