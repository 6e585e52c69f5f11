/* dPL's notation. Every construct ends in `end`, so only operators and calls need brackets. */
#include "graph/functions.h"
#include "show/term/syntax.h"

/* The parameters of a chain of LAMBDAs, and the body of the last. */
static void put_function(Term *term, const Vertex *body) {
    for (size_t count = 0; without_notes(body)->kind == VERTEX_LAMBDA && has_room(term, count);
         count++) {
        put(term, " ");
        put_term(term, part(term, vertex_input(without_notes(body), ROLE_PATTERN)), ENCLOSED);
        body = vertex_input(without_notes(body), ROLE_BODY);
    }
    put(term, " -> ");
    put_term(term, part(term, body), ENCLOSED);
}

/* All of it but its `end`. */
static bool put_construct(Term *term) {
    switch (term->vertex->kind) {
    case VERTEX_IF:
        put_input(term, "if ", ROLE_CONDITION, ENCLOSED);
        put_input(term, " then ", ROLE_THEN, ENCLOSED);
        put_input(term, " else ", ROLE_ELSE, ENCLOSED);
        return true;
    case VERTEX_LAMBDA:
        put(term, "fun");
        put_function(term, term->vertex);
        return true;
    case VERTEX_FIX:
        put(term, "recfun ");
        put_name(term, term->vertex);
        put_function(term, vertex_input(term->vertex, ROLE_BODY));
        return true;
    case VERTEX_LET:
        put(term, "let ");
        put_inputs(term, remaining_inputs(term, ROLE_BINDING), "; ", ENCLOSED);
        put_input(term, " in ", ROLE_BODY, ENCLOSED);
        return true;
    case VERTEX_MATCH:
        put_input(term, "match ", ROLE_VALUE, ENCLOSED);
        put(term, " with ");
        put_inputs(term, remaining_inputs(term, ROLE_ARM), "; ", ENCLOSED);
        return true;
    case VERTEX_TRY:
        put_input(term, "try ", ROLE_BODY, ENCLOSED);
        put_input(term, " catch ", ROLE_PATTERN, ENCLOSED);
        put_input(term, " with ", ROLE_CATCH, ENCLOSED);
        return true;
    default:
        return false;
    }
}

bool unfold_dpl(Term *term) {
    if (put_construct(term)) {
        put(term, " end");
    } else if (term->vertex->kind == VERTEX_THROW) {
        term->level = LEVEL_PREFIX;
        put_input(term, "throw ", ROLE_OPERAND, RIGHT(LEVEL_PREFIX));
    } else if (term->vertex->kind == VERTEX_DEFINITION) {
        put_name(term, term->vertex);
        put_input(term, " = ", ROLE_VALUE, ENCLOSED);
    } else {
        return false;
    }
    return true;
}
