/* After a syntax error: where to read on, and what is left of the broken item. */
#include "translate/alex/parse.h"
#include "translate/holes.h"

/* A `;` may also separate the bindings of a let, or stand in a bracket by mistake. So only the
   first one after the error is trusted outside brackets; for any other the layout decides. */
static bool ends_item(const Token *semicolon, bool is_first) {
    const Token *opener = token_opener(semicolon);
    if (!opener && is_first) {
        return true;
    }
    bool is_in_let = opener && token_closer(opener->kind) == TOKEN_IN;
    return !is_in_let && token_is_unindented(semicolon + 1) &&
           !token_is_operator(semicolon[1].kind);
}

static bool starts_definition(const Token *first) {
    return (first->kind == TOKEN_DEF || first->kind == TOKEN_DEFREC) && first[1].kind == TOKEN_NAME;
}

bool is_in_definition_head(const Token *first, const Token *token) {
    bool is_in_head = starts_definition(first);
    for (const Token *earlier = first; earlier < token && is_in_head; earlier++) {
        is_in_head = earlier->kind != TOKEN_IS && earlier->kind != TOKEN_EQUAL;
    }
    return is_in_head;
}

/* Where it is safe to read on after the token that did not fit. */
static const Token *next_item_start(const Parser *parser, const Token *culprit) {
    if (culprit == parser->item_start && culprit->kind == TOKEN_FOREIGN_COMMENT) {
        return culprit + 1;
    }
    bool is_first = !parser->is_in_foreign_form;
    for (const Token *token = culprit;; token++) {
        if (token_is_last(token) || (token_starts_item(token->kind) && token > parser->item_start &&
                                     (token[1].kind == TOKEN_NAME || token_is_unindented(token)))) {
            return token;
        }
        if (token->kind == TOKEN_SEMICOLON) {
            if (ends_item(token, is_first)) {
                return token + 1;
            }
            is_first = false;
        }
    }
}

static bool may_declare_names(const Token *token, const Token *end) {
    bool is_let = token->kind == TOKEN_LET || token->kind == TOKEN_LETREC;
    for (const Token *first = token; token < end; token++) {
        bool is_handler = token - first >= 2 && token[-2].kind == TOKEN_HANDLE;
        bool is_outermost = !token_opener(token);
        if (is_let || token_starts_item(token->kind) ||
            (is_outermost && (token->kind == TOKEN_IS || token->kind == TOKEN_EQUAL) &&
             !is_handler)) {
            return true;
        }
    }
    return false;
}

/* A run of defrecs may go on after the broken item, so its lost names come before the run. */
static void lose_name(const Parser *parser, const Token *name) {
    GPtrArray *items = parser->items;
    bool is_in_run = parser_open_run(parser) && parser->item_start->kind != TOKEN_TYPE;
    g_ptr_array_insert(items, (int)items->len - is_in_run,
                       add_lost_name(parser->translation->graph, name->span, name->text));
}

/* Loses `all` the names of the broken item, or else those at the start of a line or after a `;`,
   each of which may begin an item that the broken one swallowed. */
static void lose_names(const Parser *parser, const Token *end, bool all) {
    for (const Token *token = parser->item_start + !all; token < end; token++) {
        if (token->kind == TOKEN_NAME &&
            (all || token_is_unindented(token) || token[-1].kind == TOKEN_SEMICOLON)) {
            lose_name(parser, token);
        }
    }
}

/* A broken definition still defines its name. */
static void salvage_definition(Parser *parser, const Token *keyword) {
    Graph *graph = parser->translation->graph;
    const Token *name = keyword + 1;
    const Vertex *run = parser_open_run(parser);
    if (run && input_number(run, run->degree - 1)->name == name->text) {
        return; /* a further equation of the function before */
    }
    Vertex *definition = graph_add_named(graph, VERTEX_DEFINITION, name->span, name->text);
    graph_connect(graph, definition, ROLE_VALUE, graph_add(graph, VERTEX_HOLE, name->span));
    parser_add_definition(parser, keyword->span, definition, keyword->kind == TOKEN_DEFREC);
}

/* Not even its names are checked: without its `signals` clause it would seem to lack one. */
static void give_up_item_before(const Parser *parser) {
    const GPtrArray *items = parser->items;
    const Vertex *item = items->len > 0 ? items->pdata[items->len - 1] : NULL;
    if (item && (item->kind == VERTEX_DEFINE || item->kind == VERTEX_RESULT)) {
        const Vertex *holder =
            item->kind == VERTEX_DEFINE ? input_number(item, item->degree - 1) : item;
        make_hole(vertex_input(holder, ROLE_VALUE));
    }
}

static void salvage_item(Parser *parser, const Token *end) {
    const Token *first = parser->item_start;
    /* As in `f x; handle …` or `a; + b`, where a `;` has cut the item before in two. */
    if (is_among(first, OPERATORS | BIT(SIGNALS) | BIT(HANDLE) | BIT(DEFAULT))) {
        give_up_item_before(parser);
    }
    bool defines = starts_definition(first);
    lose_names(parser, end, !defines && may_declare_names(first, end));
    if (defines) {
        salvage_definition(parser, first);
    }
}

void parser_recover(Parser *parser) {
    const Token *culprit = parser->tokens.given;
    const Token *restart = next_item_start(parser, culprit);
    /* The further equations of a function belong to the mistake in the head of its first. */
    if (is_in_definition_head(parser->item_start, culprit)) {
        while (starts_definition(restart) && restart[1].text == parser->item_start[1].text) {
            restart = next_item_start(parser, restart + 1);
        }
    }
    salvage_item(parser, restart);
    tokens_resume_at(&parser->tokens, token_is_last(culprit) ? NULL : restart);
    parser->item_start = parser->tokens.next;
}
