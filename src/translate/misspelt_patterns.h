/* Pattern variables that were meant as constructors. They match anything, and so say nothing. */
#pragma once

#include "translate/translation.h"

/* Warns of each that stands where other arms test the type of the constructor that it resembles. */
void check_misspelt_patterns(Translation *translation, const Vertex *match);
/* The name of the constructor in scope that a pattern seems to mean, or NULL. */
const char *constructor_meant_by(const Translation *translation, const Vertex *pattern);
