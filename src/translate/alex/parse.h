/* ALEX text to items. */
#pragma once

#include "translate/alex/tokens.h"
#include "translate/translation.h"

/* The items of some text, with their names not yet resolved. In place of one with a syntax
   error stand the names that it may have declared: see holes.h. The caller frees the array. */
GPtrArray *parse_alex(Translation *translation, Span text);

/* The rest is for the grammar and its error messages. */

struct Parser {
    Translation *translation;
    Tokens tokens;
    const Token *item_start; /* the first token of the item being read */
    GPtrArray *items;
    /* The last syntax error was in a construct of another language, which may hold the next `;`. */
    bool is_in_foreign_form;
    const Token *item_with_index; /* the start of the last item that was rejected for `xs[0]` */
    bool has_double_semicolon;    /* `;;` has been reported, which is done only once */
};

int alex_lex(ALEX_STYPE *value, Span *span, Parser *parser);
const char *token_name(TokenKind kind);

void parser_add_item(Parser *parser, Vertex *item);
/* A def is an item, and so is an unbroken run of defrecs. */
void parser_add_definition(Parser *parser, Span span, Vertex *definition, bool is_recursive);
/* The last item, if a defrec would join it. */
Vertex *parser_open_run(const Parser *parser);

Vertex *add_handler(Graph *graph, Span span, const char *exception, Vertex *body,
                    Response response);
/* `kind` is VERTEX_CONSTRUCT or VERTEX_CONSTRUCT_PATTERN. */
Vertex *add_cons(Graph *graph, VertexKind kind, Span span, Vertex *head, Vertex *tail);
Vertex *add_character(Translation *translation, Span literal);
Vertex *add_string(Translation *translation, Span literal);
Vertex *add_string_pattern(Translation *translation, Span literal);
/* The name under which the prelude defines it, such as "(≤)". */
const char *comparison_section(Graph *graph, Primitive comparison);

/* In recovery.c. Keeps what it can of the broken item, and skips to the next. */
void parser_recover(Parser *parser);
/* Whether the item is a `def` or `defrec` with a name, and the token stands before its `:=`. */
bool is_in_definition_head(const Token *first, const Token *token);

/* In errors/syntax_errors.c. The token that does not fit is the one given last. */
void report_syntax_error(Parser *parser, TokenSet expected);
void check_operator_definition(Parser *parser, Span name);

/* In errors/list_errors.c: `[x]` as a pattern, and as an expression. */
void reject_one_field(Parser *parser, Span tuple, Span field);
void reject_one_item(Parser *parser, Span tuple, Span item);
