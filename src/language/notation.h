/* How a language is spelt: its data, operators, keywords and types. Each language fills in one
   Notation, in its file of src/notation. The printer, the messages and the views read that. There
   are no defaults: NULL means that the language lacks the thing. */
#pragma once

#include <glib.h>
#include <stdint.h>

#include "language/fixity.h"
#include "language/primitives.h"

typedef struct {
    const char *open, *close;
} Brackets;

typedef enum {
    OPERATOR_INFIX,  /* a + b */
    OPERATOR_PREFIX, /* -a, not a. Its operand is a right one */
    OPERATOR_NAMED,  /* seq a b: it is written as a call, and needs no fixity */
} OperatorForm;

typedef struct {
    const char *symbol;
    OperatorForm form;
    Fixity fixity;
} Operator;

/* The text between parts includes its spaces. */
typedef struct {
    const char *variable_letters; /* in the order in which variables take them */
    const char *variable_prefix;  /* the quote of 'a */
    bool is_postfix;              /* `int list`, and not `list int` */
    Brackets list;                /* [int], in place of the list type's name */
    Brackets tuple;               /* (int, bool); a product without them binds as an operator */
    const char *product;
    const char *unit; /* the type of the empty tuple */
    const char *arrow;
    const char *with_exception;
    const char *cut; /* ends a type that is too long */
} TypeStyle;

struct Phrase;
struct Term;
struct Vertex;

/* How a view shows one vertex. What is NULL here, show/term/syntax.c makes from the other fields of
   the Notation. */
typedef struct {
    /* Its label in a picture: its own syntax with a hole for each input, as `if • then • else •`.
       So the order of operands is read off the vertex, however the layout places them. It is words
       with spaces between them:
         $        the vertex's name, operator or text
         @        a handler's response
         #0 … #3  a hole for each input at that position of the schema. What stands before the #
                  comes before each hole, and what stands after the digit comes between two. */
    const char *picture;
    void (*put)(struct Phrase *phrase); /* adds its pieces to a line of text */
} Construct;

typedef struct Notation {
    /* Data */
    const char *false_name, *true_name;
    const char *separator; /* between the items of a list, a tuple or `arguments` */
    struct {
        Brackets brackets;
        const char *empty;
        Operator cons, append;
        const char *declared_as; /* where lists are not built in: the data type that --take cuts */
    } list;
    struct {
        Brackets brackets;
        const char *empty;
        const char *first, *second; /* the functions that take a pair apart */
    } tuple;
    Brackets arguments; /* f(a, b). Without them a call, or a constructor's fields, is `f a b` */
    /* A character as it stands between two `quote`s. */
    void (*write_character)(GString *out, uint32_t code, char quote);

    /* A negative number has the fixity of PRIMITIVE_NEGATE. */
    Operator operators[PRIMITIVE_COUNT];

    /* What messages and sentences call the constructs that several languages have. */
    struct {
        const char *conditional, *function, *recursion, *let, *recursive_let, *match, *data_type;
    } keywords;
    struct {
        const char *lead;  /* before an arm that is added to a match */
        const char *arrow; /* between its pattern and its body */
    } arm;

    struct {
        const char *int_name, *char_name, *bool_name, *list_name;
        const char *has_type;                 /* between a name and its type */
        const char *assignment, *in_latex;    /* the letter for a type assignment */
        const TypeStyle *style, *ascii_style; /* the second is for --ascii */
    } types;

    /* The rest is for src/show. */
    Construct (*construct)(const struct Vertex *vertex);
    /* A TERM_SELECTION that `tuple.first` and `tuple.second` cannot write. */
    void (*put_selection)(struct Phrase *phrase);
    /* The terms of its FailureModel: TERM_HANDLED and TERM_HANDLER, or TERM_RAISED. */
    void (*put_failure)(struct Phrase *phrase);
    /* A TERM_HANDLER as a clause of a call. */
    void (*put_handler_clause)(struct Phrase *phrase, struct Term *handler);
    /* An expression with the flag VERTEX_RETURNED. */
    struct Phrase *(*phrase_of_returned)(struct Phrase *value);
} Notation;

/* The language must have the primitive. */
const Operator *primitive_operator(const Notation *notation, Primitive primitive);
const char *primitive_spelling(const Notation *notation, Primitive primitive);
/* Of an integer whose text this is. */
Fixity integer_fixity(const Notation *notation, const char *digits);

/* Whether lists are built in, and are not an ordinary data type. */
static inline bool has_list_syntax(const Notation *notation) {
    return notation->list.brackets.open != NULL;
}

/* With its quotes, as in 'a'. */
void write_quoted_character(const Notation *notation, GString *out, uint32_t code);
/* A `write_character` that escapes the quote, a backslash and what is invisible: \", \n, \u{7f}. */
void write_escaped_character(GString *out, uint32_t code, char quote);
