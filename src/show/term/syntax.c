/* Expressions and patterns as phrases, as far as the three languages write them alike. */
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

Phrase *part(Phrase *phrase, const Vertex *input) {
    Phrase *written = phrase_of_vertex(phrase->draft, input, phrase->substitution);
    return input->flags & VERTEX_RETURNED ? phrase_of_returned(written) : written;
}

void put_input(Phrase *phrase, const char *before, Role role, Placement placement) {
    put(phrase, before);
    put_phrase(phrase, part(phrase, vertex_input(phrase->vertex, role)), placement);
}

void put_name(Phrase *phrase, const Vertex *binder) {
    put_copy(phrase, wording_name(phrase->draft->wording, binder));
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

Inputs remaining_inputs(const Phrase *phrase, Role role) {
    Inputs inputs = vertex_inputs(phrase->vertex, role);
    size_t done = input_index(inputs, role == ROLE_ARM ? phrase->substitution.first_arm
                                                       : phrase->substitution.hole);
    return (Inputs){inputs.edges + done, inputs.count - done};
}

void put_inputs(Phrase *phrase, Inputs inputs, const char *separator, Placement placement) {
    size_t hole = input_index(inputs, phrase->substitution.hole);
    size_t first = hole > ITEMS_KEPT_BEFORE_HOLE ? hole - ITEMS_BEFORE_HOLE : 0;
    if (first > 0) {
        put_item(phrase, "", NULL, placement);
    }
    for (size_t index = first; index < inputs.count; index++) {
        bool room = index <= hole || has_room(phrase, index - first);
        put_item(phrase, index ? separator : "",
                 room ? part(phrase, input_at(inputs, index)) : NULL, placement);
        if (!room) {
            break;
        }
    }
}

void put_infix(Phrase *phrase, Role role, const char *spelling, Level level, Level left,
               Level right) {
    Inputs operands = vertex_inputs(phrase->vertex, role);
    phrase->level = level;
    put_phrase(phrase, part(phrase, input_at(operands, 0)), LEFT(left));
    put(phrase, " ");
    put(phrase, spelling);
    put(phrase, " ");
    put_phrase(phrase, part(phrase, input_at(operands, 1)), RIGHT(right));
}

static size_t field_count(const Phrase *phrase) {
    if (phrase->vertex) {
        return vertex_inputs(phrase->vertex, ROLE_FIELD).count;
    }
    return is_object(phrase->value) ? object_size(as_object(phrase->value)) : 0;
}

static void put_fields(Phrase *phrase, const char *first, const char *separator,
                       Placement placement) {
    if (field_count(phrase) > 0) {
        put(phrase, first);
    }
    if (phrase->vertex) {
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_FIELD), separator, placement);
        return;
    }
    for (size_t index = 0; index < field_count(phrase); index++) {
        bool room = has_room(phrase, index);
        Phrase *item =
            room ? phrase_of_value(phrase->draft, as_object(phrase->value)->fields[index]) : NULL;
        put_item(phrase, index ? separator : "", item, placement);
        if (!room) {
            break;
        }
    }
}

void put_data(Phrase *phrase, size_t constructor) {
    const Graph *graph = phrase->draft->graph;
    bool is_tuple = constructor == CONSTRUCTOR_TUPLE;
    const char *name = graph_constructor(graph, constructor)->name;
    if (is_tuple) {
        name = graph->language->has_statements ? "t" : "";
    }
    put_copy(phrase, name);
    if (!graph->language->is_typed) {
        if (field_count(phrase) > 0 || !*name) {
            put(phrase, "(");
            put_fields(phrase, "", ", ", ENCLOSED);
            put(phrase, ")");
        }
    } else if (is_tuple) {
        put(phrase, "[");
        put_fields(phrase, "", ", ", ENCLOSED);
        put(phrase, "]");
    } else if (field_count(phrase) > 0) {
        phrase->level = LEVEL_CALL;
        put_fields(phrase, " ", " ", LEFT(LEVEL_ATOM));
    }
}

static void put_character(Phrase *phrase, uint32_t code, char quote) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_character(text, code, quote);
    put_copy(phrase, text->str);
}

static void unfold_letter(Phrase *phrase) {
    put_character(phrase, as_character(phrase->named_by), '"');
}

Phrase *phrase_of_letter(Draft *draft, uint32_t code) {
    Phrase *letter = phrase_new(draft, unfold_letter);
    letter->named_by = from_character(code);
    return letter;
}

static void put_string(Phrase *phrase) {
    const char *text = phrase->vertex->string->text;
    const char *end = text + phrase->vertex->string->length;
    put(phrase, "\"");
    for (size_t count = 0; text < end; count++, text = g_utf8_next_char(text)) {
        bool room = count <= phrase->draft->most;
        put_item(phrase, "", room ? phrase_of_letter(phrase->draft, g_utf8_get_char(text)) : NULL,
                 ENCLOSED);
        if (!room) {
            break;
        }
    }
    put(phrase, "\"");
}

static void put_application(Phrase *phrase) {
    phrase->level = LEVEL_CALL;
    put_input(phrase, "", ROLE_OPERATOR, LEFT(LEVEL_CALL));
    put_input(phrase, " ", ROLE_OPERAND, LEFT(LEVEL_ATOM));
}

const Notation *notation_of(const Language *language) {
    static const Notation *const notations[] = {
#define X(id, name, ...) &name##_notation,
        LANGUAGES(X)
#undef X
    };
    return notations[language->id];
}

const char *operator_spelling(const Language *language, Primitive primitive) {
    const char *own = notation_of(language)->operators[primitive];
    return own ? own : primitive_spelling(primitive);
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

static void put_operation(Phrase *phrase) {
    Primitive primitive = phrase->vertex->primitive;
    const char *spelling = operator_spelling(phrase->draft->graph->language, primitive);
    if (primitive_arity(primitive) == 1) {
        phrase->level = LEVEL_PREFIX;
        put_input(phrase, spelling, ROLE_OPERAND, RIGHT(LEVEL_SIGNAL));
    } else {
        Level level = level_of_operator(primitive);
        put_infix(phrase, ROLE_OPERAND, spelling, level, level, level + 1);
    }
}

static void unfold_common(Phrase *phrase) {
    const Vertex *vertex = phrase->vertex;
    switch (vertex->kind) {
    case VERTEX_INTEGER:
        phrase->level = *vertex->digits == '-' ? LEVEL_PREFIX : LEVEL_ATOM;
        put_copy(phrase, vertex->digits);
        break;
    case VERTEX_CHARACTER:
        put(phrase, "'");
        put_character(phrase, vertex->code_point, '\'');
        put(phrase, "'");
        break;
    case VERTEX_STRING:
        put_string(phrase);
        break;
    case VERTEX_NAME:
        put_name(phrase, vertex_input(vertex, ROLE_BINDER));
        break;
    case VERTEX_WILDCARD:
        put(phrase, "_");
        break;
    case VERTEX_APPLY:
        put_application(phrase);
        break;
    case VERTEX_OPERATION:
        put_operation(phrase);
        break;
    case VERTEX_TUPLE:
    case VERTEX_TUPLE_PATTERN:
        put_data(phrase, CONSTRUCTOR_TUPLE);
        break;
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        put_data(phrase, (size_t)vertex_input(vertex, ROLE_CONSTRUCTOR)->tag);
        break;
    case VERTEX_ARM:
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
        put_input(phrase, " -> ", ROLE_BODY, ENCLOSED);
        break;
    case VERTEX_IF:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_APPEND:
    case VERTEX_LIST:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_TRY:
    case VERTEX_THROW:
    case VERTEX_NOTED:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_VARIABLE:
    case VERTEX_TAG_PATTERN:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(TYPE_KINDS):
        /* A binder, or a kind that only the notation of its own language can write. */
        put_copy(phrase, vertex->name ? wording_name(phrase->draft->wording, vertex) : "…");
    }
}

static void unfold_syntax(Phrase *phrase) {
    if (!notation_of(phrase->draft->graph->language)->unfold(phrase)) {
        unfold_common(phrase);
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

Phrase *phrase_of_syntax(Draft *draft, const Vertex *vertex, Substitution substitution) {
    if (is_transparent(vertex)) {
        return phrase_of_vertex(draft, input_number(vertex, 0), substitution);
    }
    Phrase *phrase = phrase_new(draft, unfold_syntax);
    phrase->vertex = vertex;
    phrase->substitution = substitution;
    phrase->is_word = is_word(vertex);
    return phrase;
}

Phrase *phrase_of_vertex(Draft *draft, const Vertex *vertex, Substitution substitution) {
    if (vertex == substitution.hole) {
        return substitution.filling;
    }
    Value value = attributed_value(substitution.stack, vertex);
    if (value == VALUE_NONE && vertex->kind == VERTEX_NAME) {
        value = attributed_value(substitution.environment, vertex_input(vertex, ROLE_BINDER));
    }
    return value == VALUE_NONE ? phrase_of_syntax(draft, vertex, substitution)
                               : phrase_of_value(draft, value);
}

void write_expression(Wording *wording, const Vertex *vertex, size_t most, GString *out) {
    Draft *draft = draft_new(wording, NULL, most);
    draft_write(draft, phrase_of_syntax(draft, vertex, (Substitution){0}), out);
    draft_free(draft);
}
