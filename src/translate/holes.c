#include "translate/holes.h"

#include "graph/walk.h"

Vertex *add_lost_name(Graph *graph, Span span, const char *name) {
    return graph_add_named(graph, VERTEX_HOLE, span, name);
}

static int compare_starts(const void *first, const void *second) {
    return span_order(*(const Span *)first, *(const Span *)second);
}

static int compare_with_doubt(const void *whole, const void *doubt) {
    const Span *span = whole;
    uint32_t start = ((const Span *)doubt)->start;
    return (span->start > start) - (span->end <= start);
}

/* The doubts are sorted, and all in one source: translation ends with the first that has any. */
static bool is_in_doubt(const GArray *doubts, Span span) {
    return doubts->len > 0 && span.source == g_array_index(doubts, Span, 0).source &&
           bsearch(&span, doubts->data, doubts->len, sizeof(Span), compare_with_doubt);
}

static void disconnect(Vertex *vertex, G_GNUC_UNUSED void *data) {
    vertex_disconnect(vertex);
}

void make_hole(Vertex *expression) {
    graph_walk(expression, &(Visitor){.leave = disconnect}, NULL);
    expression->kind = VERTEX_HOLE;
    expression->flags &= ~(uint32_t)VERTEX_RECURSIVE;
}

static bool cut_unknown_name(Vertex *vertex, G_GNUC_UNUSED void *data) {
    if (vertex->kind == VERTEX_NAME && vertex->degree == 0) {
        vertex->kind = VERTEX_HOLE;
    }
    return true;
}

static void cut_expression(const GArray *doubts, Vertex *expression, Span span) {
    if (is_in_doubt(doubts, span)) {
        make_hole(expression);
    } else {
        graph_walk(expression, &(Visitor){.enter = cut_unknown_name}, NULL);
    }
}

/* Takes the text of each binding off the front of `rest`. */
static void cut_bindings(const GArray *doubts, const Vertex *group, Span *rest) {
    FOR_EACH_INPUT (binding, group, ROLE_BINDING) {
        Span text = {rest->source, rest->start, binding->span.end};
        cut_expression(doubts, vertex_input(binding, ROLE_VALUE), text);
        rest->start = text.end;
    }
}

/* The bindings of its outer `let`s count as definitions: a dPL program has no others. */
static void cut_result(const GArray *doubts, const Vertex *result) {
    Span rest = result->span;
    Vertex *body = vertex_input(result, ROLE_VALUE);
    for (; body->kind == VERTEX_LET; body = vertex_input(body, ROLE_BODY)) {
        cut_bindings(doubts, body, &rest);
    }
    cut_expression(doubts, body, rest);
}

void cut_holes(Translation *translation) {
    GArray *doubts = translation->doubts;
    g_array_sort(doubts, compare_starts);
    FOR_EACH_INPUT (item, translation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            cut_result(doubts, item);
        } else if (item->kind == VERTEX_DEFINE && !is_prelude(item)) {
            FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
                cut_expression(doubts, vertex_input(definition, ROLE_VALUE), definition->span);
            }
        }
    }
}
