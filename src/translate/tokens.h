/* The token reader of all three parsers: a whole source as a list, in which each token knows the
   bracket that it stands in.

   Recovery from a syntax error is the same for all. The reader skips to a token from which it is
   safe to go on, the end of a bracket or the start of the next item, and an `error` rule of the
   grammar stands for what was skipped. */
#pragma once

#include "translate/errors/suggestion.h"
#include "translate/folding.h"
#include "translate/translate.h"
#include "translate/translation.h"

/* Token kinds are bison's, numbered from 0 by `%define api.token.raw`. 0 ends the source. */
enum { MOST_TOKEN_KINDS = 128 };
typedef unsigned __int128 TokenSet;
#define TOKEN_BIT(kind) ((TokenSet)1 << (kind))

typedef struct {
    int kind;
    uint32_t opener_distance; /* see token_opener */
    Span span;
    union {
        const char *text;    /* interned */
        Primitive primitive; /* where one kind stands for several operators */
    };
} Token;

/* The opening bracket around the token, or the one that it closes. NULL outside all brackets. */
static inline const Token *token_opener(const Token *token) {
    return token->opener_distance ? token - token->opener_distance : NULL;
}

static inline bool is_among(const Token *token, TokenSet kinds) {
    return (TOKEN_BIT(token->kind) & kinds) != 0;
}

typedef struct {
    int opener;
    int closer;
    const char *closer_text;
    TokenSet cannot_hold; /* such a token closes all brackets, so a mistake spoils only its item */
} Bracket;

/* Shortens "expected …". If all the tokens of `when` are expected, those of `covers` are not
   listed, and `phrase`, unless it is NULL, stands in their place. */
typedef struct {
    TokenSet when;
    TokenSet covers;
    const char *phrase;
} TokenClass;

/* Given a list of X(kind, word), these make the two fields of a Vocabulary. */
#define KEYWORD_WORD(kind, word) word,
#define KEYWORD_KIND(kind, word) kind,
#define WITH_KEYWORDS(list)                                                                      \
    .keywords = (const char *const[]){list(KEYWORD_WORD) NULL}, .keyword_kinds = (const int[]) { \
        list(KEYWORD_KIND)                                                                       \
    }

typedef struct Tokens Tokens;

/* The tokens of one language. Each list ends with an entry of zeros. */
typedef struct Vocabulary {
    const char *const *keywords;
    const int *keyword_kinds;
    int name;
    const Bracket *brackets;
    int semicolon;             /* for tokens_skip_bracket */
    int stray;                 /* text that is no token of the language */
    const TokenClass *phrases; /* these two, and `stray`, are for errors/token_errors.h */
    const Habit *habits;
    void (*scan)(Tokens *tokens); /* these three are for count_tokens */
    TokenSet operands;            /* each of these tokens becomes a vertex */
    TokenSet operators;           /* and so does each of these, between two operands */
} Vocabulary;

struct Tokens {
    Translation *translation;
    const Vocabulary *vocabulary;
    FoldedText text;
    Span span;     /* of the text that the scanner has just matched */
    GArray *list;  /* of Token */
    GArray *open;  /* while scanning: the indices of the open brackets, outermost first */
    bool balanced; /* all brackets pair up */
    bool broken;   /* an error has been reported */

    const Token *given; /* to the parser, last */
    const Token *next;
    const Token *resumed; /* where the parser went on after the last error */

    TokenCounts
        *counts; /* if set, tokens are counted, and only the last and the open brackets kept */
};

Tokens tokens_open(Translation *translation, const Vocabulary *vocabulary, Span text);
void tokens_close(Tokens *tokens);

/* For the scanner: a token at `tokens->span`. It is good until the next is added. */
Token *tokens_add(Tokens *tokens, int kind);
/* The same with its text. A name that is a keyword becomes that keyword. */
void tokens_add_text(Tokens *tokens, int kind);
/* The scanner must stop if so. */
bool tokens_are_too_deep(const Tokens *tokens);
/* The newest token, or NULL. */
Token *tokens_last(const Tokens *tokens);
/* The empty span after it. */
Span tokens_end(const Tokens *tokens);
/* The innermost bracket that is open after it, or NULL. */
const Token *tokens_open_bracket(const Tokens *tokens);
/* Ends the list. Returns whether it is fit to be parsed. */
bool tokens_finish(Tokens *tokens);

/* For the parser: gives the next token's kind, text and place. */
int tokens_next(Tokens *tokens, const char **text, Span *span);
/* The token `distance` places after `token`, or before it. Beyond either end, the end token. */
const Token *token_near(const Tokens *tokens, const Token *token, ptrdiff_t distance);
/* After an error: `resume` is the next token that the parser gets. If it is NULL, or there are too
   many errors, the parser gets the end. */
void tokens_resume_at(Tokens *tokens, const Token *resume);
/* Resumes at the end of the bracket around the token given last, or outside all brackets at the
   next semicolon. Goes to the end if the brackets do not pair up. */
void tokens_skip_bracket(Tokens *tokens);

/* The bracket that this kind of token opens, or NULL. */
const Bracket *bracket_opened_by(const Vocabulary *vocabulary, int kind);
bool closes_bracket(const Vocabulary *vocabulary, int kind);
