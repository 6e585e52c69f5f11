/* Pieces of an SVG file. */
#pragma once

#include "show/walk/layout/animation.h"

/* Any UTF-8, as the content of an element. What XML cannot hold becomes U+FFFD. */
void svg_append_text(GString *svg, const char *text, size_t length);
void svg_append_stroke(GString *svg, const Stroke *stroke);
/* The groups of one scene's sprites, in the coordinates of the picture. */
void svg_append_scene(GString *svg, const Animation *animation, uint32_t scene);
/* The style sheets of pictures and slides, in the light theme. */
char *svg_style(void);
