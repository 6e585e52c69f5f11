#include <string.h>

#include "base/latex.h"
#include "show/term/wording.h"
#include "translate/translate.h"
#include "typegraph/infer.h"
#include "unit.h"

enum { WIDE = 400 };

typedef struct {
    Source *source;
    Graph *graph;
    const Vertex *result;
    Wording *wording;
    GString *text;
    size_t most;
} Subject;

static Subject open_subject(const Language *language, const char *program, size_t most) {
    Subject subject = {.source = source_new("test", program, strlen(program)), .most = most};
    Diagnostics *diagnostics = diagnostics_new();
    const Source *sources[] = {subject.source};
    subject.graph = translate(language, sources, 1, diagnostics);
    ck_assert_msg(subject.graph, "not translated: %s", program);
    diagnostics_free(diagnostics);
    FOR_EACH_INPUT (item, subject.graph->program, ROLE_ITEM) {
        subject.result = item->kind == VERTEX_RESULT ? item : subject.result;
    }
    subject.wording = wording_new(subject.graph, true);
    subject.text = g_string_new(NULL);
    return subject;
}

static char *close_subject(Subject *subject) {
    wording_free(subject->wording);
    graph_free(subject->graph);
    source_free(subject->source);
    return g_string_free(subject->text, false);
}

static char *expression_text(const Language *language, const char *program, size_t most) {
    Subject subject = open_subject(language, program, most);
    write_expression(subject.wording, subject.result, most, subject.text);
    return close_subject(&subject);
}

static bool write_first_printed(const Machine *machine, const Step *step, void *data) {
    Subject *subject = data;
    if (step->rule == RULE_PRINT) {
        write_value(subject->wording, machine, step->subject, subject->most, subject->text);
    }
    return step->rule != RULE_PRINT;
}

static bool discard(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED size_t length,
                    G_GNUC_UNUSED void *data) {
    return true;
}

/* The program's value as it stands when the printer first sees it. */
static char *value_text(const Language *language, Strategy strategy, const char *program,
                        size_t most) {
    Subject subject = open_subject(language, program, most);
    Diagnostics *diagnostics = diagnostics_new();
    ck_assert(infer_types(subject.graph, diagnostics));
    RunOptions options = {.strategy = strategy,
                          .max_steps = UNLIMITED,
                          .take = UNLIMITED,
                          .max_heap = DEFAULT_MAX_HEAP,
                          .sink = {discard, NULL}};
    Observer observer = {.step = write_first_printed, .keep_heap = true, .data = &subject};
    Machine *machine = machine_new(subject.graph, &options, &observer);
    machine_run(machine, subject.result, diagnostics);
    machine_free(machine);
    diagnostics_free(diagnostics);
    return close_subject(&subject);
}

/* `written` is NULL where the expression must come back as it is. */
static const struct {
    const Language *language;
    const char *source;
    const char *written;
} expressions[] = {
    {&languages[LANGUAGE_ALEX], "((1 + (2 * 3)) - 4)", "1 + 2 * 3 - 4"},
    {&languages[LANGUAGE_ALEX], "(1 + 2) * (3 - (4 - 5))", NULL},
    {&languages[LANGUAGE_ALEX], "(1 :: <>) :: <2> || <3>", NULL},
    {&languages[LANGUAGE_ALEX], "(1 = 2) = (not true or false)", NULL},
    {&languages[LANGUAGE_ALEX], "λx.-(-x) - abs (-3)", NULL},
    {&languages[LANGUAGE_ALEX], "<(1 > 2), 1 < 2, id (1 > 2), if 1 > 2 then true else false fi>",
     NULL},
    {&languages[LANGUAGE_ALEX], "<λx.(x > 1)>", NULL},
    {&languages[LANGUAGE_ALEX], "(λx.x) :: (λy.y) :: <>", NULL},
    {&languages[LANGUAGE_ALEX], "1 + (let a := 1; [b, _] := [2, 3] in a)",
     "1 + let a := 1; [b, _] := [2, 3] in a"},
    {&languages[LANGUAGE_ALEX], "1 * (let a := 1 in a) + 2", NULL},
    {&languages[LANGUAGE_ALEX], "λp.(λx.signal I x) signals I", NULL},
    {&languages[LANGUAGE_ALEX], "λp.λ.signal I + 1 signals I default λ.0 retry", NULL},
    {&languages[LANGUAGE_ALEX], "λf.(f 1 handle I := λx.x resume) 2 + 1", NULL},
    {&languages[LANGUAGE_ALEX], "if true then 1 else if false then 2 else 3 fi fi",
     "if true then 1 elsif false then 2 else 3 fi"},
    {&languages[LANGUAGE_ALEX],
     "match <> with \"a\\\"\" -> '\\'' | <c> -> c | _ :: _ :: _ -> 'x' | _ -> 'y' end", NULL},
    {&languages[LANGUAGE_ALEX], "type t := L | N t int; map (N L) <-1> = <N (N L 1) (-1)>",
     "map (N L) <-1> = <N (N L 1) (-1)>"},
    {&languages[LANGUAGE_ALEX], "def k := 1; λx.λk.[k, λx.x, λy.y, λy.y]",
     "λx.λk₂.[k₂, λx₂.x₂, λy.y, λy.y]"},
    {&languages[LANGUAGE_DPL], "let {int} a = 1; b = ~(2 + 3) in a * (b - 1) end",
     "let a = 1; b = ~(2 + 3) in a * (b - 1) end"},
    {&languages[LANGUAGE_DPL], "recfun f a b -> \\(a <= b) | a != b & f (throw 1) b end", NULL},
    {&languages[LANGUAGE_DPL],
     "try match Nil with Cons a (Cons _ Nil) -> a; _ -> 0 end catch n with n / 2 end", NULL},
    {&languages[LANGUAGE_SEQOR],
     "p(a, b) { t } q() { t } seqor(x = (1, c(2)); p(x, -x), ¬q(); f, failed(busy); x ≠ 1)",
     "seqor(x = (1, c(2)); p(x, -x), ¬q(); f, failed(busy); x ≠ 1)"},
};

START_TEST(expressions_have_exactly_the_brackets_that_they_need) {
    const char *source = expressions[_i].source;
    g_autofree char *text = expression_text(expressions[_i].language, source, WIDE);
    ck_assert_str_eq(text, expressions[_i].written ? expressions[_i].written : source);
}
END_TEST

START_TEST(expressions_fit_any_length) {
    for (size_t most = 1; most < 60; most++) {
        g_autofree char *text =
            expression_text(expressions[_i].language, expressions[_i].source, most);
        ck_assert_int_le(g_utf8_strlen(text, -1), (long)most);
    }
}
END_TEST

static const struct {
    const Language *language;
    Strategy strategy;
    const char *source;
    size_t most;
    const char *written;
} values[] = {
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "[1 + 1, error \"never\"]", WIDE, "[#1, #2]"},
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "'a' :: tail \"ab\"", WIDE, "'a' :: #1"},
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "[\"a\\n\", <-1>, <>]", WIDE,
     "[\"a\\n\", <-1>, <>]"},
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "fix c.7 :: 8 :: c", WIDE,
     "#1 where #1 = 7 :: 8 :: #1"},
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "letrec c := 7 :: c in seq c (0 :: c)", WIDE,
     "0 :: #1 where #1 = 7 :: #1"},
    {&languages[LANGUAGE_ALEX], STRATEGY_NEED, "let k := 3 in λy.k + y", WIDE, "λy.3 + y"},
    {&languages[LANGUAGE_ALEX], STRATEGY_VALUE, "def add a b := a + b; [add, add 1]", WIDE,
     "[add, add 1]"},
    {&languages[LANGUAGE_ALEX], STRATEGY_VALUE, "range 1 5000", 20, "<1, 2, 3, 4, 5, …>"},
    {&languages[LANGUAGE_ALEX], STRATEGY_VALUE, "replicate 5000 'a'", 8, "\"aaaaa…\""},
    {&languages[LANGUAGE_ALEX], STRATEGY_VALUE, "product (replicate 2000 10)", WIDE,
     "{an integer of about 2004 digits}"},
    {&languages[LANGUAGE_DPL], STRATEGY_VALUE, "Cons (~1) (Cons 2 Nil)", WIDE,
     "Cons (-1) (Cons 2 Nil)"},
};

START_TEST(values_are_written_without_being_forced) {
    g_autofree char *text =
        value_text(values[_i].language, values[_i].strategy, values[_i].source, values[_i].most);
    ck_assert_str_eq(text, values[_i].written);
}
END_TEST

START_TEST(a_tree_of_exponential_size_is_cut) {
    g_autofree char *text =
        value_text(&languages[LANGUAGE_ALEX], STRATEGY_VALUE,
                   "type t := L | N t t; foldl (λa _.N a a) L (range 1 200)", 100);
    ck_assert_int_le(g_utf8_strlen(text, -1), 100);
    ck_assert(g_str_has_prefix(text, "N (N (N "));
}
END_TEST

START_TEST(latex_is_escaped) {
    g_autoptr(GString) out = g_string_new(NULL);
    latex_escape(out, "\\#%λx₂ é中");
    ck_assert_str_eq(out->str, "\\textbackslash{}\\#\\%\\ensuremath{\\lambda}x\\ensuremath{{}_2} "
                               "{\\'{e}}{[}U+4E2D{]}\\allowbreak{}");
    latex_escape(g_string_truncate(out, 0), "e\u0328 ệ");
    ck_assert_str_eq(out->str, "\\european{\\k{e}} {\\d{\\^{e}}}");
}
END_TEST

/* The fixities in a notation must be those of its grammar. */

// NOLINTNEXTLINE(misc-no-recursion): the expressions are three levels deep
static void write_tree(const Vertex *vertex, GString *out) {
    g_string_append_printf(out, "(%d %d", vertex->kind,
                           vertex->kind == VERTEX_OPERATION ? (int)vertex->primitive : 0);
    for (size_t index = 0; index < vertex->degree; index++) {
        if (role_owns(vertex->out[index]->role)) {
            write_tree(input_number(vertex, index), out);
        }
    }
    g_string_append_c(out, ')');
}

/* The tree that the parser makes of the text, or NULL if it refuses that. */
static char *tree_of(const Language *language, const char *program) {
    Source *source = source_new("test", program, strlen(program));
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    Graph *graph = translate(language, (const Source *[]){source}, 1, diagnostics);
    GString *tree = g_string_new(NULL);
    if (graph) {
        Inputs items = vertex_inputs(graph->program, ROLE_ITEM);
        write_tree(input_at(items, items.count - 1), tree);
    }
    graph_free(graph);
    source_free(source);
    return g_string_free(tree, tree->len == 0);
}

/* It must be written as text that reads as the same tree, and as `bare` if that does. */
static void check_brackets(const Language *language, const char *bracketed, const char *bare) {
    g_autofree char *tree = tree_of(language, bracketed);
    g_autofree char *written = expression_text(language, bracketed, WIDE);
    g_autofree char *read_back = tree_of(language, written);
    ck_assert_msg(g_strcmp0(tree, read_back) == 0, "%s is written %s", bracketed, written);
    g_autofree char *bare_tree = bare ? tree_of(language, bare) : NULL;
    if (g_strcmp0(tree, bare_tree) == 0) {
        ck_assert_str_eq(written, bare);
    }
}

static void check_operators(const Language *language, const Operator *one, const Operator *other) {
    const char *lead = language->has_statements ? "x = " : "";
    const char *first = one->symbol;
    const char *second = other->symbol;
    bool is_prefix = one->form == OPERATOR_PREFIX;
    g_autofree char *bare =
        is_prefix ? NULL : g_strdup_printf("%s1 %s 2 %s 3", lead, first, second);
    g_autofree char *left =
        g_strdup_printf("%s(%s%s 2) %s 3", lead, is_prefix ? "" : "1 ", first, second);
    g_autofree char *right =
        g_strdup_printf("%s%s%s (2 %s 3)", lead, is_prefix ? "" : "1 ", first, second);
    check_brackets(language, left, bare);
    check_brackets(language, right, bare);
}

START_TEST(operators_are_bracketed_as_the_grammar_reads_them) {
    const Language *language = &languages[_i];
    const Notation *notation = language->notation;
    g_autoptr(GPtrArray) operators = g_ptr_array_new();
    for (Primitive primitive = 0; primitive < (Primitive)PRIMITIVE_COUNT; primitive++) {
        const Operator *written = &notation->operators[primitive];
        bool is_statement = language->has_statements && primitive_is_comparison(primitive);
        if (written->symbol && written->form != OPERATOR_NAMED && !is_statement) {
            g_ptr_array_add(operators, (Operator *)written);
        }
    }
    if (has_list_syntax(notation)) {
        g_ptr_array_add(operators, (Operator *)&notation->list.cons);
        g_ptr_array_add(operators, (Operator *)&notation->list.append);
    }
    ck_assert_uint_gt(operators->len, 4);
    FOR_EACH_POINTER (const Operator, one, operators) {
        FOR_EACH_POINTER (const Operator, other, operators) {
            if (other->form == OPERATOR_INFIX) {
                check_operators(language, one, other);
            }
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, operators_are_bracketed_as_the_grammar_reads_them, 0,
                        LANGUAGE_COUNT);
    tcase_add_loop_test(tests, expressions_have_exactly_the_brackets_that_they_need, 0,
                        G_N_ELEMENTS(expressions));
    tcase_add_loop_test(tests, expressions_fit_any_length, 0, G_N_ELEMENTS(expressions));
    tcase_add_loop_test(tests, values_are_written_without_being_forced, 0, G_N_ELEMENTS(values));
    tcase_add_test(tests, a_tree_of_exponential_size_is_cut);
    tcase_add_test(tests, latex_is_escaped);
}
