/* The laid-out pictures of a whole run, as sprites that each last for a range of scenes. What does
   not change is stored once, and a scene's picture does not depend on how one gets to it. */
#pragma once

#include "show/walk/scene.h"

typedef struct {
    uint32_t node; /* 0 for a wire */
    const Shape *shape;
    Point at;
    const char *style; /* classes of page/picture.css */
    uint32_t first;    /* scenes */
    uint32_t last;
} Sprite;

typedef struct {
    Box bounds;
    Point focus;  /* what to keep in view on a small screen */
    bool changed; /* since the scene before, other than in its emphasis */
} Shot;

typedef struct {
    GArray *sprites; /* by their first scene */
    GArray *shots;   /* one for each scene */
} Film;

/* Lays the Scenes out. */
Film *film_new(GPtrArray *scenes, Catalogue *catalogue);
void film_free(Film *film);
