/* Infers the types of a program graph. It takes the items in order, and hands each vertex to the
   rule for its kind. It leaves a typing edge from each vertex to its type, and tells an observer of
   each rule that begins and concludes. */
#include "platform/deep_stack.h"
#include "typegraph/errors/errors.h"

static Vertex *apply_rule(Inference *inference, Vertex *expression) {
    switch (expression->kind) {
    case VERTEX_INTEGER:
    case VERTEX_CHARACTER:
        return r1_constant(inference, expression);
    case VERTEX_NAME:
        return r2_identifier(inference, expression);
    case VERTEX_IF:
        return r3_conditional(inference, expression);
    case VERTEX_APPLY:
        return vertex_input(expression, ROLE_HANDLER)
                   ? r5_application_with_handler(inference, expression)
                   : r4_application(inference, expression);
    case VERTEX_LAMBDA:
        return vertex_input(expression, ROLE_SIGNALS)
                   ? r7_abstraction_with_exception(inference, expression)
                   : r6_abstraction(inference, expression);
    case VERTEX_FIX:
        return r8_recursion(inference, expression);
    case VERTEX_SIGNAL:
        return r9_signal(inference, expression);
    case VERTEX_LET:
        return infer_let(inference, expression);
    case VERTEX_OPERATION:
        return infer_operation(inference, expression);
    case VERTEX_APPEND:
        return infer_append(inference, expression);
    case VERTEX_CONSTRUCT:
        return infer_construct(inference, expression);
    case VERTEX_STRING:
        return infer_string(inference, expression);
    case VERTEX_TUPLE:
        return infer_tuple(inference, expression);
    case VERTEX_LIST:
        return infer_list(inference, expression);
    case VERTEX_MATCH:
        return infer_match(inference, expression);
    case VERTEX_TRY:
        return infer_try(inference, expression);
    case VERTEX_THROW:
        return infer_throw(inference, expression);
    case VERTEX_ANNOTATED:
        return infer_annotated(inference, expression);
    case VERTEX_HOLE:
        return new_variable(&inference->types);
    case ANY_NON_EXPRESSION:
    case ANY_OF(STATEMENT_KINDS):
        break;
    }
    g_assert_not_reached();
}

void begin_rule(Inference *inference, const Vertex *vertex) {
    if (inference->observer) {
        inference->observer->entered(vertex, inference->observer->data);
    }
}

Vertex *conclude(Inference *inference, Vertex *vertex, Vertex *type) {
    graph_set_type(inference->graph, vertex, type);
    check_type_sizes(inference, vertex);
    if (inference->observer) {
        inference->observer->concluded(vertex, inference->observer->data);
    }
    return type;
}

Vertex *infer(Inference *inference, Vertex *expression) {
    begin_rule(inference, expression);
    return conclude(inference, expression, apply_rule(inference, expression));
}

/* Not inlined, or its Clash would lie in the frame of every level of the recursion. */
G_GNUC_NO_INLINE
void require(Inference *inference, const Vertex *site, Vertex *found, Vertex *wanted) {
    Clash clash;
    if (inference->stopped || unify(&inference->types, found, wanted, site, &clash) ||
        report_recursive_call(inference, site)) {
        return;
    }
    /* The search for a faulty call may have bound variables that the clash names. */
    Clash current;
    bool fits_now = unify(&inference->types, found, wanted, site, &current);
    report_clash(inference, site, fits_now ? &clash : &current);
}

void expect(Inference *inference, Vertex *expression, Vertex *wanted) {
    require(inference, expression, infer(inference, expression), wanted);
}

static void infer_result(Inference *inference, Vertex *result) {
    begin_rule(inference, result);
    inference->types.level++;
    Vertex *type = infer(inference, vertex_input(result, ROLE_VALUE));
    inference->types.level--;
    conclude(inference, result, type);
}

static void infer_item(Inference *inference, Vertex *item) {
    switch (item->kind) {
    case VERTEX_DEFINE:
        infer_bindings(inference, item);
        break;
    case VERTEX_RESULT:
        infer_result(inference, item);
        break;
    case VERTEX_DATA_TYPE: /* the translator has given it its types */
    case VERTEX_STATE_VARIABLE:
    case VERTEX_PROGRAM: /* the rest are no items */
    case VERTEX_CONSTRUCTOR:
    case VERTEX_DEFINITION:
    case VERTEX_UNPACK:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
}

static void infer_items(void *data) {
    Inference *inference = data;
    Graph *graph = inference->graph;
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        graph->new_vertex_flags = item->flags & VERTEX_PRELUDE;
        g_array_set_size(inference->blamed, 0);
        inference->short_call = NULL;
        infer_item(inference, item);
        if (inference->stopped) {
            break;
        }
    }
    graph->new_vertex_flags = 0;
}

bool infer_types_observed(Graph *graph, const TypingObserver *observer, Diagnostics *diagnostics) {
    if (!graph->language->is_typed) {
        return true;
    }
    Inference inference = {
        .graph = graph,
        .dependencies = dependencies_new(graph),
        .observer = observer,
        .diagnostics = diagnostics,
        .blamed = g_array_new(false, false, sizeof(Span)),
        .blamed_tuples = g_hash_table_new(NULL, NULL),
        .outlined = g_hash_table_new(NULL, NULL),
    };
    types_init(&inference.types, graph);
    if (!call_with_deep_stack(dependencies_depth(inference.dependencies), infer_items,
                              &inference)) {
        report_error(diagnostics, STATUS_LIMIT, (Span){0},
                     "the system refused the memory to infer the types of so deep a program");
        inference.failures++;
    }
    if (inference.failures == 0) {
        warn_of_misreadings(&inference);
    }
    types_flatten(&inference.types);
    types_clear(&inference.types);
    dependencies_free(inference.dependencies);
    g_array_unref(inference.blamed);
    g_hash_table_unref(inference.blamed_tuples);
    g_hash_table_unref(inference.outlined);
    return inference.failures == 0;
}

bool infer_types(Graph *graph, Diagnostics *diagnostics) {
    return infer_types_observed(graph, NULL, diagnostics);
}
