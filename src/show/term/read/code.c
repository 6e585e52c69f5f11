/* Reads code as terms. It is given a vertex and a substitution. `n * f (n - 1)` with n = 3 becomes
   a TERM_SYNTAX for the `*`, whose children read `3` and `f (3 - 1)` when they are asked for.
   calls.c reads applications, and sharing.c reads `let` and `fix`. */
#include "graph/functions.h"
#include "runtime/runtime.h"
#include "show/term/names.h"
#include "show/term/read/unread.h"

static const Substitution no_substitution;

Term *term_of_syntax(TermGraph *graph, const Vertex *vertex, const Substitution *substitution) {
    Term *term = term_new(graph, TERM_UNREAD, 0);
    term->source = term->vertex = vertex;
    term->substitution = substitution ? substitution : &no_substitution;
    term->identity = identity_of(term->substitution->instance, unannotated(vertex));
    return term;
}

Term *term_of_vertex(TermGraph *graph, const Vertex *vertex, const Substitution *substitution) {
    substitution = substitution ? substitution : &no_substitution;
    Term *term = term_in_hole(substitution, vertex);
    if (term) {
        return term;
    }
    Value value = known_value(substitution->stack, vertex);
    if (value != VALUE_NONE) {
        term = term_of_value(graph, value);
    } else if (vertex->kind == VERTEX_NAME) {
        term = term_of_variable(graph, vertex_input(vertex, ROLE_BINDER), substitution);
    } else if (vertex->kind == VERTEX_FIX) {
        term = term_of_variable(graph, vertex, substitution);
    }
    return term ? term : term_of_syntax(graph, vertex, substitution);
}

void replace_term(Term *term, Term *by) {
    if (by->kind == TERM_UNREAD && by->vertex && !by->is_in_heap) {
        by->identity = term->identity;
    }
    term_redirect(term, by);
}

void read_syntax(Term *term) {
    TermGraph *graph = term->graph;
    const Vertex *vertex = term->vertex;
    const Substitution *substitution = term->substitution;
    bool shares = graph->shares_lets && !substitution->is_open;
    bool is_list = vertex->kind == VERTEX_LIST;
    bool builds_data = is_list || vertex->kind == VERTEX_CONSTRUCT || vertex->kind == VERTEX_TUPLE;
    Value handler =
        vertex->kind == VERTEX_SIGNAL ? known_value(substitution->known, vertex) : VALUE_NONE;
    Term *value = vertex->kind == VERTEX_NAME
                      ? term_of_variable(graph, vertex_input(vertex, ROLE_BINDER), substitution)
                      : NULL;
    if (value) {
        replace_term(term, value);
    } else if (is_transparent(vertex)) {
        replace_term(term, term_of_vertex(graph, input_number(vertex, 0), substitution));
    } else if (is_plain_application(vertex)) {
        read_application(term);
    } else if (handler != VALUE_NONE) { /* it has found its handler, and reads as that applied */
        Term *parameter =
            term_of_value(graph, known_value(substitution->known, input_number(vertex, 0)));
        read_call(term, term_of_value(graph, handler), &parameter, 1);
    } else if (shares && vertex->kind == VERTEX_LET) {
        read_let(term);
    } else if (shares && vertex->kind == VERTEX_FIX) {
        read_fix(term);
    } else if (graph->has_contents && builds_data) { /* a list reads as its first cell */
        term->tag = constructor_tag(vertex);
        term_become(term, TERM_DATA, is_list ? 2 : vertex_inputs(vertex, ROLE_FIELD).count);
    } else {
        term_become(term, TERM_SYNTAX, vertex->degree);
    }
}

/* `<a, b>` reads as `a :: <b>`, and that tail is the same vertex with a later `first`. */
static Term *read_list_input(Term *term, size_t index) {
    const Vertex *list = term->vertex;
    if (index == 0) {
        return term_of_vertex(term->graph, input_number(list, term->first), term->substitution);
    }
    if (term->first + 1 == list->degree) {
        return term_of_value(term->graph, VALUE_NIL);
    }
    Term *rest = term_of_syntax(term->graph, list, term->substitution);
    rest->first = term->first + 1;
    rest->identity =
        identity_of_cell(term->substitution->instance, input_number(list, rest->first));
    return rest;
}

/* What a construct evaluates first, such as the body of a `try`, is outside the names that it
 * binds. */
static bool is_under_binder(const Edge *edge) {
    return edge->role == ROLE_ARM || edge->role == ROLE_PATTERN ||
           (opens_scope(edge->from) && edge_evaluation(edge) != EVALUATION_STRICT);
}

Term *read_input(Term *term, size_t index) {
    const Vertex *vertex = term->vertex;
    if (term->kind == TERM_DATA && vertex->kind == VERTEX_LIST) {
        return read_list_input(term, index);
    }
    const Edge *edge = vertex->out[index];
    const Substitution *substitution = term->substitution;
    if (vertex->kind == VERTEX_SIGNAL && edge->role == ROLE_BINDER) {
        return term_of_variable(term->graph, edge->to, substitution); /* the handler, if bound */
    }
    if (!role_owns(edge->role) || index < term->first) {
        return NULL;
    }
    if (is_under_binder(edge)) {
        Substitution inside = *substitution;
        inside.is_open = true;
        inside.is_in_function |= vertex->kind == VERTEX_LAMBDA;
        substitution = substitution_new(term->graph, inside);
    }
    return term_of_vertex(term->graph, edge->to, substitution);
}
