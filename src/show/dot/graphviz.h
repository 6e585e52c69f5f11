/* Graphviz's layout and rendering, in a child process: it can crash, it leaks, and it is slow to
 * load. */
#pragma once

#include "base/diagnostics.h"

enum { MOST_LAID_OUT = 2000 }; /* vertices; the time grows faster than their square */

/* What the program `dot` makes of DOT text in a format such as "svg", "pdf", "plain" or "json".
   Its warnings are passed on. Reports why and returns NULL if Graphviz is missing, fails or lacks a
   plug-in, or if a PNG would be too large even at half its size. */
GString *graphviz_render(const GString *dot, const char *format, Diagnostics *diagnostics);
