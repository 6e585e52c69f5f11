/* The program's source on a slide: a panel of numbered rows, which scrolls to the marked place. */
#pragma once

#include "show/walk/recording.h"

typedef struct Listing Listing;

/* How high a panel of this width must be for all the recording's code. */
int listing_height(const Recording *recording, int width);

Listing *listing_new(const Recording *recording, Box panel);
void listing_free(Listing *listing);
void append_listing(GString *svg, const Listing *listing, Span marked);
