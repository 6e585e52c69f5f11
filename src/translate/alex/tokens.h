/* ALEX's keywords and brackets, and the classes of its tokens. */
#pragma once

#include "alex_parser.h"
#include "translate/tokens.h"

typedef int TokenKind; /* a TOKEN_ of alex_parser.y */

#define BIT(kind) TOKEN_BIT(TOKEN_##kind)
#define ITEM_STARTS (BIT(DEF) | BIT(DEFREC) | BIT(TYPE))
#define ITEM_ENDS (ITEM_STARTS | BIT(SEMICOLON))
#define WHOLE_ATOMS                                                                     \
    (BIT(NAME) | BIT(INTEGER) | BIT(CHARACTER) | BIT(STRING) | BIT(TRUE) | BIT(FALSE) | \
     BIT(EMPTY_LIST))
#define OPERAND_ENDS                                                             \
    (WHOLE_ATOMS | BIT(RIGHT_PARENTHESIS) | BIT(RIGHT_BRACKET) | BIT(LIST_END) | \
     BIT(RIGHT_ANGLE) | BIT(FI) | BIT(END) | BIT(RESUME) | BIT(RETRY) | BIT(TERMINATE))
#define OPERATORS                                                                              \
    (BIT(OR) | BIT(AND) | BIT(EQUAL) | BIT(COMPARISON) | BIT(CONS) | BIT(APPEND) | BIT(PLUS) | \
     BIT(MINUS) | BIT(TIMES) | BIT(SLASH) | BIT(DIV) | BIT(MOD))

extern const Vocabulary alex_vocabulary;

bool token_starts_atom(TokenKind kind);
bool token_ends_operand(TokenKind kind);
bool token_is_operator(TokenKind kind);
/* def, defrec and type, which cannot stand inside an expression. */
bool token_starts_item(TokenKind kind);
bool token_is_keyword(TokenKind kind);
bool token_is_unindented(const Token *token);
/* The end of the text, or the bracket at which the scanner stopped for its depth. */
bool token_is_last(const Token *token);
/* What closes an opening token, or TOKEN_EOF for any other. */
TokenKind token_closer(TokenKind opener);

/* alex_scanner.l, and what it asks about the tokens so far */
void alex_scan(Tokens *tokens);
bool follows_operand(const Tokens *tokens);
/* Whether a `>` here closes a list. */
bool is_in_list(const Tokens *tokens);
