#include "runtime/heap/definitions.h"

#include "graph/functions.h"

static bool is_droppable(const Vertex *definition) {
    return !known_function(definition) &&
           !is_literal_kind(unannotated(vertex_input(definition, ROLE_VALUE))->kind);
}

static void add_uses(GPtrArray *pending, const Vertex *binder) {
    for (const Edge *edge = binder->first_in; edge; edge = edge->next_in) {
        if (edge->role == ROLE_BINDER) {
            g_ptr_array_add(pending, edge->from);
        }
    }
}

/* From each use up the syntax tree, and from a function on to its own uses. */
static void spread(const Definitions *definitions, const Vertex *definition) {
    DefinitionSet bit = definitions->bits[definition->id];
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    add_uses(pending, definition);
    while (pending->len > 0) {
        const Vertex *vertex = g_ptr_array_steal_index(pending, pending->len - 1);
        for (; vertex && !(definitions->used[vertex->id] & bit); vertex = vertex_parent(vertex)) {
            definitions->used[vertex->id] |= bit;
            if (vertex_is(vertex, SORT_BINDER) && known_function(vertex)) {
                add_uses(pending, vertex);
            }
        }
    }
}

Definitions definitions_find(const Graph *graph) {
    Definitions definitions = {.droppable = g_ptr_array_new()};
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
            if (is_droppable(definition)) {
                g_ptr_array_add(definitions.droppable, definition);
            }
        }
    }
    if (definitions.droppable->len == 0) {
        return definitions;
    }
    definitions.bits = g_new0(DefinitionSet, graph->vertices->len);
    definitions.used = g_new0(DefinitionSet, graph->vertices->len);
    for (size_t index = 0; index < definitions.droppable->len; index++) {
        const Vertex *definition = definitions.droppable->pdata[index];
        definitions.bits[definition->id] = UINT64_C(1) << index % DEFINITION_SET_BITS;
        spread(&definitions, definition);
    }
    return definitions;
}

void definitions_clear(Definitions *definitions) {
    g_ptr_array_unref(definitions->droppable);
    g_free(definitions->bits);
    g_free(definitions->used);
}
