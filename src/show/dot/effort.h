/* Keeps the time of a layout to seconds. That time depends less on the nodes than on the bends: an
   edge has one in each row that it passes, so 100 uses of a variable in one sum make 5,000. */
#pragma once

#include "show/dot/rows.h"

/* Asks Graphviz for a rougher layout if a fine one would take long. If that is not enough, the
   longest edges are left out and a caption says so; or, with `keep_edges`, the nodes go in rings.
 */
void limit_effort(Canvas *canvas, NodePlace *places, bool keep_edges);
