/* Suspensions that only select a field, such as `snd p` or the b of `let [a, b] := p`. While one
   waits it holds all of p. So once p is evaluated, the collector puts the field in its place, as
   Wadler proposed in 1987.

   No rewind can see that. The data must be evaluated for good, and the suspension must be older
   than every departure on the trail: a rewind that resets the field would have reset it too. */
#pragma once

#include "graph/captures.h"
#include "runtime/heap/heap.h"

/* A field of the data that an earlier test found. */
typedef struct {
    uint32_t test;
    uint32_t field;
} FieldPlace;

typedef struct {
    FieldPlace place; /* but the first test is of the subject */
    size_t constructor;
} SelectionTest;

typedef struct {
    size_t capture; /* the subject, among the suspension's variables */
    size_t test_count;
    const SelectionTest *tests;
    FieldPlace result;
    const Object **found; /* room for the collector to keep what each test finds */
} Selection;

/* Whether it is `head l` or `tail l`. */
bool is_field_of_list(const Vertex *expression);
/* Of the code of a suspension that stores these variables, or NULL if it does more than select.
   The code is an expression, or a variable of a lazily matched tuple. */
const Selection *selection_find(Runtime *runtime, const Vertex *code, Captured stored);

/* For one collection. */
typedef struct {
    Runtime *runtime;
    Space nursery;
    Space old; /* empty in a minor collection */
    uint64_t first_departure;
    bool postponed; /* a selection was left only because it is younger than that */
} Resolver;

/* Makes a waiting suspension an alias of its field, if it can. It must not have been copied. */
void selection_resolve(Resolver *resolver, Object *suspension);
