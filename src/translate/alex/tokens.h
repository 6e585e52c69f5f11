/* ALEX text as a row of tokens, each knowing the bracket that it stands in. That is what tells a
   list's `<` and `>` from comparisons, and what lets an error point at the `if` that lacks a `fi`.
 */
#pragma once

#include "alex_parser.h"
#include "translate/reader.h"

typedef alex_token_kind_t TokenKind;

enum { NO_TOKEN = -1 };

typedef struct {
    TokenKind kind;
    int32_t opener; /* the innermost bracket, if, match or let that is open before it */
    Span span;
    union {
        const char *text;    /* of a name, a type variable or an integer; interned */
        Primitive primitive; /* of a TOKEN_COMPARISON */
    };
} Token;

/* The tokens of some text. The last is TOKEN_EOF or TOKEN_TOO_DEEP. The caller frees the array. */
GArray *scan_tokens(Graph *graph, Span text);

bool token_starts_atom(TokenKind kind);
bool token_ends_operand(TokenKind kind);
bool token_is_operator(TokenKind kind);
/* def, defrec and type, which cannot stand inside an expression. */
bool token_starts_item(TokenKind kind);
bool token_is_keyword(TokenKind kind);
bool token_is_unindented(const Token *token);
/* What closes an opening token, or TOKEN_EOF for any other. */
TokenKind token_closer(TokenKind opener);

/* The rest is for the scanner. */

typedef struct {
    Graph *graph;
    Reader reader;
    Span span;    /* of the text just matched */
    Span comment; /* the opening of the last one */
    bool follows_space;
    GArray *tokens;
    GArray *open; /* of OpenBracket, outermost first */
} Scanner;

void run_alex_scanner(Scanner *scanner);
Token *scanner_add(Scanner *scanner, TokenKind kind);
/* A name or a keyword. */
void scanner_add_word(Scanner *scanner);
bool scanner_is_too_deep(const Scanner *scanner);
bool scanner_follows_operand(const Scanner *scanner);
/* Whether a `>` here closes a list. */
bool scanner_is_in_list(const Scanner *scanner);
