#include "translate/missing_case.h"

/* Where a pattern stands decides whether it needs parentheses. */
typedef enum { PLACE_FREE, PLACE_BEFORE_CONS, PLACE_FIELD } Place;

typedef struct {
    const GArray *shapes;
    size_t next;
    GString *out;
} Writer;

static const Shape anything = {.kind = SHAPE_ANY};

static void write_shape(Writer *writer, Shape shape, Place place);

size_t shape_field_count(Shape shape) {
    if (shape.kind == SHAPE_CONSTRUCTOR) {
        return shape.constructor->degree;
    }
    return shape.kind == SHAPE_TUPLE ? (size_t)shape.number : 0;
}

static Shape next_field(Writer *writer, Shape parent) {
    if (parent.is_closed || writer->next == writer->shapes->len) {
        return anything;
    }
    return g_array_index(writer->shapes, Shape, writer->next++);
}

static bool is_constructor(Shape shape, size_t tag) {
    return shape.kind == SHAPE_CONSTRUCTOR && shape.constructor->tag == tag;
}

static void write_fields(Writer *writer, Shape shape, const char *separator, Place place) {
    for (size_t index = 0; index < shape_field_count(shape); index++) {
        g_string_append(writer->out, index > 0 ? separator : "");
        write_shape(writer, next_field(writer, shape), place);
    }
}

/* `<a, b>` if the list ends, and `a :: b :: _` if it may go on. */
static void write_list(Writer *writer, Shape shape, Place place) {
    GString *out = writer->out;
    GStrvBuilder *builder = g_strv_builder_new();
    for (; is_constructor(shape, CONSTRUCTOR_CONS); shape = next_field(writer, shape)) {
        size_t start = out->len;
        write_shape(writer, next_field(writer, shape), PLACE_BEFORE_CONS);
        g_strv_builder_add(builder, out->str + start);
        g_string_truncate(out, start);
    }
    bool ends = is_constructor(shape, CONSTRUCTOR_NIL);
    char **items = g_strv_builder_end(builder);
    char *joined = g_strjoinv(ends ? ", " : " :: ", items);
    if (ends) {
        g_string_append_printf(out, "<%s>", joined);
    } else {
        g_string_append_printf(out, place == PLACE_FREE ? "%s :: _" : "(%s :: _)", joined);
    }
    g_free(joined);
    g_strfreev(items);
    g_strv_builder_unref(builder);
}

static void write_construction(Writer *writer, Shape shape, Place place) {
    bool has_fields = shape_field_count(shape) > 0;
    bool bracketed = has_fields && place == PLACE_FIELD;
    g_string_append_printf(writer->out, "%s%s%s", bracketed ? "(" : "", shape.constructor->name,
                           has_fields ? " " : "");
    write_fields(writer, shape, " ", PLACE_FIELD);
    g_string_append(writer->out, bracketed ? ")" : "");
}

static void write_character_pattern(GString *out, gunichar code) {
    if (!g_unichar_isprint(code)) {
        g_string_append_printf(out, "'\\u{%X}'", code);
        return;
    }
    g_string_append(out, code == '\'' || code == '\\' ? "'\\" : "'");
    g_string_append_unichar(out, code);
    g_string_append_c(out, '\'');
}

static void write_shape(Writer *writer, Shape shape, Place place) {
    switch (shape.kind) {
    case SHAPE_ANY:
        g_string_append_c(writer->out, '_');
        break;
    case SHAPE_INTEGER:
        g_string_append_printf(writer->out,
                               shape.digits[0] == '-' && place == PLACE_FIELD ? "(%s)" : "%s",
                               shape.digits);
        break;
    case SHAPE_CHARACTER:
        write_character_pattern(writer->out, (gunichar)shape.number);
        break;
    case SHAPE_TUPLE:
        g_string_append_c(writer->out, '[');
        write_fields(writer, shape, ", ", PLACE_FREE);
        g_string_append_c(writer->out, ']');
        break;
    case SHAPE_CONSTRUCTOR:
        if (is_constructor(shape, CONSTRUCTOR_CONS)) {
            write_list(writer, shape, place);
        } else {
            write_construction(writer, shape, place);
        }
        break;
    }
}

char *write_missing_case(const GArray *shapes) {
    Writer writer = {shapes, 0, g_string_new(NULL)};
    write_shape(&writer, next_field(&writer, anything), PLACE_FREE);
    return g_string_free(writer.out, false);
}
