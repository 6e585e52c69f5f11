/* Holds the tokens of one source between the scanner and the parser. As they are added it pairs up
   the brackets and turns names into keywords, by the language's Vocabulary. It can also only count
   them, to tell whether a source will fit in memory. */
#include "translate/tokens.h"

#include "base/normal_form.h"
#include "platform/memory.h"
#include "translate/errors/syntax_errors.h"

Tokens tokens_open(Translation *translation, const Vocabulary *vocabulary, Span text) {
    return (Tokens){
        .translation = translation,
        .vocabulary = vocabulary,
        .text = fold_text(text),
        .span = {text.source, text.start, text.start},
        .list = g_array_new(false, false, sizeof(Token)),
        .open = g_array_new(false, false, sizeof(uint32_t)),
        .balanced = true,
    };
}

void tokens_close(Tokens *tokens) {
    folded_clear(&tokens->text);
    g_array_unref(tokens->list);
    g_array_unref(tokens->open);
}

static Token *token_at(const Tokens *tokens, size_t index) {
    return &g_array_index(tokens->list, Token, index);
}

Token *tokens_last(const Tokens *tokens) {
    return tokens->list->len > 0 ? token_at(tokens, tokens->list->len - 1) : NULL;
}

/* Brackets */

const Bracket *bracket_opened_by(const Vocabulary *vocabulary, int kind) {
    for (const Bracket *bracket = vocabulary->brackets; bracket->opener; bracket++) {
        if (bracket->opener == kind) {
            return bracket;
        }
    }
    return NULL;
}

bool closes_bracket(const Vocabulary *vocabulary, int kind) {
    for (const Bracket *bracket = vocabulary->brackets; bracket->opener; bracket++) {
        if (bracket->closer == kind) {
            return true;
        }
    }
    return false;
}

const Token *tokens_open_bracket(const Tokens *tokens) {
    const GArray *open = tokens->open;
    return open->len > 0 ? token_at(tokens, LAST_ELEMENT(open, uint32_t)) : NULL;
}

bool tokens_are_too_deep(const Tokens *tokens) {
    return tokens->open->len > NESTING_LIMIT;
}

static void track_brackets(Tokens *tokens, const Token *token) {
    const Vocabulary *vocabulary = tokens->vocabulary;
    const Token *opener = token_opener(token);
    const Bracket *around = opener ? bracket_opened_by(vocabulary, opener->kind) : NULL;
    if (bracket_opened_by(vocabulary, token->kind)) {
        uint32_t index = tokens->list->len - 1;
        g_array_append_val(tokens->open, index);
    } else if (around && token->kind == around->closer) {
        drop_last_element(tokens->open);
    } else if (around && is_among(token, around->cannot_hold)) {
        g_array_set_size(tokens->open, 0);
        tokens->balanced = false;
    } else if (closes_bracket(vocabulary, token->kind)) {
        tokens->balanced = false;
    }
}

/* Scanning */

static void count_token(TokenCounts *counts, const Vocabulary *vocabulary, int kind) {
    if (TOKEN_BIT(kind) & vocabulary->operands) {
        counts->operands++;
    } else if (TOKEN_BIT(kind) & vocabulary->operators) {
        counts->operators++;
        counts->chain_length = kind == counts->chain_operator ? counts->chain_length + 1 : 1;
        counts->chain_operator = kind;
        counts->depth = MAX(counts->depth, counts->chain_length);
    } else {
        counts->chain_length = 0;
    }
}

Token *tokens_add(Tokens *tokens, int kind) {
    const Token *opener = tokens_open_bracket(tokens);
    if (tokens->counts) {
        count_token(tokens->counts, tokens->vocabulary, kind);
        g_array_set_size(tokens->list, opener ? opener + 1 - token_at(tokens, 0) : 0);
    }
    Token token = {kind, opener ? tokens_last(tokens) + 1 - opener : 0, tokens->span, {""}};
    count_memory_taken(sizeof token);
    g_array_append_val(tokens->list, token);
    track_brackets(tokens, tokens_last(tokens));
    return tokens_last(tokens);
}

static int kind_of_word(const Vocabulary *vocabulary, const char *word) {
    for (int index = 0; vocabulary->keywords[index]; index++) {
        if (*word == *vocabulary->keywords[index] &&
            g_str_equal(word, vocabulary->keywords[index])) {
            return vocabulary->keyword_kinds[index];
        }
    }
    return vocabulary->name;
}

void tokens_add_text(Tokens *tokens, int kind) {
    const Vocabulary *vocabulary = tokens->vocabulary;
    const char *text = normal_name(tokens->translation->graph, tokens->span);
    if (!text) {
        g_autofree char *typed = g_strndup(span_text(tokens->span), span_length(tokens->span));
        text = graph_intern(tokens->translation->graph, typed);
        if (kind == vocabulary->name) {
            reject_at_limit(tokens->translation, tokens->span,
                            "a letter of this name has more than the limit of %d combining marks",
                            MOST_MARKS);
            tokens->broken = true;
        }
    }
    tokens_add(tokens, kind == vocabulary->name ? kind_of_word(vocabulary, text) : kind)->text =
        text;
}

Span tokens_end(const Tokens *tokens) {
    const Token *last = tokens_last(tokens);
    uint32_t offset = last ? last->span.end : tokens->text.start;
    return (Span){tokens->text.source, offset, offset};
}

bool tokens_finish(Tokens *tokens) {
    if (tokens_are_too_deep(tokens)) {
        reject_nesting(tokens->translation, tokens_open_bracket(tokens)->span);
        tokens->broken = true;
    }
    tokens->balanced &= tokens->open->len == 0;
    tokens->span = tokens_end(tokens);
    tokens_add(tokens, 0);
    tokens->next = token_at(tokens, 0);
    return !tokens->broken;
}

/* Parsing */

int tokens_next(Tokens *tokens, const char **text, Span *span) {
    tokens->given = tokens->next;
    tokens->next = token_near(tokens, tokens->given, 1);
    *text = tokens->given->text;
    *span = tokens->given->span;
    return tokens->given->kind;
}

const Token *token_near(const Tokens *tokens, const Token *token, ptrdiff_t distance) {
    ptrdiff_t index = token - token_at(tokens, 0) + distance;
    return index >= 0 && index < tokens->list->len ? token + distance : tokens_last(tokens);
}

void tokens_resume_at(Tokens *tokens, const Token *resume) {
    bool gives_up = !resume || has_many_messages(tokens->translation);
    tokens->resumed = gives_up ? tokens->resumed : resume;
    tokens->next = gives_up ? tokens_last(tokens) : resume;
}

static bool is_resumption(const Tokens *tokens, const Token *token, const Token *opener) {
    const Vocabulary *vocabulary = tokens->vocabulary;
    int kind = opener ? bracket_opened_by(vocabulary, opener->kind)->closer : vocabulary->semicolon;
    return token->kind == 0 || (token->kind == kind && token_opener(token) == opener);
}

void tokens_skip_bracket(Tokens *tokens) {
    const Token *found = tokens->given;
    const Token *resume = tokens->balanced ? found : NULL;
    while (resume && !is_resumption(tokens, resume, token_opener(found))) {
        resume++;
    }
    tokens_resume_at(tokens, resume);
    if (tokens->next == found) { /* the parser has that token already */
        tokens->next = token_near(tokens, found, 1);
    }
}
