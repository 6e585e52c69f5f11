#include "translate/alex/parse.h"

#include "translate/alex/build.h"

static bool is_unindented(const Token *token) {
    return token->span.start > 0 && span_text(token->span)[-1] == '\n';
}

/* `f 1` and `f 2` on two lines are the one call `f 1 f 2`, which is rarely meant. */
static void check_continuation(Parser *parser, const Token *token) {
    if (parser->next <= parser->item_start || token->opener != NO_TOKEN || !is_unindented(token) ||
        !token_starts_atom(token->kind) || !token_ends_operand(token[-1].kind)) {
        return;
    }
    Diagnostic *warning = report_warning(parser->translation->diagnostics, token->span,
                                         "this continues the line above as one more argument");
    diagnostic_hint(warning, "if it starts a new item, a `;` is missing before it; if not, "
                             "indent it");
}

int alex_lex(ALEX_STYPE *value, Span *span, Parser *parser) {
    const Token *token = &parser->tokens[parser->next];
    check_continuation(parser, token);
    parser->next++;
    *span = token->span;
    if (token->kind == TOKEN_COMPARISON) {
        value->TOKEN_COMPARISON = token->primitive;
    } else {
        value->TOKEN_NAME = token->text;
    }
    return token->kind;
}

void alex_error(const Span *span, Parser *parser, const char *message) {
    report_error(parser->translation->diagnostics, STATUS_LIMIT, *span, "%s", message);
    parser->translation->failed = true;
}

void parser_add_item(Parser *parser, Vertex *item) {
    if (!parser->has_lost_names) {
        g_ptr_array_add(parser->items, item);
    }
    parser->item_start = parser->next;
}

void parser_add_recursive(Parser *parser, Span span, Vertex *definition) {
    Graph *graph = parser->translation->graph;
    GPtrArray *items = parser->items;
    Vertex *run = items->len > 0 ? items->pdata[items->len - 1] : NULL;
    if (run && (run->flags & VERTEX_RECURSIVE) && !parser->has_lost_names) {
        g_ptr_array_remove_index(items, items->len - 1);
        run->span.end = span.end;
    } else {
        run = recursive(graph_add(graph, VERTEX_DEFINE, span));
    }
    parser_add_item(parser, with_input(graph, run, ROLE_BINDING, definition));
}

static bool is_last(const Token *token) {
    return token->kind == TOKEN_EOF || token->kind == TOKEN_TOO_DEEP;
}

/* A `;` may also part the bindings of a let, or stand in a bracket by mistake. */
static bool ends_item(const Parser *parser, const Token *semicolon, bool is_first) {
    if (semicolon->opener == NO_TOKEN && is_first) {
        return true;
    }
    bool is_in_let = semicolon->opener != NO_TOKEN &&
                     token_closer(parser->tokens[semicolon->opener].kind) == TOKEN_IN;
    return !is_in_let && is_unindented(semicolon + 1) && !token_is_operator(semicolon[1].kind);
}

/* Where it is safe to read on after the token that did not fit. */
static size_t next_item_start(const Parser *parser, size_t culprit) {
    if (culprit == parser->item_start && parser->tokens[culprit].kind == TOKEN_FOREIGN_COMMENT) {
        return culprit + 1;
    }
    bool is_first = true;
    for (size_t index = culprit;; index++) {
        const Token *token = &parser->tokens[index];
        if (is_last(token) || (token_starts_item(token->kind) && index > parser->item_start &&
                               (token[1].kind == TOKEN_NAME || is_unindented(token)))) {
            return index;
        }
        if (token->kind == TOKEN_SEMICOLON) {
            if (ends_item(parser, token, is_first)) {
                return index + 1;
            }
            is_first = false;
        }
    }
}

static bool may_declare_names(const Token *token, const Token *end) {
    bool is_let = token->kind == TOKEN_LET || token->kind == TOKEN_LETREC;
    for (const Token *first = token; token < end; token++) {
        bool is_handler = token - first >= 2 && token[-2].kind == TOKEN_HANDLE;
        bool is_outermost = token->opener == NO_TOKEN;
        if (is_let || token_starts_item(token->kind) ||
            (is_outermost && (token->kind == TOKEN_IS || token->kind == TOKEN_EQUAL) &&
             !is_handler)) {
            return true;
        }
    }
    return false;
}

/* A broken definition still defines its name, so that its uses raise no further errors. */
static void salvage_item(Parser *parser, const Token *end) {
    Graph *graph = parser->translation->graph;
    const Token *first = &parser->tokens[parser->item_start];
    if (first->kind == TOKEN_SIGNALS && parser->items->len > 0 && !parser->has_lost_names) {
        /* The item before was cut off from its clause, and would seem to lack it. */
        g_ptr_array_set_size(parser->items, (int)parser->items->len - 1);
        parser->has_lost_names = true;
    }
    bool defines = first->kind == TOKEN_DEF || first->kind == TOKEN_DEFREC;
    if (!defines || first[1].kind != TOKEN_NAME) {
        parser->has_lost_names |= may_declare_names(first, end);
        return;
    }
    Vertex *definition = graph_add_named(graph, VERTEX_DEFINITION, first[1].span, first[1].text);
    graph_connect(graph, definition, ROLE_VALUE, graph_add(graph, VERTEX_TUPLE, first[1].span));
    if (first->kind == TOKEN_DEFREC) {
        parser_add_recursive(parser, first->span, definition);
    } else {
        Vertex *item = graph_add(graph, VERTEX_DEFINE, first->span);
        parser_add_item(parser, with_input(graph, item, ROLE_BINDING, definition));
    }
}

/* Returns whether there is more to read. */
static bool recover(Parser *parser) {
    size_t culprit = parser->next - 1;
    size_t restart = next_item_start(parser, culprit);
    salvage_item(parser, &parser->tokens[restart]);
    parser->next = parser->item_start = restart;
    return !is_last(&parser->tokens[culprit]) && !has_many_messages(parser->translation);
}

GPtrArray *parse_alex(Translation *translation, Span text) {
    GArray *tokens = scan_tokens(translation->graph, text);
    Parser parser = {
        .translation = translation,
        .tokens = (const Token *)tokens->data,
        .items = g_ptr_array_new(),
    };
    while (alex_parse(&parser) != 0 && recover(&parser)) {
    }
    g_array_unref(tokens);
    return parser.items;
}
