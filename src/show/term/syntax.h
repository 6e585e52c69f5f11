/* The phrases of expressions and values, and what the three notations share. */
#pragma once

#include "show/term/phrase.h"

/* A vertex as it reads in the substitution: its value if it has one, else its text. */
Phrase *phrase_of_vertex(Draft *draft, const Vertex *vertex, Substitution substitution);
/* Its text, whether it has a value or not. */
Phrase *phrase_of_syntax(Draft *draft, const Vertex *vertex, Substitution substitution);
/* One phrase for each object, however often it is asked for. */
Phrase *phrase_of_value(Draft *draft, Value value);
/* As phrase_of_value, but a suspension or function is written out rather than named. */
Phrase *phrase_of_contents(Draft *draft, Value value);
/* Lets a phrase stand for a suspension that has no phrase yet. */
void phrase_stands_for(Phrase *phrase, Value suspension);
/* A function with its arguments, in the notation of the language. */
Phrase *phrase_of_call(Draft *draft, Value function, const Value *arguments, size_t count);

/* seqor's `return` before a phrase. */
Phrase *phrase_of_returned(Phrase *value);

/* Where the vertex stands among the inputs; 0 if it is NULL or not among them. */
size_t input_index(Inputs inputs, const Vertex *input);
/* What the array attributes to the vertex, or VALUE_NONE. The array may be NULL. */
Value attributed_value(const GArray *attributions, const Vertex *vertex);

/* How one language is written, where it differs from what all share. */
typedef struct {
    /* Adds the pieces of the phrase and returns true, or leaves it to syntax.c. */
    bool (*unfold)(Phrase *phrase);
    const char *recursion_keyword;
    const char *operators[PRIMITIVE_COUNT];
    const char *picture_labels[VERTEX_KIND_COUNT]; /* as in show/dot/form.h */
} Notation;

#define X(id, name, ...) extern const Notation name##_notation;
LANGUAGES(X)
#undef X

const Notation *notation_of(const Language *language);
const char *operator_spelling(const Language *language, Primitive primitive);

/* Parts of the phrase's own vertex. */
Phrase *part(Phrase *phrase, const Vertex *input);
void put_input(Phrase *phrase, const char *before, Role role, Placement placement);
/* A row of its inputs. Those far ahead of the substitution's hole are left out. */
void put_inputs(Phrase *phrase, Inputs inputs, const char *separator, Placement placement);
/* The inputs from the substitution's hole on: what a `let` or a sequence has still to do. */
Inputs remaining_inputs(const Phrase *phrase, Role role);
void put_name(Phrase *phrase, const Vertex *binder);
void put_infix(Phrase *phrase, Role role, const char *spelling, Level level, Level left,
               Level right);
/* Data, whether the phrase's vertex builds it or matches it, or its value is it. */
void put_data(Phrase *phrase, size_t constructor);
void put_procedure_call(Phrase *phrase, Value procedure, const Value *arguments, size_t count);
/* A character within a string. */
Phrase *phrase_of_letter(Draft *draft, uint32_t code);
