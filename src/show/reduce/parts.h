/* How each part of a line stands to the redex, which an exercise needs to judge an answer. In
   `#1 + first 1 #1 where #1 = 2 * 3` the sum waits for #1, as a frame of the machine is at it. The
   call of `first` also leads to #1, but no frame is at it: nothing has asked for it yet. */
#pragma once

#include "show/term/term.h"

/* web/viewer/quiz.js has a sentence for each name. */
#define STANDINGS(X)                                                                 \
    X(REDEX, "redex")                                                                \
    X(WAITING, "waiting")        /* the machine has begun it, and needs the redex */ \
    X(IN_REDEX, "inRedex")       /* work that the redex leads to */                  \
    X(UNASKED, "unasked")        /* any other work */                                \
    X(IN_FUNCTION, "inFunction") /* code under a λ */                               \
    X(FUNCTION, "function")                                                          \
    X(VALUE, "value") /* data with no work in it */                                  \
    X(SHARED_VALUE, "sharedValue")                                                   \
    X(DATA_OVER_REDEX, "dataOverRedex")                                              \
    X(DATA, "data") /* which may hold other work */                                  \
    X(BRACKET, "bracket")                                                            \
    X(HANDLER, "handler")                                                            \
    X(GAP, "gap") /* it stands for what is left out */

typedef enum {
#define X(standing, name) STANDING_##standing,
    STANDINGS(X)
#undef X
        STANDING_NONE, /* no part by itself, such as an arm or a binding */
} Standing;

const char *standing_name(Standing standing);

typedef struct Standings Standings;

/* Of an explored graph. */
Standings *standings_new(TermGraph *graph);
void standings_free(Standings *standings);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Standings, standings_free)

Standing standing_of(const Standings *standings, Term *term);

/* A λ, or a function that has only some of its arguments. */
bool is_function_term(const Term *term);
