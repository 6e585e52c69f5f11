#include "translate/alex/parse.h"

#include "translate/alex/build.h"

/* `f 1` and `f 2` on two lines are the one call `f 1 f 2`, which is rarely meant. */
static void check_continuation(Parser *parser, const Token *token) {
    if (token <= parser->item_start || token_opener(token) || !token_is_unindented(token) ||
        !token_starts_atom(token->kind) || !token_ends_operand(token[-1].kind)) {
        return;
    }
    Diagnostic *warning = report_warning(parser->translation->diagnostics, token->span,
                                         "this continues the line above as one more argument");
    diagnostic_hint(warning, "if it starts a new item, a `;` is missing before it; if not, "
                             "indent it");
}

int alex_lex(ALEX_STYPE *value, Span *span, Parser *parser) {
    check_continuation(parser, parser->tokens.next);
    int kind = tokens_next(&parser->tokens, &value->TOKEN_NAME, span);
    if (kind == TOKEN_COMPARISON) {
        value->TOKEN_COMPARISON = parser->tokens.given->primitive;
    }
    return kind;
}

void parser_add_item(Parser *parser, Vertex *item) {
    g_ptr_array_add(parser->items, item);
    parser->item_start = parser->tokens.next;
}

Vertex *parser_open_run(const Parser *parser) {
    const GPtrArray *items = parser->items;
    Vertex *last = items->len > 0 ? items->pdata[items->len - 1] : NULL;
    return last && (last->flags & VERTEX_RECURSIVE) ? last : NULL;
}

void parser_add_recursive(Parser *parser, Span span, Vertex *definition) {
    Graph *graph = parser->translation->graph;
    Vertex *run = parser_open_run(parser);
    if (run) {
        g_ptr_array_remove_index(parser->items, parser->items->len - 1);
        run->span.end = span.end;
    } else {
        run = recursive(graph_add(graph, VERTEX_DEFINE, span));
    }
    parser_add_item(parser, with_input(graph, run, ROLE_BINDING, definition));
}

GPtrArray *parse_alex(Translation *translation, Span text) {
    Parser parser = {.translation = translation,
                     .tokens = tokens_open(translation, &alex_vocabulary, text),
                     .items = g_ptr_array_new()};
    alex_scan(&parser.tokens);
    tokens_finish(&parser.tokens);
    parser.item_start = parser.tokens.next;
    alex_parse(&parser);
    tokens_close(&parser.tokens);
    return parser.items;
}
