/* Says why a token does not fit. Known mistakes get a message of their own; any other gets
   "expected …, but found …" with the first hint that applies. */
#include "translate/alex/habits.h"
#include "translate/alex/parse.h"
#include "translate/alex/vocabulary.h"
#include "translate/quoted.h"
#include "translate/suggestion.h"
#include "translate/syntax.h"

typedef struct {
    Translation *translation;
    const Token *first; /* of the item */
    const Token *found;
    const Token *opener; /* of the bracket around it, or NULL */
    const TokenSet *expected;
} Mistake;

/* The kind of an earlier token of the item, or TOKEN_EOF. */
static TokenKind before(const Mistake *mistake, ptrdiff_t distance) {
    return mistake->found - mistake->first >= distance ? mistake->found[-distance].kind : TOKEN_EOF;
}

static bool found(const Mistake *mistake, TokenKind kind) {
    return mistake->found->kind == kind;
}

static bool expects(const Mistake *mistake, TokenKind kind) {
    return mistake->expected->has[kind];
}

static bool is_inside(const Mistake *mistake, TokenKind closer) {
    return mistake->opener && token_closer(mistake->opener->kind) == closer;
}

static bool wants_expression(const Mistake *mistake) {
    return expects(mistake, TOKEN_LAMBDA);
}

static bool follows_expression(const Mistake *mistake) {
    return expects(mistake, TOKEN_PLUS) && !wants_expression(mistake);
}

static bool wants_pattern(const Mistake *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && expects(mistake, TOKEN_INTEGER);
}

static bool wants_parameter(const Mistake *mistake) {
    return expects(mistake, TOKEN_UNDERSCORE) && !expects(mistake, TOKEN_INTEGER);
}

static const char *quote(const Mistake *mistake, const Token *token) {
    return quote_span(mistake->translation, token->span);
}

/* Where something is missing: right after the token before. */
static Span gap(const Mistake *mistake) {
    Span previous = mistake->found[-1].span;
    return (Span){previous.source, previous.end, previous.end};
}

static Diagnostic *hinted(Diagnostic *error, const char *hint) {
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    return error;
}

/* Mistakes with a message of their own. Each function reports its mistake or gives NULL. */

static Diagnostic *foreign_comment(Translation *translation, Span span) {
    Reader reader = reader_open(span);
    bool is_slashes = reader.folded[0] == '/';
    Span mark = reader_advance(&reader, 2);
    reader_close(&reader);
    Diagnostic *error = reject(translation, mark, "`%s` is neither a comment nor an operator",
                               is_slashes ? "//" : "--");
    diagnostic_hint(error, "a comment is `# …` or `/* … */`; %s",
                    is_slashes ? "division is `/` or `div`, and rounds down"
                               : "to subtract a negative number, write `a - (-b)`");
    return error;
}

static Diagnostic *bad_token(const Mistake *mistake) {
    Translation *translation = mistake->translation;
    Span span = mistake->found->span;
    switch (mistake->found->kind) {
    case TOKEN_STRAY:
        return hinted(reject_character(translation, span), foreign_symbol_hint(span_text(span)));
    case TOKEN_FOREIGN_SYMBOL:
        return hinted(reject(translation, span, "ALEX has no `%s`", quote_span(translation, span)),
                      foreign_symbol_hint(span_text(span)));
    case TOKEN_FOREIGN_COMMENT:
        return foreign_comment(translation, span);
    case TOKEN_FRACTION:
        return hinted(reject(translation, span, "ALEX has no numbers with a fraction"),
                      "integers have no bound, so count in a smaller unit");
    case TOKEN_UNCLOSED_STRING:
        return reject_unclosed_string(translation, span);
    case TOKEN_UNCLOSED_COMMENT:
        return hinted(reject(translation, span, "this comment is never closed"),
                      "end it with `*/`");
    default:
        return NULL;
    }
}

static Diagnostic *string_in_single_quotes(const Mistake *mistake) {
    if (!found(mistake, TOKEN_TYPE_VARIABLE) || mistake->first->kind == TOKEN_TYPE) {
        return NULL;
    }
    return hinted(reject(mistake->translation, mistake->found->span,
                         "single quotes hold exactly one character"),
                  "close the quote after one character, or write a string between double quotes");
}

/* Whether the program itself gives the word a meaning, as a constructor or an exception. */
static bool is_own_word(const Mistake *mistake, const Token *word) {
    const GPtrArray *constructors = mistake->translation->graph->constructors;
    for (size_t index = 0; index < constructors->len; index++) {
        if (((const Vertex *)constructors->pdata[index])->name == word->text) {
            return true;
        }
    }
    TokenKind previous = word > mistake->first ? word[-1].kind : TOKEN_EOF;
    return previous == TOKEN_SIGNAL || previous == TOKEN_SIGNALS || previous == TOKEN_HANDLE ||
           mistake->first->kind == TOKEN_TYPE;
}

static Diagnostic *keyword_in_wrong_case(const Mistake *mistake) {
    for (const Token *token = mistake->first; token <= mistake->found; token++) {
        const char *keyword =
            token->kind == TOKEN_NAME ? keyword_in_other_case(token->text, alex_keywords()) : NULL;
        if (keyword && !is_own_word(mistake, token)) {
            return reject_keyword_case(mistake->translation, token->span, keyword);
        }
    }
    return NULL;
}

static Diagnostic *keyword_as_name(const Mistake *mistake) {
    if (!token_is_keyword(mistake->found->kind) || !expects(mistake, TOKEN_NAME)) {
        return NULL;
    }
    TokenKind next = mistake->found[1].kind;
    bool is_being_bound = next == TOKEN_IS || next == TOKEN_EQUAL || next == TOKEN_DOT;
    bool follows_binder = before(mistake, 1) != TOKEN_NAME && before(mistake, 1) != TOKEN_SEMICOLON;
    bool must_be_name = !expects(mistake, TOKEN_INTEGER) && follows_binder;
    if (follows_expression(mistake) || !(is_being_bound || must_be_name)) {
        return NULL;
    }
    const char *word = mistake->found->text;
    Diagnostic *error = reject(mistake->translation, mistake->found->span,
                               "`%s` is a keyword, so it cannot be a name", word);
    diagnostic_hint(error, "choose another name, such as `%s'`", word);
    return error;
}

static Diagnostic *arrow_in_lambda(const Mistake *mistake) {
    if (!found(mistake, TOKEN_ARROW) || !expects(mistake, TOKEN_DOT)) {
        return NULL;
    }
    return hinted(reject(mistake->translation, mistake->found->span,
                         "the parameters of a function end with `.`, not with an arrow"),
                  "write `\\x. body` or `λx. body`");
}

static Diagnostic *listed_exceptions(const Mistake *mistake) {
    if (before(mistake, 2) != TOKEN_SIGNALS || before(mistake, 1) != TOKEN_NAME ||
        !(found(mistake, TOKEN_COMMA) || found(mistake, TOKEN_NAME))) {
        return NULL;
    }
    const Token *second = mistake->found + found(mistake, TOKEN_COMMA);
    if (second->kind != TOKEN_NAME ||
        (second == mistake->found && span_starts_line(second->span))) {
        return NULL;
    }
    Diagnostic *error = reject(mistake->translation, mistake->found->span,
                               "each exception needs a `signals` of its own");
    diagnostic_hint(error, "write `signals %s signals %s`", mistake->found[-1].text, second->text);
    return error;
}

static Diagnostic *misplaced_clause(const Mistake *mistake) {
    Span span = mistake->found->span;
    if (!follows_expression(mistake)) {
        return NULL;
    }
    if (found(mistake, TOKEN_HANDLE)) {
        return hinted(
            reject(mistake->translation, span, "`handle` must directly follow an application"),
            "write `f x handle …`, with no parentheses around `f x`");
    }
    if (found(mistake, TOKEN_SIGNALS) && !is_inside(mistake, TOKEN_FI) &&
        !is_inside(mistake, TOKEN_END)) {
        return hinted(
            reject(mistake->translation, span, "`signals` must end the body of a function"),
            "write `λx. body signals …` or `def f x := body signals …`, all within the same "
            "parentheses; a function without a parameter is `λ. body`");
    }
    return NULL;
}

static Diagnostic *chained_comparison(const Mistake *mistake) {
    bool compares = found(mistake, TOKEN_COMPARISON) || found(mistake, TOKEN_EQUAL);
    if (!compares || !follows_expression(mistake)) {
        return NULL;
    }
    return hinted(
        reject(mistake->translation, mistake->found->span, "comparisons cannot be chained"),
        "write `a < b and b < c`, or put one comparison in parentheses");
}

static bool starts_open_expression(TokenKind kind) {
    return kind == TOKEN_LAMBDA || kind == TOKEN_FIX || kind == TOKEN_LET || kind == TOKEN_LETREC ||
           kind == TOKEN_SIGNAL || kind == TOKEN_NOT;
}

static Diagnostic *missing_semicolon(const Mistake *mistake) {
    TokenKind kind = mistake->found->kind;
    bool starts_anew = span_starts_line(mistake->found->span) &&
                       (token_starts_atom(kind) || starts_open_expression(kind));
    if (mistake->opener || !expects(mistake, TOKEN_SEMICOLON) ||
        !(token_starts_item(kind) || starts_anew)) {
        return NULL;
    }
    Diagnostic *error = reject(mistake->translation, gap(mistake), "a `;` is missing here");
    diagnostic_hint(error, "a `;` parts each item from the next, which starts with `%s`",
                    quote(mistake, mistake->found));
    return error;
}

static bool has_else_if(const Mistake *mistake) {
    for (const Token *token = mistake->opener; token < mistake->found; token++) {
        if (token->kind == TOKEN_ELSE && token[1].kind == TOKEN_IF) {
            return true;
        }
    }
    return false;
}

static const char *unclosed_hint(const Mistake *mistake) {
    if (is_inside(mistake, TOKEN_FI)) {
        return has_else_if(mistake)
                   ? "each `if` needs its own `fi`; `elsif` in place of `else if` shares one"
                   : "every `if` ends with `fi`: `if c then a else b fi`";
    }
    if (is_inside(mistake, TOKEN_END)) {
        return found(mistake, TOKEN_SEMICOLON)
                   ? "arms are parted by `|`, not by `;`, and `end` follows the last"
                   : "every `match` ends with `end`";
    }
    if (is_inside(mistake, TOKEN_IN)) {
        return "write `let name := value in result`; a definition for the rest of the program "
               "starts with `def`";
    }
    if (is_inside(mistake, TOKEN_LIST_END) && mistake->opener > mistake->first &&
        token_ends_operand(mistake->opener[-1].kind)) {
        return "a `<` with a space before it and none after opens a list; to compare, write "
               "`x < y` or `x<y`";
    }
    return found(mistake, TOKEN_SEMICOLON)
               ? "close it before the `;`; items inside are parted by `,`"
               : NULL;
}

/* Whether the token is one that would follow a finished bracket. */
static bool leaves_bracket(const Mistake *mistake) {
    TokenKind kind = mistake->found->kind;
    bool is_inner = kind == TOKEN_IS || kind == TOKEN_DOT || kind == TOKEN_ARROW ||
                    kind == TOKEN_UNDERSCORE || kind == TOKEN_DEFAULT;
    return !is_inner && !token_is_operator(kind) && !token_starts_atom(kind) &&
           !starts_open_expression(kind);
}

static Diagnostic *unclosed_bracket(const Mistake *mistake) {
    if (!mistake->opener) {
        return NULL;
    }
    TokenKind closer = token_closer(mistake->opener->kind);
    bool is_top_level_let = closer == TOKEN_IN && before(mistake, 1) == TOKEN_SEMICOLON &&
                            (found(mistake, TOKEN_EOF) || token_starts_item(mistake->found->kind));
    if (!is_top_level_let && !(expects(mistake, closer) && leaves_bracket(mistake))) {
        return NULL;
    }
    const char *opener = quote(mistake, mistake->opener);
    Diagnostic *error =
        found(mistake, TOKEN_EOF) || span_starts_line(mistake->found->span)
            ? reject(mistake->translation, gap(mistake), "`%s` is missing here", token_name(closer))
            : reject(mistake->translation, mistake->found->span, "`%s` is missing before `%s`",
                     token_name(closer), quote(mistake, mistake->found));
    diagnostic_note(error, mistake->opener->span, "this `%s` is still open", opener);
    return hinted(error, unclosed_hint(mistake));
}

/* "expected …": what merely could have gone on with the expression before is left out. */

static bool is_covered_by_phrase(const Mistake *mistake, TokenKind kind) {
    bool starts_operand = token_starts_atom(kind) || kind == TOKEN_UNDERSCORE;
    if (wants_expression(mistake)) {
        return starts_operand || starts_open_expression(kind) || token_is_operator(kind) ||
               token_starts_item(kind) || kind == TOKEN_EOF;
    }
    if (follows_expression(mistake)) {
        return starts_operand || token_is_operator(kind) || kind == TOKEN_HANDLE ||
               kind == TOKEN_SIGNALS || kind == TOKEN_DEFAULT || kind == TOKEN_EOF;
    }
    if (wants_pattern(mistake) || wants_parameter(mistake) ||
        expects(mistake, TOKEN_TYPE_VARIABLE)) {
        return starts_operand || kind == TOKEN_TYPE_VARIABLE || kind == TOKEN_EOF ||
               token_is_operator(kind);
    }
    return kind == TOKEN_EOF || (kind == TOKEN_EQUAL && expects(mistake, TOKEN_IS)) ||
           (kind == TOKEN_LEFT_PARENTHESIS && expects(mistake, TOKEN_NAME));
}

static const char *expected_phrase(const Mistake *mistake) {
    if (wants_expression(mistake)) {
        return expects(mistake, TOKEN_DEF) ? "a definition or an expression" : "an expression";
    }
    if (wants_pattern(mistake)) {
        return "a pattern";
    }
    if (wants_parameter(mistake)) {
        bool starts_binding = is_inside(mistake, TOKEN_IN) && !expects(mistake, TOKEN_IS) &&
                              !expects(mistake, TOKEN_DOT);
        return starts_binding ? "a binding" : "a parameter";
    }
    if (expects(mistake, TOKEN_TYPE_VARIABLE)) {
        return before(mistake, 1) == TOKEN_TYPE ? "a name" : "a type";
    }
    return NULL;
}

static Diagnostic *reject_as_unexpected(const Mistake *mistake) {
    GPtrArray *phrases = g_ptr_array_new_with_free_func(g_free);
    if (expected_phrase(mistake)) {
        g_ptr_array_add(phrases, g_strdup(expected_phrase(mistake)));
    }
    for (TokenKind kind = 0; kind < TOKEN_STRAY; kind++) {
        if (expects(mistake, kind) && !is_covered_by_phrase(mistake, kind)) {
            const char *name = token_name(kind);
            bool is_phrase = strchr(name, ' ') != NULL;
            g_ptr_array_add(phrases, is_phrase ? g_strdup(name) : g_strdup_printf("`%s`", name));
        }
    }
    Diagnostic *error = reject_unexpected(mistake->translation, mistake->found->span,
                                          (const char *const *)phrases->pdata, phrases->len);
    g_ptr_array_unref(phrases);
    return error;
}

/* Hints for it. Each function gives one or NULL. */

/* A foreign keyword explains the mistake if it opens the construct or directly precedes it. */
static const char *hint_on_foreign_keyword(const Mistake *mistake) {
    for (const Token *token = mistake->found; token >= mistake->first; token--) {
        bool is_peer = token->kind == TOKEN_NAME && token->opener == mistake->found->opener;
        if (is_peer && foreign_keyword_hint(token->text)) {
            return foreign_keyword_hint(token->text);
        }
        if (token == mistake->first || token == mistake->opener) {
            break;
        }
    }
    return NULL;
}

static const char *hint_on_comment(const Mistake *mistake) {
    if (before(mistake, 2) == TOKEN_LEFT_PARENTHESIS && before(mistake, 1) == TOKEN_TIMES &&
        !found(mistake, TOKEN_INTEGER)) {
        return "a comment is `# …` or `/* … */`; `(*)` alone is the operator as a function";
    }
    if ((found(mistake, TOKEN_SLASH) && before(mistake, 1) == TOKEN_TIMES) ||
        (found(mistake, TOKEN_TIMES) && mistake->found[1].kind == TOKEN_SLASH)) {
        return "comments do not nest: the first `*/` ends one";
    }
    return NULL;
}

static const char *hint_on_definition(const Mistake *mistake) {
    if (found(mistake, TOKEN_IS) && follows_expression(mistake)) {
        if (is_inside(mistake, TOKEN_IN)) {
            return "the bindings of a `let` are parted by `;`";
        }
        return mistake->opener ? "`=` compares, and `let name := value in result` names a value"
                               : "a definition starts with `def`, after the `;` of the item before";
    }
    if (before(mistake, 1) == TOKEN_SEMICOLON && found(mistake, TOKEN_IN)) {
        return "no `;` comes before `in`";
    }
    if (is_inside(mistake, TOKEN_IN) && mistake->opener == mistake->first &&
        span_starts_line(mistake->found->span) && before(mistake, 1) == TOKEN_SEMICOLON) {
        return "a `let` needs an `in`; a definition for the rest of the program starts with `def`";
    }
    if (token_starts_item(mistake->found->kind) && mistake->found > mistake->first) {
        return "finish the item before this one; a local definition starts with `let`";
    }
    return NULL;
}

static const char *hint_on_parameter(const Mistake *mistake) {
    TokenKind kind = mistake->found->kind;
    bool binds_several =
        before(mistake, 1) == TOKEN_DEF || before(mistake, 1) == TOKEN_DEFREC ||
        before(mistake, 1) == TOKEN_LETREC ||
        (before(mistake, 2) == TOKEN_LEFT_PARENTHESIS && !wants_parameter(mistake) &&
         expects(mistake, TOKEN_NOT) && !wants_expression(mistake));
    if (binds_several) {
        return "a definition starts with its name; only `let [a, b] := …` takes a tuple apart";
    }
    if (kind == TOKEN_COMMA && expects(mistake, TOKEN_DOT)) {
        return "write `λx y. body` for two parameters, or `λ[x, y]. body` for a pair";
    }
    bool is_pattern = token_starts_atom(kind) || kind == TOKEN_CONS;
    bool follows_binder = wants_parameter(mistake) ||
                          (expects(mistake, TOKEN_COMMA) && !expects(mistake, TOKEN_CONS) &&
                           !expects(mistake, TOKEN_ARROW));
    if (is_pattern && follows_binder && mistake->first->kind != TOKEN_TYPE) {
        return "a parameter is a name, `_` or a tuple of these; other patterns need a `match`";
    }
    return NULL;
}

static const char *hint_on_handler(const Mistake *mistake) {
    TokenKind kind = mistake->found->kind;
    if (expects(mistake, TOKEN_RESUME)) {
        return "a handler ends with what happens next: `resume` at the signal, `retry` the call, "
               "or `terminate` it";
    }
    if (kind == TOKEN_RESUME || kind == TOKEN_RETRY || kind == TOKEN_TERMINATE ||
        before(mistake, 2) == TOKEN_HANDLE) {
        return "a handler is written `f x handle Name := λv. result resume`";
    }
    if (kind == TOKEN_DEFAULT) {
        return "a default handler is written `signals Name default λv. result resume`";
    }
    return NULL;
}

static const char *hint_on_operand(const Mistake *mistake) {
    TokenKind kind = mistake->found->kind;
    if (follows_expression(mistake) && starts_open_expression(kind)) {
        return "as an argument this needs parentheses around it";
    }
    if (kind == TOKEN_UNDERSCORE) {
        return "`_` stands only in a pattern or for a parameter, and has no value";
    }
    bool lacks_left = before(mistake, 2) == TOKEN_LEFT_PARENTHESIS;
    bool lacks_right = kind == TOKEN_RIGHT_PARENTHESIS;
    if (token_is_operator(before(mistake, 1)) && (lacks_left || lacks_right)) {
        return "an operator needs both operands, or none as in `(+)`; for one, write `λx. x + 1`";
    }
    if (before(mistake, 1) == TOKEN_COMMA && mistake->opener &&
        kind == token_closer(mistake->opener->kind)) {
        return "no `,` comes after the last item";
    }
    if (kind == TOKEN_DOT && follows_expression(mistake)) {
        return "`.` ends the parameters of a `λ` or `fix`; `compose f g` chains two functions";
    }
    if (kind == TOKEN_COMMA && !mistake->opener) {
        return "a tuple needs brackets, as in `[1, 2]`; inside `< >`, a `>` that compares needs "
               "parentheses";
    }
    return NULL;
}

static const char *hint_on_construct(const Mistake *mistake) {
    if (mistake->first->kind == TOKEN_TYPE) {
        return "a type is declared as `type α tree := Leaf | Node (α tree) α (α tree)`, with "
               "each field a name or in parentheses";
    }
    if (expects(mistake, TOKEN_ELSE)) {
        return "every `if` needs an `else`, since it must give a value either way";
    }
    if (expects(mistake, TOKEN_THEN)) {
        return "a choice is written `if c then a else b fi`";
    }
    if (found(mistake, TOKEN_ARROW) && expects(mistake, TOKEN_BAR)) {
        return "a `|` comes before each further arm";
    }
    if (expects(mistake, TOKEN_WITH) || expects(mistake, TOKEN_ARROW) || wants_pattern(mistake)) {
        return "a match is written `match e with pattern -> result | pattern -> result end`";
    }
    if (found(mistake, TOKEN_BAR)) {
        return "`|` parts the arms of a `match`; `or` joins conditions";
    }
    if (found(mistake, TOKEN_SEMICOLON) && expects(mistake, TOKEN_DEF)) {
        return "remove this `;`";
    }
    if (!mistake->opener &&
        (token_ends_operand(mistake->found->kind) || found(mistake, TOKEN_IN)) &&
        !token_starts_atom(mistake->found->kind) && !wants_expression(mistake)) {
        return "nothing is open for it to close: remove it, or add its opening";
    }
    return NULL;
}

static Diagnostic *(*const known_mistakes[])(const Mistake *) = {
    bad_token,         string_in_single_quotes, keyword_in_wrong_case, keyword_as_name,
    arrow_in_lambda,   listed_exceptions,       misplaced_clause,      chained_comparison,
    missing_semicolon, unclosed_bracket,
};

static const char *(*const hints[])(const Mistake *) = {
    hint_on_comment, hint_on_foreign_keyword, hint_on_definition, hint_on_parameter,
    hint_on_operand, hint_on_handler,         hint_on_construct,
};

void report_syntax_error(Parser *parser, const TokenSet *expected) {
    const Token *token = &parser->tokens[parser->next - 1];
    const Token *opener = token->opener == NO_TOKEN ? NULL : &parser->tokens[token->opener];
    const Token *first = &parser->tokens[parser->item_start];
    Mistake mistake = {parser->translation, first, token, opener && opener >= first ? opener : NULL,
                       expected};
    if (token->kind == TOKEN_TOO_DEEP) {
        reject_nesting(parser->translation, token->span);
        return;
    }
    for (size_t index = 0; index < G_N_ELEMENTS(known_mistakes); index++) {
        if (known_mistakes[index](&mistake)) {
            return;
        }
    }
    const char *hint = NULL;
    for (size_t index = 0; index < G_N_ELEMENTS(hints) && !hint; index++) {
        hint = hints[index](&mistake);
    }
    hinted(reject_as_unexpected(&mistake), hint);
}

void reject_one_field(Parser *parser, Span tuple, Span field) {
    Diagnostic *error =
        reject(parser->translation, tuple, "square brackets make a tuple, and none has one field");
    diagnostic_hint(error, "a list is written `<%s>`; parentheses group",
                    quote_span(parser->translation, field));
}

void check_operator_definition(Parser *parser, Span name) {
    if (!(parser->translation->graph->new_vertex_flags & VERTEX_PRELUDE)) {
        hinted(reject(parser->translation, name, "an operator cannot be defined anew"),
               "give the function a name of letters");
    }
}
