/* The parts of a syntax error that dPL and seqor word alike. */
#pragma once

#include "translate/errors/syntax_errors.h"
#include "translate/tokens.h"

/* Rejects the token that the parser was given last. `spellings` names each kind of token. */
Diagnostic *reject_token(Tokens *tokens, TokenSet expected, const char *const *spellings);
/* For bison's one other complaint: its stack cannot grow. */
void reject_parser_failure(Tokens *tokens, Span span, const char *message);

/* Each of these adds a hint to the error, and returns true, if it sees the cause. */

/* The token is one that another language would have. */
bool explain_habit(const Tokens *tokens, Diagnostic *error);
/* A name shortly before is a keyword in the wrong case, and is not `declared` (may be NULL). */
bool explain_keyword_case(const Tokens *tokens, const Scope *declared, Diagnostic *error);
/* A bracket is not closed, or closes nothing. */
bool explain_brackets(const Tokens *tokens, TokenSet expected, Diagnostic *error);
