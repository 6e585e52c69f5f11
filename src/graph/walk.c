#include "graph/walk.h"

typedef struct {
    Vertex *vertex;
    uint32_t next_input;
} Visit;

static bool enter(GArray *path, Vertex *vertex, const Visitor *visitor, void *data) {
    if (visitor->enter && !visitor->enter(vertex, data)) {
        return false;
    }
    Visit visit = {vertex, 0};
    g_array_append_val(path, visit);
    return true;
}

static void finish_input(GArray *path, const Visitor *visitor, void *data) {
    if (path->len > 0 && visitor->after_input) {
        const Visit *visit = &g_array_index(path, Visit, path->len - 1);
        visitor->after_input(visit->vertex->out[visit->next_input - 1], data);
    }
}

size_t graph_walk(const Vertex *root, const Visitor *visitor, void *data) {
    GArray *path = g_array_new(false, false, sizeof(Visit));
    size_t depth = 0;
    enter(path, (Vertex *)root, visitor, data);
    while (path->len > 0) {
        depth = MAX(depth, path->len);
        Visit *visit = &g_array_index(path, Visit, path->len - 1);
        if (visit->next_input < visit->vertex->degree) {
            const Edge *edge = visit->vertex->out[visit->next_input++];
            if (role_owns(edge->role) && !enter(path, edge->to, visitor, data)) {
                finish_input(path, visitor, data);
            }
            continue;
        }
        if (visitor->leave) {
            visitor->leave(visit->vertex, data);
        }
        g_array_set_size(path, path->len - 1);
        finish_input(path, visitor, data);
    }
    g_array_unref(path);
    return depth;
}
