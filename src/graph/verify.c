#include "graph/verify.h"

static const char *input_fault(const Vertex *vertex) {
    size_t index = 0;
    for (const InputSchema *input = kind_schema(vertex->kind)->inputs; input->sort; input++) {
        size_t first = index;
        for (; index < vertex->degree && vertex->out[index]->role == input->role; index++) {
            if (!vertex_is(vertex->out[index]->to, input->sort)) {
                return "has an input of the wrong sort";
            }
        }
        if (index == first && !input->optional) {
            return "lacks an input";
        }
        if (index > first + 1 && !input->repeats) {
            return "repeats an input";
        }
    }
    return index < vertex->degree ? "has an input that its kind does not take" : NULL;
}

static const char *incidence_fault(const Vertex *vertex) {
    size_t owners = 0;
    for (const Edge *edge = vertex->first_in; edge; edge = edge->next_in) {
        if (edge->to != vertex) {
            return "lists an edge that ends elsewhere";
        }
        owners += role_owns(edge->role);
    }
    if (owners == 0 && vertex_is(vertex, SORT_BINDER | SORT_SIGNALS | SORT_CHOICE)) {
        return "is used but stands nowhere in the program";
    }
    return owners > 1 ? "has two owners" : NULL;
}

static const char *attribute_fault(const Vertex *vertex) {
    if (vertex->kind == VERTEX_OPERATION && vertex->degree != primitive_arity(vertex->primitive)) {
        return "has the wrong number of operands";
    }
    if ((vertex->kind == VERTEX_CONSTRUCT || vertex->kind == VERTEX_CONSTRUCT_PATTERN) &&
        vertex_inputs(vertex, ROLE_FIELD).count != vertex_input(vertex, ROLE_CONSTRUCTOR)->degree) {
        return "has the wrong number of fields";
    }
    if (!vertex->name && vertex_is(vertex, SORT_BINDER | SORT_HANDLER | SORT_SIGNALS)) {
        return "has no name";
    }
    if (vertex->typing && !vertex_is(vertex->typing->to, SORT_TYPE)) {
        return "has a type that is none";
    }
    return NULL;
}

static void reach(GPtrArray *reached, bool *seen, Vertex *vertex) {
    if (!seen[vertex->id]) {
        seen[vertex->id] = true;
        g_ptr_array_add(reached, vertex);
    }
}

char *graph_verify(const Graph *graph) {
    bool *seen = g_new0(bool, graph->vertices->len);
    g_autoptr(GPtrArray) reached = g_ptr_array_new();
    char *description = NULL;
    reach(reached, seen, graph->program);
    for (size_t next = 0; next < reached->len && !description; next++) {
        const Vertex *vertex = g_ptr_array_index(reached, next);
        const char *fault = input_fault(vertex);
        fault = fault ? fault : incidence_fault(vertex);
        fault = fault ? fault : attribute_fault(vertex);
        if (fault) {
            description = g_strdup_printf("vertex %u (%s) %s", vertex->id,
                                          kind_schema(vertex->kind)->name, fault);
        }
        for (size_t index = 0; index < vertex->degree; index++) {
            reach(reached, seen, vertex->out[index]->to);
        }
        if (vertex->typing) {
            reach(reached, seen, vertex->typing->to);
        }
    }
    g_free(seen);
    return description;
}
