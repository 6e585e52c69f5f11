/* Nested scopes of one name space. Names are interned, and every operation takes constant time. */
#pragma once

#include "graph/graph.h"

typedef struct Scope Scope;
/* A moment to come back to. 0 is the empty scope. */
typedef size_t ScopeMark;

Scope *scope_new(void);
void scope_free(Scope *scope);

/* Binds `binder->name`, and hides what had that name. */
void scope_bind(Scope *scope, Vertex *binder);
/* The innermost binder of the name, or NULL. */
Vertex *scope_find(const Scope *scope, const char *name);
/* Likewise, among those bound since the mark. */
Vertex *scope_find_since(const Scope *scope, ScopeMark mark, const char *name);

ScopeMark scope_mark(const Scope *scope);
/* The binder that was bound at that mark, which must be before the present one. */
Vertex *scope_binder_at(const Scope *scope, ScopeMark mark);
/* Forgets what was bound since the mark. */
void scope_leave(Scope *scope, ScopeMark mark);
