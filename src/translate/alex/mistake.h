/* A token that does not fit, and what can be asked about its surroundings. */
#pragma once

#include "translate/alex/parse.h"

typedef struct {
    Translation *translation;
    const Token *tokens; /* all, for their `opener`s */
    const Token *first;  /* of the item */
    const Token *found;
    const Token *opener; /* of the bracket around it, or NULL */
    const TokenSet *expected;
    bool follows_item; /* a `;` stands before `first` */
} Mistake;

/* The kind of an earlier token of the item, or TOKEN_EOF. */
static inline TokenKind before(const Mistake *mistake, ptrdiff_t distance) {
    return mistake->found - mistake->first >= distance ? mistake->found[-distance].kind : TOKEN_EOF;
}

static inline bool found(const Mistake *mistake, TokenKind kind) {
    return mistake->found->kind == kind;
}

static inline bool expects(const Mistake *mistake, TokenKind kind) {
    return mistake->expected->has[kind];
}

static inline bool is_inside(const Mistake *mistake, TokenKind closer) {
    return mistake->opener && token_closer(mistake->opener->kind) == closer;
}

static inline bool wants_expression(const Mistake *mistake) {
    return expects(mistake, TOKEN_LAMBDA);
}

static inline bool follows_expression(const Mistake *mistake) {
    return expects(mistake, TOKEN_PLUS) && !wants_expression(mistake);
}

static inline bool wants_pattern(const Mistake *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && expects(mistake, TOKEN_INTEGER);
}

static inline bool wants_parameter(const Mistake *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && !expects(mistake, TOKEN_INTEGER);
}

static inline bool starts_open_expression(TokenKind kind) {
    return kind == TOKEN_LAMBDA || kind == TOKEN_FIX || kind == TOKEN_LET || kind == TOKEN_LETREC ||
           kind == TOKEN_SIGNAL || kind == TOKEN_NOT;
}

static inline bool is_response(TokenKind kind) {
    return kind == TOKEN_RESUME || kind == TOKEN_RETRY || kind == TOKEN_TERMINATE;
}

static inline Diagnostic *hinted(Diagnostic *error, const char *hint) {
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    return error;
}

/* Each of these reports the mistake that it knows, or gives NULL. */

/* clause_errors.c */
Diagnostic *listed_exceptions(const Mistake *mistake);
Diagnostic *signal_for_signals(const Mistake *mistake);
Diagnostic *argument_after_handler(const Mistake *mistake);
Diagnostic *misplaced_clause(const Mistake *mistake);

/* list_errors.c */
Diagnostic *misread_angle(const Mistake *mistake);
Diagnostic *reversed_at_most(const Mistake *mistake);

/* What to do about it, or NULL. */
const char *syntax_hint(const Mistake *mistake);
