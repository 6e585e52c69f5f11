/* Packs the parts of a picture toward the shape of a slide. Left alone, Graphviz sets all the
   expressions of a file side by side, and each definition below its uses. Here each part becomes a
   cluster, and invisible edges stack the clusters in columns. The result is still plain DOT. */
#pragma once

#include "show/dot/rows.h"

/* The part `footer`, unless it is NO_PART, may go below all columns. Sets the rows of the places.
   Returns the cluster of the footer, or NULL. */
Canvas *pack_parts(Canvas *canvas, NodePlace *places, size_t part_count, uint32_t footer);
