/* What both rules ask of an expression, and the summaries of all functions. */
#include "graph/walk.h"
#include "runtime/runtime.h"
#include "vm/demand_rules.h"

enum { MOST_ROUNDS = 16 };

bool has_flat_type(const Graph *graph, const Vertex *vertex) {
    const Vertex *type = vertex_type(vertex);
    const Vertex *declaration = type ? vertex_input(type, ROLE_DECLARATION) : NULL;
    return declaration == graph->int_type || declaration == graph->char_type ||
           declaration == graph->bool_type;
}

Value literal_value(const Vertex *expression) {
    expression = without_notes(expression);
    if (expression->kind == VERTEX_NAME) {
        const Vertex *binder = vertex_input(expression, ROLE_BINDER);
        if (binder->kind == VERTEX_DEFINITION && is_top_level(binder)) {
            return small_constant(without_notes(vertex_input(binder, ROLE_VALUE)));
        }
    }
    return small_constant(expression);
}

bool cannot_fail(const Graph *graph, const Vertex *operation) {
    Primitive primitive = operation->primitive;
    if (primitive_is_comparison(primitive)) {
        return has_flat_type(graph, input_number(operation, 0));
    }
    if (primitive_is_arithmetic(primitive) && primitive >= PRIMITIVE_DIVIDE) {
        Value divisor = literal_value(input_number(operation, 1));
        return divisor != VALUE_NONE && divisor != from_small(0);
    }
    return primitive != PRIMITIVE_HEAD && primitive != PRIMITIVE_TAIL &&
           primitive != PRIMITIVE_CHR && primitive != PRIMITIVE_ERROR;
}

bool is_lazy_in_second(const Vertex *operation) {
    return operation->primitive == PRIMITIVE_AND || operation->primitive == PRIMITIVE_OR;
}

int parameter_index(const Vertex *function, const Vertex *binder) {
    for (int index = 0; function && index < TRACKED_SLOTS; index++) {
        if (vertex_input(function, ROLE_PATTERN) == binder) {
            return index;
        }
        function = next_lambda(function);
    }
    return -1;
}

static void collect_function(Vertex *vertex, void *functions) {
    if (vertex->kind != VERTEX_LAMBDA) {
        return;
    }
    const Vertex *parent = vertex_parent(vertex);
    if (parent->kind != VERTEX_LAMBDA || !next_lambda(parent)) {
        g_ptr_array_add(functions, vertex);
    }
}

/* Harmlessness starts from hope and loses it round by round; first demands start from nothing. */
static void settle(Summaries *summaries, const GPtrArray *functions) {
    bool changed = true;
    for (size_t round = 0; changed && round < MOST_ROUNDS; round++) {
        changed = false;
        for (size_t index = 0; index < functions->len; index++) {
            changed |= inspect_function(summaries, functions->pdata[index]);
        }
    }
    for (size_t index = 0; index < 2 * (size_t)functions->len; index++) {
        const Vertex *function = functions->pdata[index % functions->len];
        summaries->by_lambda[function->id]->harmless &= !changed;
        find_first_demands(summaries, function);
    }
}

Summaries summaries_find(const Graph *graph) {
    Summaries summaries = {.graph = graph, .by_lambda = g_new0(Summary *, graph->vertices->len)};
    GPtrArray *functions = g_ptr_array_new();
    graph_walk(graph->program, &(Visitor){.leave = collect_function}, functions);
    for (size_t index = 0; index < functions->len; index++) {
        Summary *summary = ARENA_NEW(&summaries.arena, Summary, 1);
        *summary = (Summary){.harmless = true, .needed = UINT64_MAX};
        summaries.by_lambda[((const Vertex *)functions->pdata[index])->id] = summary;
    }
    settle(&summaries, functions);
    g_ptr_array_unref(functions);
    return summaries;
}

void summaries_clear(Summaries *summaries) {
    g_free(summaries->by_lambda);
    arena_clear(&summaries->arena);
}
