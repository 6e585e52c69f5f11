#include "translate/errors/syntax_errors.h"

#include "graph/walk.h"

enum { LONGEST_QUOTE = 40 };

void reject_nesting(Translation *translation, Span span) {
    Diagnostic *error = reject_at_limit(
        translation, span, "brackets and binders are nested deeper here than the limit of 10,000");
    diagnostic_hint(error, "give the inner parts names of their own");
}

typedef struct {
    size_t depth;
    const Vertex *too_deep;
} Nesting;

static bool nests(const Vertex *vertex) {
    VertexKind kind = vertex->kind;
    return kind == VERTEX_FIX || kind == VERTEX_LET || kind == VERTEX_HANDLER ||
           kind == VERTEX_LAMBDA || kind == VERTEX_ARM || kind == VERTEX_TRY;
}

static bool enter_level(Vertex *vertex, void *data) {
    Nesting *nesting = data;
    if (!nesting->too_deep && nests(vertex) && ++nesting->depth > NESTING_LIMIT) {
        nesting->too_deep = vertex;
    }
    return !nesting->too_deep;
}

static void leave_level(Vertex *vertex, void *data) {
    ((Nesting *)data)->depth -= nests(vertex);
}

bool check_binder_nesting(Translation *translation, const Vertex *root) {
    Nesting nesting = {0};
    graph_walk(root, &(Visitor){.enter = enter_level, .leave = leave_level}, &nesting);
    if (nesting.too_deep) {
        reject_nesting(translation, nesting.too_deep->span);
    }
    return !nesting.too_deep;
}

Diagnostic *reject_unexpected(Translation *translation, Span found, const char *const *expected,
                              size_t count) {
    g_autoptr(GString) message = g_string_new(count > 0 ? "expected " : "did not expect ");
    for (size_t index = 0; index < count; index++) {
        g_string_append(message, expected[index]);
        g_string_append(message, index + 2 == count ? " or " : ", ");
    }
    g_string_append(message, count > 0 ? "but found " : "");
    if (span_length(found) == 0) {
        g_string_append(message, "the end of the program");
    } else {
        g_string_append_printf(message, "`%s`", quote_span(translation, found));
    }
    Diagnostic *error = reject(translation, found, "%s", message->str);
    error->ends_early = span_length(found) == 0;
    return error;
}

Diagnostic *reject_character(Translation *translation, Span span) {
    gunichar character = g_utf8_get_char(span_text(span));
    span.end = span.start + g_unichar_to_utf8(character, NULL);
    if (character == '\033') {
        return hinted(reject(translation, span, "the text holds a terminal's colour code"),
                      "save the program as plain text, without colours");
    }
    if (!g_unichar_isgraph(character)) {
        return reject(translation, span, "the character U+%04X has no meaning here", character);
    }
    const char *text = quote_span(translation, span);
    if (character < 0x80) {
        return reject(translation, span, "the character `%s` has no meaning here", text);
    }
    return reject(translation, span, "the character `%s` (U+%04X) has no meaning here", text,
                  character);
}

void hint_at_keyword(Diagnostic *error, const char *keyword) {
    diagnostic_hint(error, "keywords are in lower case: write `%s`", keyword);
}

Diagnostic *reject_keyword_case(Translation *translation, Span span, const char *keyword) {
    Diagnostic *error = reject(translation, span, "`%s` is a keyword in the wrong case",
                               quote_span(translation, span));
    hint_at_keyword(error, keyword);
    return error;
}

bool span_starts_line(Span span) {
    const char *text = span_text(span);
    while (text > span.source->text && (text[-1] == ' ' || text[-1] == '\t')) {
        text--;
    }
    return text == span.source->text || text[-1] == '\n';
}

const char *quote_span(Translation *translation, Span span) {
    g_autoptr(GString) quote = g_string_new(NULL);
    const char *next = span_text(span);
    const char *end = next + span_length(span);
    for (size_t count = 0; next < end && *next != '\n' && count < LONGEST_QUOTE; count++) {
        g_string_append_unichar(quote, g_utf8_get_char(next));
        next = g_utf8_next_char(next);
    }
    g_string_append(quote, next < end ? "…" : "");
    return graph_intern(translation->graph, quote->str);
}
