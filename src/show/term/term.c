/* Makes term graphs and their terms, and follows the edges between them. A term may be unread, or
   an indirection to another: the `x` of `x + 1` leads to whatever x stands for. term_node reads and
   follows on demand, so that a view sees only finished nodes. */
#include "show/term/term.h"

#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/read/unread.h"

static TermGraph *empty_graph(Wording *wording) {
    if (wording->spare_graphs->len > 0) {
        return g_ptr_array_steal_index(wording->spare_graphs, wording->spare_graphs->len - 1);
    }
    TermGraph *graph = g_new0(TermGraph, 1);
    graph->path = g_ptr_array_new();
    graph->loose = g_ptr_array_new();
    graph->reached = g_ptr_array_new();
    graph->queue = g_ptr_array_new();
    graph->free_names = g_hash_table_new(g_str_hash, g_str_equal);
    graph->of_value = g_hash_table_new(NULL, NULL);
    return graph;
}

TermGraph *term_graph_new(Wording *wording, const Machine *machine, size_t most) {
    TermGraph *graph = empty_graph(wording);
    graph->wording = wording;
    graph->language = wording->graph->language;
    graph->machine = machine;
    graph->most = most;
    return graph;
}

void term_graph_free(TermGraph *graph) {
    g_ptr_array_add(graph->wording->spare_graphs, graph);
    g_ptr_array_set_size(graph->path, 0);
    g_ptr_array_set_size(graph->loose, 0);
    g_ptr_array_set_size(graph->reached, 0);
    g_hash_table_remove_all(graph->free_names);
    g_hash_table_remove_all(graph->of_value);
    arena_reuse(&graph->arena);
    *graph = (TermGraph){.path = graph->path,
                         .loose = graph->loose,
                         .reached = graph->reached,
                         .queue = graph->queue,
                         .free_names = graph->free_names,
                         .of_value = graph->of_value,
                         .arena = graph->arena};
}

void free_spare_graph(void *graph) {
    TermGraph *spare = graph;
    g_ptr_array_unref(spare->path);
    g_ptr_array_unref(spare->loose);
    g_ptr_array_unref(spare->reached);
    g_ptr_array_unref(spare->queue);
    g_hash_table_unref(spare->free_names);
    g_hash_table_unref(spare->of_value);
    arena_clear(&spare->arena);
    g_free(spare);
}

void term_become(Term *term, TermKind kind, size_t count) {
    term->kind = kind;
    term->count = count;
    term->children = count ? ARENA_NEW(&term->graph->arena, Term *, count) : NULL;
}

void term_redirect(Term *term, Term *target) {
    term->kind = TERM_INDIRECTION;
    term->target = target;
}

Term *term_new(TermGraph *graph, TermKind kind, size_t count) {
    Term *term = ARENA_NEW(&graph->arena, Term, 1);
    term->graph = graph;
    term->value = VALUE_NONE;
    term_become(term, kind, count);
    return term;
}

Term *term_around(TermKind kind, Term *child) {
    Term *term = term_new(child->graph, kind, 1);
    term->children[0] = child;
    return term;
}

Term *term_of_name(TermGraph *graph, const char *text) {
    Term *term = term_new(graph, TERM_NAME, 0);
    term->text = text;
    return term;
}

/* Once `ones` has been evaluated, its first cell is what `where ones = …` defines. */
static void pass_binder(const Term *from, Term *to) {
    if (from->binder && !to->binder && !to->is_named) {
        to->binder = from->binder;
    }
    to->is_in_heap |= from->is_in_heap;
}

/* Indirections can form a cycle. `slow` stays behind for twice as many hops each time, and so is
   met again if they do: Brent's method. */
Term *term_node(Term *term) {
    Term *slow = term;
    for (size_t hops = 0;; hops++) {
        if (term->kind == TERM_UNREAD) {
            (term->vertex ? read_syntax : read_value)(term);
        }
        if (term->kind != TERM_INDIRECTION && !term->is_hidden) {
            return term;
        }
        Term *next = term->is_hidden ? term->children[0] : term->target;
        if (next == slow) { /* it is its own value, as in `fix x. x` */
            term_become(term, TERM_PLACE, 1);
            term->children[0] = next;
            return term;
        }
        pass_binder(term, next);
        term = next;
        slow = (hops & (hops + 1)) == 0 ? term : slow;
    }
}

Term *term_edge(Term *term, size_t index) {
    if (!term->children[index]) {
        term->children[index] =
            term->vertex ? read_input(term, index)
                         : term_of_value(term->graph, as_object(term->value)->fields[index]);
    }
    return term->children[index];
}

Term *term_child(Term *term, size_t index) {
    Term *child = term_edge(term, index);
    return child ? term_node(child) : NULL;
}

Term *term_part(Term *term, const Vertex *descendant) {
    while (vertex_parent(descendant) != term->vertex && is_transparent(vertex_parent(descendant))) {
        descendant = vertex_parent(descendant);
    }
    const Edge *edge = vertex_owner(descendant);
    if (edge->from != term->vertex) {
        term = term_part(term, edge->from);
    }
    Inputs inputs = vertex_inputs(edge->from, edge->role);
    return term_child(term,
                      (size_t)(inputs.edges - edge->from->out) + input_index(inputs, descendant));
}

bool is_work(const Term *term) {
    if (term->substitution && term->substitution->is_open) {
        return false;
    }
    switch (term->kind) {
    case TERM_SYNTAX:
        return vertex_is(term->vertex, SORT_EXPRESSION) && !is_literal_kind(term->vertex->kind) &&
               term->vertex->kind != VERTEX_LAMBDA;
    case TERM_CALL:
        return !has_kind(term->value, OBJECT_PARTIAL);
    case TERM_WORD:
    case TERM_NAME:
    case TERM_DATA:
    case TERM_HANDLER:
        return false;
    case TERM_UNREAD:
    case TERM_INDIRECTION:
    case TERM_SELECTION:
    case TERM_HANDLED:
    case TERM_RAISED:
    case TERM_PLACE:
    case TERM_GAP:
        break;
    }
    return true;
}
