#include "graph/walk.h"

typedef struct {
    Vertex *vertex;
    uint32_t next_input;
} Visit;

static bool begin_visit(GArray *path, Vertex *vertex, const Visitor *visitor, void *data) {
    if (visitor->enter && !visitor->enter(vertex, data)) {
        return false;
    }
    APPEND_ELEMENT(path, Visit, vertex, 0);
    return true;
}

static void finish_input(GArray *path, const Visitor *visitor, void *data) {
    if (path->len > 0 && visitor->after_input) {
        const Visit *visit = &LAST_ELEMENT(path, Visit);
        visitor->after_input(visit->vertex->out[visit->next_input - 1], data);
    }
}

size_t graph_walk(const Vertex *root, const Visitor *visitor, void *data) {
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(Visit));
    size_t depth = 0;
    begin_visit(path, (Vertex *)root, visitor, data);
    while (path->len > 0) {
        depth = MAX(depth, path->len);
        Visit *visit = &LAST_ELEMENT(path, Visit);
        if (visit->next_input < visit->vertex->degree) {
            const Edge *edge = visit->vertex->out[visit->next_input++];
            if (role_owns(edge->role) && !begin_visit(path, edge->to, visitor, data)) {
                finish_input(path, visitor, data);
            }
            continue;
        }
        if (visitor->leave) {
            visitor->leave(visit->vertex, data);
        }
        drop_last_element(path);
        finish_input(path, visitor, data);
    }
    return depth;
}

typedef struct {
    bool (*enter)(Vertex *vertex, void *data);
    void *data;
    GPtrArray *pending;
    GHashTable *seen;
} Uses;

static bool follow_use(Vertex *vertex, void *data) {
    const Uses *uses = data;
    if (!uses->enter(vertex, uses->data)) {
        return false;
    }
    Vertex *binder = binder_of_name(vertex);
    if (binder && !is_prelude(binder) && vertex_parent(binder)->kind == VERTEX_DEFINE &&
        g_hash_table_add(uses->seen, binder)) {
        g_ptr_array_add(uses->pending, binder);
    }
    return true;
}

void graph_walk_used(const Vertex *root, bool (*enter)(Vertex *vertex, void *data), void *data) {
    Uses uses = {enter, data, g_ptr_array_new(), g_hash_table_new(NULL, NULL)};
    g_ptr_array_add(uses.pending, (Vertex *)root);
    FOR_EACH_POINTER (Vertex, pending, uses.pending) {
        graph_walk(pending, &(Visitor){.enter = follow_use}, &uses);
    }
    g_ptr_array_unref(uses.pending);
    g_hash_table_unref(uses.seen);
}
