/* Writes a type of the graph as text, in the TypeStyle of its language. A type can be very deep, so
   what is left to write waits on a stack of pieces. A writer names each variable when it first
   meets it, and remembers the names, so that the types in one message agree. */
#include "typegraph/type_text.h"

#include "typegraph/types.h"

struct TypeWriter {
    const TypeStyle *style;
    GHashTable *numbers; /* of the variables written so far, from 1 */
    size_t count;        /* of the numbers given */
    GPtrArray *unknown;  /* the same variables in order, less those that type_writer_news told of */
    GPtrArray *generics; /* if not NULL, it collects the generalised ones that are written */
    const char *letters; /* that variables take */
    char *own_letters;   /* if those are not the style's */
};

/* How tightly a type holds together. It needs brackets in a place that asks for more. */
typedef enum {
    BINDS_AS_ARROW,
    BINDS_AS_PRODUCT,
    BINDS_AS_APPLICATION,
    BINDS_AS_ATOM
} TypePrecedence;

/* Text to write, or else a type. */
typedef struct {
    const char *text;
    const Vertex *type;
    TypePrecedence place;
} TypePiece;

TypeWriter *type_writer_new(const TypeStyle *style) {
    TypeWriter *writer = g_new(TypeWriter, 1);
    *writer = (TypeWriter){style, g_hash_table_new(NULL, NULL),           0,   g_ptr_array_new(),
                           NULL,  style ? style->variable_letters : NULL, NULL};
    return writer;
}

void type_writer_avoid(TypeWriter *writer, const char *letter) {
    GString *letters = g_string_new(writer->style->variable_letters);
    g_string_replace(letters, letter, "", 1);
    g_free(writer->own_letters);
    writer->letters = writer->own_letters = g_string_free(letters, false);
}

void type_writer_free(TypeWriter *writer) {
    g_hash_table_unref(writer->numbers);
    g_ptr_array_unref(writer->unknown);
    g_free(writer->own_letters);
    g_free(writer);
}

static size_t number_of(const TypeWriter *writer, const Vertex *variable) {
    return GPOINTER_TO_SIZE(g_hash_table_lookup(writer->numbers, variable));
}

static void set_number(const TypeWriter *writer, const Vertex *variable, size_t number) {
    g_hash_table_insert(writer->numbers, (void *)variable, GSIZE_TO_POINTER(number));
}

static void write_variable(TypeWriter *writer, GString *out, const Vertex *variable) {
    size_t number = number_of(writer, variable);
    if (number == 0) {
        number = ++writer->count;
        g_ptr_array_add(writer->unknown, (void *)variable);
        set_number(writer, variable, number);
    }
    if (writer->generics && variable->level == LEVEL_GENERIC &&
        !g_ptr_array_find(writer->generics, variable, NULL)) {
        g_ptr_array_add(writer->generics, (void *)variable);
    }
    size_t letters = (size_t)g_utf8_strlen(writer->letters, -1);
    const char *letter = g_utf8_offset_to_pointer(writer->letters, (glong)((number - 1) % letters));
    g_string_append(out, writer->style->variable_prefix);
    g_string_append_unichar(out, g_utf8_get_char(letter));
    if (number > letters) {
        g_string_append_printf(out, "%zu", (number - 1) / letters);
    }
}

static void add_text(GArray *pieces, const char *text) {
    APPEND_ELEMENT(pieces, TypePiece, .text = text);
}

static void add_type(GArray *pieces, const Vertex *type, TypePrecedence place) {
    APPEND_ELEMENT(pieces, TypePiece, .type = vertex_type(type), .place = place);
}

static void add_components(GArray *pieces, const Vertex *type, const char *between,
                           TypePrecedence place) {
    Inputs components = vertex_inputs(type, ROLE_COMPONENT);
    for (size_t index = 0; index < components.count; index++) {
        add_text(pieces, index > 0 ? between : "");
        add_type(pieces, input_at(components, index), place);
    }
}

static bool is_list_in_brackets(const TypeStyle *style, const Vertex *type) {
    const Vertex *first = style->list.open
                              ? vertex_input(vertex_input(type, ROLE_DECLARATION), ROLE_ALTERNATIVE)
                              : NULL;
    return first && first->tag == CONSTRUCTOR_NIL;
}

static void spell_tuple(const TypeStyle *style, GArray *pieces, const Vertex *type) {
    if (type->degree == 0) {
        add_text(pieces, style->unit);
    } else if (style->tuple.open) {
        add_text(pieces, style->tuple.open);
        add_components(pieces, type, style->product, BINDS_AS_ARROW);
        add_text(pieces, style->tuple.close);
    } else {
        add_components(pieces, type, style->product, BINDS_AS_APPLICATION);
    }
}

static void spell_named(const TypeStyle *style, GArray *pieces, const Vertex *type) {
    const char *name = vertex_input(type, ROLE_DECLARATION)->name;
    size_t count = vertex_inputs(type, ROLE_COMPONENT).count;
    if (is_list_in_brackets(style, type)) {
        add_text(pieces, style->list.open);
        add_components(pieces, type, "", BINDS_AS_ARROW);
        add_text(pieces, style->list.close);
        return;
    }
    if (!style->is_postfix) {
        add_text(pieces, name);
        add_text(pieces, count > 0 ? " " : "");
        add_components(pieces, type, " ", BINDS_AS_ATOM);
        return;
    }
    if (count == 1) {
        add_components(pieces, type, "", BINDS_AS_APPLICATION);
        add_text(pieces, " ");
    } else if (count > 1) {
        add_text(pieces, "(");
        add_components(pieces, type, ", ", BINDS_AS_ARROW);
        add_text(pieces, ") ");
    }
    add_text(pieces, name);
}

static void spell_signalling(const TypeStyle *style, GArray *pieces, const Vertex *type) {
    size_t argument = pieces->len;
    add_type(pieces, vertex_input(type, ROLE_ARGUMENT), BINDS_AS_PRODUCT);
    FOR_EACH_INPUT (exception, type, ROLE_EXCEPTION) {
        if (exception_presence(exception) != PRESENCE_ABSENT) {
            g_array_index(pieces, TypePiece, argument).place = BINDS_AS_APPLICATION;
            add_text(pieces, style->with_exception);
            add_type(pieces, exception, BINDS_AS_ATOM);
        }
    }
}

static void spell_exception(GArray *pieces, const Vertex *type) {
    add_text(pieces, exception_presence(type) == PRESENCE_PRESENT ? "exc({" : "exc?({");
    add_text(pieces, type->name);
    add_text(pieces, "}");
    for (Response response = RESPONSE_RESUME; response <= RESPONSE_TERMINATE; response++) {
        add_text(pieces, ", ");
        add_type(pieces, exception_handler(type, response), BINDS_AS_ARROW);
    }
    add_text(pieces, ")");
}

/* Adds the pieces of a type that is no variable, in the order of writing. */
static void spell(const TypeStyle *style, GArray *pieces, const Vertex *type) {
    switch (type->kind) {
    case VERTEX_TYPE_NAMED:
        spell_named(style, pieces, type);
        break;
    case VERTEX_TYPE_TUPLE:
        spell_tuple(style, pieces, type);
        break;
    case VERTEX_TYPE_FUNCTION:
        add_type(pieces, vertex_input(type, ROLE_ARGUMENT), BINDS_AS_PRODUCT);
        add_text(pieces, style->arrow);
        add_type(pieces, function_result(type), BINDS_AS_ARROW);
        break;
    case VERTEX_TYPE_SIGNALLING:
        spell_signalling(style, pieces, type);
        break;
    case VERTEX_TYPE_EXCEPTION:
        spell_exception(pieces, type);
        break;
    case VERTEX_TYPE_PRESENCE:
        add_text(pieces, type->name);
        break;
    case VERTEX_TYPE_VARIABLE:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
        g_assert_not_reached();
    }
}

static TypePrecedence binding_of(const TypeStyle *style, const Vertex *type) {
    switch (type->kind) {
    case VERTEX_TYPE_FUNCTION:
        return BINDS_AS_ARROW;
    case VERTEX_TYPE_TUPLE:
        return type->degree > 0 && !style->tuple.open ? BINDS_AS_PRODUCT : BINDS_AS_ATOM;
    case VERTEX_TYPE_NAMED:
        return vertex_input(type, ROLE_COMPONENT) && !is_list_in_brackets(style, type)
                   ? BINDS_AS_APPLICATION
                   : BINDS_AS_ATOM;
    case VERTEX_TYPE_SIGNALLING: /* it is only ever an argument, where it needs no brackets */
    case VERTEX_TYPE_VARIABLE:
    case VERTEX_TYPE_EXCEPTION:
    case VERTEX_TYPE_PRESENCE:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(EXPRESSION_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(CLAUSE_KINDS):
    case ANY_OF(PATTERN_KINDS):
        break;
    }
    return BINDS_AS_ATOM;
}

/* Puts the pieces of a type on the stack, the first on top. */
static void expand(const TypeStyle *style, GArray *stack, TypePiece piece) {
    size_t first = stack->len;
    bool bracketed = binding_of(style, piece.type) < piece.place;
    add_text(stack, bracketed ? "(" : "");
    spell(style, stack, piece.type);
    add_text(stack, bracketed ? ")" : "");
    TypePiece *pieces = (TypePiece *)(void *)stack->data;
    for (size_t last = stack->len - 1; first < last; first++, last--) {
        TypePiece swapped = pieces[first];
        pieces[first] = pieces[last];
        pieces[last] = swapped;
    }
}

static TypePiece pop(GArray *stack) {
    TypePiece piece = LAST_ELEMENT(stack, TypePiece);
    drop_last_element(stack);
    return piece;
}

bool type_write(TypeWriter *writer, GString *out, const Vertex *typed, size_t most) {
    g_autoptr(GArray) stack = g_array_new(false, false, sizeof(TypePiece));
    add_type(stack, typed, BINDS_AS_ARROW);
    size_t written = 0;
    bool whole = true;
    while (stack->len > 0 && whole) {
        TypePiece piece = pop(stack);
        size_t before = out->len;
        if (piece.text) {
            g_string_append(out, piece.text);
        } else if (written >= most) {
            g_string_append(out, writer->style->cut);
            whole = false;
        } else if (piece.type->kind == VERTEX_TYPE_VARIABLE) {
            write_variable(writer, out, piece.type);
        } else {
            expand(writer->style, stack, piece);
        }
        written += (size_t)g_utf8_strlen(out->str + before, -1);
    }
    return whole;
}

char *type_writer_text(TypeWriter *writer, const Vertex *typed, size_t most) {
    GString *out = g_string_new(NULL);
    type_write(writer, out, typed, most);
    return g_string_free(out, false);
}

char *type_text(const TypeStyle *style, const Vertex *typed, size_t most) {
    TypeWriter *writer = type_writer_new(style);
    char *text = type_writer_text(writer, typed, most);
    type_writer_free(writer);
    return text;
}

char *type_writer_generics(TypeWriter *writer, const Vertex *typed, size_t most) {
    g_autoptr(GPtrArray) generics = writer->generics = g_ptr_array_new();
    g_free(type_writer_text(writer, typed, most));
    writer->generics = NULL;
    GString *out = g_string_new(NULL);
    for (size_t index = 0; index < generics->len; index++) {
        g_string_append(out, index > 0 ? " " : "");
        write_variable(writer, out, g_ptr_array_index(generics, index));
    }
    return g_string_free(out, out->len == 0);
}

/* Of two variables that have become one, the earlier name lives on. False if only one had a name.
 */
static bool hand_on_name(const TypeWriter *writer, Vertex *variable, Vertex *survivor) {
    size_t own = number_of(writer, variable);
    size_t other = number_of(writer, survivor);
    if (other == 0 || own < other) {
        set_number(writer, survivor, own);
        set_number(writer, variable, other);
    }
    return other != 0;
}

/* Takes the variables that are now known off the list, and returns them. */
static GPtrArray *take_known(TypeWriter *writer) {
    GPtrArray *known = g_ptr_array_new();
    size_t kept = 0;
    FOR_EACH_POINTER (Vertex, variable, writer->unknown) {
        Vertex *type = vertex_type(variable);
        if (type != variable &&
            (type->kind != VERTEX_TYPE_VARIABLE || hand_on_name(writer, variable, type))) {
            g_ptr_array_add(known, variable);
        } else {
            writer->unknown->pdata[kept++] = type;
        }
    }
    g_ptr_array_set_size(writer->unknown, (int)kept);
    return known;
}

char *type_writer_news(TypeWriter *writer, size_t most) {
    g_autoptr(GPtrArray) known = take_known(writer);
    GString *out = g_string_new(NULL);
    for (size_t index = 0; index < known->len; index++) {
        g_string_append(out, index > 0 ? ", " : "");
        if (out->len > most) {
            g_string_append(out, writer->style->cut);
            break;
        }
        write_variable(writer, out, g_ptr_array_index(known, index));
        g_string_append(out, " = ");
        type_write(writer, out, g_ptr_array_index(known, index), most);
    }
    return g_string_free(out, out->len == 0);
}

bool type_fits(const TypeStyle *style, const Vertex *typed, size_t most) {
    g_autoptr(GArray) stack = g_array_new(false, false, sizeof(TypePiece));
    add_type(stack, typed, BINDS_AS_ARROW);
    size_t vertices = 0;
    while (stack->len > 0 && vertices <= most) {
        const Vertex *type = pop(stack).type;
        vertices += type != NULL;
        if (type && type->kind != VERTEX_TYPE_VARIABLE) {
            spell(style, stack, type);
        }
    }
    return vertices <= most;
}
