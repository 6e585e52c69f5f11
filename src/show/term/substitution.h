/* What the variables of some code stand for. The code of a term is never copied or changed: the
   term `3 * x` is the vertex of `n * x` with a substitution that has n = 3. The same goes for parts
   that are evaluated already, and for the hole in which a frame waits. */
#pragma once

#include "interp/observer.h"

typedef struct Term Term;
typedef struct TermGraph TermGraph;

/* A term for a vertex, where there is no Value for it. */
typedef struct Given {
    const Vertex *vertex;
    Term *term;
    bool is_hole;   /* it replaces the vertex itself, and not the uses of the name that it binds */
    bool is_copied; /* by name, each use gets a copy */
    const struct Given *next;
} Given;

typedef struct {
    Attributions known; /* values, by their binders */
    Attributions stack; /* values, by the expressions that gave them */
    const Given *given; /* newest first; these come before any value */
    uint32_t instance;  /* of the code, for the identities of its terms */
    /* The code is under a binder that the line shows, as `y + 1` is in `λy.y + 1`. It may have
       variables without a value, so it cannot be shared or named after `where`. */
    bool is_open;
    bool is_in_function; /* that binder, or one around it, is a λ */
} Substitution;

/* A copy that lives as long as the graph. */
Substitution *substitution_new(TermGraph *graph, Substitution contents);
/* Makes the uses of a binder read as the term. */
Given *substitute_name(Substitution *substitution, const Vertex *binder, Term *term);
/* A copy of `base` in which the vertex is a hole that the term fills. */
const Substitution *substitution_with(const Substitution *base, const Vertex *vertex, Term *term);

/* The vertex of the hole that it was last given, or NULL. */
const Vertex *hole_of(const Substitution *substitution);
/* What fills the vertex if it is a hole, or else NULL. */
Term *term_in_hole(const Substitution *substitution, const Vertex *vertex);
/* What a use of the binder reads as. NULL if it stays a name, since the line shows its binder. */
Term *term_of_variable(TermGraph *graph, const Vertex *binder, const Substitution *substitution);
