/* Constructs of other languages, known by their tokens. ALEX's grammar trips over one somewhere
   past its start, or reads it as a call of unknown names. So an item that has been rejected is
   searched for one, and that is then its only error. An accepted item is never searched. */
#pragma once

#include "translate/alex/tokens.h"

/* A pattern is a row of words, parted by spaces. These match tokens:

     a¦b        the text `a` or the text `b`, but no name that the program itself binds
     NAME       any name
     LITERAL    a number, a character, a string, `true`, `false` or `<>`
     OPERAND    the last token of an operand
     STRING     a string
     COMPARISON `=`, `<` and their like
     …          as few tokens as will do, within one bracket and one item

   These say something of the next token:

     START      it is the first of the item
     LINE       it is the first on its line
     TIGHT      no space comes before it
     STOP       it is the one that the grammar has no place for
     HEAD       it stands before the `:=` of a `def` or `defrec`
     HERE       the error points at it; without this word, at the first token

   In the texts, $0 is what the error points at, and $1, $2 and on are what each of the upper-case
   words and `…` of the first group matched. */
typedef struct {
    const char *pattern;
    const char *message; /* NULL for "ALEX has no `$0`" */
    const char *hint;
} ForeignForm;

/* In habits.c. It ends with an entry of zeros. Of two that start at one token, the first wins. */
extern const ForeignForm foreign_forms[];

/* For a syntax error at `stop`, in the item that starts at `first`. NULL if it has no such form. */
Diagnostic *reject_foreign_form(const Tokens *tokens, const Token *first, const Token *stop);
/* For an item that has parsed, after its names were resolved. The messages from number
   `first_message` on are those of resolving it. */
void blame_foreign_forms(Translation *translation, const Vertex *item, size_t first_message);
