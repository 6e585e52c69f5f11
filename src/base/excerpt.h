/* A line of source as a terminal should show it, and where in it a span stands. */
#pragma once

#include "base/source.h"

typedef struct {
    GString *text; /* the caller frees it */
    size_t indent; /* terminal cells before the span */
    size_t width;  /* cells that the span covers on this line, at least 1 */
} Excerpt;

/* The first line of the span, with tabs expanded, controls made visible and long lines cut. */
Excerpt excerpt_of(Span span);
