/* A line of the derivation on a slide, with its term graph. */
#pragma once

#include "show/walk/recording.h"

/* Counted from 1, and of both derivations if there are two. */
void append_line_of_derivations(GString *svg, const Recording *recording, uint32_t number);
