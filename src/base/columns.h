/* Text as a terminal shows it: a wide character takes two columns, and a combining one none. */
#pragma once

#include <glib.h>

int character_columns(gunichar character);
size_t text_columns(const char *text);
/* Appends the text, then spaces up to `columns`. */
void append_padded(GString *out, const char *text, size_t columns);
/* Appends it in lines of `columns`, broken at spaces, with `indent` before all but the first. */
void append_wrapped(GString *out, const char *text, size_t indent, size_t columns);
/* Cuts what follows byte `start` to `most` characters, the last of them … */
void cut_text(GString *text, size_t start, size_t most);
/* Where the text ends, or else where its first `count` characters do. */
const char *skip_characters(const char *text, size_t count);
