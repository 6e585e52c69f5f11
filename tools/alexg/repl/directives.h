/* What the REPL does with an input: a program's text, or a directive such as `:type`. */
#pragma once

#include "session.h"

typedef enum {
    INPUT_DONE,
    INPUT_UNFINISHED, /* it stops short, and nothing was done */
    INPUT_QUIT,
} InputResult;

/* `may_go_on` allows INPUT_UNFINISHED in place of an error. With `echo` a definition answers with
   its type. */
typedef struct {
    Session *session;
    const char *text;
    size_t length;
    bool may_go_on;
    bool echo;
    const char *path; /* of `:walk -o` */
} Input;

InputResult take_input(Input input);
/* As `:load`. A file of another language starts the session afresh in that language. */
void load_file(Session *session, const char *path, Language language);
/* A Completer, whose data is the session. */
const char *complete_input(const char *line, GPtrArray *words, void *data);
const char *language_name(Language language);
