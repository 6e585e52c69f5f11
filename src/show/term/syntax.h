/* The phrases of expressions and values, and what the three notations share. */
#pragma once

#include "show/term/phrase.h"

/* One phrase for each term, however often it is asked for. */
Phrase *phrase_of_term(Composition *composition, Term *term);
void unfold_syntax(Phrase *phrase);
/* seqor's `return` before a phrase. */
Phrase *phrase_of_returned(Phrase *value);

/* How one language is written, where it differs from what all share. */
typedef struct {
    /* Adds the pieces of the phrase and returns true, or leaves it to syntax.c. */
    bool (*unfold)(Phrase *phrase);
    const char *function_keyword;
    const char *recursion_keyword;
    const char *operators[PRIMITIVE_COUNT];
    const char *picture_labels[VERTEX_KIND_COUNT]; /* as in show/dot/form.h */
} Notation;

#define X(id, name, ...) extern const Notation name##_notation;
LANGUAGES(X)
#undef X

const Notation *notation_of(const Language *language);
const char *operator_spelling(const Language *language, Primitive primitive);
/* The word or operator by which sentences and the reasons of a derivation call a construct that
   needs the value of an input. NULL for one that they write out instead. */
const char *keyword_of(const Language *language, const Vertex *vertex);

/* Parts of the phrase's own vertex. */
Phrase *part(Phrase *phrase, const Vertex *input);
void put_input(Phrase *phrase, const char *before, Role role, Placement placement);
/* A row of its inputs. Those far ahead of where the machine stands are left out. */
void put_inputs(Phrase *phrase, Inputs inputs, const char *separator, Placement placement);
/* What a `let` or a sequence has still to do. */
Inputs remaining_inputs(const Phrase *phrase, Role role);
void put_name(Phrase *phrase, const Vertex *binder);
void put_infix(Phrase *phrase, Role role, const char *spelling, Level level, Level left,
               Level right);
/* Data, whether the phrase's vertex builds it or matches it, or its term is it. */
void put_data(Phrase *phrase, size_t constructor);
/* A row of the term's children from `first` on. */
void put_children(Phrase *phrase, size_t first, const char *separator, Placement placement);
/* A character within a string. */
Phrase *phrase_of_letter(Composition *composition, uint32_t code);
