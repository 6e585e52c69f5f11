#include "translate/dpl/parse.h"

#include "dpl_parser.h"
#include "translate/quoted.h"

enum { LAST_OF_LATIN_1 = 0xFF };

// clang-format off
#define KEYWORDS(X) \
    X(DPL_CATCH, "catch") X(DPL_ELSE, "else") X(DPL_END, "end") X(DPL_FALSE, "false") \
    X(DPL_FUN, "fun") X(DPL_IF, "if") X(DPL_IN, "in") X(DPL_LET, "let") X(DPL_MATCH, "match") \
    X(DPL_RECFUN, "recfun") X(DPL_THEN, "then") X(DPL_THROW, "throw") X(DPL_TRUE, "true") \
    X(DPL_TRY, "try") X(DPL_TYPE, "type") X(DPL_WITH, "with")
// clang-format on

static const Bracket brackets[] = {
    {DPL_OPEN, DPL_CLOSE, ")", 0},
    {DPL_OPEN_BRACE, DPL_CLOSE_BRACE, "}", 0},
    {DPL_LET, DPL_END, "end", 0},
    {DPL_FUN, DPL_END, "end", 0},
    {DPL_RECFUN, DPL_END, "end", 0},
    {DPL_IF, DPL_END, "end", 0},
    {DPL_TRY, DPL_END, "end", 0},
    {DPL_MATCH, DPL_END, "end", 0},
    {0},
};

const Vocabulary dpl_vocabulary = {
    WITH_KEYWORDS(KEYWORDS),
    .name = DPL_NAME,
    .stray = DPL_STRAY,
    .semicolon = DPL_SEMICOLON,
    .brackets = brackets,
    .phrases = dpl_phrases,
    .habits = dpl_habits,
    .scan = dpl_scan,
    .operands =
        TOKEN_BIT(DPL_NAME) | TOKEN_BIT(DPL_INTEGER) | TOKEN_BIT(DPL_TRUE) | TOKEN_BIT(DPL_FALSE),
    .operators = TOKEN_BIT(DPL_PLUS) | TOKEN_BIT(DPL_MINUS) | TOKEN_BIT(DPL_TIMES) |
                 TOKEN_BIT(DPL_SLASH) | TOKEN_BIT(DPL_AMPERSAND),
};

bool dpl_read(DplParse *parse, Translation *translation, const Source *source, bool more_to_come) {
    *parse = (DplParse){
        .tokens = tokens_open(translation, &dpl_vocabulary, source_span(source)),
        .data_types = g_ptr_array_new(),
        .constructors = scope_new(),
    };
    Tokens *tokens = &parse->tokens;
    dpl_scan(tokens);
    if (more_to_come) {
        tokens->span = tokens_end(tokens);
        tokens_add(tokens, DPL_MORE_TO_COME);
    }
    return tokens_finish(tokens) && dpl_parse(parse) == 0 && !tokens->broken;
}

void dpl_parse_clear(DplParse *parse) {
    tokens_close(&parse->tokens);
    g_ptr_array_unref(parse->data_types);
    scope_free(parse->constructors);
}

void dpl_add_result(DplParse *parse, Vertex *expression) {
    Graph *graph = parse->tokens.translation->graph;
    parse->item = add_vertex(graph, VERTEX_RESULT, expression->span, expression, NULL);
}

void dpl_add_definitions(DplParse *parse, Span span, Vertex *let) {
    let->kind = VERTEX_DEFINE;
    let->span = span;
    parse->item = let;
}

Vertex *dpl_add_alternative(DplParse *parse, Span span, Vertex *data_type, Vertex *written) {
    scope_bind(parse->constructors, written);
    return spanning(with_constructor(parse->tokens.translation->graph, data_type, written), span);
}

/* Latin-1 has no separate accents, so a letter and its accent can only mean the accented letter. */
static GString *compose_accents(const GString *typed) {
    GString *composed = g_string_sized_new(typed->len);
    const char *end = typed->str + typed->len;
    for (const char *next = typed->str; next < end;) {
        gunichar character = g_utf8_get_char(next);
        gunichar accented = 0;
        next = g_utf8_next_char(next);
        if (g_unichar_compose(character, g_utf8_get_char(next), &accented)) {
            character = accented;
            next = g_utf8_next_char(next);
        }
        g_string_append_unichar(composed, character);
    }
    return composed;
}

static void check_latin_1(Translation *translation, Span span, const GString *text) {
    for (const char *next = text->str; next < text->str + text->len;
         next = g_utf8_next_char(next)) {
        gunichar character = g_utf8_get_char(next);
        if (character > LAST_OF_LATIN_1) {
            Diagnostic *error = reject(translation, span,
                                       "this string holds `%.*s` (U+%04X), which is not in Latin-1",
                                       g_unichar_to_utf8(character, NULL), next, character);
            diagnostic_hint(error, "a dPL string is a list of codes from 0 to 255");
            return;
        }
    }
}

Vertex *dpl_add_string(DplParse *parse, Span span) {
    Translation *translation = parse->tokens.translation;
    g_autoptr(GString) typed = read_quoted(translation, span);
    g_autoptr(GString) text = compose_accents(typed);
    check_latin_1(translation, span, text);
    return graph_add_string(translation->graph, span, text->str, text->len);
}

Vertex *dpl_add_binder(Graph *graph, Span span, const char *name) {
    return g_str_equal(name, "_") ? graph_add(graph, VERTEX_WILDCARD, span)
                                  : graph_add_named(graph, VERTEX_VARIABLE, span, name);
}

Vertex *dpl_annotate(Graph *graph, Span span, Vertex *expression, Vertex *annotation) {
    return annotation ? add_vertex(graph, VERTEX_ANNOTATED, span, expression, annotation)
                      : expression;
}
