#include "translate/alex/tokens.h"

#include "translate/alex/vocabulary.h"
#include "translate/syntax.h"

// clang-format off
#define KEYWORDS(X) \
    X(AND, "and") X(DEF, "def") X(DEFAULT, "default") X(DEFREC, "defrec") X(DIV, "div") \
    X(ELSE, "else") X(ELSIF, "elsif") X(END, "end") X(FALSE, "false") X(FI, "fi") X(FIX, "fix") \
    X(HANDLE, "handle") X(IF, "if") X(IN, "in") X(LET, "let") X(LETREC, "letrec") \
    X(MATCH, "match") X(MOD, "mod") X(NOT, "not") X(OR, "or") X(RESUME, "resume") \
    X(RETRY, "retry") X(SIGNAL, "signal") X(SIGNALS, "signals") X(TERMINATE, "terminate") \
    X(THEN, "then") X(TRUE, "true") X(TYPE, "type") X(WITH, "with")

#define X(kind, word) word,
static const char *const keywords[] = {KEYWORDS(X) NULL};
#undef X

#define X(kind, word) TOKEN_##kind,
static const TokenKind keyword_kinds[] = {KEYWORDS(X)};
#undef X
// clang-format on

typedef struct {
    int32_t token;
    bool is_in_list;
} OpenBracket;

const char *const *alex_keywords(void) {
    return keywords;
}

bool token_is_keyword(TokenKind kind) {
    for (size_t index = 0; keywords[index]; index++) {
        if (keyword_kinds[index] == kind) {
            return true;
        }
    }
    return false;
}

bool token_is_unindented(const Token *token) {
    return token->span.start > 0 && span_text(token->span)[-1] == '\n';
}

static bool is_whole_atom(TokenKind kind) {
    return kind == TOKEN_NAME || kind == TOKEN_INTEGER || kind == TOKEN_CHARACTER ||
           kind == TOKEN_STRING || kind == TOKEN_TRUE || kind == TOKEN_FALSE ||
           kind == TOKEN_EMPTY_LIST;
}

bool token_starts_atom(TokenKind kind) {
    TokenKind closer = token_closer(kind);
    return is_whole_atom(kind) || (closer != TOKEN_EOF && closer != TOKEN_IN);
}

bool token_ends_operand(TokenKind kind) {
    switch (kind) {
    case TOKEN_RIGHT_PARENTHESIS:
    case TOKEN_RIGHT_BRACKET:
    case TOKEN_LIST_END:
    case TOKEN_RIGHT_ANGLE:
    case TOKEN_FI:
    case TOKEN_END:
    case TOKEN_RESUME:
    case TOKEN_RETRY:
    case TOKEN_TERMINATE:
        return true;
    default:
        return is_whole_atom(kind);
    }
}

bool token_is_operator(TokenKind kind) {
    switch (kind) {
    case TOKEN_OR:
    case TOKEN_AND:
    case TOKEN_EQUAL:
    case TOKEN_COMPARISON:
    case TOKEN_CONS:
    case TOKEN_APPEND:
    case TOKEN_PLUS:
    case TOKEN_MINUS:
    case TOKEN_TIMES:
    case TOKEN_SLASH:
    case TOKEN_DIV:
    case TOKEN_MOD:
        return true;
    default:
        return false;
    }
}

bool token_starts_item(TokenKind kind) {
    return kind == TOKEN_DEF || kind == TOKEN_DEFREC || kind == TOKEN_TYPE;
}

TokenKind token_closer(TokenKind opener) {
    switch (opener) {
    case TOKEN_LEFT_PARENTHESIS:
        return TOKEN_RIGHT_PARENTHESIS;
    case TOKEN_LEFT_BRACKET:
        return TOKEN_RIGHT_BRACKET;
    case TOKEN_LIST_START:
        return TOKEN_LIST_END;
    case TOKEN_LEFT_ANGLE:
        return TOKEN_RIGHT_ANGLE;
    case TOKEN_IF:
        return TOKEN_FI;
    case TOKEN_MATCH:
        return TOKEN_END;
    case TOKEN_LET:
    case TOKEN_LETREC:
        return TOKEN_IN;
    default:
        return TOKEN_EOF;
    }
}

static OpenBracket innermost(const Scanner *scanner) {
    const GArray *open = scanner->open;
    return open->len > 0 ? g_array_index(open, OpenBracket, open->len - 1)
                         : (OpenBracket){NO_TOKEN, false};
}

static Token *token_at(const Scanner *scanner, size_t index) {
    return &g_array_index(scanner->tokens, Token, index);
}

/* What cannot stand in a bracket closes them all, so that one mistake spoils only its own item. */
static void track_brackets(Scanner *scanner, TokenKind kind) {
    OpenBracket outer = innermost(scanner);
    TokenKind awaited =
        outer.token == NO_TOKEN ? TOKEN_EOF : token_closer(token_at(scanner, outer.token)->kind);
    TokenKind closer = token_closer(kind);
    if (closer != TOKEN_EOF) {
        bool is_in_list = kind == TOKEN_LIST_START || (closer == TOKEN_IN && outer.is_in_list);
        OpenBracket bracket = {(int32_t)scanner->tokens->len - 1, is_in_list};
        g_array_append_val(scanner->open, bracket);
    } else if (token_starts_item(kind) || (kind == TOKEN_SEMICOLON && awaited != TOKEN_IN)) {
        g_array_set_size(scanner->open, 0);
    } else if (kind == awaited && outer.token != NO_TOKEN) {
        g_array_set_size(scanner->open, scanner->open->len - 1);
    }
}

Token *scanner_add(Scanner *scanner, TokenKind kind) {
    Token token = {.kind = kind, .opener = innermost(scanner).token, .span = scanner->span};
    g_array_append_val(scanner->tokens, token);
    track_brackets(scanner, kind);
    scanner->follows_space = false;
    return token_at(scanner, scanner->tokens->len - 1);
}

void scanner_add_word(Scanner *scanner) {
    const char *word = reader_name(scanner->graph, scanner->span);
    TokenKind kind = TOKEN_NAME;
    for (size_t index = 0; keywords[index] && kind == TOKEN_NAME; index++) {
        if (keywords[index][0] == word[0] && g_str_equal(keywords[index], word)) {
            kind = keyword_kinds[index];
        }
    }
    scanner_add(scanner, kind)->text = word;
}

bool scanner_is_too_deep(const Scanner *scanner) {
    return scanner->open->len > NESTING_LIMIT;
}

bool scanner_follows_operand(const Scanner *scanner) {
    size_t count = scanner->tokens->len;
    return count > 0 && token_ends_operand(token_at(scanner, count - 1)->kind);
}

bool scanner_is_in_list(const Scanner *scanner) {
    return innermost(scanner).is_in_list;
}

GArray *scan_tokens(Graph *graph, Span text) {
    Scanner scanner = {
        .graph = graph,
        .reader = reader_open(text),
        .tokens = g_array_new(false, false, sizeof(Token)),
        .open = g_array_new(false, false, sizeof(OpenBracket)),
    };
    run_alex_scanner(&scanner);
    size_t count = scanner.tokens->len;
    if (scanner_is_too_deep(&scanner)) {
        token_at(&scanner, count - 1)->kind = TOKEN_TOO_DEEP;
    } else {
        /* Right after the last token, where a message can show what came before. */
        uint32_t end = count > 0 ? token_at(&scanner, count - 1)->span.end : text.start;
        scanner.span = (Span){text.source, end, end};
        scanner_add(&scanner, TOKEN_EOF);
    }
    reader_close(&scanner.reader);
    g_array_unref(scanner.open);
    return scanner.tokens;
}
