#include "translate/tokens.h"

Tokens tokens_open(Translation *translation, const Vocabulary *vocabulary, const Source *source) {
    return (Tokens){
        .translation = translation,
        .vocabulary = vocabulary,
        .reader = reader_open((Span){source, 0, source->length}),
        .list = g_array_new(false, false, sizeof(Token)),
        .balanced = true,
    };
}

void tokens_close(Tokens *tokens) {
    reader_close(&tokens->reader);
    g_array_unref(tokens->list);
}

static int kind_of_word(const Vocabulary *vocabulary, const char *word) {
    for (int index = 0; vocabulary->keywords[index]; index++) {
        if (strcmp(word, vocabulary->keywords[index]) == 0) {
            return vocabulary->first_keyword + index;
        }
    }
    return vocabulary->name;
}

void tokens_add(Tokens *tokens, int kind) {
    Token token = {.kind = kind, .span = tokens->span};
    token.text = reader_name(tokens->translation->graph, token.span);
    if (kind == tokens->vocabulary->name) {
        token.kind = kind_of_word(tokens->vocabulary, token.text);
    }
    g_array_append_val(tokens->list, token);
    tokens->depth -= tokens->depth > 0 && closes_bracket(tokens->vocabulary, token.kind);
    if (bracket_opened_by(tokens->vocabulary, token.kind) && ++tokens->depth > NESTING_LIMIT) {
        reject_nesting(tokens->translation, token.span);
        tokens->broken = true;
    }
}

static Token *token_at(const Tokens *tokens, size_t index) {
    return &g_array_index(tokens->list, Token, index);
}

const Token *tokens_last(const Tokens *tokens) {
    return tokens->list->len > 0 ? token_at(tokens, tokens->list->len - 1) : NULL;
}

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

static void close_bracket(Tokens *tokens, GPtrArray *open, const Token *closer) {
    if (open->len == 0) {
        tokens->balanced = false;
        return;
    }
    Token *opener = g_ptr_array_steal_index(open, open->len - 1);
    opener->closer = closer;
    tokens->balanced &= bracket_opened_by(tokens->vocabulary, opener->kind)->closer == closer->kind;
}

static void pair_brackets(Tokens *tokens) {
    GPtrArray *open = g_ptr_array_new();
    for (size_t index = 0; index < tokens->list->len; index++) {
        Token *token = token_at(tokens, index);
        token->inside = open->len > 0 ? open->pdata[open->len - 1] : NULL;
        if (bracket_opened_by(tokens->vocabulary, token->kind)) {
            g_ptr_array_add(open, token);
        } else if (closes_bracket(tokens->vocabulary, token->kind)) {
            close_bracket(tokens, open, token);
        }
    }
    tokens->balanced &= open->len == 0;
    g_ptr_array_unref(open);
}

Span tokens_end(const Tokens *tokens) {
    const Token *last = tokens_last(tokens);
    uint32_t offset = last ? last->span.end : 0;
    return (Span){tokens->reader.source, offset, offset};
}

bool tokens_finish(Tokens *tokens) {
    Token end = {.span = tokens_end(tokens), .text = ""};
    g_array_append_val(tokens->list, end);
    tokens->next = token_at(tokens, 0);
    pair_brackets(tokens);
    return !tokens->broken;
}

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

static const Token *next_outer_semicolon(const Tokens *tokens, const Token *token) {
    while (token->kind != 0 && (token->inside || token->kind != tokens->vocabulary->semicolon)) {
        token++;
    }
    return token;
}

void tokens_skip_error(Tokens *tokens) {
    const Token *found = tokens->given;
    if (!tokens->balanced || has_many_messages(tokens->translation)) {
        tokens->next = tokens_last(tokens);
        return;
    }
    const Token *resume =
        found->inside ? found->inside->closer : next_outer_semicolon(tokens, found);
    tokens->resumed = resume;
    if (resume != found) {
        tokens->next = resume;
    }
}
