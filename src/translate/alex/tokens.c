#include "translate/alex/tokens.h"

// clang-format off
#define KEYWORDS(X) \
    X(TOKEN_AND, "and") X(TOKEN_DEF, "def") X(TOKEN_DEFAULT, "default") \
    X(TOKEN_DEFREC, "defrec") X(TOKEN_DIV, "div") X(TOKEN_ELSE, "else") X(TOKEN_ELSIF, "elsif") \
    X(TOKEN_END, "end") X(TOKEN_FALSE, "false") X(TOKEN_FI, "fi") X(TOKEN_FIX, "fix") \
    X(TOKEN_HANDLE, "handle") X(TOKEN_IF, "if") X(TOKEN_IN, "in") X(TOKEN_LET, "let") \
    X(TOKEN_LETREC, "letrec") X(TOKEN_MATCH, "match") X(TOKEN_MOD, "mod") X(TOKEN_NOT, "not") \
    X(TOKEN_OR, "or") X(TOKEN_RESUME, "resume") X(TOKEN_RETRY, "retry") \
    X(TOKEN_SIGNAL, "signal") X(TOKEN_SIGNALS, "signals") X(TOKEN_TERMINATE, "terminate") \
    X(TOKEN_THEN, "then") X(TOKEN_TRUE, "true") X(TOKEN_TYPE, "type") X(TOKEN_WITH, "with")
// clang-format on

static const Bracket brackets[] = {
    {TOKEN_LEFT_PARENTHESIS, TOKEN_RIGHT_PARENTHESIS, ")", ITEM_ENDS},
    {TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET, "]", ITEM_ENDS},
    {TOKEN_LIST_START, TOKEN_LIST_END, ">", ITEM_ENDS},
    {TOKEN_LEFT_ANGLE, TOKEN_RIGHT_ANGLE, "⟩", ITEM_ENDS},
    {TOKEN_IF, TOKEN_FI, "fi", ITEM_ENDS},
    {TOKEN_MATCH, TOKEN_END, "end", ITEM_ENDS},
    {TOKEN_LET, TOKEN_IN, "in", ITEM_STARTS},
    {TOKEN_LETREC, TOKEN_IN, "in", ITEM_STARTS},
    {0},
};

const Vocabulary alex_vocabulary = {
    WITH_KEYWORDS(KEYWORDS), .name = TOKEN_NAME,      .brackets = brackets,
    .scan = alex_scan,       .operands = WHOLE_ATOMS, .operators = OPERATORS & ~BIT(EQUAL),
};

bool token_is_keyword(TokenKind kind) {
    for (size_t index = 0; alex_vocabulary.keywords[index]; index++) {
        if (alex_vocabulary.keyword_kinds[index] == kind) {
            return true;
        }
    }
    return false;
}

bool token_is_unindented(const Token *token) {
    return token->span.start > 0 && span_text(token->span)[-1] == '\n';
}

bool token_is_last(const Token *token) {
    return token->kind == TOKEN_EOF || token->kind == TOKEN_TOO_DEEP;
}

bool token_starts_atom(TokenKind kind) {
    TokenKind closer = token_closer(kind);
    return (TOKEN_BIT(kind) & WHOLE_ATOMS) || (closer != TOKEN_EOF && closer != TOKEN_IN);
}

bool token_ends_operand(TokenKind kind) {
    return TOKEN_BIT(kind) & OPERAND_ENDS;
}

bool token_is_operator(TokenKind kind) {
    return TOKEN_BIT(kind) & OPERATORS;
}

bool token_starts_item(TokenKind kind) {
    return TOKEN_BIT(kind) & ITEM_STARTS;
}

TokenKind token_closer(TokenKind opener) {
    const Bracket *bracket = bracket_opened_by(&alex_vocabulary, opener);
    return bracket ? bracket->closer : TOKEN_EOF;
}

bool follows_operand(const Tokens *tokens) {
    return tokens_last(tokens) && token_ends_operand(tokens_last(tokens)->kind);
}

/* The bindings of a `let` in a list count as directly in the list, as its body does. */
bool is_in_list(const Tokens *tokens) {
    const Token *opener = tokens_open_bracket(tokens);
    while (opener && token_closer(opener->kind) == TOKEN_IN) {
        opener = token_opener(opener);
    }
    return opener && opener->kind == TOKEN_LIST_START;
}
