/* Declared types and the uses of their constructors, for ALEX and dPL.

   A parser writes a type as TYPE_ vertices. Each TYPE_NAMED and TYPE_VARIABLE has a name and is
   not yet tied to anything. */
#pragma once

#include "translate/translation.h"

/* Takes a DATA_TYPE with its PARAMETERs and CONSTRUCTORs. Binds its name and theirs, and resolves
   the types of the fields. The caller adds it to the items. */
void declare_data_type(Translation *translation, Vertex *data_type);
/* In its place, for a declaration that was rejected: no use of `name` or of its constructors is
   then an error. */
void abandon_data_type(Translation *translation, const Vertex *data_type, const char *name);
/* Resolves the written type that `use` leads to. A variable that `variables` lacks is added to it
   if `may_add_variables`, and is an error otherwise. */
void resolve_type(Translation *translation, Edge *use, Scope *variables, bool may_add_variables);

/* The APPLY that gives `function` its `count`th operand, with no handler on the way; or NULL. */
Vertex *saturating_application(Vertex *function, size_t count);
/* Turns `application` into a vertex of `kind`, whose inputs in `role` are its last `count`
   operands. Not during a walk over it. */
void absorb_operands(Graph *graph, Vertex *application, size_t count, VertexKind kind, Role role);

/* For a NAME that means a constructor. A saturated application becomes a CONSTRUCT. Any other use
   names a function, whose DEFINE is added to the items on its first use. So call this after the
   walk over an item, and before adding that item. */
void use_constructor(Translation *translation, Vertex *name, Vertex *constructor);

/* For a VARIABLE or a named CONSTRUCT_PATTERN of a match: ties it to its constructor and checks
   the number of fields. Returns false for a VARIABLE that is no constructor, and so binds. */
bool resolve_constructor_pattern(Translation *translation, const Scope *scope, Vertex *pattern);
