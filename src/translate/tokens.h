/* A whole source as a list of tokens, for the parsers of dPL and seqor.

   With every bracket paired beforehand, a syntax error can be explained by what stands around it,
   and the parser can go on at the end of the bracket that holds it, with no false errors after.
   ALEX has a list of its own: its scanner needs the open brackets to tell what a `>` is. */
#pragma once

#include "translate/habit.h"
#include "translate/reader.h"
#include "translate/syntax.h"

/* Token kinds are bison's, numbered below 64 by `%define api.token.raw`. 0 ends the source. */
typedef uint64_t TokenSet;
#define TOKEN_BIT(kind) ((TokenSet)1 << (kind))

typedef struct Token {
    int kind;
    Span span;
    const char *text;           /* interned */
    const struct Token *inside; /* the opening bracket around it, or the one that it closes */
    const struct Token *closer; /* of an opening bracket */
} Token;

static inline bool is_among(const Token *token, TokenSet kinds) {
    return (TOKEN_BIT(token->kind) & kinds) != 0;
}

typedef struct {
    int opener;
    int closer;
    const char *closer_text;
} Bracket;

/* If all of `when` are expected, a message says `phrase`, if any, for all of `covers`. */
typedef struct {
    TokenSet when;
    TokenSet covers;
    const char *phrase;
} Phrase;

/* Each list ends with an entry of zeros. */
typedef struct {
    const char *const *keywords; /* in the order of their kinds */
    int first_keyword;
    int name;
    int stray; /* text that is no token of the language */
    int semicolon;
    const Bracket *brackets;
    const Phrase *phrases;
    const Habit *habits;
} Vocabulary;

typedef struct {
    Translation *translation;
    const Vocabulary *vocabulary;
    Reader reader;
    Span span;          /* of the text that the scanner has just matched */
    GArray *list;       /* of Token */
    const Token *given; /* to the parser, last */
    const Token *next;
    const Token *resumed; /* where the parser went on after the last error */
    size_t depth;         /* how many brackets are open, while scanning */
    bool balanced;
    bool broken; /* an error has been reported */
} Tokens;

Tokens tokens_open(Translation *translation, const Vocabulary *vocabulary, const Source *source);
void tokens_close(Tokens *tokens);

/* For the scanner: a token at `tokens->span`. A name that is a keyword becomes that keyword.
   The scanner stops once `broken` is set, as it is by brackets that nest too deep. */
void tokens_add(Tokens *tokens, int kind);
/* The newest token, or NULL. */
const Token *tokens_last(const Tokens *tokens);
/* The empty span after it. */
Span tokens_end(const Tokens *tokens);
/* Ends the list and pairs its brackets. Returns whether it is fit to be parsed. */
bool tokens_finish(Tokens *tokens);

/* For the parser: gives the next token's kind, text and place. */
int tokens_next(Tokens *tokens, const char **text, Span *span);
/* The token `distance` places after `token`, or before it. Beyond either end, the end token. */
const Token *token_near(const Tokens *tokens, const Token *token, ptrdiff_t distance);
/* After an error at the token given last: goes on at the end of its bracket, or outside all
   brackets at the next semicolon. Goes to the end if the brackets are not to be trusted. */
void tokens_skip_error(Tokens *tokens);

/* The bracket that this kind of token opens, or NULL. */
const Bracket *bracket_opened_by(const Vocabulary *vocabulary, int kind);
bool closes_bracket(const Vocabulary *vocabulary, int kind);
