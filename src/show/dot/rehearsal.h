/* A vertex must have its size before any values are drawn, and the same at every stage and step.
   So each picture first tries the program out, for a moment, to see how long its values get. */
#pragma once

#include "show/dot/picture.h"

/* How many columns each vertex's slot should have, by its id. It depends only on those parts of the
   picture that decide where vertices stand. Without `can_run`, it is a guess. This overwrites the
   graph's valuations. */
int *rehearse(const Picture *picture, bool can_run);
