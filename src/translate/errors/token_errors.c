#include "translate/errors/token_errors.h"

#include "translate/errors/suggestion.h"

enum { TOKENS_SEARCHED = 40 };

Diagnostic *reject_token(Tokens *tokens, TokenSet expected, const char *const *spellings) {
    const Vocabulary *vocabulary = tokens->vocabulary;
    const Token *found = tokens->given;
    tokens->broken = true;
    if (found->kind == vocabulary->stray && g_utf8_strlen(found->text, -1) == 1) {
        return reject_character(tokens->translation, found->span);
    }
    const char *phrases[MOST_TOKEN_KINDS];
    size_t count = 0;
    for (const TokenClass *phrase = vocabulary->phrases; phrase->when; phrase++) {
        if ((expected & phrase->when) == phrase->when) {
            expected &= ~phrase->covers;
            phrases[count] = phrase->phrase;
            count += phrase->phrase != NULL;
        }
    }
    for (int kind = 1; kind < MOST_TOKEN_KINDS; kind++) {
        if (expected & TOKEN_BIT(kind)) {
            phrases[count++] = spellings[kind];
        }
    }
    if (expected & TOKEN_BIT(0)) {
        phrases[count++] = "the end of the program";
    }
    return reject_unexpected(tokens->translation, found->span, phrases, count);
}

void reject_parser_failure(Tokens *tokens, Span span, const char *message) {
    reject_at_limit(tokens->translation, span, "the program cannot be read past here: %s", message);
    tokens->broken = true;
}

bool explain_habit(const Tokens *tokens, Diagnostic *error) {
    const char *hint = habit_hint(tokens->vocabulary->habits, tokens->given->text);
    hinted(error, hint);
    return hint != NULL;
}

static const char *miscased_keyword(const Tokens *tokens, const Scope *declared,
                                    const Token *token) {
    if (token->kind != tokens->vocabulary->name ||
        (declared && scope_find(declared, token->text))) {
        return NULL;
    }
    return keyword_in_other_case(token->text, tokens->vocabulary->keywords);
}

bool explain_keyword_case(const Tokens *tokens, const Scope *declared, Diagnostic *error) {
    for (ptrdiff_t distance = -TOKENS_SEARCHED; distance <= 0; distance++) {
        const Token *token = token_near(tokens, tokens->given, distance);
        const char *keyword = miscased_keyword(tokens, declared, token);
        if (keyword) {
            if (distance < 0) {
                diagnostic_note(error, token->span, "`%s` is read as a name", token->text);
            }
            hint_at_keyword(error, keyword);
            return true;
        }
    }
    return false;
}

static size_t indentation(const Token *token) {
    return strspn(span_text(source_line(token->span.source, span_position(token->span).line)),
                  " \t");
}

/* A bracket that lacks its closer takes the next one's, and so on outwards. The culprit is then the
   first whose closer starts a line that is indented less than the line of its opener. */
static const Token *unclosed_bracket(const Tokens *tokens, const Token *still_open) {
    for (const Token *token = still_open + 1; token < tokens->given; token++) {
        if (closes_bracket(tokens->vocabulary, token->kind) && span_starts_line(token->span) &&
            indentation(token) < indentation(token_opener(token))) {
            return token_opener(token);
        }
    }
    return still_open;
}

bool explain_brackets(const Tokens *tokens, TokenSet expected, Diagnostic *error) {
    const Token *found = tokens->given;
    if (tokens->balanced) {
        return false;
    }
    if (!token_opener(found)) {
        bool closes = closes_bracket(tokens->vocabulary, found->kind);
        if (closes) {
            diagnostic_hint(error, "nothing is open here for this `%s` to close", found->text);
        }
        return closes;
    }
    if (!(expected &
          TOKEN_BIT(bracket_opened_by(tokens->vocabulary, token_opener(found)->kind)->closer))) {
        return false;
    }
    const Token *opener = unclosed_bracket(tokens, token_opener(found));
    diagnostic_note(error, opener->span, "this `%s` %s", opener->text,
                    opener == token_opener(found) ? "is still open" : "seems not to be closed");
    diagnostic_hint(error, "every `%s` needs its own `%s`", opener->text,
                    bracket_opened_by(tokens->vocabulary, opener->kind)->closer_text);
    return true;
}
