/* dPL's notation. Every construct ends in `end`, so only operators and calls need brackets. */
#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

/* The parameters of a chain of LAMBDAs, and the body of the last. */
static void put_function(Phrase *phrase, const Vertex *body) {
    for (size_t count = 0; unannotated(body)->kind == VERTEX_LAMBDA && has_room(phrase, count);
         count++) {
        put(phrase, " ");
        put_phrase(phrase, part(phrase, vertex_input(unannotated(body), ROLE_PATTERN)), ENCLOSED);
        body = vertex_input(unannotated(body), ROLE_BODY);
    }
    put(phrase, " -> ");
    put_phrase(phrase, part(phrase, body), ENCLOSED);
}

/* All of it but its `end`. */
static bool put_construct(Phrase *phrase) {
    VertexKind kind = phrase->vertex->kind;
    if (kind == VERTEX_IF) {
        put_input(phrase, "if ", ROLE_CONDITION, ENCLOSED);
        put_input(phrase, " then ", ROLE_THEN, ENCLOSED);
        put_input(phrase, " else ", ROLE_ELSE, ENCLOSED);
    } else if (kind == VERTEX_LAMBDA) {
        /* dPL has no `letrec` for a `where` to be read as. */
        const Vertex *binder = binder_of_expression(phrase->vertex);
        bool is_recursive = phrase->term->name && binder && binder->kind == VERTEX_FIX;
        put(phrase, is_recursive ? "recfun " : "fun");
        put(phrase, is_recursive ? phrase->term->name : "");
        put_function(phrase, phrase->vertex);
    } else if (kind == VERTEX_FIX) {
        put(phrase, "recfun ");
        put_name(phrase, phrase->vertex);
        put_function(phrase, vertex_input(phrase->vertex, ROLE_BODY));
    } else if (kind == VERTEX_LET) {
        put(phrase, "let ");
        put_inputs(phrase, remaining_inputs(phrase, ROLE_BINDING), "; ", ENCLOSED);
        put_input(phrase, " in ", ROLE_BODY, ENCLOSED);
    } else if (kind == VERTEX_MATCH) {
        put_input(phrase, "match ", ROLE_VALUE, ENCLOSED);
        put(phrase, " with ");
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_ARM), "; ", ENCLOSED);
    } else if (kind == VERTEX_TRY) {
        put_input(phrase, "try ", ROLE_BODY, ENCLOSED);
        put_input(phrase, " catch ", ROLE_PATTERN, ENCLOSED);
        put_input(phrase, " with ", ROLE_CATCH, ENCLOSED);
    } else {
        return false;
    }
    return true;
}

static bool unfold_dpl(Phrase *phrase) {
    if (put_construct(phrase)) {
        put(phrase, " end");
    } else if (phrase->vertex->kind == VERTEX_THROW) {
        phrase->level = LEVEL_PREFIX;
        put_input(phrase, "throw ", ROLE_OPERAND, RIGHT(LEVEL_PREFIX));
    } else if (phrase->vertex->kind == VERTEX_DEFINITION) {
        put_name(phrase, phrase->vertex);
        put_input(phrase, " = ", ROLE_VALUE, ENCLOSED);
    } else {
        return false;
    }
    return true;
}

const Notation dpl_notation = {
    .unfold = unfold_dpl,
    .function_keyword = "fun",
    .recursion_keyword = "recfun",
    .operators = {[PRIMITIVE_UNEQUAL] = "!=",
                  [PRIMITIVE_AT_MOST] = "<=",
                  [PRIMITIVE_AT_LEAST] = ">=",
                  [PRIMITIVE_NEGATE] = "~",
                  [PRIMITIVE_NOT] = "\\"},
    .picture_labels = {[VERTEX_DATA_TYPE] = "type $ #0 = #1|",
                       [VERTEX_DEFINITION] = "$ = #0",
                       [VERTEX_LAMBDA] = "fun #0 -> #1",
                       [VERTEX_FIX] = "recfun $ #0",
                       [VERTEX_MATCH] = "match #0 with #1;",
                       [VERTEX_TYPE_NAMED] = "$ #0",
                       [VERTEX_TYPE_FUNCTION] = "#0 -> #1"},
};
