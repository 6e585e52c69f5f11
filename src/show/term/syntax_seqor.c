/* seqor's notation: statements and calls as they were written, not as the graph encodes them. */
#include "show/term/syntax.h"

#define STATEMENT ((Slot){LEVEL_STATEMENT, BEFORE_KEYWORD})

static void unfold_return(Term *term) {
    term->level = LEVEL_STATEMENT;
    put(term, "return ");
    put_term(term, term->scope.filling, ENCLOSED);
}

Term *term_of_returned(Term *value) {
    Term *term = term_new(value->draft, unfold_return);
    term->scope.filling = value;
    term->is_word = true;
    return term;
}

/* p(a, b) is (p a) b in the graph. */
static void put_call(Term *term) {
    g_autoptr(GPtrArray) arguments = g_ptr_array_new();
    const Vertex *procedure = term->vertex;
    for (; procedure->kind == VERTEX_APPLY; procedure = vertex_input(procedure, ROLE_OPERATOR)) {
        g_ptr_array_add(arguments, vertex_input(procedure, ROLE_OPERAND));
    }
    put_name(term, vertex_input(procedure, ROLE_BINDER));
    put(term, "(");
    for (size_t count = 0; count < arguments->len; count++) {
        const Vertex *argument = g_ptr_array_index(arguments, arguments->len - 1 - count);
        if (argument->kind != VERTEX_TUPLE) { /* the stand-in for no arguments */
            put_item(term, count ? ", " : "", part(term, argument), ENCLOSED);
        }
    }
    put(term, ")");
}

void put_procedure_call(Term *term, Value procedure, const Value *arguments, size_t count) {
    put_term(term, term_of_value(term->draft, procedure), ENCLOSED);
    put(term, "(");
    for (size_t index = 0; index < count && arguments[index] != VALUE_UNIT; index++) {
        put_item(term, index ? ", " : "", term_of_value(term->draft, arguments[index]), ENCLOSED);
    }
    put(term, ")");
}

static void put_procedure(Term *term) {
    const Vertex *body = term->vertex;
    put(term, "(");
    for (size_t count = 0; body->kind == VERTEX_LAMBDA; count++) {
        const Vertex *parameter = vertex_input(body, ROLE_PATTERN);
        if (parameter->kind != VERTEX_WILDCARD || !is_implicit(parameter)) {
            put_item(term, count ? ", " : "", part(term, parameter), ENCLOSED);
        }
        body = vertex_input(body, ROLE_BODY);
    }
    put(term, ") { ");
    put_term(term, part(term, body), ENCLOSED);
    put(term, " }");
}

static void put_sequence(Term *term) {
    Inputs statements = remaining_inputs(term, ROLE_STATEMENT);
    /* A translator's `t` after a call only drops the call's value. */
    const Vertex *last = input_at(statements, statements.count - 1);
    statements.count -= statements.count > 1 && last->kind == VERTEX_TUPLE && is_implicit(last);
    term->level = statements.count > 1 ? LEVEL_SEQUENCE : LEVEL_STATEMENT;
    put_inputs(term, statements, "; ", ENCLOSED);
}

/* The test of one pattern in a clause's head. */
static void put_head_test(Term *term) {
    term->level = LEVEL_SEQUENCE;
    put_input(term, "", ROLE_VALUE, ENCLOSED);
    put_input(term, " fits ", ROLE_ARM, ENCLOSED);
}

static void put_applied(Term *term, const char *name) {
    put(term, name);
    if (vertex_input(term->vertex, ROLE_OPERAND)) {
        put_input(term, "(", ROLE_OPERAND, ENCLOSED);
        put(term, ")");
    }
}

bool unfold_seqor(Term *term) {
    const Vertex *vertex = term->vertex;
    switch (vertex->kind) {
    case VERTEX_TUPLE:
        put(term, "t");
        return true;
    case VERTEX_APPLY:
        put_call(term);
        return true;
    case VERTEX_DEFINITION:
        put_name(term, vertex);
        put_input(term, "", ROLE_VALUE, ENCLOSED);
        return true;
    case VERTEX_LAMBDA:
        put_procedure(term);
        return true;
    case VERTEX_ASSIGN:
        term->level = LEVEL_STATEMENT;
        put_name(term, vertex_input(vertex, ROLE_BINDER));
        put_input(term, " = ", ROLE_VALUE, LEFT(LEVEL_SUM));
        return true;
    case VERTEX_SEQUENCE:
        put_sequence(term);
        return true;
    case VERTEX_CHOICE:
        put(term, is_implicit(vertex) ? "seqand(" : "seqor("); /* the clauses of a procedure */
        put_inputs(term, remaining_inputs(term, ROLE_BRANCH), ", ", ENCLOSED);
        put(term, ")");
        return true;
    case VERTEX_FAIL:
    case VERTEX_FAILED:
        put_applied(term, vertex->kind == VERTEX_FAIL ? "f" : "failed");
        return true;
    case VERTEX_NEGATION:
        term->level = LEVEL_STATEMENT;
        put_input(term, "¬", ROLE_BODY, STATEMENT);
        return true;
    case VERTEX_MATCH:
        put_head_test(term);
        return true;
    case VERTEX_ARM:
        put_input(term, "", ROLE_PATTERN, ENCLOSED);
        put_input(term, "; ", ROLE_BODY, ENCLOSED);
        return true;
    case VERTEX_TAG_PATTERN:
        put_input(term, "", ROLE_PATTERN, ENCLOSED);
        put(term, ":");
        put_copy(term, vertex->name);
        return true;
    default:
        return false;
    }
}
