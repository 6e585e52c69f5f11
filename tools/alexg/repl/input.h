/* A program's text in the REPL, typed or loaded: trying it, keeping it, and answering. */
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

/* Evaluates its expressions and keeps its definitions. */
InputResult take_program(Input input);
/* Translates the input, and hands it to `use` unless it is rejected. */
InputResult with_attempt(Input input, void (*use)(Input input, Attempt *attempt));
/* As `:load`. A file of another language starts the session afresh in that language. */
void load_file(Session *session, const char *path, const Language *language);

/* Prints one line. */
void answer(const Session *session, const char *format, ...) G_GNUC_PRINTF(2, 3);
void answer_with_type(const Session *session, const char *name, const Vertex *typed);
/* Answers with the type of each definition that the attempt wrote. */
void echo_definitions(const Session *session, const Attempt *attempt);
/* Prints an error. `hint` may be NULL. */
InputResult refuse(const char *message, const char *hint);
const char *language_name(const Language *language);
