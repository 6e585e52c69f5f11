#include "translate/alex/errors/forms.h"

#include "translate/alex/parse.h"
#include "translate/errors/syntax_errors.h"

enum {
    MOST_TOKENS_BACK = 400,   /* from a syntax error to the start of a form */
    MOST_TOKENS_SKIPPED = 60, /* by one `…` */
    MOST_BYTES_SEARCHED = 16384,
    MOST_PARTS = 8,
};

typedef struct {
    Translation *translation;
    const Token *first;
    const Token *last;
    const Token *stop; /* NULL if the item has parsed */
    GHashTable *bound; /* the names that the text binds */
} Search;

typedef struct {
    Span parts[MOST_PARTS]; /* $0 and on */
    size_t part_count;
    bool points_at_next;
} Match;

/* Which names are the program's own */

/* These are keywords elsewhere that stand just where ALEX has the names being bound. */
static bool is_keyword_in_head(const Token *name) {
    static const char *const words[] = {"rec", "when", "as", "case", NULL};
    return g_strv_contains(words, name->text) && token_starts_atom(name[1].kind);
}

static bool starts_head(const Token *token) {
    TokenKind around = token_opener(token) ? token_opener(token)->kind : TOKEN_EOF;
    return is_among(token, BIT(DEF) | BIT(DEFREC) | BIT(LAMBDA) | BIT(FIX)) ||
           token_closer(token->kind) == TOKEN_IN ||
           (around == TOKEN_MATCH && is_among(token, BIT(WITH) | BIT(BAR))) ||
           (token_closer(around) == TOKEN_IN && token->kind == TOKEN_SEMICOLON);
}

#define HEAD_ENDS (BIT(IS) | BIT(EQUAL) | BIT(DOT) | BIT(ARROW) | BIT(STRAY))
/* Each of these introduces the name that follows it. */
#define NAME_INTRODUCERS (ITEM_STARTS | BIT(SIGNAL) | BIT(SIGNALS) | BIT(HANDLE))

/* The names in the heads of the item that starts at `first`, and those that the items from
   `earliest` on define. A head binds names: the `f x` of `def f x :=`, or a pattern. */
static GHashTable *bound_names(const Token *earliest, const Token *first, const Token *last) {
    GHashTable *names = g_hash_table_new(NULL, NULL);
    bool is_in_head = false;
    bool is_in_type = false;
    for (const Token *token = earliest; token < last; token++) {
        bool is_defined = is_in_type || (token > earliest && is_among(token - 1, NAME_INTRODUCERS));
        is_in_type = token + 1 < first && token->kind != TOKEN_SEMICOLON &&
                     (is_in_type || token->kind == TOKEN_TYPE);
        if (token->kind == TOKEN_NAME && (is_in_head || is_defined) && !is_keyword_in_head(token)) {
            g_hash_table_add(names, (char *)token->text);
        }
        is_in_head =
            token >= first && (starts_head(token) || (is_in_head && !is_among(token, HEAD_ENDS)));
    }
    return names;
}

static bool is_bound(const Search *search, const Token *name) {
    const Vertex *binder = scope_find(search->translation->values, name->text);
    return g_hash_table_contains(search->bound, name->text) ||
           (binder &&
            !span_contains(span_join(search->first->span, search->last->span), binder->span));
}

/* Matching */

static bool is_word(const char *word, size_t length, const char *text) {
    return strncmp(word, text, length) == 0 && text[length] == '\0';
}

/* The token after the text, which may be several that touch, as `+=` is. NULL if it is not there.
 */
static const Token *after_text(const Search *search, const char *text, size_t length,
                               const Token *token) {
    if (token->kind == TOKEN_NAME) {
        return is_word(text, length, token->text) && !is_bound(search, token) ? token + 1 : NULL;
    }
    if (is_word(text, length, token_name(token->kind))) { /* in any of its spellings */
        return token + 1;
    }
    if (strncmp(span_text(token->span), text, length) != 0) {
        return NULL;
    }
    size_t end = token->span.start + length;
    while (!token_is_last(token) && token->span.end < end) {
        token++;
    }
    return !token_is_last(token) && token->span.end == end ? token + 1 : NULL;
}

static const Token *after_any_text(const Search *search, const char *word, size_t length,
                                   const Token *token) {
    static const char separator[] = "¦";
    for (const char *end = word + length;;) {
        const char *cut = g_strstr_len(word, end - word, separator);
        const Token *next = after_text(search, word, (cut ? cut : end) - word, token);
        if (next || !cut) {
            return next;
        }
        word = cut + strlen(separator);
    }
}

static const struct {
    const char *word;
    TokenSet kinds;
} classes[] = {
    {"NAME", BIT(NAME)},
    {"LITERAL", WHOLE_ATOMS & ~BIT(NAME)},
    {"STRING", BIT(STRING)},
    {"OPERAND", OPERAND_ENDS},
    {"COMPARISON", BIT(COMPARISON) | BIT(EQUAL)},
};

static Match with_part(Match match, Span part) {
    g_assert(match.part_count < MOST_PARTS);
    match.parts[match.part_count++] = part;
    return match;
}

static Match having_read(Match match, Span text) {
    if (match.points_at_next) {
        match.parts[0] = text;
        match.points_at_next = false;
    }
    return match;
}

static bool matches(const Search *search, const char *pattern, const Token *token, Match match,
                    Match *result);

static bool matches_after_gap(const Search *search, const char *pattern, const Token *from,
                              Match match, Match *result) {
    const Token *bracket = token_opener(from);
    Span gap = {from->span.source, from->span.start, from->span.start};
    for (const Token *token = from; token - from <= MOST_TOKENS_SKIPPED; token++) {
        if (matches(search, pattern, token, with_part(match, gap), result)) {
            return true;
        }
        bool closes =
            bracket && token_opener(token) == bracket && token->kind == token_closer(bracket->kind);
        bool is_past_stop = search->stop && token > search->stop;
        bool ends_item =
            token->kind == TOKEN_SEMICOLON && (!is_past_stop || span_starts_line(token[1].span));
        if (token_is_last(token) || closes || ends_item || token_starts_item(token->kind)) {
            break;
        }
        gap.end = token->span.end;
    }
    return false;
}

/* `match` holds what the words before `pattern` have found. */
static bool matches(const Search *search, const char *pattern, const Token *token, Match match,
                    Match *result) {
    if (*pattern == '\0') {
        *result = match;
        return !search->stop || match.parts[0].start <= search->stop->span.start;
    }
    size_t length = strcspn(pattern, " ");
    const char *rest = pattern + length + (pattern[length] == ' ');
    if (is_word(pattern, length, "…")) {
        return matches_after_gap(search, rest, token, match, result);
    }
    /* LINE and HEAD take a search, so each is worked out only where the pattern asks for it. */
    const struct {
        const char *word;
        bool holds;
    } conditions[] = {
        {"START", token == search->first},
        {"LINE", is_word(pattern, length, "LINE") && span_starts_line(token->span)},
        {"TIGHT", token > search->first && token[-1].span.end == token->span.start},
        {"STOP", search->stop && token == search->stop},
        {"HEAD", is_word(pattern, length, "HEAD") && is_in_definition_head(search->first, token)},
        {"HERE", true},
    };
    for (size_t index = 0; index < G_N_ELEMENTS(conditions); index++) {
        if (is_word(pattern, length, conditions[index].word)) {
            match.points_at_next |= is_word(pattern, length, "HERE");
            return conditions[index].holds && matches(search, rest, token, match, result);
        }
    }
    for (size_t index = 0; index < G_N_ELEMENTS(classes); index++) {
        if (is_word(pattern, length, classes[index].word)) {
            return is_among(token, classes[index].kinds) &&
                   matches(search, rest, token + 1,
                           with_part(having_read(match, token->span), token->span), result);
        }
    }
    const Token *next =
        token_is_last(token) ? NULL : after_any_text(search, pattern, length, token);
    return next && matches(search, rest, next,
                           having_read(match, span_join(token->span, next[-1].span)), result);
}

static const ForeignForm *find_form(const Search *search, Match *match) {
    ptrdiff_t count = search->last - search->first;
    const Token *token = search->last - (search->stop ? MIN(count, MOST_TOKENS_BACK) : count);
    for (; token <= search->last; token++) {
        if (search->first->kind == TOKEN_TYPE && token->kind == TOKEN_NAME) {
            continue; /* it may be a constructor that is being declared */
        }
        for (const ForeignForm *form = foreign_forms; form->pattern; form++) {
            Match nothing = {.part_count = 1, .points_at_next = true};
            if (matches(search, form->pattern, token, nothing, match)) {
                return form;
            }
        }
    }
    return NULL;
}

/* Reporting */

static char *fill_in(Translation *translation, const char *text, const Match *match) {
    GString *filled = g_string_new(NULL);
    for (; *text; text++) {
        if (text[0] == '$' && g_ascii_isdigit(text[1])) {
            g_string_append(filled, quote_span(translation, match->parts[*++text - '0']));
        } else {
            g_string_append_c(filled, *text);
        }
    }
    return g_string_free(filled, false);
}

static Diagnostic *reject_form(Translation *translation, const ForeignForm *form,
                               const Match *match) {
    g_autofree char *message =
        fill_in(translation, form->message ? form->message : "ALEX has no `$0`", match);
    g_autofree char *hint = fill_in(translation, form->hint, match);
    Diagnostic *error = reject(translation, match->parts[0], "%s", message);
    diagnostic_hint(error, "%s", hint);
    return error;
}

Diagnostic *reject_foreign_form(const Tokens *tokens, const Token *first, const Token *stop) {
    Span text = span_join(first->span, stop->span);
    g_autoptr(GHashTable) bound = bound_names(&g_array_index(tokens->list, Token, 0), first, stop);
    Search search = {tokens->translation, first, stop, stop, bound};
    Match match;
    const ForeignForm *form = find_form(&search, &match);
    if (!form) {
        return NULL;
    }
    withdraw_warnings(tokens->translation, text);
    return reject_form(tokens->translation, form, &match);
}

static bool has_error_within(const GPtrArray *messages, size_t first_message, Span text) {
    for (size_t index = first_message; index < messages->len; index++) {
        const Diagnostic *message = messages->pdata[index];
        if (message->status == STATUS_REJECTED && span_contains(text, message->span)) {
            return true;
        }
    }
    return false;
}

/* The tokens are gone by now, so the text is scanned again. */
static void blame_form_within(Translation *translation, Span text) {
    Tokens tokens = tokens_open(translation, &alex_vocabulary, text);
    alex_scan(&tokens);
    tokens_finish(&tokens);
    const Token *last = tokens_last(&tokens);
    g_autoptr(GHashTable) bound = bound_names(tokens.next, tokens.next, last);
    Search search = {translation, tokens.next, last, NULL, bound};
    Match match;
    const ForeignForm *form = find_form(&search, &match);
    if (form) {
        withdraw_messages(translation, text);
        reject_form(translation, form, &match);
    }
    tokens_close(&tokens);
}

void blame_foreign_forms(Translation *translation, const Vertex *item, size_t first_message) {
    if (!translation->failed || has_many_messages(translation)) {
        return;
    }
    /* Each definition in a run of `defrec`s stands for itself. */
    g_autoptr(GArray) faulty = g_array_new(false, false, sizeof(Span));
    Inputs bindings = vertex_inputs(item, ROLE_BINDING);
    Span text = item->span;
    do {
        text.end = bindings.count > 0 ? inputs_next(&bindings)->span.end : item->span.end;
        if (span_length(text) <= MOST_BYTES_SEARCHED &&
            has_error_within(translation->diagnostics->items, first_message, text)) {
            g_array_append_val(faulty, text);
        }
        text.start = text.end;
    } while (bindings.count > 0);
    FOR_EACH_ELEMENT (const Span, span, faulty) {
        blame_form_within(translation, *span);
    }
}
