/* Vertices as phrases. It asks the language's notation how a vertex is shown, and itself writes
   what differs between languages only in its spelling: literals, names, operators, data and lists,
   as expressions and as patterns. */
#include "show/term/syntax.h"

#include "graph/functions.h"
#include "runtime/runtime.h"
#include "show/term/names.h"

enum { ITEMS_BEFORE_HOLE = 3, ITEMS_KEPT_BEFORE_HOLE = 6 };

Phrase *part(Phrase *phrase, const Vertex *input) {
    Phrase *written = phrase_of_term(phrase->composition, term_part(phrase->term, input));
    return input->flags & VERTEX_RETURNED
               ? phrase->composition->notation->phrase_of_returned(written)
               : written;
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

/* Operators */

void put_infix_symbol(Phrase *phrase, const Operator *infix) {
    const char *list_end = phrase->composition->notation->list.brackets.close;
    phrase->fixity = infix->fixity;
    phrase->form = g_strcmp0(infix->symbol, list_end) == 0 ? FORM_ENDS_LIST : FORM_PLAIN;
    put(phrase, " ");
    put(phrase, infix->symbol);
    put(phrase, " ");
}

static void put_infix_inputs(Phrase *phrase, Role role, const Operator *infix) {
    Inputs operands = vertex_inputs(phrase->vertex, role);
    put_phrase(phrase, part(phrase, input_at(operands, 0)), LEFT_OF(infix->fixity));
    put_infix_symbol(phrase, infix);
    put_phrase(phrase, part(phrase, input_at(operands, 1)), RIGHT_OF(infix->fixity));
}

static void put_named_operation(Phrase *phrase, const char *name) {
    const Notation *notation = phrase->composition->notation;
    put(phrase, name);
    if (notation->arguments.open) {
        put(phrase, notation->arguments.open);
        put_inputs(phrase, vertex_inputs(phrase->vertex, ROLE_OPERAND), notation->separator,
                   ENCLOSED);
        put(phrase, notation->arguments.close);
        return;
    }
    phrase->fixity = CALL_FIXITY;
    FOR_EACH_INPUT (operand, phrase->vertex, ROLE_OPERAND) {
        put(phrase, " ");
        put_phrase(phrase, part(phrase, operand), AS_ARGUMENT);
    }
}

static void put_operation(Phrase *phrase) {
    const Operator *written =
        primitive_operator(phrase->composition->notation, phrase->vertex->primitive);
    switch (written->form) {
    case OPERATOR_INFIX:
        put_infix_inputs(phrase, ROLE_OPERAND, written);
        break;
    case OPERATOR_PREFIX:
        phrase->fixity = written->fixity;
        put(phrase, written->symbol);
        put_input(phrase, g_ascii_isalpha(*written->symbol) ? " " : "", ROLE_OPERAND,
                  RIGHT_OF(written->fixity));
        break;
    case OPERATOR_NAMED:
        put_named_operation(phrase, written->symbol);
        break;
    }
}

static void put_append(Phrase *phrase) {
    put_infix_inputs(phrase, ROLE_OPERAND, &phrase->composition->notation->list.append);
}

/* Data */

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

static void put_fields_within(Phrase *phrase, Brackets brackets, Placement placement) {
    put(phrase, brackets.open);
    put_fields(phrase, phrase->composition->notation->separator, placement);
    put(phrase, brackets.close);
}

void put_data(Phrase *phrase, size_t constructor) {
    const Graph *graph = phrase->composition->graph->wording->graph;
    const Notation *notation = phrase->composition->notation;
    const Vertex *declared = graph_constructor(graph, constructor);
    size_t count = field_count(phrase);
    const Operator *infix = count == 2 ? graph_infix(graph, declared) : NULL;
    if (count == 0) {
        put_copy(phrase, constructor_spelling(graph, constructor));
    } else if (constructor == CONSTRUCTOR_TUPLE) {
        put_fields_within(phrase, notation->tuple.brackets, ENCLOSED);
    } else if (infix && phrase->vertex) {
        put_infix_inputs(phrase, ROLE_FIELD, infix);
    } else if (infix) {
        put_infix_children(phrase, 0, infix);
    } else if (notation->arguments.open) {
        put_copy(phrase, declared->name);
        put_fields_within(phrase, notation->arguments, ENCLOSED);
    } else {
        phrase->fixity = CALL_FIXITY;
        put_copy(phrase, declared->name);
        put(phrase, " ");
        put_fields(phrase, " ", AS_ARGUMENT);
    }
}

static void put_construction(Phrase *phrase) {
    put_data(phrase, constructor_tag(phrase->vertex));
}

static void put_list_items(Phrase *phrase) {
    put_fields_within(phrase, phrase->composition->notation->list.brackets, BEFORE(LIST_END));
}

static bool has_constructor(const Vertex *vertex, size_t tag) {
    const Vertex *constructor = vertex_input(vertex, ROLE_CONSTRUCTOR);
    return constructor && constructor->tag == tag;
}

/* A chain of cells that ends before long is written as the list or the string that it is. */
static void put_data_pattern(Phrase *phrase) {
    const Notation *notation = phrase->composition->notation;
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    const Vertex *rest = phrase->vertex;
    bool is_string = true;
    for (; has_constructor(rest, CONSTRUCTOR_CONS) && items->len < phrase->composition->most;
         rest = input_number(rest, 1)) {
        g_ptr_array_add(items, input_number(rest, 0));
        is_string &= input_number(rest, 0)->kind == VERTEX_CHARACTER;
    }
    if (items->len == 0 || !has_constructor(rest, CONSTRUCTOR_NIL)) {
        put_construction(phrase);
        return;
    }
    put(phrase, is_string ? "\"" : notation->list.brackets.open);
    for (size_t index = 0; index < items->len; index++) {
        const Vertex *item = g_ptr_array_index(items, index);
        put_item(phrase, index && !is_string ? notation->separator : "",
                 is_string ? phrase_of_letter(phrase->composition, item->code_point)
                           : part(phrase, item),
                 ENCLOSED);
    }
    put(phrase, is_string ? "\"" : notation->list.brackets.close);
}

/* Literals and names */

static void put_character(Phrase *phrase, uint32_t code, char quote) {
    g_autoptr(GString) text = g_string_new(NULL);
    phrase->composition->notation->write_character(text, code, quote);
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

static void put_integer(Phrase *phrase) {
    phrase->fixity = integer_fixity(phrase->composition->notation, phrase->vertex->digits);
    put_copy(phrase, phrase->vertex->digits);
}

static void put_quoted_character(Phrase *phrase) {
    put(phrase, "'");
    put_character(phrase, phrase->vertex->code_point, '\'');
    put(phrase, "'");
}

static void put_use(Phrase *phrase) {
    put_name(phrase, vertex_input(phrase->vertex, ROLE_BINDER));
}

static void put_wildcard(Phrase *phrase) {
    put(phrase, "_");
}

static void put_own_name(Phrase *phrase) {
    const Vertex *vertex = phrase->vertex;
    if (vertex_is(vertex, SORT_BINDER)) {
        put_name(phrase, vertex);
    } else {
        put_copy(phrase, vertex->name ? vertex->name : "…");
    }
}

static void put_arm(Phrase *phrase) {
    put_input(phrase, "", ROLE_PATTERN, ENCLOSED);
    put_input(phrase, phrase->composition->notation->arm.arrow, ROLE_BODY, ENCLOSED);
}

/* Every kind */

static const char *picture_of_data(const Graph *graph, const Vertex *data) {
    const Vertex *constructor = vertex_input(data, ROLE_CONSTRUCTOR);
    if (graph_infix(graph, constructor)) {
        return "#0$";
    }
    bool is_symbol = *constructor->name && !vertex_input(data, ROLE_FIELD);
    return graph->language->notation->arguments.open && !is_symbol ? "$ ( #0, )" : "$ #0";
}

static Construct common_construct(const Graph *graph, const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_INTEGER:
        return (Construct){"$", put_integer};
    case VERTEX_CHARACTER:
        return (Construct){"$", put_quoted_character};
    case VERTEX_STRING:
        return (Construct){"$", put_string};
    case VERTEX_NAME:
        return (Construct){"$", put_use};
    case VERTEX_WILDCARD:
        return (Construct){"_", put_wildcard};
    case VERTEX_OPERATION: {
        const Operator *written = primitive_operator(graph->language->notation, vertex->primitive);
        return (Construct){written->form == OPERATOR_INFIX ? "#0$" : "$ #0", put_operation};
    }
    case VERTEX_CONSTRUCT:
        return (Construct){picture_of_data(graph, vertex), put_construction};
    case VERTEX_CONSTRUCT_PATTERN:
        return (Construct){picture_of_data(graph, vertex), put_data_pattern};
    case VERTEX_ARM:
        return (Construct){"case #0 ⇒ #1", put_arm};
    case VERTEX_APPLY: /* in a line it is a TERM_CALL */
        return (Construct){"apply #0 #1", put_own_name};
    case VERTEX_RESULT:
        return (Construct){"result #0", put_own_name};
    case VERTEX_CONSTRUCTOR:
        return (Construct){"$ #0", put_own_name};
    case VERTEX_TUPLE: /* for these four, a notation gives the picture */
    case VERTEX_TUPLE_PATTERN:
        return (Construct){"$", put_construction};
    case VERTEX_LIST:
        return (Construct){"$", put_list_items};
    case VERTEX_APPEND:
        return (Construct){"$", put_append};
    case VERTEX_PROGRAM: /* the rest is only its name, or is for a notation to show */
    case VERTEX_DEFINE:
    case VERTEX_DATA_TYPE:
    case VERTEX_DEFINITION:
    case VERTEX_UNPACK:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_IF:
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_SIGNAL:
    case VERTEX_LET:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_TRY:
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_VARIABLE:
    case VERTEX_TAG_PATTERN:
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return (Construct){"$", put_own_name};
}

Construct construct_of(const Graph *graph, const Vertex *vertex) {
    Construct own = graph->language->notation->construct(vertex);
    if (own.picture && own.put) {
        return own;
    }
    Construct common = common_construct(graph, vertex);
    return (Construct){own.picture ? own.picture : common.picture, own.put ? own.put : common.put};
}

const char *keyword_of(const Language *language, const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_OPERATION:
        return primitive_spelling(language->notation, vertex->primitive);
    case VERTEX_IF:
        return language->notation->keywords.conditional;
    case VERTEX_MATCH:
        return language->notation->keywords.match;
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
