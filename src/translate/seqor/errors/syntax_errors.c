/* What seqor's syntax errors say: the words for its tokens, and a hint for each common mistake. */
#include "seqor_parser.h"

#define BIT(kind) TOKEN_BIT(SEQOR_##kind)
#define OPERANDS (BIT(NAME) | BIT(INTEGER) | BIT(OPEN) | BIT(MINUS))
#define STATEMENTS (OPERANDS | BIT(NOT) | BIT(RETURN) | BIT(SEQOR))
#define OPERATORS (BIT(PLUS) | BIT(MINUS) | BIT(TIMES) | BIT(SLASH) | BIT(MOD))
#define COMPARISONS \
    (BIT(EQUAL) | BIT(UNEQUAL) | BIT(LESS) | BIT(AT_MOST) | BIT(GREATER) | BIT(AT_LEAST))

const TokenClass seqor_phrases[] = {
    {BIT(SEQAND), BIT(SEQAND) | BIT(PROCEDURE), "a procedure"},
    {BIT(PROCEDURE), BIT(PROCEDURE) | BIT(NAME), "a clause"},
    {STATEMENTS, STATEMENTS, "a statement"},
    {OPERANDS, OPERANDS, "an expression"},
    {BIT(PLUS), OPERATORS | COMPARISONS | BIT(OPEN) | BIT(COLON) | BIT(BECOMES), "an operator"},
    {0},
};

const Habit seqor_habits[] = {
    {":=", "an assignment is written `x = 1`"},
    {"++ += -= *= /=", "write the assignment out, as in `x = x + 1`"},
    {"<>", "inequality is written `!=`"},
    {"=<", "\"at most\" is written `<=`"},
    {"&& &", "conditions are statements: `a; b` succeeds if both do"},
    {"|| |", "conditions are statements: `seqor(a, b)` succeeds if either does"},
    {"// /* #", "a comment starts with `%` and runs to the end of its line"},
    {"[ ]", "seqor has no lists or arrays: chain pairs, as in `(1, (2, nil))`"},
    {"\" '", "seqor has no strings: use a symbol, such as `hello`"},
    {":-", "a procedure is written `name(x) { … }`"},
    {0},
};

const Habit seqor_foreign_words[] = {
    {"if else switch case", "seqor is the only choice: `seqor(condition; then_this, else_this)`"},
    {"while for do", "a loop is a procedure that calls itself:\n"
                     "`count(n) { seqor(n == 0, count(n - 1)) }`"},
    {"try catch throw", "fail with `f(code)`, and handle it by\n"
                        "`seqor(attempt(), failed(code); recover())`"},
    {"int var let", "variables are not declared: just assign them, as in `x = 1`"},
    {"void def function", "a procedure is written `name(x) { … }`"},
    {"true skip pass break", "the statement that succeeds is `t`"},
    {"false fail raise", "a statement fails by `f`, or with a code by `f(code)`"},
    {"print println printf write", "a program prints its variables when it ends: assign one"},
    {"not", "negation is written `!` or `¬`"},
    {0},
};

static bool is_name_part(gunichar character) {
    return g_unichar_isalnum(character) || character == '_';
}

/* `% 2`, `% n == 0;` and `% (n + 1)` do; `% 2 apples` and `% found` do not. */
static bool reads_as_operand(Graph *graph, Span text, GHashTable *names) {
    const char *start = span_text(text) + strspn(span_text(text), " \t(");
    const char *end = start;
    while (is_name_part(g_utf8_get_char(end))) {
        end = g_utf8_next_char(end);
    }
    Span word = {text.source, start - text.source->text, end - text.source->text};
    bool known = g_ascii_isdigit(*start) || g_hash_table_contains(names, normal_name(graph, word));
    return known && strchr("\n;,)}=!<>+-*/%", end[strspn(end, " \t")]);
}

void seqor_check_comment(Tokens *tokens, GHashTable *names) {
    Translation *translation = tokens->translation;
    const Token *before = tokens_last(tokens);
    Span sign = tokens->span;
    sign.end = g_utf8_next_char(span_text(sign)) - sign.source->text;
    if (!before || !is_among(before, BIT(NAME) | BIT(INTEGER) | BIT(CLOSE)) ||
        span_position(before->span).line != span_position(sign).line ||
        !reads_as_operand(translation->graph, (Span){sign.source, sign.end, tokens->span.end},
                          names)) {
        return;
    }
    Diagnostic *warning =
        report_warning(translation->diagnostics, sign,
                       "`%%` starts a comment, so the rest of this line is ignored");
    diagnostic_hint(warning, "the remainder is written `mod`");
}

static const char *hint_for_stray(const Token *found) {
    if (g_ascii_isdigit(found->text[0])) {
        return "seqor has whole numbers only";
    }
    bool quoted = found->text[0] == '"' ||
                  fold_character(g_utf8_get_char(found->text)) == FOLDED_DOUBLE_QUOTE;
    return quoted ? habit_hint(seqor_habits, "\"") : NULL;
}

/* if (x > 0) …, while (t) { …, try { …, int x … */
static const char *hint_for_foreign_statement(const Tokens *tokens, const Token *found) {
    const Token *before = token_near(tokens, found, -1);
    const Token *call = before->kind == SEQOR_CLOSE ? before : found;
    const char *hint = habit_hint(seqor_foreign_words, before->text);
    if (!hint && token_opener(call)) {
        hint = habit_hint(seqor_foreign_words, token_near(tokens, token_opener(call), -1)->text);
    }
    return hint;
}

static const char *hint_for_clause(const Token *found, const Token *before) {
    bool after_head = before->kind == SEQOR_CLOSE;
    if (is_among(found, BIT(PROCEDURE) | BIT(SEQAND)) ||
        (after_head && found->kind == SEQOR_OPEN_BODY)) {
        return "procedures come first, one after another, and then the goal";
    }
    if (after_head && found->kind == SEQOR_BECOMES) {
        return "`head = goal` stands only inside `seqand(…)`; elsewhere write `head { goal }`";
    }
    if (before->kind == SEQOR_NAME && found->kind == SEQOR_OPEN_BODY) {
        return "a procedure without parameters is written `name() { … }`";
    }
    if (before->kind == SEQOR_OPEN_BODY && found->kind == SEQOR_CLOSE_BODY) {
        return "the statement that does nothing is `t`";
    }
    if (before->kind == SEQOR_CLOSE_BODY && found->kind == SEQOR_SEMICOLON) {
        return "no `;` follows a procedure";
    }
    return NULL;
}

static const char *hint_for_statement(const Tokens *tokens, const Token *found, TokenSet expected) {
    const Token *before = token_near(tokens, found, -1);
    bool after_operand = expected & BIT(PLUS);
    if (after_operand && is_among(found, COMPARISONS)) {
        return "a comparison is a statement, and has no value: write `a < b; b < c`, or\n"
               "`seqor(a == b; same = yes, same = no)`";
    }
    if (found->kind == SEQOR_BECOMES && after_operand) {
        return "only a name can be assigned; equality is written `==`";
    }
    if (found->kind == SEQOR_COMMA && (expected & BIT(SEMICOLON))) {
        return "`;` separates statements, and `,` the branches of a `seqor(…)`";
    }
    if (before->kind == SEQOR_RETURN) {
        return "`return` needs a value; to end with success and no value, write `t`";
    }
    if (before->kind == SEQOR_COMMA && found->kind == SEQOR_CLOSE) {
        return "remove the last `,`";
    }
    if (is_among(found, STATEMENTS) && (expected & BIT(SEMICOLON))) {
        return "put `;` between one statement and the next";
    }
    return NULL;
}

static const char *hint_for(const Tokens *tokens, TokenSet expected) {
    const Token *found = tokens->given;
    if (found->kind == SEQOR_STRAY) {
        return hint_for_stray(found);
    }
    const char *hint = hint_for_foreign_statement(tokens, found);
    hint = hint ? hint : hint_for_clause(found, token_near(tokens, found, -1));
    return hint ? hint : hint_for_statement(tokens, found, expected);
}

void seqor_reject_syntax(Tokens *tokens, TokenSet expected, const char *const *spellings) {
    /* if (x > 0) { … } has had its error at the `>`. */
    bool reported = tokens->given->kind == SEQOR_OPEN_BODY &&
                    token_near(tokens, tokens->given, -1) == tokens->resumed;
    if (!reported) {
        Diagnostic *error = reject_token(tokens, expected, spellings);
        if (!explain_habit(tokens, error) && !explain_keyword_case(tokens, NULL, error) &&
            !explain_brackets(tokens, expected, error)) {
            hinted(error, hint_for(tokens, expected));
        }
    }
    tokens_skip_bracket(tokens);
}
