/* ALEX's keywords and brackets, and the classes of its tokens. */
#pragma once

#include "alex_parser.h"
#include "translate/tokens.h"

typedef int TokenKind; /* a TOKEN_ of alex_parser.y */

extern const Vocabulary alex_vocabulary;

bool token_starts_atom(TokenKind kind);
bool token_ends_operand(TokenKind kind);
bool token_is_operator(TokenKind kind);
/* def, defrec and type, which cannot stand inside an expression. */
bool token_starts_item(TokenKind kind);
bool token_is_keyword(TokenKind kind);
bool token_is_unindented(const Token *token);
/* What closes an opening token, or TOKEN_EOF for any other. */
TokenKind token_closer(TokenKind opener);

/* alex_scanner.l, and what it asks about the tokens so far */
void alex_scan(Tokens *tokens);
bool follows_operand(const Tokens *tokens);
/* Whether a `>` here closes a list. */
bool is_in_list(const Tokens *tokens);
