/* Steps as slides of 16:9, in SVG: the sentence, the source, the picture and the expression. */
#pragma once

#include "show/walk/program_view.h"
#include "show/walk/slides/listing.h"

typedef struct {
    size_t first, last;
    Grain grain;
    bool shows_program; /* in place of the stack and the heap */
    bool shows_registers;
} DeckOptions;

/* Slides that share one view of the picture. */
typedef struct {
    const Recording *recording;
    Grain grain;
    bool shows_registers;
    ProgramView *program; /* or NULL for the stack and the heap */
    GArray *steps;        /* of uint32_t */
    Box view;             /* the part of the picture that any of them uses */
    Box stage;            /* where the picture stands */
    Listing *listing;     /* or NULL if there is no room for the source */
    char *style;
} Deck;

/* The steps from `first` to `last`: all of them, or the key steps and the run's last step. A range
   without a key step is taken whole. At GRAIN_EQUATIONS they are lines, counted from 1.
   Reports it and returns NULL if the program graph is too large. */
Deck *deck_new(const Recording *recording, DeckOptions options, Diagnostics *diagnostics);
void deck_free(Deck *deck);
/* How many lines the recording's longer derivation has. */
size_t lines_of_derivations(const Recording *recording);

GString *deck_slide(const Deck *deck, uint32_t step);
/* pdf.c: a page for each slide. Reports why and returns NULL on failure. */
GString *deck_pdf(const Deck *deck, Diagnostics *diagnostics);
