/* A scene in the making, which the views of the stack and the heap fill with cards. */
#pragma once

#include "show/walk/describe.h"

typedef struct {
    Describer *describer;
    Catalogue *catalogue;
    Scene *scene;
    const Scene *previous; /* empty before the first */
    bool after_reduction;  /* the previous scene was of one */
    uint32_t time;         /* from 1 */
    uint32_t nodes;        /* numbers given out */
    GArray *promises;      /* links whose targets may not be in the scene yet */
} Set;

typedef struct {
    Link link;
    Value target;
} Promise;

static inline uint32_t set_new_node(Set *set) {
    return ++set->nodes;
}

/* Gives the figure the card's shape, adds it, and promises its links. Returns its index. */
uint32_t set_add(Set *set, const Card *card, Figure figure);
