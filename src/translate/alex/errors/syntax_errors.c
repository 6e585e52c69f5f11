/* Says why a token does not fit. Foreign forms and known mistakes get a message of their own; any
 * other gets "expected …, but found …" with the first hint that applies. */
#include "translate/errors/syntax_errors.h"
#include "translate/alex/errors/forms.h"
#include "translate/alex/errors/habits.h"
#include "translate/alex/errors/syntax_error.h"
#include "translate/errors/suggestion.h"
#include "translate/quoted.h"

static const char *quote(const AlexSyntaxError *mistake, const Token *token) {
    return quote_span(mistake->translation, token->span);
}

/* Where something is missing: right after the token before. */
static Span gap(const AlexSyntaxError *mistake) {
    Span previous = mistake->found[-1].span;
    return (Span){previous.source, previous.end, previous.end};
}

/* Mistakes with a message of their own. Each function reports its mistake or gives NULL. */

static Diagnostic *foreign_comment(Translation *translation, Span span) {
    FoldedText folded = fold_text(span);
    bool is_slashes = folded.bytes[0] == '/';
    Span sign = folded_advance(&folded, 2);
    folded_clear(&folded);
    Diagnostic *error = reject(translation, sign, "`%s` is neither a comment nor an operator",
                               is_slashes ? "//" : "--");
    diagnostic_hint(error, "a comment is `# …` or `/* … */`; %s",
                    is_slashes ? "division is `/` or `div`, and rounds down"
                               : "to subtract a negative number, write `a - (-b)`");
    return error;
}

static Diagnostic *colon_in_if(const AlexSyntaxError *mistake) {
    if (!found(mistake, TOKEN_STRAY) || *span_text(mistake->found->span) != ':' ||
        !(expects(mistake, TOKEN_THEN) || before(mistake, 1) == TOKEN_ELSE)) {
        return NULL;
    }
    return reject_found(mistake, "no `:` follows a condition or an `else`",
                        "a choice is written `if c then a else b fi`");
}

/* A character that means something in another language is named as its symbol there. */
static Diagnostic *stray_character(Translation *translation, Span span) {
    const char *text = span_text(span);
    const char *hint = habit_hint_at(foreign_symbols, text);
    if (!hint || *text == '\'' || *text == '`') {
        return hinted(reject_character(translation, span), hint);
    }
    size_t length = g_utf8_next_char(text) - text;
    bool is_doubled = strncmp(text, text + length, length) == 0; /* `&&`, `!!` */
    span.end = span.start + (is_doubled ? 2 * length : length);
    return hinted(reject(translation, span, "ALEX has no `%s`", quote_span(translation, span)),
                  hint);
}

static Diagnostic *bad_token(const AlexSyntaxError *mistake) {
    Translation *translation = mistake->translation;
    Span span = mistake->found->span;
    switch (mistake->found->kind) {
    case TOKEN_STRAY:
        return stray_character(translation, span);
    case TOKEN_FOREIGN_SYMBOL:
        return hinted(reject(translation, span, "ALEX has no `%s`", quote_span(translation, span)),
                      habit_hint_at(foreign_symbols, span_text(span)));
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

static Diagnostic *string_in_single_quotes(const AlexSyntaxError *mistake) {
    if (!found(mistake, TOKEN_TYPE_VARIABLE) || mistake->first->kind == TOKEN_TYPE) {
        return NULL;
    }
    return reject_found(
        mistake, "single quotes hold exactly one character",
        "close the quote after one character, or write a string between double quotes");
}

/* Whether the program itself gives the word a meaning, as a constructor or an exception. */
static bool is_own_word(const AlexSyntaxError *mistake, const Token *word) {
    const GPtrArray *constructors = mistake->translation->graph->constructors;
    FOR_EACH_POINTER (const Vertex, constructor, constructors) {
        if (constructor->name == word->text) {
            return true;
        }
    }
    TokenKind previous = word > mistake->first ? word[-1].kind : TOKEN_EOF;
    return previous == TOKEN_SIGNAL || previous == TOKEN_SIGNALS || previous == TOKEN_HANDLE ||
           mistake->first->kind == TOKEN_TYPE;
}

static Diagnostic *keyword_in_wrong_case(const AlexSyntaxError *mistake) {
    for (const Token *token = mistake->first; token <= mistake->found; token++) {
        const char *keyword = token->kind == TOKEN_NAME
                                  ? keyword_in_other_case(token->text, alex_vocabulary.keywords)
                                  : NULL;
        if (keyword && !is_own_word(mistake, token)) {
            return reject_keyword_case(mistake->translation, token->span, keyword);
        }
    }
    return NULL;
}

static Diagnostic *keyword_as_name(const AlexSyntaxError *mistake) {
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

/* `div 7 2` */
static Diagnostic *operator_as_function(const AlexSyntaxError *mistake) {
    bool is_enclosed = before(mistake, 2) == TOKEN_LEFT_PARENTHESIS && !wants_expression(mistake);
    const Token *word = mistake->found - is_enclosed;
    if ((word->kind != TOKEN_DIV && word->kind != TOKEN_MOD) || !token_starts_atom(word[1].kind) ||
        !(is_enclosed || wants_expression(mistake))) {
        return NULL;
    }
    Diagnostic *error =
        reject(mistake->translation, word->span, "`%s` stands between its operands", word->text);
    diagnostic_hint(error, "write `a %s b`; in parentheses, `(%s)` is a function", word->text,
                    word->text);
    return error;
}

/* `f . g`, `not . even` or `(.)`. The `.` of a `λ` or of a sentence has no space before it. */
static Diagnostic *dot_between_functions(const AlexSyntaxError *mistake) {
    if (!found(mistake, TOKEN_DOT) || mistake->found == mistake->first) {
        return NULL;
    }
    TokenKind next = mistake->found[1].kind;
    bool follows_function = follows_expression(mistake) || before(mistake, 1) == TOKEN_NOT;
    bool is_spaced = gap(mistake).end < mistake->found->span.start;
    bool precedes_function = next == TOKEN_NAME || next == TOKEN_LEFT_PARENTHESIS ||
                             next == TOKEN_LAMBDA || next == TOKEN_NOT;
    bool is_alone = before(mistake, 1) == TOKEN_LEFT_PARENTHESIS && next == TOKEN_RIGHT_PARENTHESIS;
    if (!is_alone && !(follows_function && is_spaced && precedes_function)) {
        return NULL;
    }
    return reject_found(mistake, "`.` does not compose functions",
                        habit_hint_at(foreign_symbols, "∘"));
}

static Diagnostic *in_without_let(const AlexSyntaxError *mistake) {
    if (!found(mistake, TOKEN_IN) || !follows_expression(mistake)) {
        return NULL;
    }
    for (const Token *opener = mistake->opener; opener; opener = token_opener(opener)) {
        if (token_closer(opener->kind) == TOKEN_IN) {
            return NULL;
        }
    }
    return reject_found(
        mistake, "this `in` has no `let`",
        "`elem x list` looks for an item, and `let name := value in result` names a value");
}

static Diagnostic *tuple_as_name(const AlexSyntaxError *mistake) {
    bool opens = found(mistake, TOKEN_LEFT_BRACKET);
    TokenKind keyword = before(mistake, opens ? 1 : 2);
    bool defines = keyword == TOKEN_DEF || keyword == TOKEN_DEFREC || keyword == TOKEN_LETREC;
    if (!defines || !(opens || before(mistake, 1) == TOKEN_LEFT_PARENTHESIS)) {
        return NULL;
    }
    return hinted(reject(mistake->translation, mistake->found[opens ? 0 : -1].span,
                         "a definition starts with its name"),
                  "only `let [a, b] := … in …` takes a tuple apart");
}

/* `def fact 0 := 1`, as a rule the first of several equations. */
static Diagnostic *pattern_as_parameter(const AlexSyntaxError *mistake) {
    const Token *name = mistake->first + 1;
    if (!is_in_definition_head(mistake->first, mistake->found) ||
        span_starts_line(mistake->found->span) ||
        !(token_starts_atom(mistake->found->kind) || found(mistake, TOKEN_CONS)) ||
        found(mistake, TOKEN_IF) || found(mistake, TOKEN_MATCH)) {
        return NULL;
    }
    for (const Token *next = mistake->found; !is_among(next, BIT(IS) | BIT(EQUAL)); next++) {
        if (next->kind == TOKEN_SEMICOLON || token_is_last(next)) {
            return NULL; /* it is the `:=` that is missing */
        }
    }
    Diagnostic *error = reject(mistake->translation, mistake->found->span,
                               "a function has one equation, and its parameters are names");
    diagnostic_hint(
        error, "other patterns need a `match`: `%s %s x := match x with pattern -> result | … end`",
        mistake->first->text, name->text);
    return error;
}

static Diagnostic *arrow_in_lambda(const AlexSyntaxError *mistake) {
    if (!found(mistake, TOKEN_ARROW) || !expects(mistake, TOKEN_DOT)) {
        return NULL;
    }
    return reject_found(mistake, "the parameters of a function end with `.`, not with an arrow",
                        "write `\\x. body` or `λx. body`");
}

/* `f :: int -> int`, `def f :: …` or `def f (n :: int)`. */
static Diagnostic *written_type(const AlexSyntaxError *mistake) {
    const Token *first = mistake->first;
    Translation *translation = mistake->translation;
    if (found(mistake, TOKEN_ARROW) && first->kind == TOKEN_NAME && first[1].kind == TOKEN_CONS &&
        !is_inside(mistake, TOKEN_END) && !expects(mistake, TOKEN_DOT)) {
        return reject_type_signature(translation, span_join(first[1].span, mistake->found->span));
    }
    const Token *next = mistake->found + 1;
    if (!found(mistake, TOKEN_CONS) || before(mistake, 1) != TOKEN_NAME ||
        first->kind == TOKEN_TYPE) {
        return NULL;
    }
    bool follows_defined_name = mistake->found == first + 2 && token_starts_item(first->kind);
    return follows_defined_name || (next->kind == TOKEN_NAME && is_basic_type(next->text))
               ? reject_type_signature(translation, mistake->found->span)
               : NULL;
}

static Diagnostic *early_semicolon(const AlexSyntaxError *mistake) {
    const Token *next = mistake->found + found(mistake, TOKEN_SEMICOLON);
    bool is_clause = next == mistake->first && mistake->follows_item &&
                     (next->kind == TOKEN_SIGNALS || next->kind == TOKEN_HANDLE);
    bool goes_on = next > mistake->found && mistake->opener && token_is_keyword(next->kind) &&
                   !token_starts_atom(next->kind) && follows_expression(mistake) &&
                   expects(mistake, next->kind);
    if (!is_clause && !goes_on) {
        return NULL;
    }
    return hinted(
        reject(mistake->translation, next[-1].span, "no `;` comes before `%s`", next->text),
        "remove it: a `;` ends the whole definition or expression");
}

static Diagnostic *chained_comparison(const AlexSyntaxError *mistake) {
    bool compares = found(mistake, TOKEN_COMPARISON) || found(mistake, TOKEN_EQUAL);
    if (!compares || !follows_expression(mistake)) {
        return NULL;
    }
    return reject_found(mistake, "comparisons cannot be chained",
                        "write `a < b and b < c`, or put one comparison in parentheses");
}

static Diagnostic *missing_semicolon(const AlexSyntaxError *mistake) {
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

/* The pattern of an arm without its `|` is read as arguments of the result before it. */
static Diagnostic *missing_bar(const AlexSyntaxError *mistake) {
    if (!(found(mistake, TOKEN_ARROW) || found(mistake, TOKEN_UNDERSCORE)) ||
        !expects(mistake, TOKEN_BAR) || !follows_expression(mistake)) {
        return NULL;
    }
    const Token *start = mistake->found;
    while (!span_starts_line(start->span)) {
        if ((--start)->kind == TOKEN_ARROW) {
            return NULL;
        }
    }
    return hinted(reject(mistake->translation, start->span, "a `|` is missing before this arm"),
                  "a `|` comes before each further arm, also on a new line");
}

static bool has_else_if(const AlexSyntaxError *mistake) {
    for (const Token *token = mistake->opener; token < mistake->found; token++) {
        if (token->kind == TOKEN_ELSE && token[1].kind == TOKEN_IF) {
            return true;
        }
    }
    return false;
}

static const char *unclosed_hint(const AlexSyntaxError *mistake) {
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
    if (is_in_bindings(mistake) && found(mistake, TOKEN_COMMA)) {
        return "the bindings of a `let` are parted by `;`";
    }
    if (is_in_bindings(mistake)) {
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
static bool leaves_bracket(const AlexSyntaxError *mistake) {
    TokenKind kind = mistake->found->kind;
    TokenSet inner = OPERATORS | BIT(IS) | BIT(DOT) | BIT(ARROW) | BIT(UNDERSCORE) | BIT(DEFAULT);
    return !is_among(mistake->found, inner) && !token_starts_atom(kind) &&
           !starts_open_expression(kind);
}

/* `let x := 1; x + 1`, where what follows the `;` is read as a further binding. */
static Diagnostic *let_without_in(const AlexSyntaxError *mistake) {
    if (!is_in_bindings(mistake)) {
        return NULL;
    }
    const Token *semicolon = NULL;
    for (const Token *token = mistake->opener + 1;
         is_within(token, mistake->opener) && !token_is_last(token); token++) {
        if (token->kind == TOKEN_IN && token_opener(token) == mistake->opener) {
            return NULL;
        }
        semicolon = !semicolon && token->kind == TOKEN_SEMICOLON ? token : semicolon;
    }
    bool starts_anew = span_starts_line(mistake->found->span) &&
                       (found(mistake, TOKEN_LET) || token_starts_item(mistake->found->kind));
    if (!starts_anew && (!semicolon || semicolon > mistake->found)) {
        return NULL;
    }
    return hinted(reject(mistake->translation, mistake->opener->span, "this `%s` has no `in`",
                         mistake->opener->text),
                  unclosed_hint(mistake));
}

static Diagnostic *unclosed_bracket(const AlexSyntaxError *mistake) {
    if (!mistake->opener) {
        return NULL;
    }
    TokenKind closer = token_closer(mistake->opener->kind);
    if (!expects(mistake, closer) || !leaves_bracket(mistake)) {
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

static bool is_covered_by_phrase(const AlexSyntaxError *mistake, TokenKind kind) {
    bool starts_operand = token_starts_atom(kind) || kind == TOKEN_UNDERSCORE;
    if (wants_expression(mistake)) {
        return starts_operand || starts_open_expression(kind) || token_is_operator(kind) ||
               token_starts_item(kind) || kind == TOKEN_EOF;
    }
    if (follows_expression(mistake)) {
        return starts_operand || token_is_operator(kind) || kind == TOKEN_HANDLE ||
               kind == TOKEN_SIGNALS || kind == TOKEN_DEFAULT || kind == TOKEN_EOF ||
               (kind == TOKEN_SEMICOLON && !mistake->opener);
    }
    if (wants_pattern(mistake) || wants_parameter(mistake) ||
        expects(mistake, TOKEN_TYPE_VARIABLE)) {
        return starts_operand || kind == TOKEN_TYPE_VARIABLE || kind == TOKEN_EOF ||
               token_is_operator(kind);
    }
    return kind == TOKEN_EOF || (kind == TOKEN_EQUAL && expects(mistake, TOKEN_IS)) ||
           (kind == TOKEN_LEFT_PARENTHESIS && expects(mistake, TOKEN_NAME));
}

static const char *expected_phrase(const AlexSyntaxError *mistake) {
    if (wants_expression(mistake)) {
        return expects(mistake, TOKEN_DEF) ? "a definition or an expression" : "an expression";
    }
    if (wants_pattern(mistake)) {
        return "a pattern";
    }
    if (wants_parameter(mistake)) {
        bool starts_binding =
            is_in_bindings(mistake) && !expects(mistake, TOKEN_IS) && !expects(mistake, TOKEN_DOT);
        return starts_binding ? "a binding" : "a parameter";
    }
    if (expects(mistake, TOKEN_TYPE_VARIABLE)) {
        return before(mistake, 1) == TOKEN_TYPE ? "a name" : "a type";
    }
    return NULL;
}

static Diagnostic *reject_as_unexpected(const AlexSyntaxError *mistake) {
    g_autoptr(GPtrArray) phrases = g_ptr_array_new_with_free_func(g_free);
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
    return reject_unexpected(mistake->translation, mistake->found->span,
                             (const char *const *)phrases->pdata, phrases->len);
}

static Diagnostic *(*const known_mistakes[])(const AlexSyntaxError *) = {
    colon_in_if,
    bad_token,
    string_in_single_quotes,
    keyword_in_wrong_case,
    keyword_as_name,
    operator_as_function,
    dot_between_functions,
    in_without_let,
    tuple_as_name,
    arrow_in_lambda,
    written_type,
    listed_exceptions,
    signal_for_signals,
    early_semicolon,
    misplaced_clause,
    misread_angle,
    reversed_at_most,
    chained_comparison,
    missing_semicolon,
    argument_after_handler,
    let_without_in,
    pattern_as_parameter,
    missing_bar,
    unclosed_bracket,
};

static bool is_double_semicolon(const Token *first, const Token *second) {
    return first->kind == TOKEN_SEMICOLON && second->kind == TOKEN_SEMICOLON &&
           first->span.end == second->span.start;
}

/* OCaml's `;;` is one habit, so one error tells of all its places. False if the token is in none.
 */
static bool reject_double_semicolons(Parser *parser, const Token *token) {
    bool is_second = is_double_semicolon(token_near(&parser->tokens, token, -1), token);
    const Token *second = is_second ? token : token_near(&parser->tokens, token, 1);
    if (!is_second && !is_double_semicolon(token, second)) {
        return false;
    }
    if (parser->has_double_semicolon) {
        return true;
    }
    parser->has_double_semicolon = true;
    size_t later = 0;
    for (const Token *next = second + 1; next < tokens_last(&parser->tokens); next++) {
        later += is_double_semicolon(next, next + 1) && !is_double_semicolon(next - 1, next);
    }
    Diagnostic *error =
        reject(parser->translation, span_join(second[-1].span, second->span), "ALEX has no `;;`");
    g_autofree char *others =
        g_strdup_printf(", here and in %zu later place%s", later, later == 1 ? "" : "s");
    diagnostic_hint(error, "one `;` ends a definition or an expression: remove the other%s",
                    later > 0 ? others : "");
    return true;
}

void report_syntax_error(Parser *parser, TokenSet expected) {
    const Token *token = parser->tokens.given;
    const Token *opener = token_opener(token);
    const Token *first = parser->item_start;
    AlexSyntaxError mistake = {
        .translation = parser->translation,
        .first = first,
        .found = token,
        .opener = opener && opener >= first ? opener : NULL,
        .expected = expected,
        .follows_item = token_near(&parser->tokens, first, -1)->kind == TOKEN_SEMICOLON,
    };
    if (token->kind == TOKEN_TOO_DEEP) {
        reject_nesting(parser->translation, token->span);
        return;
    }
    if (expects(&mistake, TOKEN_DEF) && reject_double_semicolons(parser, token)) {
        parser->is_in_foreign_form = false;
        return;
    }
    Diagnostic *error = reject_foreign_form(&parser->tokens, first, token);
    parser->is_in_foreign_form = error != NULL;
    for (size_t index = 0; index < G_N_ELEMENTS(known_mistakes) && !error; index++) {
        error = known_mistakes[index](&mistake);
    }
    error = error ? error : hinted(reject_as_unexpected(&mistake), syntax_hint(&mistake));
    error->ends_early = token->kind == TOKEN_EOF || token->kind == TOKEN_UNCLOSED_COMMENT;
}

void check_operator_definition(Parser *parser, Span name) {
    if (!(parser->translation->graph->new_vertex_flags & VERTEX_PRELUDE)) {
        hinted(reject(parser->translation, name, "an operator cannot be defined anew"),
               "give the function a name of letters");
    }
}
