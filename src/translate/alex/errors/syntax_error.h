/* A token that does not fit, and what can be asked about its surroundings. */
#pragma once

#include "translate/alex/parse.h"
#include "translate/errors/syntax_errors.h"

typedef struct {
    Translation *translation;
    const Token *first; /* of the item */
    const Token *found;
    const Token *opener; /* of the bracket around it, or NULL */
    TokenSet expected;
    bool follows_item; /* a `;` stands before `first` */
} AlexSyntaxError;

/* The kind of an earlier token of the item, or TOKEN_EOF. */
static inline TokenKind before(const AlexSyntaxError *mistake, ptrdiff_t distance) {
    return mistake->found - mistake->first >= distance ? mistake->found[-distance].kind : TOKEN_EOF;
}

static inline bool found(const AlexSyntaxError *mistake, TokenKind kind) {
    return mistake->found->kind == kind;
}

static inline bool expects(const AlexSyntaxError *mistake, TokenKind kind) {
    return mistake->expected & TOKEN_BIT(kind);
}

static inline bool is_inside(const AlexSyntaxError *mistake, TokenKind closer) {
    return mistake->opener && token_closer(mistake->opener->kind) == closer;
}

/* Whether the token is in the bracket `opener`, however deep. NULL stands for the whole text. */
static inline bool is_within(const Token *token, const Token *opener) {
    return !opener || (token_opener(token) && token_opener(token) >= opener);
}

static inline bool wants_expression(const AlexSyntaxError *mistake) {
    return expects(mistake, TOKEN_LAMBDA);
}

static inline bool follows_expression(const AlexSyntaxError *mistake) {
    return expects(mistake, TOKEN_PLUS) && !wants_expression(mistake);
}

static inline bool wants_pattern(const AlexSyntaxError *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && expects(mistake, TOKEN_INTEGER);
}

static inline bool wants_parameter(const AlexSyntaxError *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && !expects(mistake, TOKEN_INTEGER);
}

static inline bool is_in_bindings(const AlexSyntaxError *mistake) {
    return mistake->opener &&
           (mistake->opener->kind == TOKEN_LET || mistake->opener->kind == TOKEN_LETREC);
}

static inline bool starts_open_expression(TokenKind kind) {
    return kind == TOKEN_LAMBDA || kind == TOKEN_FIX || token_closer(kind) == TOKEN_IN ||
           kind == TOKEN_SIGNAL || kind == TOKEN_NOT;
}

static inline bool is_response(TokenKind kind) {
    return kind == TOKEN_RESUME || kind == TOKEN_RETRY || kind == TOKEN_TERMINATE;
}

static inline Diagnostic *reject_found(const AlexSyntaxError *mistake, const char *message,
                                       const char *hint) {
    return hinted(reject(mistake->translation, mistake->found->span, "%s", message), hint);
}

/* Each of these reports the mistake that it knows, or gives NULL. */

/* clause_errors.c */
Diagnostic *listed_exceptions(const AlexSyntaxError *mistake);
Diagnostic *signal_for_signals(const AlexSyntaxError *mistake);
Diagnostic *argument_after_handler(const AlexSyntaxError *mistake);
Diagnostic *misplaced_clause(const AlexSyntaxError *mistake);

/* list_errors.c */
Diagnostic *misread_angle(const AlexSyntaxError *mistake);
Diagnostic *reversed_at_most(const AlexSyntaxError *mistake);

/* What to do about it, or NULL. */
const char *syntax_hint(const AlexSyntaxError *mistake);
