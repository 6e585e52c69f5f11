/* The code of a program as rows for a slide. */
#pragma once

#include "base/source.h"

/* A line, or a part of a long one. */
typedef struct {
    uint32_t start, end; /* bytes of the source */
    guint line;          /* from 1; 0 for a later part */
} ListingRow;

/* The ListingRows of those Spans that lie in the source, each of at most `columns`. */
GArray *listing_rows(const Source *source, const GArray *spans, int columns);
/* The first of `count` rows to show, so that the byte at `offset` is among them. It changes by
   pages that overlap, and so seldom. */
guint listing_first_row(const GArray *rows, guint count, uint32_t offset);
