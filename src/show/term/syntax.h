/* The terms of expressions and values, and what the three notations share. */
#pragma once

#include "show/term/term.h"

/* A vertex as it reads in the scope: its value if it has one, else its text. */
Term *term_of_vertex(Draft *draft, const Vertex *vertex, Scope scope);
/* Its text, whether it has a value or not. */
Term *term_of_syntax(Draft *draft, const Vertex *vertex, Scope scope);
/* One term for each object, however often it is asked for. */
Term *term_of_value(Draft *draft, Value value);
/* As term_of_value, but a suspension or function is written out rather than named. */
Term *term_of_contents(Draft *draft, Value value);
/* Lets a term stand for a suspension that has no term yet. */
void term_stands_for(Term *term, Value suspension);
/* A function with its arguments, in the notation of the language. */
Term *term_of_call(Draft *draft, Value function, const Value *arguments, size_t count);

/* seqor's `return` before a term. */
Term *term_of_returned(Term *value);

/* Where the vertex stands among the inputs; 0 if it is NULL or not among them. */
size_t input_index(Inputs inputs, const Vertex *input);
/* What the array attributes to the vertex, or VALUE_NONE. The array may be NULL. */
Value attributed_value(const GArray *attributions, const Vertex *vertex);

/* Each lays out the kinds that are peculiar to its language, and says whether this was one. */
bool unfold_alex(Term *term);
bool unfold_dpl(Term *term);
bool unfold_seqor(Term *term);
/* What ALEX and dPL write between two operands, and how tightly that binds. */
const char *operator_spelling(const Language *language, Primitive primitive);

/* Parts of the term's own vertex. */
Term *part(Term *term, const Vertex *input);
void put_input(Term *term, const char *before, Role role, Slot slot);
/* A row of its inputs. Those far ahead of the scope's hole are left out. */
void put_inputs(Term *term, Inputs inputs, const char *separator, Slot slot);
/* The inputs from the scope's hole on: what a `let` or a sequence has still to do. */
Inputs remaining_inputs(const Term *term, Role role);
void put_name(Term *term, const Vertex *binder);
void put_infix(Term *term, Role role, const char *spelling, Level level, Level left, Level right);
/* Data, whether the term's vertex builds it or matches it, or its value is it. */
void put_data(Term *term, size_t constructor);
void put_procedure_call(Term *term, Value procedure, const Value *arguments, size_t count);
/* A character within a string. */
Term *term_of_letter(Draft *draft, uint32_t code);
