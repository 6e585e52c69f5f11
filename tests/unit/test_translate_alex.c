/* The shape of the graph that the later stages rely on. */
#include "graph/verify.h"
#include "graph/walk.h"
#include "translate/alex/prelude.h"
#include "translate/translate.h"
#include "unit.h"

static Source *source;
static Graph *graph;

static void tear_down(void) {
    graph_free(g_steal_pointer(&graph));
    source_free(g_steal_pointer(&source));
}

static Inputs translate_text(const char *text) {
    Diagnostics *diagnostics = diagnostics_new();
    source = source_new("f", text, strlen(text));
    graph = translate(&languages[LANGUAGE_ALEX], (const Source *[]){source}, 1, diagnostics);
    ck_assert_msg(diagnostics->items->len == 0, "a message for %s", text);
    ck_assert_pstr_eq(graph_verify(graph), NULL);
    diagnostics_free(diagnostics);
    return vertex_inputs(graph->program, ROLE_ITEM);
}

static Vertex *translate_last(const char *text) {
    Inputs items = translate_text(text);
    return vertex_input(input_at(items, items.count - 1), ROLE_VALUE);
}

static bool open_vertex(Vertex *vertex, void *out) {
    const Vertex *constructor = vertex_input(vertex, ROLE_CONSTRUCTOR);
    const char *label = constructor ? constructor->name : kind_schema(vertex->kind)->name;
    label = vertex->kind == VERTEX_INTEGER ? vertex->digits : label;
    if (vertex->kind == VERTEX_OPERATION) {
        label = primitive_spelling(&alex_notation, vertex->primitive);
    }
    g_string_append_printf(out, "(%s", vertex->name && !constructor ? vertex->name : label);
    return true;
}

static void close_vertex(G_GNUC_UNUSED Vertex *vertex, void *out) {
    g_string_append_c(out, ')');
}

static const struct {
    const char *program;
    const char *shape;
} shapes[] = {
    {"1 - 2 - 3 * -4", "(-(-(1)(2))(*(3)(-4)))"},
    {"007 / 2", "(div(7)(2))"},
    {"1 :: <2> || <>", "(::(1)(APPEND(LIST(2))(<>)))"},
    {"not 1 = 2 and true", "(and(not(=(1)(2)))(true))"},
    {"λx y. signal I signals I", "(LAMBDA(x)(LAMBDA(y)(I(TUPLE))(I)))"},
    {"id 1 2 handle I := id retry", "(APPLY(APPLY(id)(1))(2)(I(id)))"},
    {"if true then 1 elsif false then 2 else 3 fi", "(IF(true)(1)(IF(false)(2)(3)))"},
    {"match <> with <a> -> 1 | _ -> 2 end", "(MATCH(<>)(ARM(::(a)(<>))(1))(ARM(WILDCARD)(2)))"},
    {"let a := 1; [b, _] := a in b", "(LET(a(1))(UNPACK(TUPLE_PATTERN(b)(WILDCARD))(a))(b))"},
    {"seq 1 id 2", "(APPLY(seq(1)(id))(2))"},
    {"seq 1", "(APPLY(seq)(1))"},
    {"def head := id; head 1", "(APPLY(head)(1))"},
    {"type t := A | B t t; B A (B A)", "(B(A)(APPLY(B)(A)))"},
    {"(<=)", "((≤))"},
};

START_TEST(builds_the_shape) {
    GString *shape = g_string_new(NULL);
    Visitor visitor = {.enter = open_vertex, .leave = close_vertex};
    graph_walk(translate_last(shapes[_i].program), &visitor, shape);
    ck_assert_str_eq(shape->str, shapes[_i].shape);
    g_string_free(shape, true);
}
END_TEST

START_TEST(fix_is_a_cycle) {
    Vertex *fix = translate_last("fix x. x");
    ck_assert_ptr_eq(vertex_input(vertex_input(fix, ROLE_BODY), ROLE_BINDER), fix);
}
END_TEST

START_TEST(spans_include_inner_parentheses_only) {
    const Vertex *product = translate_last("( (1 + 2) × 3 )");
    const Vertex *sum = vertex_input(product, ROLE_OPERAND);
    ck_assert(product->span.start == 2 && product->span.end == 14);
    ck_assert(sum->span.start == 3 && sum->span.end == 8);
}
END_TEST

START_TEST(a_run_of_defrecs_is_one_item) {
    Inputs items = translate_text("defrec a := b; defrec b := a; 1; defrec a := 2");
    ck_assert_uint_eq(items.count, 3);
    ck_assert_uint_eq(vertex_inputs(input_at(items, 0), ROLE_BINDING).count, 2);
    ck_assert_uint_eq(input_at(items, 0)->flags, VERTEX_RECURSIVE);
}
END_TEST

START_TEST(only_the_reached_prelude_comes_first) {
    Inputs items = translate_text("def any := 1; elem; elem");
    ck_assert_uint_eq(items.count, 5);
    ck_assert_str_eq(vertex_input(input_at(items, 0), ROLE_BINDING)->name, "any");
    ck_assert_str_eq(vertex_input(input_at(items, 1), ROLE_BINDING)->name, "elem");
    for (size_t index = 0; index < items.count; index++) {
        ck_assert_int_eq((input_at(items, index)->flags & VERTEX_PRELUDE) != 0, index < 2);
    }
}
END_TEST

START_TEST(a_constructor_gets_one_function) {
    Inputs items = translate_text("type t := A int; A; A");
    ck_assert_uint_eq(items.count, 4);
    ck_assert_uint_eq(input_at(items, 1)->flags, VERTEX_PRELUDE);
}
END_TEST

START_TEST(every_prelude_name_is_defined) {
    char *program = g_strjoinv(";", (char **)alex_prelude_names());
    ck_assert_uint_eq(g_strv_length((char **)alex_prelude_names()), 63);
    translate_text(program);
    g_free(program);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, builds_the_shape, 0, G_N_ELEMENTS(shapes));
    tcase_add_test(tests, fix_is_a_cycle);
    tcase_add_test(tests, spans_include_inner_parentheses_only);
    tcase_add_test(tests, a_run_of_defrecs_is_one_item);
    tcase_add_test(tests, only_the_reached_prelude_comes_first);
    tcase_add_test(tests, a_constructor_gets_one_function);
    tcase_add_test(tests, every_prelude_name_is_defined);
}
