/* Lines from standard input: on a terminal with editing, history and completion, by libedit. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Editor Editor;

/* Adds to `words` what could replace the end of `line`, and returns where that end starts.
   The words are freed by the array. Those that do not start with that end are ignored. */
typedef const char *Completer(const char *line, GPtrArray *words, void *data);

typedef enum { LINE_READ, LINE_INTERRUPTED, LINE_END } LineResult;

Editor *editor_new(Completer *complete, void *data);
void editor_free(Editor *editor);

bool editor_is_interactive(const Editor *editor);
/* Appends the line with its "\n". The prompt is shown only on a terminal. */
LineResult editor_read(Editor *editor, const char *prompt, GString *text);
/* Whether more input, or its end, comes sooner than anyone could type it: from a pipe or a paste.
 */
bool more_input_arrives(void);
