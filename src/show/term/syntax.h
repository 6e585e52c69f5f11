/* Makes phrases of expressions and values. The files of src/notation write the constructs of their
   languages with the functions here. Data, operators and calls need no such code: they are written
   from the spellings in the Notation. */
#pragma once

#include "show/term/phrase.h"

/* How the graph's language shows the vertex. Neither field is NULL. */
Construct construct_of(const Graph *graph, const Vertex *vertex);

/* `case ANY_COMMON_KIND:` stands for the kinds of which a notation need say nothing. */
// clang-format off
#define ANY_COMMON_KIND \
    ANY_OF(LITERAL_KINDS): case VERTEX_STRING: case VERTEX_NAME: case VERTEX_OPERATION: \
    case VERTEX_CONSTRUCT: case VERTEX_HOLE: case VERTEX_VARIABLE: case VERTEX_WILDCARD: \
    case VERTEX_CONSTRUCT_PATTERN: case VERTEX_PROGRAM: case VERTEX_DEFINE: \
    case VERTEX_CONSTRUCTOR: case VERTEX_STATE_VARIABLE: case VERTEX_TYPE_VARIABLE
// clang-format on

/* The word or operator by which sentences and the reasons of a derivation call a construct that
   needs the value of an input. NULL for one that they write out instead. */
const char *keyword_of(const Language *language, const Vertex *vertex);

/* One phrase for each term, however often it is asked for. */
Phrase *phrase_of_term(Composition *composition, Term *term);
/* A character within a string. */
Phrase *phrase_of_letter(Composition *composition, uint32_t code);

/* Parts of the phrase's own vertex. */
Phrase *part(Phrase *phrase, const Vertex *input);
void put_input(Phrase *phrase, const char *before, Role role, Placement placement);
/* A row of its inputs. Those far ahead of where the machine stands are left out. */
void put_inputs(Phrase *phrase, Inputs inputs, const char *separator, Placement placement);
/* What a `let` or a sequence has still to do. */
Inputs remaining_inputs(const Phrase *phrase, Role role);
void put_name(Phrase *phrase, const Vertex *binder);

/* Parts of the phrase's own term. */
Phrase *child(const Phrase *phrase, size_t index);
/* A row of its children from `first` on. */
void put_children(Phrase *phrase, size_t first, const char *separator, Placement placement);

/* The symbol between two operands, which gives the phrase its fixity. */
void put_infix_symbol(Phrase *phrase, const Operator *infix);
/* The term's children `left` and `left + 1`, with the operator between them. */
void put_infix_children(Phrase *phrase, size_t left, const Operator *infix);
/* Data, whether the phrase's vertex builds it or matches it, or its term is it. */
void put_data(Phrase *phrase, size_t constructor);
