#include "runtime/blame.h"

#include "graph/functions.h"
#include "graph/walk.h"

typedef struct {
    const Vertex *culprit; /* a DEFINITION of the prelude */
    size_t arity;
    GPtrArray *uses;
} UseSearch;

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

/* A use that gives it fewer arguments than it takes leaves the call to some other code. */
static bool note_passing_on(Vertex *vertex, void *data) {
    const UseSearch *search = data;
    if (vertex->kind == VERTEX_NAME && vertex_input(vertex, ROLE_BINDER) == search->culprit &&
        arguments_given(vertex) < search->arity) {
        g_ptr_array_add(search->uses, vertex);
    }
    return true;
}

Blame find_blame(const Vertex *result, const Vertex *failed, const Vertex *innermost) {
    const Vertex *culprit = failed && is_prelude(failed) ? definition_around(failed) : NULL;
    const Vertex *function = culprit ? known_function(culprit) : NULL;
    if (!function) {
        return (Blame){innermost, g_ptr_array_new()};
    }
    GPtrArray *uses = g_ptr_array_new();
    graph_walk_used(result, note_passing_on, &(UseSearch){culprit, function_arity(function), uses});
    bool is_certain = uses->len == 1 && !calls(innermost, function);
    return (Blame){is_certain ? g_ptr_array_steal_index(uses, 0) : innermost, uses};
}
