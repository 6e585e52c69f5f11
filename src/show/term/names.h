/* What a Wording remembers: the names of binders, and the labels of things in the heap. */
#pragma once

#include "graph/context.h"
#include "show/term/shadow/identity.h"
#include "show/term/wording.h"

struct Wording {
    const Graph *graph;
    bool numbered;
    GHashTable *names;  /* of the binders that need a subscript */
    GHashTable *labels; /* by Identity, like the next */
    GHashTable *function_names;
    GHashTable *taken;       /* every name of the program, and each that has been given out */
    GHashTable *defined;     /* the names of the user's top-level definitions */
    GHashTable *subscripts;  /* the last that each name was given */
    GHashTable *uncaptured;  /* the other name of a variable that would capture its own */
    GArray *labelled;        /* the Identity of #1, #2 and so on */
    GPtrArray *spare_graphs; /* TermGraphs that are empty */
    GStringChunk *texts;
};

/* Whether the names that are bound within the vertex end with it. */
bool opens_scope(const Vertex *vertex);
/* The top-level DEFINITION that the suspension evaluates, or NULL. */
const Vertex *definition_of_suspension(const Machine *machine, Value value);

static inline Object *address_of(Value value) {
    return as_object(value & ~(Value)TAG_MASK);
}

/* A table whose keys are copies of Identities, made with g_memdup2. */
GHashTable *identity_table_new(void);

/* Lets a value go by the label of the suspension that it has overwritten, unless it has one. */
void wording_pass_label(Wording *wording, Identity suspension, Identity value);
/* The label of the `index`th shared node in one text: for life, if the wording is numbered. */
const char *wording_shared_label(Wording *wording, Identity identity, unsigned index);
/* The name of one closure of a local function. No two closures have the same. */
const char *wording_shared_name(Wording *wording, const Vertex *binder, Identity identity);
/* name₂ and so on, but never one that reads as a name of the program, as x₂ reads as x2. */
const char *wording_subscripted(Wording *wording, const char *name, size_t subscript);
/* What a variable of this name is called in a line where the name is free too. */
const char *wording_uncaptured(Wording *wording, const char *name);
/* The function of the prelude, such as `fst`, that selects the variable of a pattern; or NULL. */
const char *pattern_selector(const Wording *wording, const Vertex *variable);
