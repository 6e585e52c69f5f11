/* Users' text for a terminal. Whatever quotes a source, a file's name or an argument goes through
   append_visible, so that nothing in it can command the terminal. */
#pragma once

#include <glib.h>

/* Appends `length` bytes, or with -1 the whole text. A control other than the tab, a line separator
   or a character that reverses the direction of writing becomes its escape, as \u{1b}. A byte that
   is not UTF-8 becomes U+FFFD. */
void append_visible(GString *out, const char *text, gssize length);
/* The same for one line of JSON, with JSON's escapes, so that it means what it did. */
void append_visible_json(GString *out, const char *json);
/* The same for a text of several lines, with `line_break` between them. */
void append_visible_lines(GString *out, const char *text, const char *line_break);
