/* Turns the steps of a run into scenes, one by one. */
#pragma once

#include "show/narrate/narrator.h"
#include "show/walk/scene.h"

typedef struct Director Director;

Director *director_new(const Graph *graph, bool open_prelude, Catalogue *catalogue);
void director_free(Director *director);

/* The scene of the current step. It is the caller's, and must last until the next call. */
Scene *director_shoot(Director *director, Narrator *narrator, const Moment *moment);
