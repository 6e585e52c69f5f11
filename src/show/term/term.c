#include "show/term/term.h"

#include "graph/functions.h"
#include "show/term/names.h"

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

/* A definition's name passes to the value that it has come to. */
static void pass_binder(const Term *from, Term *to) {
    if (from->binder && !to->binder && !to->is_named) {
        to->binder = from->binder;
    }
    to->is_in_heap |= from->is_in_heap;
}

/* `slow` stays behind for twice as many hops each time, which finds a cycle (after Brent). */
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

static Term *read_child(Term *term, size_t index) {
    if (!term->children[index]) {
        term->children[index] =
            term->vertex ? read_input(term, index)
                         : term_of_value(term->graph, as_object(term->value)->fields[index]);
    }
    return term->children[index];
}

Term *term_child(Term *term, size_t index) {
    Term *child = read_child(term, index);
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
    if (term->kind == TERM_SYNTAX) {
        const Vertex *vertex = term->vertex;
        return vertex_is(vertex, SORT_EXPRESSION) && !is_literal_kind(vertex->kind) &&
               vertex->kind != VERTEX_LAMBDA;
    }
    if (term->kind == TERM_CALL) {
        return !has_kind(term->value, OBJECT_PARTIAL);
    }
    return term->kind != TERM_WORD && term->kind != TERM_NAME && term->kind != TERM_DATA &&
           term->kind != TERM_HANDLER;
}

/* Exploring */

/* The handlers of an entered call count only where a signal leads to them. */
static size_t followed_count(const Term *term) {
    return term->is_entered ? 1 : term->count;
}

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
        const Vertex *hole = term->kind == TERM_SYNTAX ? hole_of(term->substitution) : NULL;
        if (hole && vertex_parent(hole) == term->vertex) {
            term_part(term,
                      hole); /* is read even if it is too far along a row for the loop below */
        }
        for (size_t index = 0; index < followed_count(term); index++) {
            if (queue->len >= graph->most) {
                graph->is_cut = true;
                break;
            }
            if (read_child(term, index)) {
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
    /* Written in its place, it would read as work that each call does again. */
    if (parent && parent->substitution && term->is_in_heap && is_work(term) &&
        graph->strategy != STRATEGY_NAME) {
        term->is_named |=
            parent->substitution->is_in_function || is_syntax_of(parent, VERTEX_LAMBDA);
    }
}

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

/* Each handler that a signal can reach goes to the outermost bracket that has it. The other
   brackets are hidden. Returns whether there are any. */
static bool settle_brackets(TermGraph *graph) {
    bool hides = false;
    FOR_EACH_POINTER (Term, term, graph->reached) {
        bool is_needed = !term->is_entered;
        for (size_t index = 1; term->kind == TERM_HANDLED && index < term->count; index++) {
            Term *handler = term_child(term, index);
            if (handler->visit == graph->visit && !handler->bracket) {
                handler->bracket = term;
                is_needed = true;
            }
        }
        term->is_hidden = !is_needed;
        hides |= !is_needed;
    }
    return hides;
}

static void name_handler(Term *handler, GHashTable *counts) {
    char *name = (char *)handler->vertex->name;
    unsigned count = GPOINTER_TO_UINT(g_hash_table_lookup(counts, name)) + 1;
    g_hash_table_insert(counts, name, GUINT_TO_POINTER(count));
    handler->text = count == 1 ? name : wording_subscripted(handler->graph->wording, name, count);
}

static bool reaches_a_handler(const TermGraph *graph) {
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->kind == TERM_HANDLER) {
            return true;
        }
    }
    return false;
}

/* Handlers of one exception are told apart, from each other and from a `signals` clause. */
static void name_handlers(TermGraph *graph) {
    g_autoptr(GHashTable) counts = g_hash_table_new(NULL, NULL);
    FOR_EACH_POINTER (const Term, term, graph->reached) {
        if (is_syntax_of(term, VERTEX_SIGNALS)) {
            g_hash_table_insert(counts, (char *)term->vertex->name, GUINT_TO_POINTER(1));
        }
    }
    /* From the outermost bracket in, so that a handler keeps its name when newer ones come. */
    FOR_EACH_POINTER (Term, term, graph->reached) {
        for (size_t index = 1; term->is_entered && index < term->count; index++) {
            if (term_child(term, index)->bracket == term) {
                name_handler(term_child(term, index), counts);
            }
        }
    }
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->kind == TERM_HANDLER && !term->bracket) {
            name_handler(term, counts);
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

/* A variable that is shown must not take one of these names, or it would capture it. */
static void collect_free_names(TermGraph *graph) {
    FOR_EACH_POINTER (Term, term, graph->reached) {
        if (term->binder && !term->name) {
            term->name = unique_name(graph, term);
            g_hash_table_add(graph->free_names, (char *)term->name);
        }
        if (term->kind == TERM_NAME) {
            g_hash_table_add(graph->free_names, (char *)term->text);
        } else if (term->kind == TERM_SELECTION) {
            g_hash_table_add(graph->free_names, "fst");
            g_hash_table_add(graph->free_names, "snd");
        } else if (is_syntax_of(term, VERTEX_OPERATION) &&
                   g_ascii_isalpha(*primitive_spelling(term->vertex->primitive))) {
            g_hash_table_add(graph->free_names,
                             (char *)primitive_spelling(term->vertex->primitive));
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
    if (reaches_a_handler(graph)) {
        name_handlers(graph);
    }
    collect_free_names(graph);
}
