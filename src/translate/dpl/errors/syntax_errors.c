/* What dPL's syntax errors say: the words for its tokens, and a hint for each common mistake. */
#include "dpl_parser.h"

#define BIT(kind) TOKEN_BIT(DPL_##kind)
#define LITERALS (BIT(NAME) | BIT(INTEGER) | BIT(TRUE) | BIT(FALSE) | BIT(OPEN))
#define ATOMS \
    (LITERALS | BIT(STRING) | BIT(LET) | BIT(FUN) | BIT(RECFUN) | BIT(IF) | BIT(TRY) | BIT(MATCH))
#define PREFIXES (BIT(TILDE) | BIT(MINUS) | BIT(NOT) | BIT(THROW))
#define OPERATORS                                                                       \
    (BIT(BAR) | BIT(AMPERSAND) | BIT(EQUAL) | BIT(UNEQUAL) | BIT(LESS) | BIT(AT_MOST) | \
     BIT(GREATER) | BIT(AT_LEAST) | BIT(PLUS) | BIT(MINUS) | BIT(TIMES) | BIT(SLASH))
#define TYPES (BIT(NAME) | BIT(TYPE_VARIABLE) | BIT(OPEN))

const TokenClass dpl_phrases[] = {
    {BIT(MORE_TO_COME), BIT(MORE_TO_COME), NULL},
    {BIT(THROW), ATOMS | PREFIXES | BIT(TYPE) | BIT(OPEN_BRACE), "an expression"},
    {BIT(PLUS) | TOKEN_BIT(0), ATOMS | OPERATORS, "an operator"},
    {BIT(PLUS), ATOMS | OPERATORS | BIT(OPEN_BRACE), NULL},
    {LITERALS | BIT(TILDE), LITERALS | PREFIXES | BIT(BAR), "a pattern"},
    {LITERALS, LITERALS, NULL},
    {TYPES | BIT(ARROW), TYPES, NULL},
    {TYPES | BIT(BAR), TYPES, NULL},
    {TYPES, TYPES, "a type"},
    {BIT(NAME) | BIT(OPEN_BRACE), BIT(OPEN_BRACE), NULL},
    {0},
};

const Habit dpl_habits[] = {
    {"==", "equality is written `=`"},
    {"<> /=", "inequality is written `!=`"},
    {"&&", "\"and\" is written `&`"},
    {"||", "\"or\" is written `|`"},
    {":=", "a binding is written `name = value`"},
    {"=> ⇒", "the arrow is written `->`"},
    {"[ ] ::", "a list is written `Cons 1 (Cons 2 Nil)`"},
    {",", "dPL has no commas or tuples: call a function as `f a b`, and for a pair declare\n"
          "`type pair 'a 'b = Pair 'a 'b;`"},
    {":", "a type stands in braces before the name, as in `let {int} x = 1 in x end`"},
    {"// /* #", "a comment is written `(* … *)`"},
    {"*)", "no comment is open here"},
    {"%", "dPL has no remainder: write `a - a / b * b`"},
    {"++ @ ^", "dPL has no such operator: define a function with `recfun`"},
    {";;", "a program ends with its expression: remove the `;;`"},
    {"λ", "a function is written `fun x -> … end`"},
    {0},
};

void dpl_reject_open_comment(Tokens *tokens, Span opening) {
    Diagnostic *error = reject(tokens->translation, opening, "this comment is never closed");
    error->ends_early = true;
    diagnostic_hint(error, "end it with `*)`; a comment inside it needs one of its own");
    tokens->broken = true;
}

/* The token that the parser could not take, and what lies around it. */
typedef struct {
    const Tokens *tokens;
    const Token *found;
    const Token *before;
    int inside; /* the kind of the bracket around it, or 0 */
    TokenSet expected;
} DplSyntaxError;

static bool expects(const DplSyntaxError *mistake, TokenSet kinds) {
    return (mistake->expected & kinds) == kinds;
}

static bool at_end(const DplSyntaxError *mistake) {
    return is_among(mistake->found, TOKEN_BIT(0) | BIT(MORE_TO_COME));
}

/* The token before the run of names that leads up to the mistake. */
static const Token *before_names(const DplSyntaxError *mistake) {
    const Token *token = mistake->before;
    while (is_among(token, BIT(NAME) | BIT(INTEGER))) {
        token = token_near(mistake->tokens, token, -1);
    }
    return token;
}

/* Whether a name among `words` stands before the mistake, in the same bracket. */
static bool follows_word(const DplSyntaxError *mistake, const char *const *words) {
    for (const Token *token = mistake->before;
         token->kind != 0 && token != token_opener(mistake->found);
         token = token_near(mistake->tokens, token, -1)) {
        if (token_opener(token) == token_opener(mistake->found) &&
            g_strv_contains(words, token->text)) {
            return true;
        }
    }
    return false;
}

static const char *hint_for_stray(const DplSyntaxError *mistake) {
    char first = mistake->found->text[0];
    if (first == '\'') {
        return "dPL has no characters: write a code such as 97, or a string such as \"a\"";
    }
    return g_ascii_isdigit(first) ? "dPL has whole numbers only" : NULL;
}

static const char *hint_for_types(const DplSyntaxError *mistake) {
    if (mistake->found->kind == DPL_TYPE) {
        return expects(mistake, BIT(SEMICOLON) | BIT(TYPE_VARIABLE))
                   ? "end each type declaration with `;`"
                   : "types are declared at the top of the program, before its expression";
    }
    if (mistake->before->kind == DPL_TYPE || expects(mistake, BIT(TYPE_VARIABLE) | BIT(EQUAL))) {
        return "a declaration is written `type pair 'a 'b = Pair 'a 'b;`";
    }
    if (mistake->found->kind == DPL_TIMES && expects(mistake, BIT(ARROW) | BIT(CLOSE_BRACE))) {
        return "functions are curried: write `int -> int -> int` for two parameters";
    }
    if (!expects(mistake, BIT(TYPE_VARIABLE) | BIT(SEMICOLON))) {
        return NULL;
    }
    if (mistake->found->kind == DPL_TIMES) {
        return "fields follow their constructor with no `of` or `*`, as in `Pair int int`";
    }
    return mistake->found->kind == DPL_ARROW ? "a field that is a function needs parentheses"
                                             : "end each type declaration with `;`";
}

static const char *hint_for_let(const DplSyntaxError *mistake) {
    if (mistake->expected == BIT(EQUAL) && g_str_equal(mistake->before->text, "rec")) {
        return "a recursive function is written `let f = recfun f x -> … end in … end`";
    }
    if (mistake->expected == BIT(EQUAL) && is_among(mistake->found, LITERALS)) {
        return "a function is bound as `let f = fun x -> … end in … end`";
    }
    if (mistake->found->kind == DPL_IN && mistake->before->kind == DPL_SEMICOLON) {
        return "`;` stands between bindings: remove the last one";
    }
    return NULL;
}

static const char *hint_for_match(const DplSyntaxError *mistake) {
    if (mistake->found->kind == DPL_END && mistake->before->kind == DPL_SEMICOLON) {
        return "`;` stands between arms: remove the last one";
    }
    bool arm_follows = mistake->found->kind == DPL_ARROW && expects(mistake, BIT(SEMICOLON));
    if (arm_follows ||
        (mistake->found->kind == DPL_BAR && mistake->before->kind == DPL_SEMICOLON)) {
        return "arms are separated by `;` alone, as in `match xs with Nil -> 0; Cons x _ -> x end`";
    }
    if (mistake->found->kind == DPL_STRING && !expects(mistake, BIT(STRING))) {
        return "a string is no pattern: compare it with `=`";
    }
    return NULL;
}

static const char *hint_for_if(const DplSyntaxError *mistake) {
    static const char *const chains[] = {"elsif", "elif", "elseif", NULL};
    static const char *const endings[] = {"fi", "endif", NULL};
    if (mistake->found->kind == DPL_THEN && follows_word(mistake, chains)) {
        return "write `else if … end`, with an `end` for each `if`";
    }
    if (follows_word(mistake, endings)) {
        return "an `if` closes with `end`";
    }
    if (mistake->found->kind == DPL_END && expects(mistake, BIT(ELSE))) {
        return "every `if` needs an `else`, so that it has a value either way";
    }
    return NULL;
}

static const char *hint_for_bracket(const DplSyntaxError *mistake) {
    switch (mistake->inside) {
    case DPL_LET:
        return hint_for_let(mistake);
    case DPL_MATCH:
        return hint_for_match(mistake);
    case DPL_IF:
        return hint_for_if(mistake);
    case DPL_TRY:
        return expects(mistake, BIT(THROW)) || expects(mistake, BIT(END))
                   ? NULL
                   : "a handler is written `try … catch n with … end`";
    case DPL_FUN:
        return expects(mistake, BIT(INTEGER)) ? NULL : "a function is written `fun x y -> … end`";
    case DPL_RECFUN:
        return expects(mistake, BIT(INTEGER))
                   ? NULL
                   : "`recfun` takes its own name and then its parameters: `recfun f x -> … end`";
    default:
        return NULL;
    }
}

static const char *hint_for_expression(const DplSyntaxError *mistake) {
    if (mistake->found->kind == DPL_ARROW && before_names(mistake)->kind == DPL_NOT) {
        return "`\\` means \"not\"; a function is written `fun x -> … end`";
    }
    if (is_among(mistake->found, PREFIXES) && expects(mistake, BIT(FUN))) {
        return "as an argument this needs parentheses, as in `f (~1)` or `f (throw 1)`";
    }
    if (mistake->found->kind == DPL_CLOSE && mistake->before->kind == DPL_OPEN) {
        return "dPL has no `()`: every function takes a value";
    }
    if (mistake->found->kind == DPL_SEMICOLON && mistake->inside == 0 &&
        expects(mistake, BIT(PLUS))) {
        return "after its types, a program is one expression with no `;` after it";
    }
    if (at_end(mistake) && expects(mistake, BIT(TYPE))) {
        return "a program needs an expression to evaluate, after any types";
    }
    return NULL;
}

static const char *hint_for(const DplSyntaxError *mistake) {
    if (mistake->found->kind == DPL_STRAY) {
        return hint_for_stray(mistake);
    }
    const char *hint = hint_for_types(mistake);
    hint = hint ? hint : hint_for_bracket(mistake);
    return hint ? hint : hint_for_expression(mistake);
}

void dpl_reject_syntax(DplParse *parse, TokenSet expected, const char *const *spellings) {
    Tokens *tokens = &parse->tokens;
    const Token *found = tokens->given;
    DplSyntaxError mistake = {tokens, found, token_near(tokens, found, -1),
                              token_opener(found) ? token_opener(found)->kind : 0, expected};
    if (tokens->broken && at_end(&mistake) && mistake.before->kind == DPL_SEMICOLON) {
        return; /* the expression is missing only because recovery skipped it */
    }
    Diagnostic *error = reject_token(tokens, expected, spellings);
    if (!explain_habit(tokens, error) &&
        !explain_keyword_case(tokens, parse->constructors, error)) {
        const char *hint = hint_for(&mistake);
        if (hint) {
            diagnostic_hint(error, "%s", hint);
        } else {
            explain_brackets(tokens, expected, error);
        }
    }
    tokens_skip_bracket(tokens);
}
