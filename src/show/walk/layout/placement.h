/* The still layout: one spot for each place, for the whole run. */
#pragma once

#include "show/walk/drawing/scene.h"

/* Sets `at` in every figure of the Scenes. No two figures of a scene overlap. */
void place_figures(GPtrArray *scenes);
