/* Unification by union-find: a type that is unified with another gets a SAME edge to it. */
#pragma once

#include "typegraph/types.h"

typedef enum {
    CLASH_DIFFERENT,
    CLASH_INFINITE,  /* one is a variable that occurs in the other */
    CLASH_EXCEPTION, /* two functions, of which one must get a handler and the other cannot */
} ClashKind;

typedef struct {
    Vertex *whole;
    Vertex *part;             /* the representative of the innermost part that does not fit */
    Span origin;              /* where the program gave rise to that part, if known */
    const Vertex *restricted; /* the binding whose type it is, if that was not generalised */
} ClashSide;

typedef struct {
    ClashKind kind;
    ClashSide found;
    ClashSide wanted;
    const Vertex *exception; /* of a CLASH_EXCEPTION: the one that must get a handler */
} Clash;

/* Makes two types equal, or says why not; the parts before the clash stay unified. The variables
   that it binds remember `site` as the place where they were learnt. */
bool unify(Types *types, Vertex *found, Vertex *wanted, const Vertex *site, Clash *clash);
/* Fixes whether an exception gets a handler. False if it is fixed otherwise already. */
bool settle_presence(Types *types, const Vertex *exception, bool present, const Vertex *site);

/* Where the program gave rise to a type, or no place if that was in the prelude. */
Span type_origin(Vertex *type);
