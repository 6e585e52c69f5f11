/* The laid-out pictures of a whole run, as sprites that each last for a range of scenes. What does
   not change is stored once, and a scene's picture does not depend on how one gets to it. */
#pragma once

#include "show/walk/drawing/scene.h"

typedef struct {
    uint32_t node; /* 0 for a wire */
    const Shape *shape;
    Point at;
    const char *style; /* classes of web/viewer/style/picture.css */
    uint32_t first;    /* scenes */
    uint32_t last;
} Sprite;

typedef struct {
    Box bounds;
    Point focus;  /* what to keep in view on a small screen */
    bool changed; /* since the scene before, other than in its emphasis */
} Viewport;

typedef struct {
    GArray *sprites;   /* by their first scene */
    GArray *viewports; /* one for each scene */
} Animation;

Animation *animation_new(void);
void animation_free(Animation *animation);
/* Lays the Scenes out. */
Animation *animate_scenes(GPtrArray *scenes, Catalogue *catalogue);
