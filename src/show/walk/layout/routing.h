/* Wires: the paths that links take between the figures of a scene. */
#pragma once

#include "show/walk/drawing/scene.h"

typedef struct Router Router;

typedef struct {
    GArray *points;     /* the Points of the grid that it passes, from its port to its target */
    const Shape *shape; /* in the coordinates of the picture */
    Box bounds;
    LinkKind kind; /* these two and the first point tell its link again in the next scene */
    uint32_t from_node;
} Wire;

Router *router_new(Catalogue *catalogue);
void router_free(Router *router);

/* A Wire for each link of a placed scene, good until the next call. Wires go around figures. A link
   that the scene before also had keeps its wire, unless something has come in its way or
   gone out of it. */
const GArray *route_links(Router *router, const Scene *scene);
