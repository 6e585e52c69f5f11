/* One type error while it is put into words. All its types share their variables' names. */
#pragma once

#include "typegraph/inference.h"
#include "typegraph/type_text.h"

enum { MOST_SHOWN_ARGUMENTS = 8 }; /* in a call that a hint spells out */

typedef struct {
    Inference *inference;
    const Language *language;
    TypeWriter *writer;
    GPtrArray *texts;   /* what the functions below return, until the message is sent */
    Diagnostic *error;  /* once begun */
    const Clash *clash; /* if it is about one */
} Message;

Message message_new(Inference *inference);
void message_begin(Message *message, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);
/* Counts a failure, and frees the rest. A message that was never begun says nothing. */
void message_send(Message *message);
/* Only frees it. */
void message_clear(Message *message);

const char *say(Message *message, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *say_type(Message *message, const Vertex *typed);
/* Its source, if that is one short line; or `otherwise`. */
const char *say_code(Message *message, Span span, const char *otherwise);
/* Its source in backquotes, or `otherwise`. */
const char *say_quoted(Message *message, const Vertex *vertex, const char *otherwise);
/* Its source, in parentheses if an argument needs them, or "…". */
const char *say_argument(Message *message, const Vertex *expression);
/* "first", "second", …, from 1. */
const char *say_ordinal(Message *message, size_t number);
/* The operator of an OPERATION or APPEND, as the program spells it. */
const char *say_operator(Message *message, const Vertex *operation);

bool same_place(Span one, Span other);
/* Adds a note, unless the place is unknown, in the prelude, or pointed at already. */
void note_place(Message *message, Span span, const char *format, ...) G_GNUC_PRINTF(3, 4);
void note_vertex(Message *message, const Vertex *vertex, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Whether an earlier error of this item had the same cause. Remembers it. */
bool is_blamed(Inference *inference, Span cause);

/* What is known so far of the type of a typed vertex. */
static inline Vertex *known_type(const Vertex *typed) {
    return representative(assumed_type(typed));
}

static inline bool is_function(const Vertex *type) {
    return type->kind == VERTEX_TYPE_FUNCTION;
}

static inline bool is_list(const Types *types, const Vertex *type) {
    return vertex_input(type, ROLE_DECLARATION) == types->graph->list_type;
}

/* Whether the two are functions, or tuples, or of one data type, whatever their parts. */
static inline bool have_same_shape(const Vertex *one, const Vertex *other) {
    return one->kind == other->kind &&
           vertex_input(one, ROLE_DECLARATION) == vertex_input(other, ROLE_DECLARATION);
}

/* What a function gives for all its arguments. Any other type is its own. */
const Vertex *final_result(Vertex *type);
/* Where an input stands among those of its role, from 0. */
size_t input_position(const Edge *edge);
/* The f of f a b c, and how many arguments the application gives it. */
const Vertex *called_function(const Vertex *application, size_t *arguments);
/* What binds the f of f a b c, or NULL if f is no name. */
const Vertex *called_binder(const Vertex *expression);
/* What an expression must agree with: the function it is given to, or the first of its like. */
const Vertex *counterpart(const Vertex *site);
/* If so, no hint may advise changing it. */
bool names_prelude_function(const Vertex *expression);

/* hints.c: what to do about a clash at `site`. */
void add_hints(Message *message, const Vertex *site, const Clash *clash);
/* distant_causes.c: words the error where its cause is, if that is elsewhere, and returns true. */
bool word_distant_cause(Message *message, const Vertex *site, const Clash *clash);

/* alex/exception_errors.c: the headline for the body of a handler, and what follows from
 * exceptions. */
const char *say_handler_headline(Message *message, const Vertex *handler, const Clash *clash);
const char *say_exception_headline(Message *message, const Vertex *site, const Clash *clash);
void add_handler_hints(Message *message, const Vertex *handler, const Clash *clash);
void add_exception_hints(Message *message, const Vertex *site, const Clash *clash);
/* What it shares with handler_errors.c. */
const Vertex *called_type(const Vertex *application);
const char *say_terminating_handler(Message *message, const Vertex *function,
                                    const char *exception);
void note_exception(Message *message, const Vertex *exception);
void note_left_to_default(Message *message, const Vertex *exception);
