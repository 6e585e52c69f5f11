/* How tightly a piece of code holds together, and so where it needs parentheses. An operator has a
   precedence from 0 to 9 and an associativity, as `infixr 5` declares them. Whatever writes code
   asks `fits` here: the printer, a warning's example and the views. */
#pragma once

#include <stdbool.h>

/* Above every operator. */
enum { PRECEDENCE_OF_CALLS = 10, PRECEDENCE_OF_ATOMS = 11 };

typedef enum { ASSOCIATES_NEITHER, ASSOCIATES_LEFT, ASSOCIATES_RIGHT } Associativity;

typedef struct {
    int precedence;
    Associativity associativity;
} Fixity;

// clang-format off
#define INFIX(precedence) {precedence, ASSOCIATES_NEITHER}
#define INFIXL(precedence) {precedence, ASSOCIATES_LEFT}
#define INFIXR(precedence) {precedence, ASSOCIATES_RIGHT}
// clang-format on

#define CALL_FIXITY ((Fixity)INFIXL(PRECEDENCE_OF_CALLS))
#define ATOM_FIXITY ((Fixity)INFIX(PRECEDENCE_OF_ATOMS))

/* A place in code is described by the loosest fixity that may stand there bare. If that associates
   neither way, anything of its precedence may. */
#define ANY_FIXITY ((Fixity)INFIX(0))

/* The place of the operand on one side of an operator. */
static inline Fixity operand_place(Fixity fixity, Associativity side) {
    return fixity.associativity == side ? fixity : (Fixity)INFIX(fixity.precedence + 1);
}

/* Whether code of this fixity may stand in the place without parentheses. */
static inline bool fits(Fixity fixity, Fixity place) {
    if (fixity.precedence != place.precedence) {
        return fixity.precedence > place.precedence;
    }
    return place.associativity == ASSOCIATES_NEITHER || place.associativity == fixity.associativity;
}
