/* Syntax errors that come from the brackets of lists: `<` and `>` also compare, and `[ ]` are what
   other languages use. */
#include "translate/alex/errors/syntax_error.h"

static bool touches_next(const Token *token) {
    return token->span.end == token[1].span.start;
}

static bool is_comparison(const Token *token, Primitive primitive) {
    return token->kind == TOKEN_COMPARISON && token->primitive == primitive;
}

static bool starts_operand(TokenKind kind) {
    return token_starts_atom(kind) || starts_open_expression(kind) || kind == TOKEN_MINUS;
}

/* No list that was misread reaches across these. */
#define SEPARATORS (BIT(SEMICOLON) | BIT(THEN) | BIT(ELSIF) | BIT(ELSE) | BIT(WITH) | BIT(BAR))

/* A `>` that was read as a comparison, but has no right side or is spaced as in `<1> x`. */
static bool looks_like_list_end(const Token *token) {
    return is_comparison(token, PRIMITIVE_GREATER) &&
           (!starts_operand(token[1].kind) ||
            (touches_next(token - 1) &&
             (!touches_next(token) || token[1].kind == TOKEN_LIST_START)));
}

/* A `>` that ended a list, but is spaced as in `x > 1`, `x>1` or `x >= 1`. */
static bool looks_like_greater(const Token *token) {
    if (token->kind != TOKEN_LIST_END) {
        return false;
    }
    return token[1].kind == TOKEN_EQUAL
               ? touches_next(token)
               : starts_operand(token[1].kind) && touches_next(token - 1) == touches_next(token);
}

/* Whether the token stands inside, or right after, what was meant as a list and is none. */
static bool has_stray_list_end(const AlexSyntaxError *mistake) {
    const Token *level = token_opener(mistake->found);
    if (mistake->found > mistake->first + 1 && looks_like_list_end(mistake->found - 1)) {
        return true;
    }
    if (!found(mistake, TOKEN_COMMA) && !found(mistake, TOKEN_COMPARISON)) {
        return false;
    }
    for (const Token *token = mistake->found; !token_is_last(token) && is_within(token, level);
         token++) {
        if (token_opener(token) == level && is_among(token, SEPARATORS)) {
            return false;
        }
        if (token_opener(token) == level && token > mistake->first && looks_like_list_end(token)) {
            return true;
        }
    }
    return false;
}

static bool is_tight_less_in_list(const Token *token) {
    return is_comparison(token, PRIMITIVE_LESS) && touches_next(token - 1) && touches_next(token) &&
           token_opener(token) && token_opener(token)->kind == TOKEN_LIST_START;
}

static Diagnostic *reject_list_end(const AlexSyntaxError *mistake, const Token *token) {
    return hinted(reject(mistake->translation, token->span, "this `>` ends the list"),
                  "inside `< >`, a `>` that compares needs parentheses: `<(x > 1)>`");
}

Diagnostic *misread_angle(const AlexSyntaxError *mistake) {
    if (is_in_bindings(mistake) && looks_like_greater(mistake->found)) {
        return reject_list_end(mistake, mistake->found);
    }
    if (mistake->found == mistake->first || !has_stray_list_end(mistake)) {
        return NULL;
    }
    const Token *start = mistake->opener ? mistake->opener : mistake->first;
    const Token *level = token_opener(mistake->found);
    for (const Token *token = mistake->found - 1; token > start; token--) {
        /* In `<f<1>>` the first `>` ends the outer list, so the `<` is to be found inside it. */
        if (token_opener(token + 1) != level && !is_tight_less_in_list(token)) {
            continue;
        }
        if (is_among(token, SEPARATORS)) {
            break;
        }
        if (is_comparison(token, PRIMITIVE_LESS)) {
            return hinted(
                reject(mistake->translation, token->span, "this `<` compares, and opens no list"),
                "a list as an argument has a space before its `<` and none after it: `f <1, 2>`");
        }
        if (looks_like_greater(token)) {
            return reject_list_end(mistake, token);
        }
    }
    return NULL;
}

Diagnostic *reversed_at_most(const AlexSyntaxError *mistake) {
    const Token *opener = mistake->opener;
    if (!is_inside(mistake, TOKEN_LIST_END) || opener == mistake->first ||
        opener[-1].kind != TOKEN_EQUAL || !touches_next(opener - 1) ||
        !expects(mistake, TOKEN_LIST_END)) {
        return NULL;
    }
    /* `l =<1, 2` is a list that lacks its end. */
    for (const Token *token = opener; token < mistake->found; token++) {
        if (token->kind == TOKEN_COMMA && token_opener(token) == token_opener(mistake->found) &&
            touches_next(opener)) {
            return NULL;
        }
    }
    return hinted(
        reject(mistake->translation, span_join(opener[-1].span, opener->span), "ALEX has no `=<`"),
        "\"at most\" is written `<=` or `≤`");
}

void reject_one_field(Parser *parser, Span tuple, Span field) {
    Diagnostic *error =
        reject(parser->translation, tuple, "square brackets make a tuple, and none has one field");
    diagnostic_hint(error, "a list is written `<%s>`; parentheses group",
                    quote_span(parser->translation, field));
}

/* `f :: [int] -> int` gets its error at the arrow. */
static bool is_in_written_type(const Parser *parser) {
    enum { MOST_TOKENS_BEFORE_ARROW = 32 };
    const Token *first = parser->item_start;
    if (first->kind != TOKEN_NAME || first[1].kind != TOKEN_CONS) {
        return false;
    }
    for (const Token *token = first; token - first <= MOST_TOKENS_BEFORE_ARROW &&
                                     token->kind != TOKEN_SEMICOLON && !token_is_last(token);
         token++) {
        if (token->kind == TOKEN_ARROW && !token_opener(token)) {
            return true;
        }
    }
    return false;
}

/* `xs[0]`. This mistake tends to be repeated, so an item gets the error only once. */
static void reject_index(Parser *parser, const Token *bracket, Span brackets, Span index) {
    if (parser->item_with_index == parser->item_start) {
        return;
    }
    parser->item_with_index = parser->item_start;
    Diagnostic *error = reject(parser->translation, brackets, "square brackets select no item");
    const char *list = bracket[-1].kind == TOKEN_NAME ? bracket[-1].text : "list";
    const char *place = quote_span(parser->translation, index);
    bool is_one_token = bracket[2].kind == TOKEN_RIGHT_BRACKET;
    if (bracket[1].kind == TOKEN_MINUS) {
        diagnostic_hint(error, "`last %s` gives the last item; `nth` counts only from the front",
                        list);
    } else {
        diagnostic_hint(error,
                        "for a list, write `nth %s%s%s %s`; `fst` and `snd` take a pair apart",
                        is_one_token ? "" : "(", place, is_one_token ? "" : ")", list);
    }
    diagnostic_hint(error, "if this is an argument, a list of one item is written `<%s>`", place);
}

void reject_one_item(Parser *parser, Span tuple, Span item) {
    if (is_in_written_type(parser)) {
        return;
    }
    const Token *bracket = parser->tokens.given;
    while (bracket->span.start > tuple.start) {
        bracket--;
    }
    if (token_ends_operand(token_near(&parser->tokens, bracket, -1)->kind) &&
        touches_next(bracket - 1)) {
        reject_index(parser, bracket, tuple, item);
    } else {
        reject_one_field(parser, tuple, item);
    }
}
