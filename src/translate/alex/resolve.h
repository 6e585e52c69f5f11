/* Ties each use of a name to its binder, and each signal to its `signals` clause. */
#pragma once

#include "translate/translation.h"

typedef struct {
    Translation *translation;
    GHashTable *prelude;    /* name to the DEFINITION, once it has been read */
    const GPtrArray *items; /* of the source, for hints about what comes later */
    size_t item_index;

    /* The rest concerns one item. */
    Scope *values;
    Scope *exceptions;
    Scope *unfinished;    /* the defs and lets whose own right side is being walked */
    GArray *open_scopes;  /* for each open construct, the scopes to go back to */
    GPtrArray *deferred;  /* pairs of a NAME and its constructor, or NULL for a primitive */
    GHashTable *reported; /* the names and DEFINITIONs that need no further message */
} AlexResolver;

/* Resolves the items of one source, and adds them to the translation. */
void resolve_items(Translation *translation, GHashTable *prelude, const GPtrArray *items);

/* In name_errors.c. */
void reject_unknown_name(AlexResolver *resolver, const Vertex *use);
void reject_undeclared_signal(AlexResolver *resolver, const Vertex *signal);
/* `hidden` is NULL for a name of the prelude. */
void check_call_of_hidden(AlexResolver *resolver, const Vertex *use, const Vertex *hidden);
void check_parameter_name(AlexResolver *resolver, const Vertex *variable);
/* For a lost name. If it starts `f x = …`, the parameters there are no mistakes of their own. */
void excuse_further_equation(const AlexResolver *resolver, const Vertex *use);
void check_type_alias(Translation *translation, const Vertex *data_type);
/* Returns false after rejecting a head whose name and parameter are swapped. */
bool check_type_head(Translation *translation, const Vertex *data_type);
