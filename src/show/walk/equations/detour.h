/* The way of an edge that cannot go straight, around the boxes between its ends. */
#pragma once

#include "show/walk/equations/tree_layout.h"

/* Whether the segment stays `margin` away from the inside of every box but the two given. */
bool is_clear(const NodeBox *boxes, size_t count, Point from, Point to, int margin, size_t source,
              size_t target);
/* The Points of the shortest way from `start` to one of the goals, both included. All must lie at
   least `margin` outside every box. */
GArray *find_detour(const NodeBox *boxes, size_t count, Point start, const Point *goals,
                    size_t goal_count, int margin);
