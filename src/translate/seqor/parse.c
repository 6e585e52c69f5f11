#include "translate/seqor/parse.h"

#include "seqor_parser.h"

// clang-format off
#define KEYWORDS(X) \
    X(SEQOR_MOD, "mod") X(SEQOR_PROCEDURE, "procedure") X(SEQOR_RETURN, "return") \
    X(SEQOR_SEQAND, "seqand") X(SEQOR_SEQOR, "seqor")
// clang-format on

static const Bracket brackets[] = {
    {SEQOR_OPEN, SEQOR_CLOSE, ")", 0},
    {SEQOR_OPEN_BODY, SEQOR_CLOSE_BODY, "}", 0},
    {0},
};

const Vocabulary seqor_vocabulary = {
    WITH_KEYWORDS(KEYWORDS),
    .name = SEQOR_NAME,
    .stray = SEQOR_STRAY,
    .semicolon = SEQOR_SEMICOLON,
    .brackets = brackets,
    .phrases = seqor_phrases,
    .habits = seqor_habits,
    .scan = seqor_scan,
    .operands = TOKEN_BIT(SEQOR_NAME) | TOKEN_BIT(SEQOR_INTEGER),
    .operators = TOKEN_BIT(SEQOR_PLUS) | TOKEN_BIT(SEQOR_MINUS) | TOKEN_BIT(SEQOR_TIMES) |
                 TOKEN_BIT(SEQOR_SLASH) | TOKEN_BIT(SEQOR_MOD),
};

bool seqor_read(Translation *translation, const Source *source, GPtrArray *clauses,
                GPtrArray *goals) {
    SeqorParse parse = {tokens_open(translation, &seqor_vocabulary, source_span(source)), clauses,
                        goals};
    seqor_scan(&parse.tokens);
    bool parsed = tokens_finish(&parse.tokens) && seqor_parse(&parse) == 0 && !parse.tokens.broken;
    tokens_close(&parse.tokens);
    return parsed;
}

void seqor_add_clause(SeqorParse *parse, Span span, Vertex *head, Vertex *body) {
    Graph *graph = parse->tokens.translation->graph;
    g_ptr_array_add(parse->clauses, add_vertex(graph, VERTEX_ARM, span, head, body));
}

Vertex *seqor_add_statement(Graph *graph, Span span, Vertex *before, Vertex *statement) {
    return before->kind == VERTEX_SEQUENCE
               ? spanning(with_input(graph, before, ROLE_STATEMENT, statement), span)
               : add_vertex(graph, VERTEX_SEQUENCE, span, before, statement);
}

Vertex *seqor_add_tuple(Graph *graph, Span span, Vertex *fields) {
    if (fields->degree == 1) {
        Vertex *only = vertex_input(fields, ROLE_FIELD);
        vertex_disconnect(fields);
        return only;
    }
    fields->name = graph_intern(graph, "");
    return spanning(fields, span);
}
