/* How much room text takes. All text in pictures is monospaced, so that no font has to be read. */
#pragma once

#include "base/columns.h"

/* In pixels, at a font size. */
int text_width(const char *text, int font_size);
/* The same for the first `length` bytes. */
int prefix_width(const char *text, size_t length, int font_size);
/* How many columns fit in a width. */
int columns_in(int width, int font_size);

/* How many bytes from the start fill at most `columns`. */
size_t bytes_in_columns(const char *text, int columns);
/* How many bytes from the start make a line: as above, but ending after a space if it can. */
size_t bytes_in_line(const char *text, int columns);
/* A copy of at most `columns`, which ends in … if it was cut. */
char *text_fitted(const char *text, int columns);
/* At most `most` lines, the last fitted. Free with g_ptr_array_unref. */
GPtrArray *text_wrapped(const char *text, int columns, guint most);
