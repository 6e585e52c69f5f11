#include "translate/errors/missing_case.h"

/* Where a pattern stands decides whether it needs parentheses. */
typedef enum { PLACE_FREE, PLACE_BEFORE_CONS, PLACE_FIELD } PatternPosition;

typedef struct {
    const GArray *heads;
    size_t next;
    GString *out;
} CaseWriter;

static const ValueHead anything = {.kind = HEAD_ANY};

static void write_shape(CaseWriter *writer, ValueHead head, PatternPosition place);

size_t head_field_count(ValueHead head) {
    if (head.kind == HEAD_CONSTRUCTOR) {
        return head.constructor->degree;
    }
    return head.kind == HEAD_TUPLE ? (size_t)head.number : 0;
}

static ValueHead next_field(CaseWriter *writer, ValueHead parent) {
    if (parent.is_closed || writer->next == writer->heads->len) {
        return anything;
    }
    return g_array_index(writer->heads, ValueHead, writer->next++);
}

static bool is_constructor(ValueHead head, size_t tag) {
    return head.kind == HEAD_CONSTRUCTOR && head.constructor->tag == tag;
}

static void write_fields(CaseWriter *writer, ValueHead head, const char *separator,
                         PatternPosition place) {
    for (size_t index = 0; index < head_field_count(head); index++) {
        g_string_append(writer->out, index > 0 ? separator : "");
        write_shape(writer, next_field(writer, head), place);
    }
}

/* `<a, b>` if the list ends, and `a :: b :: _` if it may go on. */
static void write_list(CaseWriter *writer, ValueHead head, PatternPosition place) {
    GString *out = writer->out;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; is_constructor(head, CONSTRUCTOR_CONS); head = next_field(writer, head)) {
        size_t start = out->len;
        write_shape(writer, next_field(writer, head), PLACE_BEFORE_CONS);
        g_strv_builder_add(builder, out->str + start);
        g_string_truncate(out, start);
    }
    bool ends = is_constructor(head, CONSTRUCTOR_NIL);
    g_auto(GStrv) items = g_strv_builder_end(builder);
    g_autofree char *joined = g_strjoinv(ends ? ", " : " :: ", items);
    if (ends) {
        g_string_append_printf(out, "<%s>", joined);
    } else {
        g_string_append_printf(out, place == PLACE_FREE ? "%s :: _" : "(%s :: _)", joined);
    }
}

static void write_construction(CaseWriter *writer, ValueHead head, PatternPosition place) {
    bool has_fields = head_field_count(head) > 0;
    bool bracketed = has_fields && place == PLACE_FIELD;
    g_string_append_printf(writer->out, "%s%s%s", bracketed ? "(" : "", head.constructor->name,
                           has_fields ? " " : "");
    write_fields(writer, head, " ", PLACE_FIELD);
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

static void write_shape(CaseWriter *writer, ValueHead head, PatternPosition place) {
    switch (head.kind) {
    case HEAD_ANY:
        g_string_append_c(writer->out, '_');
        break;
    case HEAD_INTEGER:
        g_string_append_printf(writer->out,
                               head.digits[0] == '-' && place == PLACE_FIELD ? "(%s)" : "%s",
                               head.digits);
        break;
    case HEAD_CHARACTER:
        write_character_pattern(writer->out, (gunichar)head.number);
        break;
    case HEAD_TUPLE:
        g_string_append_c(writer->out, '[');
        write_fields(writer, head, ", ", PLACE_FREE);
        g_string_append_c(writer->out, ']');
        break;
    case HEAD_CONSTRUCTOR:
        if (is_constructor(head, CONSTRUCTOR_CONS)) {
            write_list(writer, head, place);
        } else {
            write_construction(writer, head, place);
        }
        break;
    }
}

char *write_missing_case(const GArray *heads) {
    CaseWriter writer = {heads, 0, g_string_new(NULL)};
    write_shape(&writer, next_field(&writer, anything), PLACE_FREE);
    return g_string_free(writer.out, false);
}
