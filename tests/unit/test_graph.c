#include "graph/captures.h"
#include "graph/verify.h"
#include "graph/walk.h"
#include "unit.h"

static Vertex *add(Graph *graph, VertexKind kind) {
    return graph_add_named(graph, kind, (Span){0}, "1");
}

static Vertex *add_input(Graph *graph, Vertex *owner, Role role, VertexKind kind) {
    return graph_connect(graph, owner, role, add(graph, kind))->to;
}

static Vertex *add_expression(Graph *graph, VertexKind kind) {
    Vertex *result = add_input(graph, graph->program, ROLE_ITEM, VERTEX_RESULT);
    return add_input(graph, result, ROLE_VALUE, kind);
}

static void assert_fault(Graph *graph, const char *expected) {
    char *fault = graph_verify(graph);
    ck_assert_ptr_nonnull(fault);
    ck_assert_msg(strstr(fault, expected), "%s", fault);
    g_free(fault);
    graph_free(graph);
}

START_TEST(inputs_follow_the_schema_whatever_the_order_of_connecting) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    Vertex *conditional = add_expression(graph, VERTEX_IF);
    Vertex *otherwise = add_input(graph, conditional, ROLE_ELSE, VERTEX_INTEGER);
    Vertex *condition = add_input(graph, conditional, ROLE_CONDITION, VERTEX_INTEGER);
    Vertex *then = add_input(graph, conditional, ROLE_THEN, VERTEX_INTEGER);
    ck_assert_ptr_eq(conditional->out[0]->to, condition);
    ck_assert_ptr_eq(conditional->out[1]->to, then);
    ck_assert_ptr_eq(conditional->out[2]->to, otherwise);
    ck_assert_ptr_eq(vertex_parent(then), conditional);
    ck_assert_ptr_null(graph_verify(graph));
    graph_free(graph);
}
END_TEST

START_TEST(a_retargeted_edge_is_found_from_its_new_end_only) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    Vertex *old = add(graph, VERTEX_VARIABLE);
    Vertex *new = add(graph, VERTEX_VARIABLE);
    Edge *edges[3];
    for (size_t index = 0; index < 3; index++) {
        edges[index] = graph_connect(graph, add(graph, VERTEX_NAME), ROLE_BINDER, old);
    }
    edge_retarget(edges[1], new);
    ck_assert_ptr_eq(old->first_in->next_in, edges[2]);
    ck_assert_ptr_eq(old->last_in->previous_in, edges[0]);
    ck_assert_ptr_eq(new->first_in, edges[1]);
    ck_assert_ptr_null(edges[1]->next_in);
    graph_free(graph);
}
END_TEST

START_TEST(the_verifier_finds_a_missing_input) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    add_expression(graph, VERTEX_NAME);
    assert_fault(graph, "(NAME) lacks an input");
}
END_TEST

START_TEST(the_verifier_finds_an_input_of_the_wrong_sort) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    add_expression(graph, VERTEX_WILDCARD);
    assert_fault(graph, "(RESULT) has an input of the wrong sort");
}
END_TEST

START_TEST(the_verifier_finds_two_owners) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    Vertex *tuple = add_expression(graph, VERTEX_TUPLE);
    graph_connect(graph, tuple, ROLE_FIELD, add_input(graph, tuple, ROLE_FIELD, VERTEX_INTEGER));
    assert_fault(graph, "has two owners");
}
END_TEST

START_TEST(the_verifier_finds_a_binder_outside_the_program) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    add_input(graph, add_expression(graph, VERTEX_NAME), ROLE_BINDER, VERTEX_VARIABLE);
    assert_fault(graph, "stands nowhere");
}
END_TEST

START_TEST(a_walk_is_as_deep_as_the_graph_and_passes_over_cycles) {
    enum { DEPTH = 300000 };
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    Vertex *fix = add_expression(graph, VERTEX_FIX);
    Vertex *last = fix;
    for (size_t depth = 2; depth < DEPTH; depth++) {
        last = add_input(graph, last, ROLE_BODY, VERTEX_FIX);
    }
    graph_connect(graph, add_input(graph, last, ROLE_BODY, VERTEX_NAME), ROLE_BINDER, fix);
    ck_assert_uint_eq(graph_walk(fix, &(Visitor){0}, NULL), DEPTH);
    graph_free(graph);
}
END_TEST

/* λx.[λy.x, λz.z] */
START_TEST(a_closure_captures_only_what_it_uses) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    Vertex *outer = add_expression(graph, VERTEX_LAMBDA);
    Vertex *x = add_input(graph, outer, ROLE_PATTERN, VERTEX_VARIABLE);
    Vertex *pair = add_input(graph, outer, ROLE_BODY, VERTEX_TUPLE);
    Vertex *inner[2];
    for (size_t index = 0; index < 2; index++) {
        inner[index] = add_input(graph, pair, ROLE_FIELD, VERTEX_LAMBDA);
        Vertex *own = add_input(graph, inner[index], ROLE_PATTERN, VERTEX_VARIABLE);
        graph_connect(graph, add_input(graph, inner[index], ROLE_BODY, VERTEX_NAME), ROLE_BINDER,
                      index == 0 ? x : own);
    }
    Captures captures = captures_find(graph);
    ck_assert_uint_eq(captured_by(&captures, outer).count, 0);
    ck_assert_uint_eq(captured_by(&captures, inner[0]).count, 1);
    ck_assert_ptr_eq(captured_by(&captures, inner[0]).binders[0], x);
    ck_assert_uint_eq(captured_by(&captures, inner[1]).count, 0);
    captures_clear(&captures);
    graph_free(graph);
}
END_TEST

START_TEST(every_input_that_is_an_expression_says_when_it_is_evaluated) {
    for (const InputSchema *input = kind_schema((VertexKind)_i)->inputs; input->sort; input++) {
        ck_assert_int_eq(input->sort == SORT_EXPRESSION, input->evaluation != EVALUATION_NONE);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, every_input_that_is_an_expression_says_when_it_is_evaluated, 0,
                        VERTEX_KIND_COUNT);
    tcase_add_test(tests, inputs_follow_the_schema_whatever_the_order_of_connecting);
    tcase_add_test(tests, a_retargeted_edge_is_found_from_its_new_end_only);
    tcase_add_test(tests, the_verifier_finds_a_missing_input);
    tcase_add_test(tests, the_verifier_finds_an_input_of_the_wrong_sort);
    tcase_add_test(tests, the_verifier_finds_two_owners);
    tcase_add_test(tests, the_verifier_finds_a_binder_outside_the_program);
    tcase_add_test(tests, a_walk_is_as_deep_as_the_graph_and_passes_over_cycles);
    tcase_add_test(tests, a_closure_captures_only_what_it_uses);
}
