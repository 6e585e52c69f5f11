/* Any bytes are refused, or become clean text in which every line can be shown. */
#include "fuzz.h"

static void check_source(const Source *source, Diagnostics *diagnostics) {
    g_assert_true(g_utf8_validate_len(source->text, source->length, NULL));
    g_assert_true(strlen(source->text) == source->length);
    g_assert_null(strchr(source->text, '\r'));
    for (uint32_t line = 1; line <= source->line_starts->len; line++) {
        Span span = source_line(source, line);
        Position start = span_position(span);
        g_assert_true(start.line == line && start.column == 1);
        report_warning(diagnostics, span, "a line");
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Diagnostics *diagnostics = diagnostics_new();
    Source *source = source_decode("input", (const char *)bytes, length, diagnostics);
    if (source) {
        check_source(source, diagnostics);
    }
    check_messages(diagnostics, source != NULL);
    diagnostics_free(diagnostics);
    source_free(source);
    return 0;
}
