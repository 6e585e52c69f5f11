/* Turns the steps of a run into scenes, one by one. */
#pragma once

#include "show/narrate/narrator.h"
#include "show/walk/drawing/scene.h"

typedef struct SceneBuilder SceneBuilder;

SceneBuilder *scene_builder_new(const Graph *graph, Narrator *narrator, Catalogue *catalogue);
void scene_builder_free(SceneBuilder *builder);

/* The scene of the current step, which the caller frees. Before the first, `previous` is empty. */
Scene *scene_builder_next(SceneBuilder *builder, const Scene *previous, const Moment *moment);
