/* Expressions and patterns as phrases, as far as the three languages write them alike. */
#include "show/term/syntax.h"

#include "graph/functions.h"
#include "runtime/literals.h"
#include "runtime/runtime.h"
#include "show/term/names.h"

enum { ITEMS_BEFORE_HOLE = 3, ITEMS_KEPT_BEFORE_HOLE = 6 };

Phrase *part(Phrase *phrase, const Vertex *input) {
    Phrase *written = phrase_of_term(phrase->composition, term_part(phrase->term, input));
    return input->flags & VERTEX_RETURNED ? phrase_of_returned(written) : written;
}

void put_input(Phrase *phrase, const char *before, Role role, Placement placement) {
    put(phrase, before);
    put_phrase(phrase, part(phrase, vertex_input(phrase->vertex, role)), placement);
}

void put_name(Phrase *phrase, const Vertex *binder) {
    const TermGraph *graph = phrase->composition->graph;
    const char *name = wording_name(graph->wording, binder);
    if (binder->kind == VERTEX_SIGNALS && graph->has_contents) { /* its name is part of a type */
        name = binder->name;
    } else if (!is_top_level(binder) && g_hash_table_contains(graph->free_names, name)) {
        name = wording_uncaptured(graph->wording, name);
    }
    put_copy(phrase, name);
}

Inputs remaining_inputs(const Phrase *phrase, Role role) {
    Inputs inputs = vertex_inputs(phrase->vertex, role);
    size_t done = phrase->term->first;
    return (Inputs){inputs.edges + done, inputs.count - done};
}

void put_inputs(Phrase *phrase, Inputs inputs, const char *separator, Placement placement) {
    size_t hole = input_index(inputs, hole_of(phrase->term->substitution));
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
    return phrase->vertex ? vertex_inputs(phrase->vertex, ROLE_FIELD).count : phrase->term->count;
}

static void put_fields(Phrase *phrase, const char *separator, Placement placement) {
    if (phrase->vertex) {
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_FIELD), separator, placement);
    } else {
        put_children(phrase, 0, separator, placement);
    }
}

void put_data(Phrase *phrase, size_t constructor) {
    const Graph *graph = phrase->composition->graph->wording->graph;
    bool is_tuple = constructor == CONSTRUCTOR_TUPLE;
    const char *name = graph_constructor(graph, constructor)->name;
    if (is_tuple) {
        name = graph->language->has_statements ? "t" : "";
    }
    put_copy(phrase, name);
    if (!graph->language->is_typed) {
        if (field_count(phrase) > 0 || !*name) {
            put(phrase, "(");
            put_fields(phrase, ", ", ENCLOSED);
            put(phrase, ")");
        }
    } else if (is_tuple) {
        put(phrase, "[");
        put_fields(phrase, ", ", ENCLOSED);
        put(phrase, "]");
    } else if (field_count(phrase) > 0) {
        phrase->level = LEVEL_CALL;
        put(phrase, " ");
        put_fields(phrase, " ", LEFT(LEVEL_ATOM));
    }
}

static void put_character(Phrase *phrase, uint32_t code, char quote) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_character(text, code, quote);
    put_copy(phrase, text->str);
}

static void unfold_letter(Phrase *phrase) {
    put_character(phrase, phrase->letter, '"');
}

Phrase *phrase_of_letter(Composition *composition, uint32_t code) {
    Phrase *letter = phrase_new(composition, unfold_letter);
    letter->letter = code;
    return letter;
}

static void put_string(Phrase *phrase) {
    const char *text = phrase->vertex->string->text;
    const char *end = text + phrase->vertex->string->length;
    put(phrase, "\"");
    for (size_t count = 0; text < end; count++, text = g_utf8_next_char(text)) {
        bool room = count <= phrase->composition->most;
        put_item(phrase, "",
                 room ? phrase_of_letter(phrase->composition, g_utf8_get_char(text)) : NULL,
                 ENCLOSED);
        if (!room) {
            break;
        }
    }
    put(phrase, "\"");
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

const char *keyword_of(const Language *language, const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_OPERATION:
        return operator_spelling(language, vertex->primitive);
    case VERTEX_IF:
        return "if";
    case VERTEX_MATCH:
        return "match";
    case VERTEX_TRY:
        return "try";
    case VERTEX_THROW:
        return "throw";
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_APPLY:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_APPEND:
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_HOLE:
    case VERTEX_ANNOTATED:
    case ANY_NON_EXPRESSION:
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
        break;
    }
    return NULL;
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
    const char *spelling = operator_spelling(phrase->composition->graph->language, primitive);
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
    case VERTEX_OPERATION:
        put_operation(phrase);
        break;
    case VERTEX_TUPLE:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_CONSTRUCT:
    case VERTEX_CONSTRUCT_PATTERN:
        put_data(phrase, constructor_tag(vertex));
        break;
    case VERTEX_ARM:
        put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
        put_input(phrase, " -> ", ROLE_BODY, ENCLOSED);
        break;
    case VERTEX_APPLY:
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
    case VERTEX_ANNOTATED:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_VARIABLE:
    case VERTEX_TAG_PATTERN:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(TYPE_KINDS):
        /* A binder, or a kind that only the notation of its own language can write. */
        if (vertex_is(vertex, SORT_BINDER)) {
            put_name(phrase, vertex);
        } else {
            put_copy(phrase, vertex->name ? vertex->name : "…");
        }
    }
}

void unfold_syntax(Phrase *phrase) {
    if (!notation_of(phrase->composition->graph->language)->unfold(phrase)) {
        unfold_common(phrase);
    }
}
