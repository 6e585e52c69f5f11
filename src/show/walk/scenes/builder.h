/* Turns the steps of a run into scenes, one by one. */
#pragma once

#include "show/narrate/narrator.h"
#include "show/walk/drawing/scene.h"

typedef struct SceneBuilder SceneBuilder;

SceneBuilder *scene_builder_new(const Graph *graph, bool open_prelude, Catalogue *catalogue);
void scene_builder_free(SceneBuilder *builder);

/* The scene of the current step. It is the caller's, and must last until the next call. */
Scene *scene_builder_next(SceneBuilder *builder, Narrator *narrator, const Moment *moment);
