/* Reads `let` and `fix` as the sharing that they stand for, as a textbook does when it instantiates
   a body. Take `f n := let y := n + 1 in y * y`. Before the machine has made y's suspension, the
   line after `f 2` is already `#1 * #1 where #1 = 2 + 1`. Likewise `fix x. 1 :: x` reads as a
   cycle. Only derivations read so: see `shares_lets`. */
#include "graph/functions.h"
#include "show/term/read/unread.h"

/* `let y := x` gives x's term a second name. A recursive binding is left unread even then, since
   its name may be bound later in the same `letrec`, or be its own. */
static Term *shared_term(TermGraph *graph, const Vertex *code, const Substitution *substitution) {
    const Vertex *binder = vertex_parent(code);
    bool is_alias = unannotated(code)->kind == VERTEX_NAME && binder->kind != VERTEX_FIX &&
                    !(vertex_parent(binder)->flags & VERTEX_RECURSIVE);
    Term *term = is_alias ? term_of_vertex(graph, code, substitution)
                          : term_of_syntax(graph, code, substitution);
    term->is_in_heap = true;
    if (unannotated(code)->kind == VERTEX_LAMBDA) {
        term->binder = binder_of_function(unannotated(code));
        term->is_named = term->binder != NULL;
    }
    return term;
}

/* Each variable of `let [a, b] := e` is a selection from the one term of e. */
static void share_variables(Substitution *inside, const Vertex *pattern, Term *tuple) {
    if (pattern->kind == VERTEX_VARIABLE) {
        Term *selection = term_around(TERM_SELECTION, tuple);
        selection->source = selection->vertex = pattern;
        selection->identity = identity_of(inside->instance, pattern);
        selection->is_in_heap = true;
        substitute_name(inside, pattern, selection);
    }
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        share_variables(inside, field, tuple);
    }
}

static void share_binding(TermGraph *graph, Substitution *inside, const Vertex *binding,
                          bool is_recursive) {
    const Vertex *code = vertex_input(binding, ROLE_VALUE);
    Term *term = shared_term(graph, code, is_recursive ? inside : substitution_new(graph, *inside));
    if (binding->kind == VERTEX_UNPACK) {
        share_variables(inside, vertex_input(binding, ROLE_PATTERN), term);
    } else {
        substitute_name(inside, binding, term)->is_copied =
            graph->strategy == STRATEGY_NAME && !is_recursive && !known_function(binding) &&
            term->source == code;
    }
}

/* Shares the bindings from the first on. If one takes a step, or the frame is in it, the term stays
   a `let` that starts with that binding. A `letrec` is shared as a whole or not at all. */
void read_let(Term *term) {
    TermGraph *graph = term->graph;
    const Redexes *redexes = graph->shadow->redexes;
    const Vertex *let = term->vertex;
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    bool is_recursive = let->flags & VERTEX_RECURSIVE;
    Substitution *inside = substitution_new(graph, *term->substitution);
    const Vertex *hole = hole_of(inside);
    for (; term->first < bindings.count; term->first++) {
        const Vertex *binding = input_at(bindings, term->first);
        bool takes_step = is_recursive ? term->first == 0 && !is_only_sharing(redexes, let)
                                       : !is_only_sharing(redexes, binding);
        if (binding == hole || takes_step) {
            term->substitution = inside;
            term_become(term, TERM_SYNTAX, let->degree);
            return;
        }
        share_binding(graph, inside, binding, is_recursive);
    }
    replace_term(term, term_of_vertex(graph, vertex_input(let, ROLE_BODY), inside));
}

void read_fix(Term *term) {
    /* By value a `where` would evaluate what the run has not reached, except for a function. */
    if (term->graph->strategy == STRATEGY_VALUE && !known_function(term->vertex)) {
        term_become(term, TERM_SYNTAX, term->vertex->degree);
        return;
    }
    Substitution *inside = substitution_new(term->graph, *term->substitution);
    Term *body = shared_term(term->graph, vertex_input(term->vertex, ROLE_BODY), inside);
    substitute_name(inside, term->vertex, body);
    replace_term(term, body);
}
