/* The library as a client sees it, through alexg.h alone. */
#include <glib.h>
#include <string.h>

#define ALEXG_WITHOUT_VERSION_0_1
#include "alexg.h"
#include "unit.h"

static AlexgProgram *translate(const char *text, AlexgMessages *messages) {
    AlexgSource *source = alexg_source_new("test.alex", text, strlen(text), messages);
    AlexgProgram *program = alexg_translate(alexg_language_of_file("test.alex"), source, messages);
    alexg_source_free(source);
    return program;
}

static bool append(const char *text, size_t length, void *out) {
    g_string_append_len(out, text, (gssize)length);
    return true;
}

static bool cancel_when_asked_thrice(void *asked) {
    return ++*(int *)asked >= 3;
}

static AlexgStatus run(const char *text, AlexgRunOptions options, GString *out) {
    AlexgMessages *messages = alexg_messages_new();
    AlexgProgram *program = translate(text, messages);
    AlexgStatus status = alexg_view_run(program, &options, (AlexgWriter){append, out}, messages);
    alexg_program_free(program);
    alexg_messages_free(messages);
    return status;
}

START_TEST(a_result_goes_to_the_writer) {
    g_autoptr(GString) out = g_string_new(NULL);
    AlexgRunOptions options = {.engine = (AlexgEngine)_i};
    ck_assert_int_eq(run("take 3 (from 1)", options, out), ALEXG_DONE);
    ck_assert_str_eq(out->str, "<1, 2, 3>\n");
}
END_TEST

START_TEST(a_message_is_data) {
    AlexgMessages *messages = alexg_messages_new();
    ck_assert_ptr_null(translate("def length2 := 1;\n1 + lenght", messages));
    ck_assert_uint_eq(alexg_message_count(messages), 1);
    AlexgMessage message = alexg_message_at(messages, 0);
    ck_assert_int_eq(message.status, ALEXG_REJECTED);
    ck_assert_uint_eq(message.place.line, 2);
    ck_assert_uint_eq(message.place.column, 5);
    ck_assert_uint_eq(message.place.end_column, 11);
    ck_assert_ptr_nonnull(strstr(alexg_remark_at(messages, 0, 0).text, "`length`"));
    alexg_messages_free(messages);
}
END_TEST

/* The first allocates nothing, the second does, and the third prints for ever. */
static const char *const endless[] = {"defrec spin n := spin n; spin 0", "length (from 1)",
                                      "from 1"};

START_TEST(an_endless_run_can_be_cancelled) {
    g_autoptr(GString) out = g_string_new(NULL);
    int asked = 0;
    AlexgRunOptions options = {.engine = (AlexgEngine)(_i % 2),
                               .evaluation.supervisor = {cancel_when_asked_thrice, .data = &asked}};
    ck_assert_int_eq(run(endless[_i / 2], options, out), ALEXG_CANCELLED);
}
END_TEST

static void assert_said(AlexgMessages *messages, const char *text) {
    ck_assert_uint_eq(alexg_message_count(messages), 1);
    ck_assert_msg(strstr(alexg_message_at(messages, 0).text, text), "%s",
                  alexg_message_at(messages, 0).text);
    alexg_messages_clear(messages);
}

START_TEST(a_view_has_its_own_limit_on_steps) {
    AlexgMessages *messages = alexg_messages_new();
    AlexgProgram *program = translate(endless[0], messages);
    g_autoptr(GString) out = g_string_new(NULL);
    AlexgWriter writer = {append, out};
    alexg_view_compare(program, &(AlexgCompareOptions){0}, writer, messages);
    ck_assert_ptr_nonnull(strstr(out->str, "by name is stopped: the limit of 100000 steps"));
    ck_assert_int_eq(alexg_view_walk(program, &(AlexgWalkOptions){0}, writer, messages),
                     ALEXG_LIMIT);
    assert_said(messages, "the limit of 5000 steps");
    alexg_view_trace(program, &(AlexgTraceOptions){.evaluation.max_steps = 7}, writer, messages);
    assert_said(messages, "the limit of 7 steps");
    alexg_program_free(program);
    alexg_messages_free(messages);
}
END_TEST

START_TEST(a_view_refuses_options_that_do_not_go_together) {
    AlexgMessages *messages = alexg_messages_new();
    AlexgProgram *program = translate("1 + 2", messages);
    g_autoptr(GString) out = g_string_new(NULL);
    AlexgWriter writer = {append, out};
    ck_assert_int_eq(alexg_view_run(program, &(AlexgRunOptions){.plain = true}, writer, messages),
                     ALEXG_USAGE);
    assert_said(messages, "--plain needs");
    ck_assert_int_eq(alexg_view_dot(program, &(AlexgDotOptions){.step = 1}, writer, messages),
                     ALEXG_USAGE);
    assert_said(messages, "--step needs");
    static const struct {
        AlexgWalkOptions options;
        const char *text;
    } walks[] = {
        {{.last_step = 2}, "chooses slides"},
        {{.medium = ALEXG_PDF, .first_step = 3, .last_step = 2}, "before the first"},
        {{.medium = ALEXG_PDF, .registers = true, .derivations.has_beside = true},
         "not a derivation's"},
        {{.medium = ALEXG_SLIDES}, "write_slide"},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(walks); index++) {
        ck_assert_int_eq(alexg_view_walk(program, &walks[index].options, writer, messages),
                         ALEXG_USAGE);
        assert_said(messages, walks[index].text);
    }
    ck_assert_str_eq(out->str, "");
    alexg_program_free(program);
    alexg_messages_free(messages);
}
END_TEST

START_TEST(the_strategy_is_the_languages_unless_one_is_given) {
    static const struct {
        const char *file, *text;
        bool by_name;
        AlexgStatus status;
        size_t messages;
    } runs[] = {
        {"a.alex", "let x := 1 div 0 in 2", false, ALEXG_DONE, 0},
        {"a.dpl", "let x = 1 / 0 in 2 end", false, ALEXG_FAILED, 1},
        {"a.dpl", "let x = 1 / 0 in 2 end", true, ALEXG_DONE, 0},
        {"a.seqor", "x = 1", true, ALEXG_DONE, 1}, /* a warning that it has no other */
    };
    for (size_t index = 0; index < G_N_ELEMENTS(runs); index++) {
        AlexgMessages *messages = alexg_messages_new();
        AlexgSource *source =
            alexg_source_new("a", runs[index].text, strlen(runs[index].text), messages);
        AlexgProgram *program =
            alexg_translate(alexg_language_of_file(runs[index].file), source, messages);
        ck_assert_ptr_nonnull(program);
        g_autoptr(GString) out = g_string_new(NULL);
        AlexgRunOptions options = {
            .evaluation = {.has_strategy = runs[index].by_name, .strategy = ALEXG_BY_NAME}};
        ck_assert_int_eq(alexg_view_run(program, &options, (AlexgWriter){append, out}, messages),
                         runs[index].status);
        ck_assert_uint_eq(alexg_message_count(messages), runs[index].messages);
        alexg_program_free(program);
        alexg_source_free(source);
        alexg_messages_free(messages);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_result_goes_to_the_writer, ALEXG_GRAPH_MACHINE, ALEXG_VM + 1);
    tcase_add_test(tests, a_message_is_data);
    tcase_add_test(tests, a_view_has_its_own_limit_on_steps);
    tcase_add_test(tests, a_view_refuses_options_that_do_not_go_together);
    tcase_add_test(tests, the_strategy_is_the_languages_unless_one_is_given);
    tcase_add_loop_test(tests, an_endless_run_can_be_cancelled, 0, 2 * G_N_ELEMENTS(endless));
}
