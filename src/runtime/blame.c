#include "runtime/blame.h"

#include "graph/functions.h"
#include "graph/walk.h"

typedef struct {
    const Vertex *culprit; /* a DEFINITION of the prelude */
    size_t arity;
    GHashTable *reached; /* the user's top-level definitions */
    GPtrArray *pending;
    GPtrArray *uses;
} Search;

static const Vertex *definition_around(const Vertex *vertex) {
    while (vertex && !(vertex->kind == VERTEX_DEFINITION && is_top_level(vertex))) {
        vertex = vertex_parent(vertex);
    }
    return vertex;
}

static bool calls(const Vertex *place, const Vertex *function) {
    if (place->kind != VERTEX_APPLY) {
        return false;
    }
    Call call = call_of(place);
    bool same = call.function == function;
    call_clear(&call);
    return same;
}

static size_t arguments_given(const Vertex *name) {
    size_t count = 0;
    for (const Edge *edge = vertex_owner(name); edge->role == ROLE_OPERATOR;
         edge = vertex_owner(edge->from)) {
        count++;
    }
    return count;
}

static bool follow_name(Vertex *vertex, void *data) {
    Search *search = data;
    if (vertex->kind != VERTEX_NAME) {
        return true;
    }
    Vertex *binder = vertex_input(vertex, ROLE_BINDER);
    if (binder == search->culprit && arguments_given(vertex) < search->arity) {
        g_ptr_array_add(search->uses, vertex);
    } else if (binder->kind == VERTEX_DEFINITION && !is_prelude(binder) && is_top_level(binder) &&
               g_hash_table_add(search->reached, binder)) {
        g_ptr_array_add(search->pending, binder);
    }
    return true;
}

/* The uses that give it fewer arguments than it takes, so that some other code calls it. */
static GPtrArray *uses_that_pass_on(const Vertex *result, const Vertex *culprit, size_t arity) {
    Search search = {culprit, arity, g_hash_table_new(NULL, NULL), g_ptr_array_new(),
                     g_ptr_array_new()};
    g_ptr_array_add(search.pending, (Vertex *)result);
    for (size_t next = 0; next < search.pending->len; next++) {
        graph_walk(search.pending->pdata[next], &(Visitor){.enter = follow_name}, &search);
    }
    g_hash_table_unref(search.reached);
    g_ptr_array_unref(search.pending);
    return search.uses;
}

Blame find_blame(const Vertex *result, const Vertex *failed, const Vertex *innermost) {
    const Vertex *culprit = failed && is_prelude(failed) ? definition_around(failed) : NULL;
    const Vertex *function = culprit ? known_function(culprit) : NULL;
    if (!function) {
        return (Blame){innermost, g_ptr_array_new()};
    }
    GPtrArray *uses = uses_that_pass_on(result, culprit, function_arity(function));
    bool is_certain = uses->len == 1 && !calls(innermost, function);
    return (Blame){is_certain ? g_ptr_array_steal_index(uses, 0) : innermost, uses};
}
