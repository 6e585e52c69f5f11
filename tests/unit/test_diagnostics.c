#include "base/diagnostics.h"
#include "unit.h"

static Source *source;
static Diagnostics *diagnostics;
static GString *printed;

static void set_up(void) {
    source = NULL;
    diagnostics = diagnostics_new();
    printed = g_string_new(NULL);
}

static void tear_down(void) {
    source_free(source);
    diagnostics_free(diagnostics);
    g_string_free(printed, true);
}

static Span span_of(const char *part) {
    uint32_t start = strstr(source->text, part) - source->text;
    return (Span){source, start, start + strlen(part)};
}

static Diagnostic *report_at(const char *text, const char *part) {
    source = source_new("f.alex", text, strlen(text));
    return report_error(diagnostics, STATUS_REJECTED, span_of(part), "bad");
}

static const char *format(bool colour) {
    diagnostics_format(diagnostics, colour, printed);
    return printed->str;
}

START_TEST(shows_place_note_and_hint) {
    Diagnostic *error = report_at("one\nλ two\nthree", "two\nthr");
    diagnostic_note(error, span_of("one"), "see");
    diagnostic_hint(error, "try\nthis");
    ck_assert_str_eq(format(false), "f.alex:2:3: error: bad\n"
                                    "    2 | λ two\n"
                                    "      |   ^^^\n"
                                    "f.alex:1:1: note: see\n"
                                    "    1 | one\n"
                                    "      | ^^^\n"
                                    "  hint: try\n"
                                    "        this\n");
}
END_TEST

START_TEST(aligns_under_tabs_and_wide_characters) {
    report_at("a\t日本e\u0301 語x", "語x");
    ck_assert_str_eq(format(false), "f.alex:1:8: error: bad\n"
                                    "    1 | a   日本e\u0301 語x\n"
                                    "      |           ^^^\n");
}
END_TEST

START_TEST(cuts_a_long_line_around_the_place) {
    char *side = g_strnfill(100000, '.');
    char *text = g_strconcat(side, "here", side, NULL);
    report_at(text, "here");
    char *expected = g_strdup_printf("f.alex:1:100001: error: bad\n"
                                     "    1 | …%.40shere%.56s…\n"
                                     "      | %41s^^^^\n",
                                     side, side, "");
    ck_assert_str_eq(format(false), expected);
    g_free(expected);
    g_free(text);
    g_free(side);
}
END_TEST

START_TEST(keeps_controls_from_the_terminal) {
    diagnostic_hint(report_at("\033[2J x", "x"), "\033[2J");
    ck_assert_ptr_null(strchr(format(false), '\033'));
}
END_TEST

START_TEST(colours_on_request) {
    report_at("x", "x");
    ck_assert_ptr_nonnull(strstr(format(true), "\033[1;31merror:\033[0m bad"));
}
END_TEST

START_TEST(warnings_do_not_crowd_out_an_error) {
    for (int count = 0; count < 40; count++) {
        report_warning(diagnostics, (Span){0}, "mind");
    }
    ck_assert_int_eq(diagnostics_status(diagnostics), STATUS_DONE);
    report_error(diagnostics, STATUS_LIMIT, (Span){0}, "full");
    ck_assert_int_eq(diagnostics_status(diagnostics), STATUS_LIMIT);
    ck_assert(
        g_str_has_suffix(format(false), "alexg: error: full\n\nalexg: and 15 more, not shown\n"));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, shows_place_note_and_hint);
    tcase_add_test(tests, aligns_under_tabs_and_wide_characters);
    tcase_add_test(tests, cuts_a_long_line_around_the_place);
    tcase_add_test(tests, keeps_controls_from_the_terminal);
    tcase_add_test(tests, colours_on_request);
    tcase_add_test(tests, warnings_do_not_crowd_out_an_error);
}
