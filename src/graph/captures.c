/* Finds the variables that each function and each suspended expression uses but does not bind: its
   free variables. It takes one walk of the syntax tree, and leaves a list for each piece of
   code. */
#include "graph/captures.h"

#include "graph/functions.h"
#include "graph/walk.h"

/* One walk with a clock. A binder is "seen" where it is bound and at each use, so the open pieces
   of code that were entered since it was last seen are exactly those that do not have it yet. */
typedef struct {
    const Vertex *vertex;
    uint32_t entered;
} OpenCode;

typedef struct {
    Captures *captures;
    GArray *open;
    uint32_t *seen; /* by binder; 0 for one that is never captured */
    uint32_t clock;
} Finder;

static bool may_be_suspended(const Vertex *expression, const Edge *owner) {
    const Vertex *parent = owner->from;
    if (parent->kind == VERTEX_MATCH) {
        return suspends_subject(parent);
    }
    Evaluation evaluation = edge_evaluation(owner);
    return evaluation == EVALUATION_SUSPENDED ||
           (evaluation == EVALUATION_LAZY && !is_immediate(expression));
}

static bool starts_code(const Vertex *vertex) {
    if (!vertex_is(vertex, SORT_EXPRESSION) || vertex->kind == VERTEX_ANNOTATED) {
        return false;
    }
    const Edge *owner = vertex_owner(vertex);
    while (owner->from->kind == VERTEX_ANNOTATED) {
        owner = vertex_owner(owner->from);
    }
    if (vertex->kind == VERTEX_LAMBDA) {
        return owner->from->kind != VERTEX_LAMBDA || !next_lambda(owner->from);
    }
    return may_be_suspended(vertex, owner);
}

static void use(Finder *finder, const Vertex *binder) {
    uint32_t seen = finder->seen[binder->id];
    if (seen == 0) {
        return;
    }
    for (size_t index = finder->open->len; index-- > 0;) {
        const OpenCode *code = &g_array_index(finder->open, OpenCode, index);
        if (code->entered <= seen) {
            break;
        }
        GPtrArray **captured = &finder->captures->by_vertex[code->vertex->id];
        *captured = *captured ? *captured : g_ptr_array_new();
        g_ptr_array_add(*captured, (Vertex *)binder);
    }
    finder->seen[binder->id] = finder->clock;
}

/* This goes by sorts and roles, so that it holds for a new kind of vertex. Bindings and `signals`
   clauses are bound where their owner starts, as a use may come before them. */
static bool enter(Vertex *vertex, void *data) {
    Finder *finder = data;
    finder->clock++;
    if (starts_code(vertex)) {
        APPEND_ELEMENT(finder->open, OpenCode, vertex, finder->clock);
    }
    unsigned sorts = kind_schema(vertex->kind)->sorts;
    if ((sorts & SORT_BINDER) && !(sorts & (SORT_BINDING | SORT_ITEM))) {
        finder->seen[vertex->id] = finder->clock;
    }
    for (size_t index = 0; index < vertex->degree && !(sorts & SORT_ITEM); index++) {
        const Edge *edge = vertex->out[index];
        if (edge->role == ROLE_BINDING || edge->role == ROLE_SIGNALS) {
            finder->seen[edge->to->id] = finder->clock;
        } else if (edge->role == ROLE_BINDER) {
            use(finder, edge->to);
        }
    }
    return true;
}

static void leave(Vertex *vertex, void *data) {
    GArray *open = ((Finder *)data)->open;
    if (open->len > 0 && LAST_ELEMENT(open, OpenCode).vertex == vertex) {
        drop_last_element(open);
    }
}

Captures captures_find(const Graph *graph) {
    size_t count = graph->vertices->len;
    Captures captures = {.by_vertex = g_new0(GPtrArray *, count), .vertex_count = count};
    Finder finder = {&captures, g_array_new(false, false, sizeof(OpenCode)),
                     g_new0(uint32_t, count), 0};
    captures.depth =
        graph_walk(graph->program, &(Visitor){.enter = enter, .leave = leave}, &finder);
    g_array_unref(finder.open);
    g_free(finder.seen);
    return captures;
}

void captures_clear(Captures *captures) {
    for (size_t id = 0; id < captures->vertex_count; id++) {
        if (captures->by_vertex[id]) {
            g_ptr_array_unref(captures->by_vertex[id]);
        }
    }
    g_free(captures->by_vertex);
    *captures = (Captures){0};
}

Captured captured_by(const Captures *captures, const Vertex *code) {
    const GPtrArray *captured = captures->by_vertex[code->id];
    return captured ? (Captured){(const Vertex *const *)captured->pdata, captured->len}
                    : (Captured){0};
}
