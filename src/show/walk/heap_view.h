/* The heap in a scene: which nodes are drawn, whose place each has, and what fades as garbage. */
#pragma once

#include "show/walk/set.h"

typedef struct HeapView HeapView;

HeapView *heap_view_new(void);
void heap_view_free(HeapView *view);

/* Marks members of the census as drawn, from among its first `candidates`. Returns how many had to
   be left out. */
size_t heap_view_choose(HeapView *view, const Set *set, guint candidates);
/* Adds the drawn members and the garbage, and keeps the promises of all cards so far. */
void heap_view_draw(HeapView *view, Set *set, Value signalled);
