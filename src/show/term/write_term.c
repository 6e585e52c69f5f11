/* Writes a term as one line. Each term becomes a phrase: values, lists and calls here, from the
   spellings in the language's notation, and code in syntax.c. The path to the redex is unfolded
   first, so that a line which is too long loses its far parts. */
#include <string.h>

#include "base/columns.h"
#include "runtime/literals.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { MOST_LIMBS = 64, LONGEST_WORD = 24, ITEMS_BEFORE_REDEX = 3 };

static const double DIGITS_A_LIMB = 19.266;

Phrase *child(const Phrase *phrase, size_t index) {
    return phrase_of_term(phrase->composition, term_child(phrase->term, index));
}

void put_infix_children(Phrase *phrase, size_t left, const Operator *infix) {
    put_phrase(phrase, child(phrase, left), LEFT_OF(infix->fixity));
    put_infix_symbol(phrase, infix);
    put_phrase(phrase, child(phrase, left + 1), RIGHT_OF(infix->fixity));
}

static void put_word(Phrase *phrase) {
    g_autoptr(GString) text = g_string_new(NULL);
    Value value = phrase->term->value;
    size_t most = phrase->composition->most;
    size_t limbs = is_object(value) ? object_size(as_object(value)) : 0;
    if (is_character(value)) {
        write_quoted_character(phrase->composition->notation, text, as_character(value));
    } else if (limbs > MAX(MOST_LIMBS, most / 16)) {
        g_string_printf(text, "{%s integer of about %.0f digits}",
                        object_info(as_object(value)) ? "a negative" : "an",
                        DIGITS_A_LIMB * (double)limbs);
    } else {
        write_integer(text, value);
        cut_text(text, 0, MAX(most / 2, MIN(most, 40)));
    }
    phrase->fixity = integer_fixity(phrase->composition->notation, text->str);
    put_copy(phrase, text->str);
}

/* Rows */

/* Of a row that is too long, the items around the redex stay. A NULL item ends it with …. */
static void put_row(Phrase *phrase, const GPtrArray *items, const char *separator,
                    Placement placement) {
    size_t redex = 0;
    for (size_t index = 0; index < items->len; index++) {
        const Term *item = items->pdata[index];
        redex = item && item->is_on_path && !redex ? index : redex;
    }
    size_t first = redex > ITEMS_BEFORE_REDEX && redex > phrase->composition->most / 8
                       ? redex - ITEMS_BEFORE_REDEX
                       : 0;
    if (first > 0) {
        put_item(phrase, "", NULL, placement);
    }
    for (size_t index = first; index < items->len; index++) {
        Term *item = index <= redex || has_room(phrase, index - first) ? items->pdata[index] : NULL;
        put_item(phrase, index ? separator : "",
                 item ? phrase_of_term(phrase->composition, item) : NULL, placement);
        if (!item) {
            break;
        }
    }
}

void put_children(Phrase *phrase, size_t first, const char *separator, Placement placement) {
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    for (size_t index = first; index < phrase->term->count; index++) {
        if (items->len > phrase->composition->most) {
            g_ptr_array_add(items, NULL);
            break;
        }
        g_ptr_array_add(items, term_child(phrase->term, index));
    }
    put_row(phrase, items, separator, placement);
}

static bool is_node_of_its_own(const Composition *composition, const Term *term) {
    return composition->text->manner == WRITE_NODE && term->node;
}

/* Whether the cell is written within the row of the cell before it. */
static bool continues_row(const Composition *composition, const Term *cell) {
    return is_cons_term(cell) && cell->uses < 2 && cell != composition->graph->redex &&
           !is_node_of_its_own(composition, cell);
}

static bool is_letter(const Composition *composition, const Term *term) {
    return term && !is_node_of_its_own(composition, term) && term != composition->graph->redex &&
           is_character_term(term);
}

static void put_letters(Phrase *phrase, const GPtrArray *heads) {
    put(phrase, "\"");
    FOR_EACH_POINTER (const Term, head, heads) {
        Phrase *letter = NULL;
        if (head) {
            letter = phrase_of_letter(phrase->composition, head->kind == TERM_WORD
                                                               ? as_character(head->value)
                                                               : head->vertex->code_point);
        }
        put_item(phrase, "", letter, ENCLOSED);
    }
    put(phrase, "\"");
}

/* The symbol of an infix operator with its spaces, which lives as long as the graph. */
static const char *spaced(Composition *composition, const char *symbol) {
    size_t size = strlen(symbol) + sizeof "  ";
    char *text = ARENA_NEW(&composition->graph->arena, char, size);
    g_stpcpy(g_stpcpy(g_stpcpy(text, " "), symbol), " ");
    return text;
}

/* A list or a string once its end is known, and a chain of cells until then: 1 :: 2 :: #3. */
static void put_list(Phrase *phrase) {
    Composition *composition = phrase->composition;
    g_autoptr(GPtrArray) heads = g_ptr_array_new();
    bool is_string = true;
    Term *rest = phrase->term;
    do {
        if (heads->len > composition->most * TERMS_A_CHARACTER ||
            (!rest->is_explored && composition->graph->visit)) {
            g_ptr_array_add(heads, rest = NULL);
            break;
        }
        g_ptr_array_add(heads, term_child(rest, 0));
        is_string &= is_letter(composition, term_child(rest, 0));
        rest = term_child(rest, 1);
    } while (continues_row(composition, rest));
    bool is_cell = heads->len == 1 && is_node_of_its_own(composition, phrase->term);
    if (rest && (is_cell || !is_data_of(rest, CONSTRUCTOR_NIL) ||
                 rest == composition->graph->redex || is_node_of_its_own(composition, rest))) {
        const Operator *cons = &composition->notation->list.cons;
        const char *between = spaced(composition, cons->symbol);
        phrase->fixity = cons->fixity;
        put_row(phrase, heads, between, LEFT_OF(cons->fixity));
        put(phrase, is_cell ? cons->symbol : between);
        put_phrase(phrase, phrase_of_term(composition, rest), RIGHT_OF(cons->fixity));
    } else if (is_string) {
        put_letters(phrase, heads);
    } else {
        put(phrase, composition->notation->list.brackets.open);
        put_row(phrase, heads, composition->notation->separator, BEFORE(LIST_END));
        put(phrase, composition->notation->list.brackets.close);
    }
}

/* Calls */

static void put_arguments_in_brackets(Phrase *phrase, const Notation *notation) {
    put_phrase(phrase, child(phrase, 0), AS_FUNCTION);
    put(phrase, notation->arguments.open);
    const Term *first = term_child(phrase->term, 1); /* a tuple stands for no arguments */
    if (!is_data_of(first, CONSTRUCTOR_TUPLE) && !is_syntax_of(first, VERTEX_TUPLE)) {
        put_children(phrase, 1, notation->separator, ENCLOSED);
    }
    put(phrase, notation->arguments.close);
}

/* The operator that a call of two arguments is written with, or NULL. Code that has not run keeps
   the form of its source, which may have named the operator as a value: `(||) a b`. */
static const Operator *infix_of_call(Term *call) {
    const Graph *graph = call->graph->wording->graph;
    const Term *function = term_child(call, 0);
    if (call->count != 3) {
        return NULL;
    }
    if (!is_syntax_of(function, VERTEX_NAME)) {
        return function->kind == TERM_NAME ? graph_infix(graph, function->vertex) : NULL;
    }
    const Operator *infix = graph_infix(graph, binder_of_name(function->vertex));
    return infix && infix->symbol == function->vertex->name ? infix : NULL;
}

static void put_call(Phrase *phrase) {
    const Notation *notation = phrase->composition->notation;
    const Operator *infix = infix_of_call(phrase->term);
    if (infix) {
        put_infix_children(phrase, 1, infix);
    } else if (notation->arguments.open) {
        put_arguments_in_brackets(phrase, notation);
    } else {
        phrase->fixity = CALL_FIXITY;
        put_phrase(phrase, child(phrase, 0), AS_FUNCTION);
        put(phrase, " ");
        put_children(phrase, 1, " ", AS_ARGUMENT);
    }
}

/* A variable of a pair's pattern reads as a call of the function that selects it. */
static void put_selection(Phrase *phrase) {
    const char *selector =
        pattern_selector(phrase->composition->graph->wording, phrase->term->vertex);
    if (!selector) {
        phrase->composition->notation->put_selection(phrase);
        return;
    }
    phrase->fixity = CALL_FIXITY;
    put(phrase, selector);
    put(phrase, " ");
    put_phrase(phrase, child(phrase, 0), AS_ARGUMENT);
}

static void put_gap(Phrase *phrase, Phrase *middle) {
    put(phrase, "…");
    if (middle) {
        put(phrase, " ");
        put_phrase(phrase, middle, AS_FUNCTION);
        put(phrase, " …");
    }
}

static void unfold_term(Phrase *phrase) {
    Term *term = phrase->term;
    switch (term->kind) {
    case TERM_SYNTAX:
        construct_of(term->graph->wording->graph, term->vertex).put(phrase);
        break;
    case TERM_WORD:
        put_word(phrase);
        break;
    case TERM_NAME:
        put_copy(phrase, term->text);
        break;
    case TERM_DATA:
        if (is_cons_term(term)) {
            put_list(phrase);
        } else {
            put_data(phrase, term->tag);
        }
        break;
    case TERM_CALL:
        put_call(phrase);
        break;
    case TERM_SELECTION:
        put_selection(phrase);
        break;
    case TERM_HANDLED:
    case TERM_HANDLER:
    case TERM_RAISED:
        phrase->composition->notation->put_failure(phrase);
        break;
    case TERM_PLACE:
        phrase->form = FORM_WRAPPER;
        put_phrase(phrase, child(phrase, 0), ENCLOSED);
        break;
    case TERM_GAP:
        put_gap(phrase, term->count ? child(phrase, 0) : NULL);
        break;
    case TERM_UNREAD:
    case TERM_INDIRECTION:
        g_assert_not_reached();
    }
}

static bool is_word(const Term *term) {
    if (term->kind != TERM_SYNTAX) {
        return term->count == 0 && (term->kind != TERM_WORD || !is_object(term->value));
    }
    const Vertex *vertex = term->vertex;
    bool has_parts = vertex->degree > 0 && role_owns(vertex->out[0]->role);
    const char *word = vertex->kind == VERTEX_INTEGER ? vertex->digits : vertex->name;
    return !has_parts && vertex->kind != VERTEX_STRING &&
           (!word || strnlen(word, LONGEST_WORD) < LONGEST_WORD);
}

static Phrase *new_phrase_of(Composition *composition, Term *term) {
    const TermGraph *graph = composition->graph;
    bool is_known = term->is_explored || term->count == 0 || !graph->is_cut || is_word(term);
    Phrase *phrase = phrase_new(composition, is_known ? unfold_term : NULL);
    phrase->term = term;
    phrase->vertex = term->kind == TERM_SYNTAX ? term->vertex : NULL;
    phrase->is_word = is_word(term);
    return phrase;
}

Phrase *phrase_of_term(Composition *composition, Term *term) {
    if (is_node_of_its_own(composition, term)) {
        Phrase *port = phrase_of_text(composition, "•");
        port->term = term;
        return port;
    }
    if (term->composition != composition->number) {
        term->composition = composition->number;
        term->phrase = new_phrase_of(composition, term);
    }
    return term->phrase;
}

/* A whole line */

/* Unfolds from the redex outward, so that it is never what is cut. Returns the root, or if there is
   no room for the way to it, the part around the redex. */
static Phrase *unfold_path(Composition *composition, Term *root, Term *redex, size_t room) {
    composition->marked = phrase_of_term(composition, redex);
    for (Term *term = redex; term; term = term->parent) {
        term->is_on_path = true;
    }
    for (Term *term = redex; term && term != root; term = term->parent) {
        const Term *parent = term->parent;
        if (parent && is_cons_term(parent) && continues_row(composition, term) &&
            term_child(term->parent, 1) == term) {
            continue;
        }
        phrase_unfold_now(phrase_of_term(composition, term));
        bool stands_alone = term->kind != TERM_SYNTAX || vertex_is(term->vertex, SORT_EXPRESSION);
        if (composition->length > room && stands_alone) {
            Phrase *gap = phrase_of_text(composition, "");
            put_gap(gap, phrase_of_term(composition, term));
            return gap;
        }
    }
    return phrase_of_term(composition, root);
}

/* A handler that a signal can reach, though the body of its call is not in the line. */
static Phrase *empty_bracket(Composition *composition, Term *handler) {
    Phrase *phrase = phrase_of_text(composition, "⟪…");
    composition->notation->put_handler_clause(phrase, handler);
    put(phrase, "⟫");
    return phrase;
}

static void require_loose_terms(Composition *composition) {
    const TermGraph *graph = composition->graph;
    FOR_EACH_POINTER (Term, loose, graph->loose) {
        Phrase *phrase = phrase_of_term(composition, term_node(loose));
        phrase_unfold_now(phrase);
        g_ptr_array_add(composition->required, phrase);
    }
    for (size_t index = 0; graph->has_contents && index < graph->reached->len; index++) {
        Term *term = graph->reached->pdata[index];
        if (term->kind == TERM_HANDLER && !term->bracket &&
            composition->length < composition->most / 2) {
            g_ptr_array_add(composition->required, empty_bracket(composition, term));
        }
    }
}

/* `room` is what the path to the redex may take. Returns whether the text fits. */
static bool try_writing(Term *term, TermText *text, size_t room, GString *out) {
    TermGraph *graph = term->graph;
    Composition composition = composition_begin(graph, text);
    Phrase *root = NULL;
    bool has_path = text->manner != WRITE_NODE && graph->redex && is_reached(graph->redex);
    if (has_path) {
        graph->redex = term_node(graph->redex);
        root = unfold_path(&composition, term, graph->redex, room);
    } else {
        root = text->manner == WRITE_NODE ? new_phrase_of(&composition, term)
                                          : phrase_of_term(&composition, term);
    }
    if (text->manner == WRITE_LINE && room > 0) {
        require_loose_terms(&composition);
    }
    return composition_write(&composition, root, out) || !has_path;
}

void write_term(Term *term, TermText *text, GString *out) {
    size_t start = out->len;
    guint spans = text->spans ? text->spans->len : 0;
    for (size_t quarters = 4;
         !try_writing(term_node(term), text, text->most * quarters / 4, out) && quarters > 0;
         quarters--) {
        g_string_truncate(out, start);
        if (text->spans) {
            g_array_set_size(text->spans, spans);
        }
    }
}

void write_short_term(Term *term, TermText *text, GString *out) {
    TermGraph *graph = term->graph;
    if (graph->machine) {
        graph->most = text->most * TERMS_A_CHARACTER + LONGEST_WORD;
        graph->root = term;
        term_graph_explore(graph);
    }
    write_term(term, text, out);
}

void write_expression(Wording *wording, const Vertex *vertex, size_t most, GString *out) {
    g_autoptr(TermGraph) graph = term_graph_new(wording, NULL, 0);
    write_short_term(term_of_syntax(graph, vertex, NULL), &(TermText){.most = most}, out);
}

void write_value(Wording *wording, const Machine *machine, Value value, size_t most, GString *out) {
    g_autoptr(TermGraph) graph = term_graph_new(wording, machine, 0);
    write_short_term(term_of_value(graph, value), &(TermText){.most = most}, out);
}

void write_contents(Wording *wording, const Machine *machine, Value value, size_t most,
                    GString *out) {
    g_autoptr(TermGraph) graph = term_graph_new(wording, machine, 0);
    write_short_term(term_of_contents(graph, value), &(TermText){.most = most}, out);
}
