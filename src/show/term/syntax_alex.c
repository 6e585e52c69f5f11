/* ALEX's notation. */
#include "show/term/syntax.h"

static bool has_constructor(const Vertex *vertex, size_t tag) {
    const Vertex *constructor = vertex_input(vertex, ROLE_CONSTRUCTOR);
    return constructor && constructor->tag == tag;
}

static void put_if(Phrase *phrase, const char *opening, const char *closing);

static void unfold_elsif(Phrase *phrase) {
    put_if(phrase, "elsif ", "");
}

static void put_if(Phrase *phrase, const char *opening, const char *closing) {
    put_input(phrase, opening, ROLE_CONDITION, ENCLOSED);
    put_input(phrase, " then ", ROLE_THEN, ENCLOSED);
    Phrase *otherwise = part(phrase, vertex_input(phrase->vertex, ROLE_ELSE));
    bool chained = otherwise->vertex && otherwise->vertex->kind == VERTEX_IF &&
                   !otherwise->term->is_in_heap && otherwise->turn == FOLDED && otherwise->unfold;
    if (chained) {
        otherwise->unfold = unfold_elsif;
    }
    put(phrase, chained ? " " : " else ");
    put_phrase(phrase, otherwise, ENCLOSED);
    put(phrase, closing);
}

static void put_lambda(Phrase *phrase) {
    Inputs clauses = vertex_inputs(phrase->vertex, ROLE_SIGNALS);
    const Vertex *pattern = vertex_input(phrase->vertex, ROLE_PATTERN);
    phrase->form = FORM_LAMBDA;
    put(phrase, "λ");
    if (!is_implicit(pattern)) {
        put_phrase(phrase, part(phrase, pattern), ENCLOSED);
    }
    put_input(phrase, ".", ROLE_BODY, clauses.count ? BEFORE(SIGNALS) : BEFORE(SAME));
    put(phrase, clauses.count ? " " : "");
    put_inputs(phrase, clauses, " ", ENCLOSED);
}

static void put_response(Phrase *phrase, const Vertex *handler) {
    put(phrase, " ");
    put(phrase, response_name(handler->response));
}

static void put_signals_clause(Phrase *phrase) {
    const Vertex *handler = vertex_input(phrase->vertex, ROLE_HANDLER);
    put(phrase, "signals ");
    put_name(phrase, phrase->vertex);
    if (handler) {
        put(phrase, " default ");
        put_phrase(phrase, part(phrase, vertex_input(handler, ROLE_BODY)), BEFORE(KEYWORD));
        put_response(phrase, handler);
    }
}

static void put_handler(Phrase *phrase) {
    put(phrase, "handle ");
    put_copy(phrase, phrase->vertex->name);
    put_input(phrase, " := ", ROLE_BODY, BEFORE(KEYWORD));
    put_response(phrase, phrase->vertex);
}

static void put_handled_application(Phrase *phrase) {
    phrase->level = LEVEL_HANDLED;
    put_input(phrase, "", ROLE_OPERATOR, LEFT(LEVEL_CALL));
    put_input(phrase, " ", ROLE_OPERAND, LEFT(LEVEL_ATOM));
    put(phrase, " ");
    put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_HANDLER), " ", ENCLOSED);
}

static void put_signal(Phrase *phrase) {
    phrase->level = LEVEL_SIGNAL;
    put(phrase, "signal ");
    const Term *handler = term_child(phrase->term, 1);
    if (handler && handler->kind == TERM_HANDLER) {
        put_copy(phrase, handler->text);
    } else {
        put_name(phrase, vertex_input(phrase->vertex, ROLE_BINDER));
    }
    if (!is_implicit(vertex_input(phrase->vertex, ROLE_OPERAND))) {
        put_input(phrase, " ", ROLE_OPERAND, LEFT(LEVEL_HANDLED));
    }
}

static void put_let(Phrase *phrase) {
    phrase->form = FORM_OPEN;
    put(phrase, phrase->vertex->flags & VERTEX_RECURSIVE ? "letrec " : "let ");
    put_inputs(phrase, remaining_inputs(phrase, ROLE_BINDING), "; ", BEFORE(KEYWORD));
    put_input(phrase, " in ", ROLE_BODY, BEFORE(SAME));
}

/* `head l` and `seq a b` are written as the calls that they seem to be. */
static void put_named_operation(Phrase *phrase) {
    phrase->level = LEVEL_CALL;
    put(phrase, primitive_spelling(phrase->vertex->primitive));
    FOR_EACH_INPUT (operand, phrase->vertex, ROLE_OPERAND) {
        put(phrase, " ");
        put_phrase(phrase, part(phrase, operand), LEFT(LEVEL_ATOM));
    }
}

static bool put_operation(Phrase *phrase) {
    Primitive primitive = phrase->vertex->primitive;
    if (primitive_is_comparison(primitive)) { /* all on one level, and not associative */
        put_infix(phrase, ROLE_OPERAND, primitive_spelling(primitive), LEVEL_COMPARISON, LEVEL_CONS,
                  LEVEL_CONS);
        phrase->form = primitive == PRIMITIVE_GREATER ? FORM_GREATER : FORM_PLAIN;
    } else if (primitive == PRIMITIVE_NOT) {
        phrase->level = LEVEL_NOT;
        put_input(phrase, "not ", ROLE_OPERAND, RIGHT(LEVEL_NOT));
    } else if (primitive == PRIMITIVE_SEQ || primitive >= PRIMITIVE_NULL) {
        put_named_operation(phrase);
    } else {
        return false;
    }
    return true;
}

/* Writes <a, b> or "ab" if the pattern is a chain of :: that ends, before long, in <>. */
static bool put_list_pattern(Phrase *phrase) {
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    const Vertex *rest = phrase->vertex;
    bool is_string = true;
    for (; has_constructor(rest, CONSTRUCTOR_CONS) && items->len < phrase->composition->most;
         rest = input_number(rest, 1)) {
        g_ptr_array_add(items, input_number(rest, 0));
        is_string &= input_number(rest, 0)->kind == VERTEX_CHARACTER;
    }
    if (!has_constructor(rest, CONSTRUCTOR_NIL)) {
        return false;
    }
    put(phrase, is_string ? "\"" : "<");
    for (size_t index = 0; index < items->len; index++) {
        const Vertex *item = g_ptr_array_index(items, index);
        put_item(phrase, index && !is_string ? ", " : "",
                 is_string ? phrase_of_letter(phrase->composition, item->code_point)
                           : part(phrase, item),
                 ENCLOSED);
    }
    put(phrase, is_string ? "\"" : ">");
    return true;
}

static bool put_cons(Phrase *phrase) {
    if (!has_constructor(phrase->vertex, CONSTRUCTOR_CONS)) {
        return false;
    }
    if (phrase->vertex->kind == VERTEX_CONSTRUCT || !put_list_pattern(phrase)) {
        put_infix(phrase, ROLE_FIELD, "::", LEVEL_CONS, LEVEL_SUM, LEVEL_CONS);
    }
    return true;
}

static bool unfold_alex(Phrase *phrase) {
    VertexKind kind = phrase->vertex->kind;
    if (kind == VERTEX_IF) {
        put_if(phrase, "if ", " fi");
    } else if (kind == VERTEX_LAMBDA) {
        put_lambda(phrase);
    } else if (kind == VERTEX_SIGNALS) {
        put_signals_clause(phrase);
    } else if (kind == VERTEX_HANDLER) {
        put_handler(phrase);
    } else if (kind == VERTEX_APPLY) {
        put_handled_application(phrase);
    } else if (kind == VERTEX_SIGNAL) {
        put_signal(phrase);
    } else if (kind == VERTEX_FIX) {
        phrase->form = FORM_OPEN;
        put(phrase, "fix ");
        put_name(phrase, phrase->vertex);
        put_input(phrase, ".", ROLE_BODY, BEFORE(SAME));
    } else if (kind == VERTEX_LET) {
        put_let(phrase);
    } else if (kind == VERTEX_DEFINITION) {
        put_name(phrase, phrase->vertex);
        put_input(phrase, " := ", ROLE_VALUE, BEFORE(SAME));
    } else if (kind == VERTEX_UNPACK) {
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
        put_input(phrase, " := ", ROLE_VALUE, BEFORE(SAME));
    } else if (kind == VERTEX_OPERATION) {
        return put_operation(phrase);
    } else if (kind == VERTEX_APPEND) {
        put_infix(phrase, ROLE_OPERAND, "||", LEVEL_CONS, LEVEL_SUM, LEVEL_CONS);
    } else if (kind == VERTEX_CONSTRUCT || kind == VERTEX_CONSTRUCT_PATTERN) {
        return put_cons(phrase);
    } else if (kind == VERTEX_LIST) {
        put(phrase, "<");
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_FIELD), ", ", BEFORE(LIST_END));
        put(phrase, ">");
    } else if (kind == VERTEX_MATCH) {
        put_input(phrase, "match ", ROLE_VALUE, ENCLOSED);
        put(phrase, " with ");
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_ARM), " | ", ENCLOSED);
        put(phrase, " end");
    } else {
        return false;
    }
    return true;
}

const Notation alex_notation = {
    .unfold = unfold_alex, .function_keyword = "λ", .recursion_keyword = "fix"};
