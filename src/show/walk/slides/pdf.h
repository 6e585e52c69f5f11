/* A deck as PDF. librsvg converts it in a child process, as loading it would slow every start. */
#pragma once

#include "show/walk/slides/slide.h"

/* A page for each slide. Reports why and returns NULL on failure. */
GString *deck_pdf(const Deck *deck, Diagnostics *diagnostics);
