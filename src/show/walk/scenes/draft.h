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
} SceneDraft;

typedef struct {
    Link link;
    Value target;
} PendingLink;

static inline uint32_t draft_new_node(SceneDraft *draft) {
    return ++draft->nodes;
}

/* Gives the figure the card's shape, adds it, and records its links as pending. Returns its index.
 */
uint32_t draft_add(SceneDraft *draft, const Card *card, Figure figure);
