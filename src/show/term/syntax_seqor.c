/* seqor's notation: statements and calls as they were written, not as the graph encodes them. */
#include "show/term/syntax.h"

#define STATEMENT ((Placement){LEVEL_STATEMENT, BEFORE_KEYWORD})

Phrase *phrase_of_returned(Phrase *value) {
    Phrase *phrase = phrase_of_text(value->composition, "return ");
    phrase->level = LEVEL_STATEMENT;
    put_phrase(phrase, value, ENCLOSED);
    return phrase;
}

static void put_procedure(Phrase *phrase) {
    const Vertex *body = phrase->vertex;
    put(phrase, "(");
    for (size_t count = 0; body->kind == VERTEX_LAMBDA; count++) {
        const Vertex *parameter = vertex_input(body, ROLE_PATTERN);
        if (parameter->kind != VERTEX_WILDCARD || !is_implicit(parameter)) {
            put_item(phrase, count ? ", " : "", part(phrase, parameter), ENCLOSED);
        }
        body = vertex_input(body, ROLE_BODY);
    }
    put(phrase, ") { ");
    put_phrase(phrase, part(phrase, body), ENCLOSED);
    put(phrase, " }");
}

static void put_sequence(Phrase *phrase) {
    Inputs statements = remaining_inputs(phrase, ROLE_STATEMENT);
    /* A translator's `t` after a call only drops the call's value. */
    const Vertex *last = input_at(statements, statements.count - 1);
    statements.count -= statements.count > 1 && last->kind == VERTEX_TUPLE && is_implicit(last);
    phrase->level = statements.count > 1 ? LEVEL_SEQUENCE : LEVEL_STATEMENT;
    put_inputs(phrase, statements, "; ", ENCLOSED);
}

/* The test of one pattern in a clause's head. */
static void put_head_test(Phrase *phrase) {
    phrase->level = LEVEL_SEQUENCE;
    put_input(phrase, "", ROLE_VALUE, ENCLOSED);
    put_input(phrase, " fits ", ROLE_ARM, ENCLOSED);
}

static void put_applied(Phrase *phrase, const char *name) {
    put(phrase, name);
    if (vertex_input(phrase->vertex, ROLE_OPERAND)) {
        put_input(phrase, "(", ROLE_OPERAND, ENCLOSED);
        put(phrase, ")");
    }
}

static bool unfold_seqor(Phrase *phrase) {
    const Vertex *vertex = phrase->vertex;
    VertexKind kind = vertex->kind;
    if (kind == VERTEX_TUPLE) {
        put(phrase, "t");
    } else if (kind == VERTEX_DEFINITION) {
        put_name(phrase, vertex);
        put_input(phrase, "", ROLE_VALUE, ENCLOSED);
    } else if (kind == VERTEX_LAMBDA) {
        put_procedure(phrase);
    } else if (kind == VERTEX_ASSIGN) {
        phrase->level = LEVEL_STATEMENT;
        put_name(phrase, vertex_input(vertex, ROLE_BINDER));
        put_input(phrase, " = ", ROLE_VALUE, LEFT(LEVEL_SUM));
    } else if (kind == VERTEX_SEQUENCE) {
        put_sequence(phrase);
    } else if (kind == VERTEX_CHOICE) {
        put(phrase, is_implicit(vertex) ? "seqand(" : "seqor("); /* the clauses of a procedure */
        put_inputs(phrase, remaining_inputs(phrase, ROLE_BRANCH), ", ", ENCLOSED);
        put(phrase, ")");
    } else if (kind == VERTEX_FAIL || kind == VERTEX_FAILED) {
        put_applied(phrase, vertex->kind == VERTEX_FAIL ? "f" : "failed");
    } else if (kind == VERTEX_NEGATION) {
        phrase->level = LEVEL_STATEMENT;
        put_input(phrase, "¬", ROLE_BODY, STATEMENT);
    } else if (kind == VERTEX_MATCH) {
        put_head_test(phrase);
    } else if (kind == VERTEX_ARM) {
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
        put_input(phrase, "; ", ROLE_BODY, ENCLOSED);
    } else if (kind == VERTEX_TAG_PATTERN) {
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
        put(phrase, ":");
        put_copy(phrase, vertex->name);
    } else {
        return false;
    }
    return true;
}

const Notation seqor_notation = {
    .unfold = unfold_seqor,
    .function_keyword = "call",
    .operators = {[PRIMITIVE_EQUAL] = "=="},
    .picture_labels = {[VERTEX_RESULT] = "goal #0",
                       [VERTEX_DEFINITION] = "procedure $ #0",
                       [VERTEX_APPLY] = "call #0 #1",
                       [VERTEX_LAMBDA] = "( #0 ) { #1 }",
                       [VERTEX_TUPLE] = "( #0, )",
                       [VERTEX_TUPLE_PATTERN] = "( #0, )",
                       [VERTEX_MATCH] = "#0 fits #1",
                       [VERTEX_ARM] = "#0 { #1 }"},
};
