/* Code as terms: a part of the program graph, with terms in the places of its variables. */
#include "graph/functions.h"
#include "runtime/runtime.h"
#include "show/term/term.h"

static const Substitution no_substitution;

Substitution *substitution_new(TermGraph *graph, Substitution contents) {
    return arena_copy(&graph->arena, &contents, sizeof contents);
}

static Given *give(Substitution *substitution, const Vertex *vertex, Term *term) {
    Given *given = ARENA_NEW(&term->graph->arena, Given, 1);
    *given = (Given){.vertex = vertex, .term = term, .next = substitution->given};
    substitution->given = given;
    return given;
}

const Substitution *substitution_with(const Substitution *base, const Vertex *vertex, Term *term) {
    Substitution extended = *base;
    give(&extended, vertex, term)->is_hole = true;
    return substitution_new(term->graph, extended);
}

const Vertex *hole_of(const Substitution *substitution) {
    const Given *given = substitution->given;
    return given && given->is_hole ? given->vertex : NULL;
}

/* The edges of one role have rising numbers, so even a long row is searched quickly. */
size_t input_index(Inputs inputs, const Vertex *input) {
    const Edge *edge = input ? vertex_owner(input) : NULL;
    size_t low = 0;
    for (size_t high = inputs.count; edge && low + 1 < high;) {
        size_t middle = (low + high) / 2;
        if (inputs.edges[middle]->id <= edge->id) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low < inputs.count && inputs.edges[low] == edge ? low : 0;
}

/* Whether the vertex is written as its one input: type notes are left out, like comments. */
bool is_transparent(const Vertex *vertex) {
    return vertex->kind == VERTEX_ANNOTATED || vertex->kind == VERTEX_RESULT ||
           vertex->kind == VERTEX_REQUIRE || is_operation(vertex, PRIMITIVE_VALUE_OF);
}

Term *term_of_syntax(TermGraph *graph, const Vertex *vertex, const Substitution *substitution) {
    Term *term = term_new(graph, TERM_UNREAD, 0);
    term->source = term->vertex = vertex;
    term->substitution = substitution ? substitution : &no_substitution;
    term->identity = identity_of(term->substitution->instance, unannotated(vertex));
    return term;
}

static Term *given_term(TermGraph *graph, const Substitution *substitution, const Vertex *vertex,
                        bool is_hole) {
    for (const Given *given = substitution->given; given; given = given->next) {
        if (given->vertex == vertex && given->is_hole == is_hole) {
            const Term *term = given->term;
            return given->is_copied && graph->explored < graph->most / 2
                       ? term_of_syntax(graph, term->source, term->substitution)
                       : given->term;
        }
    }
    return NULL;
}

/* NULL for a variable whose binder is shown. */
static Term *term_of_variable(TermGraph *graph, const Vertex *binder,
                              const Substitution *substitution) {
    Term *given = given_term(graph, substitution, binder, false);
    if (given) {
        return given;
    }
    if (binder->kind == VERTEX_DEFINITION && is_top_level(binder)) {
        return graph->has_contents ? term_of_definition(graph, binder) : NULL;
    }
    Value value = known_value(substitution->known, binder);
    return value == VALUE_NONE ? NULL : term_of_value(graph, value);
}

Term *term_of_vertex(TermGraph *graph, const Vertex *vertex, const Substitution *substitution) {
    substitution = substitution ? substitution : &no_substitution;
    Term *term = given_term(graph, substitution, vertex, true);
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

/* The term is overwritten by another, which takes its identity unless that is shared. */
static void replace(Term *term, Term *by) {
    if (by->kind == TERM_UNREAD && by->vertex && !by->is_in_heap) {
        by->identity = term->identity;
    }
    term_redirect(term, by);
}

/* Calls */

/* The λ of (+) or of a constructor, if the term is one. */
static const Vertex *operator_function(const Term *function) {
    const Vertex *lambda = NULL;
    if (function->kind == TERM_NAME && function->vertex) {
        lambda = known_function(function->vertex);
    } else if (is_syntax_of(function, VERTEX_LAMBDA)) {
        lambda = function->vertex;
    }
    return lambda && is_operator_function(lambda) ? lambda : NULL;
}

/* (+) a b reads a + b. */
static Term *applied_operator(const Term *call, const Vertex *lambda) {
    Substitution operands = {0};
    const Vertex *body = function_body(lambda);
    for (size_t index = 1; lambda; lambda = next_lambda(lambda), index++) {
        give(&operands, vertex_input(lambda, ROLE_PATTERN), call->children[index]);
    }
    if (call->substitution) {
        operands.is_open = call->substitution->is_open;
        operands.is_in_function = call->substitution->is_in_function;
    }
    Term *term = term_of_syntax(call->graph, body, substitution_new(call->graph, operands));
    term->source = call->source;
    return term;
}

static void read_call(Term *term, Term *function, Term *const *arguments, size_t count) {
    TermGraph *graph = term->graph;
    term_become(term, TERM_CALL, count + 1); /* first, since the function may lead back to it */
    Term *callee = term_node(function);
    size_t earlier = has_kind(callee->value, OBJECT_PARTIAL) ? callee->count - 1 : 0;
    term_become(term, TERM_CALL, 1 + earlier + count);
    term->children[0] = earlier ? callee->children[0] : function;
    for (size_t index = 1; index < term->count; index++) {
        term->children[index] =
            index <= earlier ? callee->children[index] : arguments[index - earlier - 1];
    }
    const Vertex *lambda = graph->has_contents ? operator_function(term_child(term, 0)) : NULL;
    if (lambda && function_arity(lambda) == term->count - 1) {
        replace(term, applied_operator(term, lambda));
    }
}

Term *term_of_call(Term *function, Term *const *arguments, size_t count) {
    Term *term = term_new(function->graph, TERM_CALL, 0);
    read_call(term, function, arguments, count);
    return term;
}

static bool is_plain_application(const Vertex *vertex) {
    return vertex->kind == VERTEX_APPLY && !vertex_input(vertex, ROLE_HANDLER);
}

/* f a b is (f a) b in the program graph, and one node here. */
static void read_application(Term *term) {
    const Substitution *substitution = term->substitution;
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    const Vertex *head = term->vertex;
    do {
        const Vertex *operand = vertex_input(head, ROLE_OPERAND);
        g_ptr_array_add(arguments, term_of_vertex(term->graph, operand, substitution));
        head = vertex_input(head, ROLE_OPERATOR);
    } while (is_plain_application(head) && !given_term(term->graph, substitution, head, true) &&
             known_value(substitution->stack, head) == VALUE_NONE);
    for (size_t index = 0; index < arguments->len / 2; index++) {
        void *last = arguments->pdata[arguments->len - 1 - index];
        arguments->pdata[arguments->len - 1 - index] = arguments->pdata[index];
        arguments->pdata[index] = last;
    }
    read_call(term, term_of_vertex(term->graph, head, substitution), (Term **)arguments->pdata,
              arguments->len);
}

/* `let` and `fix` as sharing */

bool is_read_as_sharing(const Language *language, Strategy strategy, uint32_t instance,
                        const Vertex *binding) {
    if (binding->kind == VERTEX_LET) {
        FOR_EACH_INPUT (each, binding, ROLE_BINDING) {
            if (!is_read_as_sharing(language, strategy, instance, each)) {
                return false;
            }
        }
        return true;
    }
    bool is_function = binding->kind == VERTEX_DEFINITION && known_function(binding);
    if (instance == INSTANCE_OF_RESULT) { /* the first line is the expression as it was written */
        return is_function && language->is_one_expression;
    }
    return is_function || strategy != STRATEGY_VALUE;
}

static Term *shared_term(TermGraph *graph, const Vertex *code, const Substitution *substitution) {
    bool is_name = unannotated(code)->kind == VERTEX_NAME;
    Term *term = is_name && vertex_parent(code)->kind != VERTEX_FIX &&
                         !(vertex_parent(vertex_parent(code))->flags & VERTEX_RECURSIVE)
                     ? term_of_vertex(graph, code, substitution)
                     : term_of_syntax(graph, code, substitution);
    term->is_in_heap = true;
    if (unannotated(code)->kind == VERTEX_LAMBDA) {
        term->binder = binder_of_function(unannotated(code));
        term->is_named = term->binder != NULL;
    }
    return term;
}

static void share_variables(Substitution *inside, const Vertex *pattern, Term *tuple) {
    if (pattern->kind == VERTEX_VARIABLE) {
        Term *selection = term_around(TERM_SELECTION, tuple);
        selection->source = selection->vertex = pattern;
        selection->identity = identity_of(inside->instance, pattern);
        selection->is_in_heap = true;
        give(inside, pattern, selection);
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
        give(inside, binding, term)->is_copied = graph->strategy == STRATEGY_NAME &&
                                                 !is_recursive && !known_function(binding) &&
                                                 term->source == code;
    }
}

static void read_let(Term *term) {
    TermGraph *graph = term->graph;
    const Vertex *let = term->vertex;
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    bool is_recursive = let->flags & VERTEX_RECURSIVE;
    Substitution *inside = substitution_new(graph, *term->substitution);
    const Vertex *hole = hole_of(inside);
    for (; term->first < bindings.count; term->first++) {
        const Vertex *binding = input_at(bindings, term->first);
        bool is_asked = !is_recursive || term->first == 0;
        if (binding == hole ||
            (is_asked && !is_read_as_sharing(graph->language, graph->strategy, inside->instance,
                                             is_recursive ? let : binding))) {
            term->substitution = inside;
            term_become(term, TERM_SYNTAX, let->degree);
            return;
        }
        share_binding(graph, inside, binding, is_recursive);
    }
    replace(term, term_of_vertex(graph, vertex_input(let, ROLE_BODY), inside));
}

/* By value, `where` would evaluate what the run has not reached, unless that is a function. */
static bool is_knot_already(const TermGraph *graph, const Vertex *fix) {
    return graph->strategy != STRATEGY_VALUE || known_function(fix);
}

static void read_fix(Term *term) {
    Substitution *inside = substitution_new(term->graph, *term->substitution);
    Term *body = shared_term(term->graph, vertex_input(term->vertex, ROLE_BODY), inside);
    give(inside, term->vertex, body);
    replace(term, body);
}

/* Any vertex */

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
        replace(term, value);
    } else if (is_transparent(vertex)) {
        replace(term, term_of_vertex(graph, input_number(vertex, 0), substitution));
    } else if (is_plain_application(vertex)) {
        read_application(term);
    } else if (handler != VALUE_NONE) { /* it has found its handler, and reads as that applied */
        Term *parameter =
            term_of_value(graph, known_value(substitution->known, input_number(vertex, 0)));
        read_call(term, term_of_value(graph, handler), &parameter, 1);
    } else if (shares && vertex->kind == VERTEX_LET) {
        read_let(term);
    } else if (shares && vertex->kind == VERTEX_FIX && is_knot_already(graph, vertex)) {
        read_fix(term);
    } else if (graph->has_contents && builds_data) { /* a list reads as its first cell */
        term->tag = constructor_tag(vertex);
        term_become(term, TERM_DATA, is_list ? 2 : vertex_inputs(vertex, ROLE_FIELD).count);
    } else {
        term_become(term, TERM_SYNTAX, vertex->degree);
    }
}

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

Term *read_input(Term *term, size_t index) {
    const Vertex *vertex = term->vertex;
    if (term->kind == TERM_DATA && vertex->kind == VERTEX_LIST) {
        return read_list_input(term, index);
    }
    const Edge *edge = vertex->out[index];
    const Substitution *substitution = term->substitution;
    if (vertex->kind == VERTEX_SIGNAL && edge->role == ROLE_BINDER) {
        return term_of_variable(term->graph, edge->to, substitution);
    }
    if (!role_owns(edge->role) || index < term->first) {
        return NULL;
    }
    bool is_function = vertex->kind == VERTEX_LAMBDA;
    if (is_function || vertex->kind == VERTEX_FIX || vertex->kind == VERTEX_LET ||
        edge->role == ROLE_ARM || edge->role == ROLE_CATCH || edge->role == ROLE_PATTERN) {
        Substitution inside = *substitution;
        inside.is_open = true;
        inside.is_in_function |= is_function;
        substitution = substitution_new(term->graph, inside);
    }
    return term_of_vertex(term->graph, edge->to, substitution);
}
