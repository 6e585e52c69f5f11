/* What the three front ends share while they turn text into the items of a program.

   Each parses straight into graph vertices, with names not yet tied to anything, and then walks
   each item to resolve them. */
#pragma once

#include "base/diagnostics.h"
#include "graph/graph.h"
#include "translate/scope.h"

typedef struct {
    Graph *graph;
    Diagnostics *diagnostics;
    bool failed;
    bool reached_limit;
    GArray *doubts; /* of Span: see cast_doubt */
    Scope *values;  /* names to binders and CONSTRUCTORs */
    Scope *types;   /* names to DATA_TYPEs; starts with int and bool */
    /* They join the program at the end, after any library code that was connected meanwhile. */
    GPtrArray *items;
    GHashTable *constructor_functions; /* CONSTRUCTOR to the DEFINITION that curries it */
} Translation;

/* What a language's folder provides, under the name NAME_front_end. */
typedef struct FrontEnd {
    /* Adds the items, and sets `failed` if it reports an error. */
    void (*translate)(Translation *translation, const Source *const *sources, size_t count);
    const struct Vocabulary *vocabulary;
    const char *const *(*prelude_names)(void); /* NULL if it has no prelude */
} FrontEnd;

/* Reports an error of syntax or scope, sets `failed`, and casts doubt on the place. */
Diagnostic *reject(Translation *translation, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* The same for a limit, after which nothing more is checked. */
Diagnostic *reject_at_limit(Translation *translation, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* The top-level definition or expression around this place may not mean what its graph says, so
   its types are not to be checked. */
void cast_doubt(Translation *translation, Span span);
/* Takes back the doubt of the last `reject`. Only the name that it points at is wrong, so the types
   of the rest can still be checked. */
void confine_to_name(Translation *translation);
/* Take back what was said about places within `text`, once its cause is known. */
void withdraw_messages(Translation *translation, Span text);
void withdraw_warnings(Translation *translation, Span text);
/* Whether it has failed with so many messages that looking for a good hint is wasted. */
bool has_many_messages(const Translation *translation);

/* Adds the hint, unless it is NULL, and returns the error. */
Diagnostic *hinted(Diagnostic *error, const char *hint);
Diagnostic *reject_undefined(Translation *translation, const Vertex *use);
/* Asks "did you mean …?", and returns true, if a name in `scope` or `others` (NULL, or ended by
   NULL) is close to the unknown `name`. */
bool hint_at_closest(const Translation *translation, Diagnostic *error, const char *name,
                     const Scope *scope, const char *const *others);
/* Binds a name, and rejects it if it was bound above `height`: "`x` appears twice in PLACE". */
void bind_once(Translation *translation, Scope *scope, ScopeHeight height, Vertex *binder,
               const char *place);
