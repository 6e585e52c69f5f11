/* The heap in a scene: which nodes are drawn, whose place each has, and what fades as garbage. */
#pragma once

#include "show/walk/scenes/draft.h"

typedef struct HeapView HeapView;

HeapView *heap_view_new(void);
void heap_view_free(HeapView *view);

/* Marks nodes of the live heap as drawn, from among its first `candidates`. Returns how many had to
   be left out. */
size_t heap_view_choose(HeapView *view, const SceneDraft *draft, guint candidates);
/* Adds the drawn nodes and the garbage, and draws the pending links of all cards so far. */
void heap_view_draw(HeapView *view, SceneDraft *draft, Value signalled);
