/* The clauses of a procedure become one function:

       p(0, y) { a }                 p = λx. λy. choice(match x with 0 -> a,
       p(x, y) { b }                                    b)

   A match with no arm that fits fails without a code, as a clause does whose head does not fit. */
#include "translate/seqor/program.h"

static Vertex *pattern_at(const Vertex *clause, size_t position) {
    return input_number(vertex_input(clause, ROLE_PATTERN), position);
}

/* The first plain name that a clause has there, or else a made-up one. */
static Vertex *choose_parameter(Graph *graph, const Procedure *procedure, size_t position) {
    bool tested = false;
    FOR_EACH_POINTER (Vertex, clause, procedure->clauses) {
        Vertex *pattern = pattern_at(clause, position);
        if (pattern->kind == VERTEX_VARIABLE) {
            return pattern;
        }
        tested |= pattern->kind != VERTEX_WILDCARD;
    }
    Vertex *first = pattern_at(procedure->clauses->pdata[0], position);
    if (!tested) {
        return first;
    }
    g_autofree char *name =
        procedure->arity == 1 ? g_strdup("argument") : g_strdup_printf("argument%zu", position + 1);
    return implicit(graph_add_named(graph, VERTEX_VARIABLE, first->span, name));
}

static Vertex *add_test(Graph *graph, Span span, Vertex *parameter, Vertex *pattern, Vertex *body) {
    Vertex *argument =
        implicit(graph_add_named(graph, VERTEX_NAME, pattern->span, parameter->name));
    graph_connect(graph, argument, ROLE_BINDER, parameter);
    Vertex *arm = implicit(add_vertex(graph, VERTEX_ARM, span, pattern, body));
    return implicit(add_vertex(graph, VERTEX_MATCH, span, argument, arm));
}

/* Takes the clause apart, and returns its body inside a match for each pattern that needs one. */
static Vertex *make_branch(Graph *graph, Vertex *clause, const GPtrArray *parameters) {
    g_autoptr(GPtrArray) patterns = take_inputs(vertex_input(clause, ROLE_PATTERN));
    Vertex *branch = vertex_input(clause, ROLE_BODY);
    vertex_disconnect(clause);
    for (size_t position = patterns->len; position-- > 0;) {
        Vertex *pattern = patterns->pdata[position];
        Vertex *parameter = parameters->pdata[position];
        if (pattern == parameter || pattern->kind == VERTEX_WILDCARD) {
            continue;
        }
        if (pattern->kind == VERTEX_VARIABLE && pattern->name == parameter->name) {
            while (pattern->first_in) {
                edge_retarget(pattern->first_in, parameter);
            }
        } else {
            branch = add_test(graph, clause->span, parameter, pattern, branch);
        }
    }
    return branch;
}

static Vertex *make_body(Graph *graph, const Procedure *procedure, const GPtrArray *parameters) {
    if (!procedure->choice) {
        return make_branch(graph, procedure->clauses->pdata[0], parameters);
    }
    FOR_EACH_POINTER (Vertex, clause, procedure->clauses) {
        Vertex *branch = make_branch(graph, clause, parameters);
        graph_connect(graph, procedure->choice, ROLE_BRANCH, branch);
    }
    return spanning(procedure->choice, procedure->definition->span);
}

void seqor_join_clauses(Graph *graph, const Procedure *procedure) {
    Span span = procedure->definition->span;
    g_autoptr(GPtrArray) parameters = g_ptr_array_new();
    for (size_t position = 0; position < procedure->arity; position++) {
        g_ptr_array_add(parameters, choose_parameter(graph, procedure, position));
    }
    if (procedure->arity == 0) {
        Span head = vertex_input(procedure->clauses->pdata[0], ROLE_PATTERN)->span;
        g_ptr_array_add(parameters, implicit(graph_add(graph, VERTEX_WILDCARD, head)));
    }
    Vertex *function = make_body(graph, procedure, parameters);
    for (size_t position = parameters->len; position-- > 0;) {
        function = add_vertex(graph, VERTEX_LAMBDA, span, parameters->pdata[position], function);
    }
    graph_connect(graph, procedure->definition, ROLE_VALUE, function);
}
