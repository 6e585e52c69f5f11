/* Explores a term graph from its root, before it is written or drawn. It reads the terms nearest to
   the root and to the redex, as many as there is room for, and counts the edges into each. In
   `#1 + #1 where #1 = 3 * 4` the `*` has two uses, and that is why it gets a label. */
#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/read/unread.h"

/* The handlers of an entered call count only where a signal leads to them. */
static size_t followed_count(const Term *term) {
    return term->is_entered ? 1 : term->count;
}

/* Breadth first, from the root and from each term around the redex at once. */
static void read_terms(TermGraph *graph) {
    GPtrArray *queue = graph->queue;
    g_ptr_array_set_size(queue, 0);
    g_ptr_array_add(queue, graph->root);
    g_ptr_array_extend(queue, graph->path, NULL, NULL);
    g_ptr_array_extend(queue, graph->loose, NULL, NULL);
    for (size_t next = 0; next < queue->len; next++) {
        Term *term = term_node(queue->pdata[next]);
        if (term->is_explored) {
            continue;
        }
        term->is_explored = true;
        graph->explored++;
        /* The hole leads to the redex, so it is read even if the loop below has no room for it. */
        const Vertex *hole = term->kind == TERM_SYNTAX ? hole_of(term->substitution) : NULL;
        if (hole && vertex_parent(hole) == term->vertex) {
            term_part(term, hole);
        }
        for (size_t index = 0; index < followed_count(term); index++) {
            if (queue->len >= graph->most) {
                graph->is_cut = true;
                break;
            }
            if (term_edge(term, index)) {
                g_ptr_array_add(queue, term->children[index]);
            }
        }
    }
}

static void reach(TermGraph *graph, Term *term, Term *parent) {
    if (term->visit != graph->visit) {
        term->visit = graph->visit;
        term->uses = 0;
        term->parent = parent;
        g_ptr_array_add(graph->reached, term);
    }
    term->uses++;
    term->is_in_list_or_function |=
        parent && (is_cons_term(parent) || (parent->substitution && parent->substitution->is_open));
    /* `λy.y + #1 where #1 = 2 * 3` multiplies once. `λy.y + 2 * 3` would do so at each call. */
    if (parent && parent->substitution && term->is_in_heap && is_work(term) &&
        graph->strategy != STRATEGY_NAME) {
        term->is_named |=
            parent->substitution->is_in_function || is_syntax_of(parent, VERTEX_LAMBDA);
    }
}

/* Breadth first too. The loose terms join in when all that the root leads to is done. */
static void count_uses(TermGraph *graph) {
    graph->visit++;
    g_ptr_array_set_size(graph->reached, 0);
    reach(graph, term_node(graph->root), NULL);
    for (size_t next = 0, loose = 0; next < graph->reached->len; next++) {
        Term *term = graph->reached->pdata[next];
        for (size_t index = 0; term->is_explored && index < followed_count(term); index++) {
            if (term->children[index]) {
                reach(graph, term_node(term->children[index]), term);
            }
        }
        while (next + 1 == graph->reached->len && loose < graph->loose->len) {
            reach(graph, term_node(graph->loose->pdata[loose++]), NULL);
        }
    }
}

/* By name, two copies of one function can be in a line, and they have one identity. The second
   takes the name of an identity that is made up from it. */
static const char *unique_name(TermGraph *graph, const Term *term) {
    for (Identity identity = term->identity;; identity += (Identity)1 << 24) {
        const char *name = wording_shared_name(graph->wording, term->binder, identity);
        if (is_top_level(term->binder) || !graph->wording->numbered ||
            !g_hash_table_contains(graph->free_names, name)) {
            return name;
        }
    }
}

/* The names that the line takes from outside. If `abs` is one, a `λabs.` in the line is written
   `λabs₂.`, so that it cannot capture it. */
static void collect_free_names(TermGraph *graph) {
    const Notation *notation = graph->language->notation;
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->binder && !term->name) {
            term->name = unique_name(graph, term);
            g_hash_table_add(graph->free_names, (char *)term->name);
        }
        if (term->kind == TERM_NAME) {
            g_hash_table_add(graph->free_names, (char *)term->text);
        } else if (term->kind == TERM_SELECTION && notation->tuple.first) {
            g_hash_table_add(graph->free_names, (char *)notation->tuple.first);
            g_hash_table_add(graph->free_names, (char *)notation->tuple.second);
        } else if (is_syntax_of(term, VERTEX_OPERATION) &&
                   g_ascii_isalpha(*primitive_spelling(notation, term->vertex->primitive))) {
            g_hash_table_add(graph->free_names,
                             (char *)primitive_spelling(notation, term->vertex->primitive));
        }
    }
}

void term_graph_explore(TermGraph *graph) {
    FOR_EACH_POINTER (Term, term, graph->reached) {
        term->bracket = NULL;
    }
    read_terms(graph);
    count_uses(graph);
    if (settle_brackets(graph)) {
        count_uses(graph);
    }
    name_handlers(graph);
    collect_free_names(graph);
}
