/* What one node of a picture says, whoever draws it. */
#pragma once

#include "runtime/value.h"
#include "show/walk/drawing/scene.h"

typedef enum {
    CARD_DATA,
    CARD_FUNCTION,
    CARD_HANDLER,
    CARD_WAITING,
    CARD_RUNNING,
    CARD_UPDATED,
    CARD_FRAME,
    CARD_STATE,
    CARD_ELISION, /* stands for what is not drawn */
} CardKind;

/* A field or a variable: written in place, or a link to a node. */
typedef struct {
    const char *name;   /* NULL for a field */
    const char *text;   /* NULL for a link */
    const char *undone; /* what it held until a failure rolled it back, or NULL */
    bool changed;       /* by this step */
    Value target;
    LinkKind kind;
} CardEntry;

enum { MOST_ENTRIES = MOST_PORTS - 1, MOST_ASIDES = 3 };

/* Texts may be NULL, but for the title. */
typedef struct {
    CardKind kind;
    bool just_updated;   /* data or a function that this step has made a suspension's value */
    const char *caption; /* above it */
    const char *title;
    const char *detail;              /* what a frame waits to do */
    const char *asides[MOST_ASIDES]; /* about handlers and choices */
    CardEntry entries[MOST_ENTRIES];
    size_t entry_count;
    Value updates; /* the suspension that a frame evaluates, or VALUE_NONE */
} Card;

/* Both do nothing if the card is full. */
void card_add_entry(Card *card, CardEntry entry);
void card_add_aside(Card *card, const char *aside);

/* It has a port for `updates`, if there is one, and then one for each entry that is a link. */
const Shape *card_shape(const Card *card, Catalogue *catalogue);
