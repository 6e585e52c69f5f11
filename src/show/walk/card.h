/* What one node of a picture says, whoever draws it. */
#pragma once

#include "runtime/value.h"
#include "show/walk/scene.h"

typedef enum {
    LOOK_DATA,
    LOOK_FUNCTION,
    LOOK_HANDLER,
    LOOK_WAITING,
    LOOK_RUNNING,
    LOOK_UPDATED,
    LOOK_FRAME,
    LOOK_STATE,
    LOOK_ELISION, /* stands for what is not drawn */
} Look;

/* A field or a variable: written in place, or a link to a node. */
typedef struct {
    const char *name;   /* NULL for a field */
    const char *text;   /* NULL for a link */
    const char *undone; /* what it held until a failure rolled it back, or NULL */
    bool changed;       /* by this step */
    Value target;
    LinkKind kind;
} Entry;

enum { MOST_ENTRIES = MOST_PORTS - 1, MOST_NOTES = 3 };

/* Texts may be NULL, but for the title. */
typedef struct {
    Look look;
    bool just_updated;   /* data or a function that this step has made a suspension's value */
    const char *caption; /* above it */
    const char *title;
    const char *detail;            /* what a frame waits to do */
    const char *notes[MOST_NOTES]; /* about handlers and choices */
    Entry entries[MOST_ENTRIES];
    size_t entry_count;
    Value updates; /* the suspension that a frame evaluates, or VALUE_NONE */
} Card;

/* Both do nothing if the card is full. */
void card_add_entry(Card *card, Entry entry);
void card_add_note(Card *card, const char *note);

/* It has a port for `updates`, if there is one, and then one for each entry that is a link. */
const Shape *card_shape(const Card *card, Catalogue *catalogue);
