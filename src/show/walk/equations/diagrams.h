/* The pictures of a derivation, one for each line. */
#pragma once

#include "show/reduce/derivation.h"
#include "show/walk/layout/animation.h"

/* The size of all text in them, as in web/viewer/style/picture.css. */
enum { DIAGRAM_FONT = 20 };

/* Each picture is laid out by itself, with its top left corner at 0. A node keeps its number from
   line to line, so that it can glide. A line's first sprites are its diagram's nodes, in order. */
Animation *animate_diagrams(const Derivation *derivation, Catalogue *catalogue);
