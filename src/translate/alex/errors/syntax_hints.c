/* Guesses at what was meant where a token does not fit. Each function gives a hint or NULL. */
#include "translate/alex/errors/syntax_error.h"

static const char *hint_on_comment(const AlexSyntaxError *mistake) {
    if ((found(mistake, TOKEN_SLASH) && before(mistake, 1) == TOKEN_TIMES) ||
        (found(mistake, TOKEN_TIMES) && mistake->found[1].kind == TOKEN_SLASH)) {
        return "comments do not nest: the first `*/` ends one";
    }
    return NULL;
}

static const char *hint_on_definition(const AlexSyntaxError *mistake) {
    if (found(mistake, TOKEN_IS) && follows_expression(mistake)) {
        if (is_in_bindings(mistake)) {
            return "the bindings of a `let` are parted by `;`";
        }
        return mistake->opener ? "`=` compares, and `let name := value in result` names a value"
                               : "a definition starts with `def`, after the `;` of the item before";
    }
    if (before(mistake, 1) == TOKEN_SEMICOLON && found(mistake, TOKEN_IN)) {
        return "no `;` comes before `in`";
    }
    if (token_starts_item(mistake->found->kind) && mistake->found > mistake->first) {
        return "finish the item before this one; a local definition starts with `let`";
    }
    return NULL;
}

static const char *hint_on_parameter(const AlexSyntaxError *mistake) {
    TokenKind kind = mistake->found->kind;
    if (before(mistake, 2) == TOKEN_FIX) {
        return "`fix` takes one name, and the parameters follow: `fix f. λx. body`";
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
    return expects(mistake, TOKEN_DOT) ? "a `.` ends the parameters: `λx. body`" : NULL;
}

static const char *hint_on_handler(const AlexSyntaxError *mistake) {
    TokenKind kind = mistake->found->kind;
    if (expects(mistake, TOKEN_RESUME)) {
        return "a handler ends with what happens next: `resume` at the signal, `retry` the call, "
               "or `terminate` it";
    }
    if (is_response(kind) || before(mistake, 2) == TOKEN_HANDLE) {
        return "a handler is written `f x handle Name := λv. result resume`";
    }
    if (kind == TOKEN_SIGNALS && wants_expression(mistake)) {
        return "`signal` raises an exception; `signals` declares it, after the function's body";
    }
    if (before(mistake, 1) == TOKEN_SIGNAL || before(mistake, 1) == TOKEN_SIGNALS) {
        return "the name of the exception comes first: `λx. signal Name x signals Name`";
    }
    if (kind == TOKEN_COMMA && is_response(before(mistake, 1))) {
        return "each further handler starts with `handle`, and no `,` comes between them";
    }
    if (kind == TOKEN_DEFAULT) {
        return "a default handler is written `signals Name default λv. result resume`";
    }
    return NULL;
}

static const char *hint_on_operand(const AlexSyntaxError *mistake) {
    TokenKind kind = mistake->found->kind;
    if (follows_expression(mistake) && starts_open_expression(kind)) {
        return "as an argument this needs parentheses around it";
    }
    if (kind == TOKEN_UNDERSCORE && !expects(mistake, TOKEN_BAR)) {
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
        return "a tuple needs brackets, as in `[1, 2]`, and a list is written `<1, 2>`";
    }
    return NULL;
}

static const char *hint_on_construct(const AlexSyntaxError *mistake) {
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
    if ((found(mistake, TOKEN_ARROW) || found(mistake, TOKEN_UNDERSCORE)) &&
        expects(mistake, TOKEN_BAR)) {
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

static const char *(*const hints[])(const AlexSyntaxError *) = {
    hint_on_comment, hint_on_definition, hint_on_parameter,
    hint_on_handler, hint_on_operand,    hint_on_construct,
};

const char *syntax_hint(const AlexSyntaxError *mistake) {
    const char *hint = NULL;
    for (size_t index = 0; index < G_N_ELEMENTS(hints) && !hint; index++) {
        hint = hints[index](mistake);
    }
    return hint;
}
