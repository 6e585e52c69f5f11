/* A scene in the making, which the views of the stack and the heap fill with cards. */
#pragma once

#include "show/walk/cards/describer.h"

typedef struct {
    Describer *describer;
    Catalogue *catalogue;
    Scene *scene;
    const Scene *previous; /* empty before the first */
    bool after_reduction;  /* the previous scene was of one */
    uint32_t time;         /* from 1 */
    uint32_t nodes;        /* numbers given out */
    GArray *pending_links; /* links whose targets may not be in the scene yet */
} SceneAssembly;

typedef struct {
    Link link;
    Value target;
} PendingLink;

static inline uint32_t assembly_new_node(SceneAssembly *assembly) {
    return ++assembly->nodes;
}

/* Gives the figure the card's shape, adds it, and records its links as pending. Returns its index.
 */
uint32_t assembly_add(SceneAssembly *assembly, const Card *card, Figure figure);

/* stack_view.c */

typedef struct StackView StackView;

StackView *stack_view_new(void);
void stack_view_free(StackView *view);

/* Reads the machine's frames, and adds what the drawn ones hold to the live heap. */
void stack_view_read(StackView *view, Describer *describer);
/* Adds what the older ones hold. */
void stack_view_read_rest(const StackView *view, LiveHeap *live);
/* The handler that the step's signal has gone to, or VALUE_NONE. */
Value signalled_handler(const Step *step);
void stack_view_draw(StackView *view, SceneAssembly *assembly);

/* heap_view.c */

typedef struct HeapView HeapView;

HeapView *heap_view_new(void);
void heap_view_free(HeapView *view);

/* Chooses the nodes of the live heap to draw, from among its first `candidates`. Returns how many
   had to be left out. */
size_t heap_view_choose(HeapView *view, const SceneAssembly *assembly, guint candidates);
/* Adds the drawn nodes and the garbage, and draws the pending links of all cards so far. */
void heap_view_draw(HeapView *view, SceneAssembly *assembly, Value signalled);
