/* Syntax errors in the clauses of exceptions: `signals` and `handle` where they cannot stand. */
#include "translate/alex/errors/syntax_error.h"

Diagnostic *listed_exceptions(const AlexSyntaxError *mistake) {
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

/* A `signal` with an argument is a call's argument that lacks its parentheses. */
Diagnostic *signal_for_signals(const AlexSyntaxError *mistake) {
    const Token *name = mistake->found + 1;
    if (!found(mistake, TOKEN_SIGNAL) || !expects(mistake, TOKEN_SIGNALS) ||
        name->kind != TOKEN_NAME || token_starts_atom(name[1].kind) ||
        (name[1].kind == TOKEN_SIGNALS && name[2].text == name->text)) {
        return NULL;
    }
    Diagnostic *error = reject(mistake->translation, mistake->found->span,
                               "`signal` cannot follow a finished expression");
    diagnostic_hint(error,
                    "did you mean `signals %s`? `signals` declares an exception, and "
                    "`signal` raises it",
                    name->text);
    return error;
}

Diagnostic *argument_after_handler(const AlexSyntaxError *mistake) {
    if (!is_response(before(mistake, 1)) || !expects(mistake, TOKEN_HANDLE) ||
        !token_starts_atom(mistake->found->kind)) {
        return NULL;
    }
    return reject_found(
        mistake, "no argument can follow a handler",
        "write `f x y handle …`; if the exception belongs to `x`, write `(f x handle …) y`");
}

static bool divides(TokenKind kind) {
    return kind == TOKEN_DIV || kind == TOKEN_MOD || kind == TOKEN_SLASH;
}

/* Whether `a div b` or `(a div b)` stands before the token. */
static bool follows_division(const AlexSyntaxError *mistake) {
    if (before(mistake, 1) != TOKEN_RIGHT_PARENTHESIS) {
        return divides(before(mistake, 2));
    }
    const Token *closer = mistake->found - 1;
    bool has_division = false;
    const Token *token = closer;
    for (; token > mistake->first && is_within(token, token_opener(closer)); token--) {
        has_division |= token_opener(token) == token_opener(closer) && divides(token->kind);
    }
    return has_division;
}

static const char *hint_on_stray_handler(const AlexSyntaxError *mistake) {
    if (follows_division(mistake)) {
        return "a zero divisor ends the run, and no handler catches it: test the divisor with `if`";
    }
    if (before(mistake, 1) == TOKEN_END) {
        return "put it after the call that signals; no handler catches a failed `match`";
    }
    return "write `f x handle …`, with no parentheses around `f x`";
}

Diagnostic *misplaced_clause(const AlexSyntaxError *mistake) {
    if (found(mistake, TOKEN_SIGNALS) && wants_parameter(mistake) &&
        (expects(mistake, TOKEN_IS) || expects(mistake, TOKEN_DOT))) {
        const Token *name = mistake->found + 1;
        Diagnostic *error = reject(mistake->translation, mistake->found->span,
                                   "`signals` comes after the body of a function, not before it");
        diagnostic_hint(error, "write `%s body signals %s`",
                        expects(mistake, TOKEN_DOT) ? "λx." : "f x :=",
                        name->kind == TOKEN_NAME ? name->text : "Name");
        return error;
    }
    if (!follows_expression(mistake)) {
        return NULL;
    }
    if (found(mistake, TOKEN_HANDLE)) {
        return reject_found(mistake, "`handle` must directly follow an application",
                            hint_on_stray_handler(mistake));
    }
    if (found(mistake, TOKEN_SIGNALS) && !is_inside(mistake, TOKEN_FI) &&
        !is_inside(mistake, TOKEN_END)) {
        return reject_found(
            mistake, "`signals` must end the body of a function",
            "write `λx. body signals …` or `def f x := body signals …`, all within the same "
            "parentheses; a function without a parameter is `λ. body`");
    }
    return NULL;
}
