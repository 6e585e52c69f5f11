/* Diagnostics, as a client of the library sees them. */
#include "session/session.h"

ASSERT_SAME(ALEXG_DONE, STATUS_DONE);
ASSERT_SAME(ALEXG_FAILED, STATUS_FAILED);
ASSERT_SAME(ALEXG_USAGE, STATUS_USAGE);
ASSERT_SAME(ALEXG_REJECTED, STATUS_REJECTED);
ASSERT_SAME(ALEXG_LIMIT, STATUS_LIMIT);
ASSERT_SAME(ALEXG_CANCELLED, STATUS_CANCELLED);

AlexgMessages *alexg_messages_new(void) {
    return diagnostics_new();
}

void alexg_messages_clear(AlexgMessages *messages) {
    g_ptr_array_set_size(messages->items, 0);
}

void alexg_messages_free(AlexgMessages *messages) {
    diagnostics_free(messages);
}

size_t alexg_message_count(const AlexgMessages *messages) {
    return messages->items->len;
}

AlexgPlace place_of(Span span) {
    Position start = span_position(span);
    Position end = span_position((Span){span.source, span.end, span.end});
    return (AlexgPlace){span.source ? span.source->name : NULL, start.line, start.column, end.line,
                        end.column};
}

AlexgMessage alexg_message_at(const AlexgMessages *messages, size_t index) {
    const Diagnostic *diagnostic = g_ptr_array_index(messages->items, index);
    return (AlexgMessage){(AlexgStatus)diagnostic->status, diagnostic->message,
                          place_of(diagnostic->span), diagnostic->remarks->len,
                          diagnostic->ends_early};
}

AlexgRemark alexg_remark_at(const AlexgMessages *messages, size_t index, size_t remark) {
    const Diagnostic *diagnostic = g_ptr_array_index(messages->items, index);
    Remark found = g_array_index(diagnostic->remarks, Remark, remark);
    return (AlexgRemark){found.text, place_of(found.span), found.plain};
}

AlexgStatus alexg_messages_status(const AlexgMessages *messages) {
    return (AlexgStatus)diagnostics_status(messages);
}

void alexg_messages_write(const AlexgMessages *messages, bool colour, AlexgWriter writer) {
    g_autoptr(GString) text = g_string_new(NULL);
    diagnostics_format(messages, colour, text);
    write_text(writer, text);
}

AlexgStatus alexg_report(AlexgMessages *messages, AlexgStatus status, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    report_error(messages, (Status)status, (Span){0}, "%s", text);
    return status;
}

void alexg_hint(AlexgMessages *messages, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    diagnostic_hint(g_ptr_array_index(messages->items, messages->items->len - 1), "%s", text);
}

void alexg_warn_of_source(AlexgMessages *messages, const AlexgSource *source, const char *text) {
    report_warning(messages, source_line(source, 1), "%s", text);
}
