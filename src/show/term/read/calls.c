/* Reads an application as one term with all its arguments. The program graph has `f a b` as
   `(f a) b`, and the heap may hold `f a` as a partial application, but a reader sees one call of f.
   An operator that has all its operands reads as it is written: `(+) 1 2` is `1 + 2`. */
#include "graph/functions.h"
#include "show/term/read/unread.h"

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

/* The body of that λ, with the call's arguments for its parameters. */
static Term *applied_operator(const Term *call, const Vertex *lambda) {
    Substitution operands = {0};
    const Vertex *body = function_body(lambda);
    for (size_t index = 1; lambda; lambda = next_lambda(lambda), index++) {
        substitute_name(&operands, vertex_input(lambda, ROLE_PATTERN), call->children[index]);
    }
    if (call->substitution) {
        operands.is_open = call->substitution->is_open;
        operands.is_in_function = call->substitution->is_in_function;
    }
    Term *term = term_of_syntax(call->graph, body, substitution_new(call->graph, operands));
    term->source = call->source;
    return term;
}

void read_call(Term *term, Term *function, Term *const *arguments, size_t count) {
    TermGraph *graph = term->graph;
    /* In `fix f. f 1` the function is this very term, which must not be found unread again. */
    term_become(term, TERM_CALL, count + 1);
    Term *callee = term_node(function);
    size_t given = has_kind(callee->value, OBJECT_PARTIAL) ? callee->count - 1 : 0;
    term_become(term, TERM_CALL, 1 + given + count);
    term->children[0] = given ? callee->children[0] : function;
    for (size_t index = 1; index < term->count; index++) {
        term->children[index] =
            index <= given ? callee->children[index] : arguments[index - given - 1];
    }
    const Vertex *lambda = graph->has_contents ? operator_function(term_child(term, 0)) : NULL;
    if (lambda && function_arity(lambda) == term->count - 1) {
        replace_term(term, applied_operator(term, lambda));
    }
}

Term *term_of_call(Term *function, Term *const *arguments, size_t count) {
    Term *term = term_new(function->graph, TERM_CALL, 0);
    read_call(term, function, arguments, count);
    return term;
}

bool is_plain_application(const Vertex *vertex) {
    return vertex->kind == VERTEX_APPLY && !vertex_input(vertex, ROLE_HANDLER);
}

/* Goes down the operators, but not into one that is a hole or has been evaluated. */
void read_application(Term *term) {
    const Substitution *substitution = term->substitution;
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    const Vertex *head = term->vertex;
    do {
        const Vertex *operand = vertex_input(head, ROLE_OPERAND);
        g_ptr_array_add(arguments, term_of_vertex(term->graph, operand, substitution));
        head = vertex_input(head, ROLE_OPERATOR);
    } while (is_plain_application(head) && !term_in_hole(substitution, head) &&
             known_value(substitution->stack, head) == VALUE_NONE);
    for (size_t index = 0; index < arguments->len / 2; index++) {
        void *last = arguments->pdata[arguments->len - 1 - index];
        arguments->pdata[arguments->len - 1 - index] = arguments->pdata[index];
        arguments->pdata[index] = last;
    }
    read_call(term, term_of_vertex(term->graph, head, substitution), (Term **)arguments->pdata,
              arguments->len);
}
