/* The library as a client sees it, through alexg.h alone. */
#include <glib.h>
#include <string.h>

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

static AlexgStatus run(const char *text, AlexgOptions options, GString *out) {
    AlexgMessages *messages = alexg_messages_new();
    AlexgProgram *program = translate(text, messages);
    options.output = (AlexgWriter){append, out};
    AlexgStatus status = alexg_run(program, &options, messages);
    alexg_program_free(program);
    alexg_messages_free(messages);
    return status;
}

START_TEST(a_result_goes_to_the_writer) {
    g_autoptr(GString) out = g_string_new(NULL);
    AlexgOptions options = alexg_default_options(0);
    options.engine = (AlexgEngine)_i;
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
    AlexgOptions options = alexg_default_options(0);
    options.engine = (AlexgEngine)(_i % 2);
    options.take = ALEXG_UNLIMITED;
    options.is_cancelled = cancel_when_asked_thrice;
    options.cancellation_data = &asked;
    ck_assert_int_eq(run(endless[_i / 2], options, out), ALEXG_CANCELLED);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_result_goes_to_the_writer, ALEXG_GRAPH_MACHINE, ALEXG_VM + 1);
    tcase_add_test(tests, a_message_is_data);
    tcase_add_loop_test(tests, an_endless_run_can_be_cancelled, 0, 2 * G_N_ELEMENTS(endless));
}
