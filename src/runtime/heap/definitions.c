/* Finds the definitions that each vertex uses: those of its parts, and for a name, the definition
   itself or all that its function uses. Recursion makes cycles of these, and the vertices of a
   cycle all use the same. So this is DeRemer and Pennello's closure: Tarjan's search for strongly
   connected components, which joins the sets on its way back, and follows each edge once. */
#include "runtime/heap/definitions.h"

#include "graph/functions.h"

#define FINISHED UINT32_MAX

typedef struct {
    const Vertex *vertex;
    uint32_t next_input;
    uint32_t position; /* in `open`, from 1 */
} UseVisit;

typedef struct {
    const Definitions *definitions;
    IndexSets *sets;
    GArray *path;     /* of UseVisit, since the tree may be too deep for recursion */
    GPtrArray *open;  /* the vertices reached whose component is not finished */
    uint32_t *lowest; /* by vertex: the least position in `open` that it leads to; 0 if unreached */
} UseClosure;

static bool is_droppable(const Vertex *definition) {
    return !known_function(definition) &&
           !is_literal_kind(unannotated(vertex_input(definition, ROLE_VALUE))->kind);
}

DefinitionSet definition_alone(const Definitions *definitions, IndexSets *sets, size_t id) {
    uint32_t number = definition_number(definitions, id);
    return index_set_with(sets, (DefinitionSet){0}, number, number != ALWAYS_KEPT);
}

static void reach(const UseClosure *closure, const Vertex *vertex) {
    g_ptr_array_add(closure->open, (Vertex *)vertex);
    closure->lowest[vertex->id] = closure->open->len;
    APPEND_ELEMENT(closure->path, UseVisit, vertex, 0, closure->open->len);
}

static void add_used(const UseClosure *closure, const Vertex *vertex, DefinitionSet more) {
    DefinitionSet *used = &closure->definitions->used[vertex->id];
    *used = index_set_union(closure->sets, *used, more);
}

/* Returns false if the edge leads to a new vertex, and so has to be followed again after that. */
static bool follow(const UseClosure *closure, const Edge *edge) {
    const Vertex *to = edge->to;
    bool names = edge->role == ROLE_BINDER && vertex_is(to, SORT_BINDER);
    if (names && !known_function(to)) {
        add_used(closure, edge->from,
                 definition_alone(closure->definitions, closure->sets, to->id));
    } else if (names || role_owns(edge->role)) {
        uint32_t *lowest = closure->lowest;
        if (!lowest[to->id]) {
            reach(closure, to);
            return false;
        }
        lowest[edge->from->id] = MIN(lowest[edge->from->id], lowest[to->id]);
        add_used(closure, edge->from, closure->definitions->used[to->id]);
    }
    return true;
}

/* A vertex that leads to no earlier open one has the whole set of its component. */
static void finish(const UseClosure *closure, UseVisit visit) {
    DefinitionSet *used = closure->definitions->used;
    bool is_first = closure->lowest[visit.vertex->id] == visit.position;
    while (is_first && closure->open->len >= visit.position) {
        const Vertex *member = g_ptr_array_steal_index(closure->open, closure->open->len - 1);
        closure->lowest[member->id] = FINISHED;
        used[member->id] = used[visit.vertex->id];
    }
}

static void find_uses(const Definitions *definitions, IndexSets *sets, const Graph *graph) {
    g_autoptr(GArray) path = g_array_new(false, false, sizeof(UseVisit));
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    uint32_t *lowest = g_new0(uint32_t, graph->vertices->len);
    UseClosure closure = {definitions, sets, path, open, lowest};
    reach(&closure, graph->program);
    while (path->len > 0) {
        UseVisit *visit = &LAST_ELEMENT(path, UseVisit);
        if (visit->next_input == visit->vertex->degree) {
            finish(&closure, *visit);
            drop_last_element(path);
        } else if (follow(&closure, visit->vertex->out[visit->next_input])) {
            visit->next_input++;
        }
    }
    g_free(lowest);
}

Definitions definitions_find(const Graph *graph, IndexSets *sets) {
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
    definitions.numbers = g_new0(uint32_t, graph->vertices->len);
    definitions.used = g_new0(DefinitionSet, graph->vertices->len);
    uint32_t count = 0;
    FOR_EACH_POINTER (const Vertex, definition, definitions.droppable) {
        definitions.numbers[definition->id] = ++count;
    }
    find_uses(&definitions, sets, graph);
    return definitions;
}

void definitions_clear(Definitions *definitions) {
    g_ptr_array_unref(definitions->droppable);
    g_free(definitions->numbers);
    g_free(definitions->used);
}
