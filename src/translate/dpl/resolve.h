/* Ties each name of a dPL expression to its binder or constructor. */
#pragma once

#include "translate/translation.h"

/* The constructors that strings are made of. Both are NULL if the program has none that fit. */
typedef struct {
    Vertex *nil;
    Vertex *cons;
} ListConstructors;

/* Takes a RESULT or a DEFINE. The names that a DEFINE binds stay in scope. */
void dpl_resolve(Translation *translation, Vertex *item, ListConstructors list);

/* errors/unknown_names.c: says why a name may be undefined, and what to do about it. */
void dpl_reject_unknown_name(Translation *translation, const Vertex *name);
