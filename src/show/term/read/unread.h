/* How the files that make terms call each other. A term starts as TERM_UNREAD, with only a vertex
   or a value. The first time that it is asked for, one of the `read_` functions here gives it its
   kind, and leaves its children unread in turn. So an infinite list is read only as far as it is
   shown. */
#pragma once

#include "show/term/term.h"

/* code.c */
void read_syntax(Term *term);
/* A child of a term that read_syntax has read. */
Term *read_input(Term *term, size_t index);
/* Makes the term an indirection. `by` takes its identity, unless others can share `by`. */
void replace_term(Term *term, Term *by);

/* calls.c */
/* An APPLY without `handle` clauses. */
bool is_plain_application(const Vertex *vertex);
void read_application(Term *term);
void read_call(Term *term, Term *function, Term *const *arguments, size_t count);

/* sharing.c */
void read_let(Term *term);
void read_fix(Term *term);

/* heap.c */
void read_value(Term *term);
/* The term in which a suspension that is being evaluated will be found. It is a gap until its frame
   has been read. */
Term *term_of_running(TermGraph *graph, Value suspension);

/* handlers.c */
/* A call that has not begun: `f 0 handle E := h resume`. `handlers` is a list of them. */
Term *term_with_handlers(Term *call, Value handlers);
/* One that has: ⟪body handle E := h resume⟫. `handlers` may be NULL. */
Term *term_in_bracket(Term *body, const BoundHandler *handlers);
/* The term of a value, in the bracket of the handled call that returned it, if one did. */
Term *with_returned_handlers(Term *term);
/* After uses have been counted. Returns whether it has hidden a bracket. */
bool settle_brackets(TermGraph *graph);
void name_handlers(TermGraph *graph);
