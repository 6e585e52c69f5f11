/* ALEX's notation. */
#include "show/term/syntax.h"

#define BEFORE(what) ((Slot){LEVEL_SEQUENCE, BEFORE_##what})

static bool has_constructor(const Vertex *vertex, size_t tag) {
    const Vertex *constructor = vertex_input(vertex, ROLE_CONSTRUCTOR);
    return constructor && constructor->tag == tag;
}

static void put_if(Term *term, const char *opening, const char *closing);

static void unfold_elsif(Term *term) {
    put_if(term, "elsif ", "");
}

static void put_if(Term *term, const char *opening, const char *closing) {
    put_input(term, opening, ROLE_CONDITION, ENCLOSED);
    put_input(term, " then ", ROLE_THEN, ENCLOSED);
    Term *otherwise = part(term, vertex_input(term->vertex, ROLE_ELSE));
    bool chained = otherwise->vertex && otherwise->vertex->kind == VERTEX_IF &&
                   otherwise->value == VALUE_NONE && otherwise->turn == FOLDED;
    if (chained) {
        otherwise->unfold = unfold_elsif;
    }
    put(term, chained ? " " : " else ");
    put_term(term, otherwise, ENCLOSED);
    put(term, closing);
}

static void put_lambda(Term *term) {
    Inputs clauses = vertex_inputs(term->vertex, ROLE_SIGNALS);
    const Vertex *pattern = vertex_input(term->vertex, ROLE_PATTERN);
    term->form = FORM_LAMBDA;
    put(term, "λ");
    if (!is_implicit(pattern)) {
        put_term(term, part(term, pattern), ENCLOSED);
    }
    put_input(term, ".", ROLE_BODY, clauses.count ? BEFORE(SIGNALS) : BEFORE(SAME));
    put(term, clauses.count ? " " : "");
    put_inputs(term, clauses, " ", ENCLOSED);
}

static void put_response(Term *term, const Vertex *handler) {
    put(term, " ");
    put(term, response_name(handler->response));
}

static void put_signals_clause(Term *term) {
    const Vertex *handler = vertex_input(term->vertex, ROLE_HANDLER);
    put(term, "signals ");
    put_name(term, term->vertex);
    if (handler) {
        put(term, " default ");
        put_term(term, part(term, vertex_input(handler, ROLE_BODY)), BEFORE(KEYWORD));
        put_response(term, handler);
    }
}

static void put_handler(Term *term) {
    put(term, "handle ");
    put_copy(term, term->vertex->name);
    put_input(term, " := ", ROLE_BODY, BEFORE(KEYWORD));
    put_response(term, term->vertex);
}

static void put_handled_application(Term *term) {
    term->level = LEVEL_HANDLED;
    put_input(term, "", ROLE_OPERATOR, LEFT(LEVEL_CALL));
    put_input(term, " ", ROLE_OPERAND, LEFT(LEVEL_ATOM));
    put(term, " ");
    put_inputs(term, vertex_inputs(term->vertex, ROLE_HANDLER), " ", ENCLOSED);
}

static void put_signal(Term *term) {
    term->level = LEVEL_SIGNAL;
    put(term, "signal ");
    put_name(term, vertex_input(term->vertex, ROLE_BINDER));
    if (!is_implicit(vertex_input(term->vertex, ROLE_OPERAND))) {
        put_input(term, " ", ROLE_OPERAND, LEFT(LEVEL_HANDLED));
    }
}

static void put_let(Term *term) {
    term->form = FORM_OPEN;
    put(term, term->vertex->flags & VERTEX_RECURSIVE ? "letrec " : "let ");
    put_inputs(term, remaining_inputs(term, ROLE_BINDING), "; ", BEFORE(KEYWORD));
    put_input(term, " in ", ROLE_BODY, BEFORE(SAME));
}

/* `head l` and `seq a b` are written as the calls that they seem to be. */
static void put_named_operation(Term *term) {
    term->level = LEVEL_CALL;
    put(term, primitive_spelling(term->vertex->primitive));
    FOR_EACH_INPUT (operand, term->vertex, ROLE_OPERAND) {
        put(term, " ");
        put_term(term, part(term, operand), LEFT(LEVEL_ATOM));
    }
}

static bool put_operation(Term *term) {
    Primitive primitive = term->vertex->primitive;
    if (primitive_is_comparison(primitive)) { /* all on one level, and not associative */
        put_infix(term, ROLE_OPERAND, primitive_spelling(primitive), LEVEL_COMPARISON, LEVEL_CONS,
                  LEVEL_CONS);
        term->form = primitive == PRIMITIVE_GREATER ? FORM_GREATER : FORM_PLAIN;
    } else if (primitive == PRIMITIVE_NOT) {
        term->level = LEVEL_NOT;
        put_input(term, "not ", ROLE_OPERAND, RIGHT(LEVEL_NOT));
    } else if (primitive == PRIMITIVE_SEQ || primitive >= PRIMITIVE_NULL) {
        put_named_operation(term);
    } else {
        return false;
    }
    return true;
}

/* Writes <a, b> or "ab" if the pattern is a chain of :: that ends, before long, in <>. */
static bool put_list_pattern(Term *term) {
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    const Vertex *rest = term->vertex;
    bool is_string = true;
    for (; has_constructor(rest, CONSTRUCTOR_CONS) && items->len < term->draft->most;
         rest = input_number(rest, 1)) {
        g_ptr_array_add(items, input_number(rest, 0));
        is_string &= input_number(rest, 0)->kind == VERTEX_CHARACTER;
    }
    if (!has_constructor(rest, CONSTRUCTOR_NIL)) {
        return false;
    }
    put(term, is_string ? "\"" : "<");
    for (size_t index = 0; index < items->len; index++) {
        const Vertex *item = g_ptr_array_index(items, index);
        put_item(term, index && !is_string ? ", " : "",
                 is_string ? term_of_letter(term->draft, item->code_point) : part(term, item),
                 ENCLOSED);
    }
    put(term, is_string ? "\"" : ">");
    return true;
}

static bool put_cons(Term *term) {
    if (!has_constructor(term->vertex, CONSTRUCTOR_CONS)) {
        return false;
    }
    if (term->vertex->kind == VERTEX_CONSTRUCT || !put_list_pattern(term)) {
        put_infix(term, ROLE_FIELD, "::", LEVEL_CONS, LEVEL_SUM, LEVEL_CONS);
    }
    return true;
}

bool unfold_alex(Term *term) {
    switch (term->vertex->kind) {
    case VERTEX_IF:
        put_if(term, "if ", " fi");
        return true;
    case VERTEX_LAMBDA:
        put_lambda(term);
        return true;
    case VERTEX_SIGNALS:
        put_signals_clause(term);
        return true;
    case VERTEX_HANDLER:
        put_handler(term);
        return true;
    case VERTEX_APPLY:
        if (!vertex_input(term->vertex, ROLE_HANDLER)) {
            return false;
        }
        put_handled_application(term);
        return true;
    case VERTEX_SIGNAL:
        put_signal(term);
        return true;
    case VERTEX_FIX:
        term->form = FORM_OPEN;
        put(term, "fix ");
        put_name(term, term->vertex);
        put_input(term, ".", ROLE_BODY, BEFORE(SAME));
        return true;
    case VERTEX_LET:
        put_let(term);
        return true;
    case VERTEX_DEFINITION:
        put_name(term, term->vertex);
        put_input(term, " := ", ROLE_VALUE, BEFORE(SAME));
        return true;
    case VERTEX_UNPACK:
        put_input(term, "", ROLE_PATTERN, ENCLOSED);
        put_input(term, " := ", ROLE_VALUE, BEFORE(SAME));
        return true;
    case VERTEX_OPERATION:
        return put_operation(term);
    case VERTEX_APPEND:
        put_infix(term, ROLE_OPERAND, "||", LEVEL_CONS, LEVEL_SUM, LEVEL_CONS);
        return true;
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        return put_cons(term);
    case VERTEX_LIST:
        put(term, "<");
        put_inputs(term, vertex_inputs(term->vertex, ROLE_FIELD), ", ", BEFORE(LIST_END));
        put(term, ">");
        return true;
    case VERTEX_MATCH:
        put_input(term, "match ", ROLE_VALUE, ENCLOSED);
        put(term, " with ");
        put_inputs(term, remaining_inputs(term, ROLE_ARM), " | ", ENCLOSED);
        put(term, " end");
        return true;
    default:
        return false;
    }
}
