/* The scopes of scope.h, as one stack of bindings and a table from each name to its innermost one.
   A binding remembers the one that it hides, so leaving a scope brings that back. */
#include "translate/scope.h"

typedef struct {
    Vertex *binder;
    size_t hides; /* the place of the binding that had this name before, or 0 */
} ScopeEntry;

/* Places in `bindings` count from 1. */
struct Scope {
    GArray *bindings;      /* of ScopeEntry, oldest first */
    GHashTable *innermost; /* name to place */
};

Scope *scope_new(void) {
    Scope *scope = g_new(Scope, 1);
    scope->bindings = g_array_new(false, false, sizeof(ScopeEntry));
    scope->innermost = g_hash_table_new(NULL, NULL);
    return scope;
}

void scope_free(Scope *scope) {
    g_array_unref(scope->bindings);
    g_hash_table_unref(scope->innermost);
    g_free(scope);
}

static size_t place_of(const Scope *scope, const char *name) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(scope->innermost, name));
}

static void set_place(Scope *scope, const char *name, size_t place) {
    g_hash_table_insert(scope->innermost, (char *)name, GSIZE_TO_POINTER(place));
}

void scope_bind(Scope *scope, Vertex *binder) {
    APPEND_ELEMENT(scope->bindings, ScopeEntry, binder, place_of(scope, binder->name));
    set_place(scope, binder->name, scope->bindings->len);
}

Vertex *scope_find(const Scope *scope, const char *name) {
    return scope_find_since(scope, 0, name);
}

Vertex *scope_find_since(const Scope *scope, ScopeHeight height, const char *name) {
    size_t place = place_of(scope, name);
    return place > height ? scope_binder_at(scope, place - 1) : NULL;
}

ScopeHeight scope_height(const Scope *scope) {
    return scope->bindings->len;
}

Vertex *scope_binder_at(const Scope *scope, ScopeHeight height) {
    return g_array_index(scope->bindings, ScopeEntry, height).binder;
}

void scope_leave(Scope *scope, ScopeHeight height) {
    for (size_t index = scope->bindings->len; index > height; index--) {
        const ScopeEntry *binding = &g_array_index(scope->bindings, ScopeEntry, index - 1);
        set_place(scope, binding->binder->name, binding->hides);
    }
    g_array_set_size(scope->bindings, height);
}
