/* Writes the case that a match lacks as a pattern, in the notation of the language. It is given the
   layers of a value that coverage.c found no arm for, outermost first, and leaves the text. */
#include "translate/errors/missing_case.h"

typedef struct {
    const Graph *graph;
    const Notation *notation;
    const GArray *heads;
    size_t next;
    GString *out;
} CaseWriter;

static const ValueHead anything = {.kind = HEAD_ANY};

static Fixity write_shape(CaseWriter *writer, ValueHead head);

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

static void write_field(CaseWriter *writer, ValueHead parent, Fixity place) {
    gssize start = (gssize)writer->out->len;
    if (!fits(write_shape(writer, next_field(writer, parent)), place)) {
        g_string_append_c(g_string_insert_c(writer->out, start, '('), ')');
    }
}

static void write_fields_within(CaseWriter *writer, ValueHead head, Brackets brackets) {
    g_string_append(writer->out, brackets.open);
    for (size_t index = 0; index < head_field_count(head); index++) {
        g_string_append(writer->out, index > 0 ? writer->notation->separator : "");
        write_field(writer, head, ANY_FIXITY);
    }
    g_string_append(writer->out, brackets.close);
}

/* In brackets if the list ends, and as a chain of cells if it may go on: `a :: b :: _`. */
static Fixity write_list(CaseWriter *writer, ValueHead head) {
    const Notation *notation = writer->notation;
    const Operator *cons = &notation->list.cons;
    GString *out = writer->out;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; is_constructor(head, CONSTRUCTOR_CONS); head = next_field(writer, head)) {
        size_t start = out->len;
        write_field(writer, head, operand_place(cons->fixity, ASSOCIATES_LEFT));
        g_strv_builder_add(builder, out->str + start);
        g_string_truncate(out, start);
    }
    g_auto(GStrv) items = g_strv_builder_end(builder);
    if (is_constructor(head, CONSTRUCTOR_NIL)) {
        g_autofree char *joined = g_strjoinv(notation->separator, items);
        g_string_append_printf(out, "%s%s%s", notation->list.brackets.open, joined,
                               notation->list.brackets.close);
        return ATOM_FIXITY;
    }
    for (char **item = items; *item; item++) {
        g_string_append_printf(out, "%s %s ", *item, cons->symbol);
    }
    g_string_append_c(out, '_');
    return cons->fixity;
}

static Fixity write_construction(CaseWriter *writer, ValueHead head) {
    const Operator *infix = graph_infix(writer->graph, head.constructor);
    if (infix) {
        write_field(writer, head, operand_place(infix->fixity, ASSOCIATES_LEFT));
        g_string_append_printf(writer->out, " %s ", infix->symbol);
        write_field(writer, head, operand_place(infix->fixity, ASSOCIATES_RIGHT));
        return infix->fixity;
    }
    g_string_append(writer->out, head.constructor->name);
    if (head_field_count(head) == 0) {
        return ATOM_FIXITY;
    }
    if (writer->notation->arguments.open) {
        write_fields_within(writer, head, writer->notation->arguments);
        return ATOM_FIXITY;
    }
    for (size_t index = 0; index < head_field_count(head); index++) {
        g_string_append_c(writer->out, ' ');
        write_field(writer, head, ATOM_FIXITY);
    }
    return CALL_FIXITY;
}

/* Returns the fixity of what it has written. */
static Fixity write_shape(CaseWriter *writer, ValueHead head) {
    switch (head.kind) {
    case HEAD_ANY:
        g_string_append_c(writer->out, '_');
        break;
    case HEAD_INTEGER:
        g_string_append(writer->out, head.digits);
        return integer_fixity(writer->notation, head.digits);
    case HEAD_CHARACTER:
        write_quoted_character(writer->notation, writer->out, (uint32_t)head.number);
        break;
    case HEAD_TUPLE:
        if (head.number == 0) {
            g_string_append(writer->out, writer->notation->tuple.empty);
        } else {
            write_fields_within(writer, head, writer->notation->tuple.brackets);
        }
        break;
    case HEAD_CONSTRUCTOR:
        return is_constructor(head, CONSTRUCTOR_CONS) ? write_list(writer, head)
                                                      : write_construction(writer, head);
    }
    return ATOM_FIXITY;
}

char *write_missing_case(const Graph *graph, const GArray *heads) {
    CaseWriter writer = {graph, graph->language->notation, heads, 0, g_string_new(NULL)};
    write_shape(&writer, next_field(&writer, anything));
    return g_string_free(writer.out, false);
}
