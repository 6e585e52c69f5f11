/* Expressions and values as short text, in the notation of the program's language.
   Each `write_` function appends one line of at most `most` characters, with … for what it leaves
   out, and takes time in proportion to `most`. None evaluates anything. */
#pragma once

#include "interp/observer.h"

typedef struct Wording Wording;

/* With `numbered`, suspensions are called #1, #2, … in the order of their first mention, which
   needs an observer that keeps the heap. Without it they are all written as ?. */
Wording *wording_new(const Graph *graph, bool numbered);
void wording_free(Wording *wording);

/* A binder's name, with a subscript if it hides another: x, x₂. It lives as long as the wording. */
const char *wording_name(const Wording *wording, const Vertex *binder);
/* What a suspension is called: "#3", or the name of its top-level definition. The same for life. */
const char *wording_label(Wording *wording, const Machine *machine, Value suspension);
/* The label of a suspension or an object if it has been given one, or else NULL. */
const char *wording_known_label(const Wording *wording, const Machine *machine, Value value);
/* What has the label with this number, or VALUE_NONE. */
Value wording_labelled_value(const Wording *wording, size_t number);

/* An expression, statement, pattern, binding, arm, handler or `signals` clause, with exactly the
   brackets that it needs. */
void write_expression(Wording *wording, const Vertex *vertex, size_t most, GString *out);
/* 3, "ab", 1 :: #2, double, λy.3 + y, and for a cycle #1 where #1 = 7 :: #1. Also a handler. */
void write_value(Wording *wording, const Machine *machine, Value value, size_t most, GString *out);
/* As write_value, but an unevaluated suspension is written as its expression, with the values of
   its variables in their places. */
void write_contents(Wording *wording, const Machine *machine, Value value, size_t most,
                    GString *out);
