/* Expressions and patterns as terms, as far as the three languages write them alike. */
#include "show/term/syntax.h"

#include <string.h>

#include "runtime/literals.h"

enum { LONGEST_WORD = 24, ITEMS_BEFORE_HOLE = 3, ITEMS_KEPT_BEFORE_HOLE = 6 };

Value attributed_value(const GArray *attributions, const Vertex *vertex) {
    for (size_t index = 0; attributions && index < attributions->len; index++) {
        const Attribution *attribution = &g_array_index(attributions, Attribution, index);
        if (attribution->vertex == vertex) {
            return attribution->value;
        }
    }
    return VALUE_NONE;
}

Term *part(Term *term, const Vertex *input) {
    Term *written = term_of_vertex(term->draft, input, term->scope);
    return input->flags & VERTEX_RETURNED ? term_of_returned(written) : written;
}

void put_input(Term *term, const char *before, Role role, Slot slot) {
    put(term, before);
    put_term(term, part(term, vertex_input(term->vertex, role)), slot);
}

void put_name(Term *term, const Vertex *binder) {
    put_copy(term, wording_name(term->draft->wording, binder));
}

/* The edges of one role have rising numbers, so even a long row is searched quickly. */
size_t input_index(Inputs inputs, const Vertex *input) {
    const Edge *edge = input ? vertex_owner(input) : NULL;
    size_t low = 0;
    for (size_t high = inputs.count; edge && low + 1 < high;) {
        size_t middle = (low + high) / 2;
        *(inputs.edges[middle]->id <= edge->id ? &low : &high) = middle;
    }
    return low < inputs.count && inputs.edges[low] == edge ? low : 0;
}

Inputs remaining_inputs(const Term *term, Role role) {
    Inputs inputs = vertex_inputs(term->vertex, role);
    size_t done = input_index(inputs, role == ROLE_ARM ? term->scope.first_arm : term->scope.hole);
    return (Inputs){inputs.edges + done, inputs.count - done};
}

void put_inputs(Term *term, Inputs inputs, const char *separator, Slot slot) {
    size_t hole = input_index(inputs, term->scope.hole);
    size_t first = hole > ITEMS_KEPT_BEFORE_HOLE ? hole - ITEMS_BEFORE_HOLE : 0;
    if (first > 0) {
        put_item(term, "", NULL, slot);
    }
    for (size_t index = first; index < inputs.count; index++) {
        bool room = index <= hole || has_room(term, index - first);
        put_item(term, index ? separator : "", room ? part(term, input_at(inputs, index)) : NULL,
                 slot);
        if (!room) {
            break;
        }
    }
}

void put_infix(Term *term, Role role, const char *spelling, Level level, Level left, Level right) {
    Inputs operands = vertex_inputs(term->vertex, role);
    term->level = level;
    put_term(term, part(term, input_at(operands, 0)), LEFT(left));
    put(term, " ");
    put(term, spelling);
    put(term, " ");
    put_term(term, part(term, input_at(operands, 1)), RIGHT(right));
}

static size_t field_count(const Term *term) {
    if (term->vertex) {
        return vertex_inputs(term->vertex, ROLE_FIELD).count;
    }
    return is_object(term->value) ? object_size(as_object(term->value)) : 0;
}

static void put_fields(Term *term, const char *first, const char *separator, Slot slot) {
    if (field_count(term) > 0) {
        put(term, first);
    }
    if (term->vertex) {
        put_inputs(term, vertex_inputs(term->vertex, ROLE_FIELD), separator, slot);
        return;
    }
    for (size_t index = 0; index < field_count(term); index++) {
        bool room = has_room(term, index);
        Term *item =
            room ? term_of_value(term->draft, as_object(term->value)->fields[index]) : NULL;
        put_item(term, index ? separator : "", item, slot);
        if (!room) {
            break;
        }
    }
}

void put_data(Term *term, size_t constructor) {
    const Graph *graph = term->draft->graph;
    bool is_tuple = constructor == CONSTRUCTOR_TUPLE;
    const char *name = graph_constructor(graph, constructor)->name;
    if (is_tuple) {
        name = graph->language->id == LANGUAGE_SEQOR ? "t" : "";
    }
    put_copy(term, name);
    if (graph->language->id == LANGUAGE_SEQOR) {
        if (field_count(term) > 0 || !*name) {
            put(term, "(");
            put_fields(term, "", ", ", ENCLOSED);
            put(term, ")");
        }
    } else if (is_tuple) {
        put(term, "[");
        put_fields(term, "", ", ", ENCLOSED);
        put(term, "]");
    } else if (field_count(term) > 0) {
        term->level = LEVEL_CALL;
        put_fields(term, " ", " ", LEFT(LEVEL_ATOM));
    }
}

static void put_character(Term *term, uint32_t code, char quote) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_character(text, code, quote);
    put_copy(term, text->str);
}

static void unfold_letter(Term *term) {
    put_character(term, as_character(term->named_by), '"');
}

Term *term_of_letter(Draft *draft, uint32_t code) {
    Term *letter = term_new(draft, unfold_letter);
    letter->named_by = from_character(code);
    return letter;
}

static void put_string(Term *term) {
    const char *text = term->vertex->string->text;
    const char *end = text + term->vertex->string->length;
    put(term, "\"");
    for (size_t count = 0; text < end; count++, text = g_utf8_next_char(text)) {
        bool room = count <= term->draft->most;
        put_item(term, "", room ? term_of_letter(term->draft, g_utf8_get_char(text)) : NULL,
                 ENCLOSED);
        if (!room) {
            break;
        }
    }
    put(term, "\"");
}

static void put_application(Term *term) {
    term->level = LEVEL_CALL;
    put_input(term, "", ROLE_OPERATOR, LEFT(LEVEL_CALL));
    put_input(term, " ", ROLE_OPERAND, LEFT(LEVEL_ATOM));
}

const char *operator_spelling(const Language *language, Primitive primitive) {
    static const char *const in_dpl[] = {
        [PRIMITIVE_UNEQUAL] = "!=", [PRIMITIVE_AT_MOST] = "<=", [PRIMITIVE_AT_LEAST] = ">=",
        [PRIMITIVE_NEGATE] = "~",   [PRIMITIVE_NOT] = "\\",
    };
    if (language->id == LANGUAGE_DPL && primitive < G_N_ELEMENTS(in_dpl) && in_dpl[primitive]) {
        return in_dpl[primitive];
    }
    if (language->id == LANGUAGE_SEQOR && primitive == PRIMITIVE_EQUAL) {
        return "==";
    }
    return primitive_spelling(primitive);
}

static Level level_of_operator(Primitive primitive) {
    switch (primitive) {
    case PRIMITIVE_OR:
    case PRIMITIVE_EITHER:
        return LEVEL_OR;
    case PRIMITIVE_AND:
    case PRIMITIVE_BOTH:
        return LEVEL_AND;
    case PRIMITIVE_EQUAL:
    case PRIMITIVE_UNEQUAL:
        return LEVEL_EQUALITY;
    case PRIMITIVE_ADD:
    case PRIMITIVE_SUBTRACT:
        return LEVEL_SUM;
    default:
        return primitive_is_comparison(primitive) ? LEVEL_COMPARISON : LEVEL_PRODUCT;
    }
}

static void put_operation(Term *term) {
    Primitive primitive = term->vertex->primitive;
    const char *spelling = operator_spelling(term->draft->graph->language, primitive);
    if (primitive_arity(primitive) == 1) {
        term->level = LEVEL_PREFIX;
        put_input(term, spelling, ROLE_OPERAND, RIGHT(LEVEL_SIGNAL));
    } else {
        Level level = level_of_operator(primitive);
        put_infix(term, ROLE_OPERAND, spelling, level, level, level + 1);
    }
}

static void unfold_common(Term *term) {
    const Vertex *vertex = term->vertex;
    switch (vertex->kind) {
    case VERTEX_INTEGER:
        term->level = *vertex->digits == '-' ? LEVEL_PREFIX : LEVEL_ATOM;
        put_copy(term, vertex->digits);
        break;
    case VERTEX_CHARACTER:
        put(term, "'");
        put_character(term, vertex->code_point, '\'');
        put(term, "'");
        break;
    case VERTEX_STRING:
        put_string(term);
        break;
    case VERTEX_NAME:
        put_name(term, vertex_input(vertex, ROLE_BINDER));
        break;
    case VERTEX_WILDCARD:
        put(term, "_");
        break;
    case VERTEX_APPLY:
        put_application(term);
        break;
    case VERTEX_OPERATION:
        put_operation(term);
        break;
    case VERTEX_TUPLE:
    case VERTEX_TUPLE_PATTERN:
        put_data(term, CONSTRUCTOR_TUPLE);
        break;
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        put_data(term, (size_t)vertex_input(vertex, ROLE_CONSTRUCTOR)->tag);
        break;
    case VERTEX_ARM:
        put_input(term, "", ROLE_PATTERN, ENCLOSED);
        put_input(term, " -> ", ROLE_BODY, ENCLOSED);
        break;
    default:
        put_copy(term, vertex->name ? wording_name(term->draft->wording, vertex) : "…");
    }
}

static void unfold_syntax(Term *term) {
    static bool (*const notations[])(Term * term) = {
        [LANGUAGE_ALEX] = unfold_alex,
        [LANGUAGE_DPL] = unfold_dpl,
        [LANGUAGE_SEQOR] = unfold_seqor,
    };
    if (!notations[term->draft->graph->language->id](term)) {
        unfold_common(term);
    }
}

/* Whether the vertex is written as its one input: type notes are left out, like comments. */
static bool is_transparent(const Vertex *vertex) {
    return vertex->kind == VERTEX_NOTED || vertex->kind == VERTEX_RESULT ||
           vertex->kind == VERTEX_REQUIRE ||
           (vertex->kind == VERTEX_OPERATION && vertex->primitive == PRIMITIVE_VALUE_OF);
}

static bool is_word(const Vertex *vertex) {
    bool has_parts = vertex->degree > 0 && role_owns(vertex->out[0]->role);
    const char *word = vertex->kind == VERTEX_INTEGER ? vertex->digits : vertex->name;
    return !has_parts && vertex->kind != VERTEX_STRING &&
           (!word || strnlen(word, LONGEST_WORD) < LONGEST_WORD);
}

Term *term_of_syntax(Draft *draft, const Vertex *vertex, Scope scope) {
    if (is_transparent(vertex)) {
        return term_of_vertex(draft, input_number(vertex, 0), scope);
    }
    Term *term = term_new(draft, unfold_syntax);
    term->vertex = vertex;
    term->scope = scope;
    term->is_word = is_word(vertex);
    return term;
}

Term *term_of_vertex(Draft *draft, const Vertex *vertex, Scope scope) {
    if (vertex == scope.hole) {
        return scope.filling;
    }
    Value value = attributed_value(scope.stack, vertex);
    if (value == VALUE_NONE && vertex->kind == VERTEX_NAME) {
        value = attributed_value(scope.environment, vertex_input(vertex, ROLE_BINDER));
    }
    return value == VALUE_NONE ? term_of_syntax(draft, vertex, scope) : term_of_value(draft, value);
}

void write_expression(Wording *wording, const Vertex *vertex, size_t most, GString *out) {
    Draft *draft = draft_new(wording, NULL, most);
    draft_write(draft, term_of_syntax(draft, vertex, (Scope){0}), out);
    draft_free(draft);
}
