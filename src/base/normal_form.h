/* Unicode's composed normal forms, in time that is linear in the text. */
#pragma once

#include <glib.h>

enum { MOST_MARKS = 255 }; /* on one letter; no script needs more than 30 */

/* `form` is G_NORMALIZE_NFC or G_NORMALIZE_NFKC. The caller frees the result. It is NULL if the
   text is not UTF-8, or leaves more than MOST_MARKS combining marks in a row. */
char *normal_form(const char *text, GNormalizeMode form);
