/* What ALEX's parser calls: it hands over the tokens, collects the items, and makes the vertices
   that take more than a line of the grammar. */
#include "translate/alex/parse.h"

#include "base/normal_form.h"
#include "translate/building.h"
#include "translate/quoted.h"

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

void parser_add_definition(Parser *parser, Span span, Vertex *definition, bool is_recursive) {
    Graph *graph = parser->translation->graph;
    Vertex *item = is_recursive ? parser_open_run(parser) : NULL;
    if (item) {
        g_ptr_array_remove_index(parser->items, parser->items->len - 1);
        item->span.end = span.end;
    } else {
        item = graph_add(graph, VERTEX_DEFINE, span);
        item->flags |= is_recursive ? VERTEX_RECURSIVE : 0;
    }
    parser_add_item(parser, with_input(graph, item, ROLE_BINDING, definition));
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

/* The vertices that only ALEX has */

Vertex *add_handler(Graph *graph, Span span, const char *exception, Vertex *body,
                    Response response) {
    Vertex *handler = graph_add_named(graph, VERTEX_HANDLER, span, exception);
    handler->response = response;
    return with_input(graph, handler, ROLE_BODY, body);
}

Vertex *add_cons(Graph *graph, VertexKind kind, Span span, Vertex *head, Vertex *tail) {
    Vertex *cons = add_constant(graph, kind, span, CONSTRUCTOR_CONS);
    graph_connect(graph, cons, ROLE_FIELD, head);
    return with_input(graph, cons, ROLE_FIELD, tail);
}

static bool is_one_character(const char *text, size_t length) {
    return length > 0 && g_utf8_next_char(text) == text + length;
}

Vertex *add_character(Translation *translation, Span literal) {
    size_t messages = translation->diagnostics->items->len;
    g_autoptr(GString) text = read_quoted(translation, literal);
    Vertex *character = graph_add(translation->graph, VERTEX_CHARACTER, literal);
    /* A letter and its accent count as one where Unicode has a character for the two. */
    g_autofree char *composed = normal_form(text->str, G_NORMALIZE_NFC);
    if (is_one_character(text->str, text->len)) {
        character->code_point = g_utf8_get_char(text->str);
    } else if (composed && is_one_character(composed, strlen(composed))) {
        character->code_point = g_utf8_get_char(composed);
    } else if (translation->diagnostics->items->len == messages) {
        Diagnostic *error =
            reject(translation, literal, "single quotes hold exactly one character");
        diagnostic_hint(error, "a string stands between double quotes");
    }
    return character;
}

Vertex *add_string(Translation *translation, Span literal) {
    g_autoptr(GString) text = read_quoted(translation, literal);
    return graph_add_string(translation->graph, literal, text->str, text->len);
}

Vertex *add_string_pattern(Translation *translation, Span literal) {
    Graph *graph = translation->graph;
    g_autoptr(GString) text = read_quoted(translation, literal);
    Vertex *rest = add_constant(graph, VERTEX_CONSTRUCT_PATTERN, literal, CONSTRUCTOR_NIL);
    rest->ends_string = true;
    for (const char *next = text->str + text->len; next > text->str;) {
        next = g_utf8_prev_char(next);
        Vertex *character = graph_add(graph, VERTEX_CHARACTER, literal);
        character->code_point = g_utf8_get_char(next);
        rest = add_cons(graph, VERTEX_CONSTRUCT_PATTERN, literal, character, rest);
    }
    return rest;
}

const char *comparison_section(Graph *graph, Primitive comparison) {
    char name[16];
    g_snprintf(name, sizeof name, "(%s)", primitive_spelling(&alex_notation, comparison));
    return graph_intern(graph, name);
}
