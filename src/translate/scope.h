/* Nested scopes of one name space. Names are interned, and every operation takes constant time. */
#pragma once

#include "graph/graph.h"

typedef struct Scope Scope;
/* How many bindings a scope holds, hidden ones too. So it names a moment to come back to. */
typedef size_t ScopeHeight;

Scope *scope_new(void);
void scope_free(Scope *scope);

/* Binds `binder->name`, and hides what had that name. */
void scope_bind(Scope *scope, Vertex *binder);
/* The innermost binder of the name, or NULL. */
Vertex *scope_find(const Scope *scope, const char *name);
/* Likewise, among those bound since it had that height. */
Vertex *scope_find_since(const Scope *scope, ScopeHeight height, const char *name);

ScopeHeight scope_height(const Scope *scope);
/* The binder that was bound at that height, which must be below the present one. */
Vertex *scope_binder_at(const Scope *scope, ScopeHeight height);
/* Forgets what was bound since it had that height. */
void scope_leave(Scope *scope, ScopeHeight height);
