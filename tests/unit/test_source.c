#include "base/diagnostics.h"
#include "unit.h"

// clang-format off
#define BYTES(literal) literal, sizeof(literal) - 1
// clang-format on

static const struct {
    const char *bytes;
    size_t length;
    const char *text;
} encodings[] = {
    {BYTES(""), ""},
    {BYTES("λx"), "λx"},
    {BYTES("\xEF\xBB\xBFλx"), "λx"},
    {BYTES("\xFF\xFE\xBB\x03x\0"), "λx"},
    {BYTES("\xFE\xFF\x03\xBB\0x"), "λx"},
    {BYTES("\xBB\x03x\0"), "λx"},
    {BYTES("\x03\xBB\0x"), "λx"},
    {BYTES("\xFF\xFE\x35\xD8\x06\xDF"), "𝜆"},
    {BYTES("\xFF\xFE\0\0x\0\0\0"), "x"},
    {BYTES("caf\xE9 \x80"), "café €"},
    {BYTES("\x93Mu\xDF\x94"), "“Muß”"}, /* its last two bytes are UTF-8 by chance */
    {BYTES("#\x81\x8D\x8F\x90\x9D\x9F\xFF"), "#\xC2\x81\xC2\x8D\xC2\x8F\xC2\x90\xC2\x9DŸÿ"},
    {BYTES("a\r\nb\rc\n"), "a\nb\nc\n"},
    {BYTES("a\r\n\x1A"), "a\n"},
};

START_TEST(decodes_each_encoding) {
    Diagnostics *diagnostics = diagnostics_new();
    Source *source = source_decode("f", encodings[_i].bytes, encodings[_i].length, diagnostics);
    ck_assert_ptr_nonnull(source);
    ck_assert_str_eq(source->text, encodings[_i].text);
    ck_assert_uint_eq(diagnostics->items->len, 0);
    source_free(source);
    diagnostics_free(diagnostics);
}
END_TEST

static const struct {
    const char *bytes;
    size_t length;
    const char *message;
} refusals[] = {
    {BYTES("\177ELF\2\1\1\0\0\0\0\0\0"), "f is a binary file, not a program's text"},
    {BYTES("%PDF-1.7"), "f is a binary file (a PDF document), not a program's text"},
    {BYTES("{\\rtf1 1 + 1}"), "f is a rich-text document, not a program's text"},
    {BYTES("\xFF\xFEx"), "f is a binary file or in an unknown encoding, not a program's text"},
    {BYTES("1 +\n 2\0 + 3"),
     "f is a binary file or damaged: no text holds the byte 0x00 at line 2, column 3"},
    {BYTES("λx.\r\nλ\xE9"),
     "f mixes encodings: it is UTF-8 but for the byte 0xE9 at line 2, column 2"},
};

START_TEST(refuses_what_is_no_text) {
    Diagnostics *diagnostics = diagnostics_new();
    ck_assert_ptr_null(source_decode("f", refusals[_i].bytes, refusals[_i].length, diagnostics));
    const Diagnostic *error = diagnostics->items->pdata[0];
    ck_assert_str_eq(error->message, refusals[_i].message);
    ck_assert_int_eq(error->status, STATUS_USAGE);
    diagnostics_free(diagnostics);
}
END_TEST

START_TEST(counts_columns_in_characters) {
    GString *text = g_string_new("first\n");
    for (int count = 0; count < 1000; count++) {
        g_string_append(text, "λ");
    }
    Source *source = source_new("f", text->str, text->len);
    for (uint32_t column = 1; column <= 1001; column++) {
        uint32_t offset = 6 + 2 * (column - 1);
        Position place = span_position((Span){source, offset, offset});
        ck_assert(place.line == 2 && place.column == column);
    }
    ck_assert_uint_eq(span_position((Span){source, 5, 5}).line, 1);
    source_free(source);
    g_string_free(text, true);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, decodes_each_encoding, 0, G_N_ELEMENTS(encodings));
    tcase_add_loop_test(tests, refuses_what_is_no_text, 0, G_N_ELEMENTS(refusals));
    tcase_add_test(tests, counts_columns_in_characters);
}
