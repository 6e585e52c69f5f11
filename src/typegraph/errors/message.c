/* What the wording of any type error needs: types and pieces of the source as text, notes that do
   not point at one place twice, and small questions about calls. The texts live until the message
   is sent. */
#include "typegraph/errors/message.h"

#include <string.h>

enum {
    MOST_TYPE_CHARACTERS = 300,
    MOST_CODE_BYTES = 48,
    MOST_OPERATOR_BYTES = 5,
    MOST_ERRORS = 1000, /* far more than are printed */
};

Message message_new(Inference *inference) {
    const Language *language = inference->graph->language;
    return (Message){inference,
                     language,
                     type_writer_new(type_style(language, false)),
                     g_ptr_array_new_with_free_func(g_free),
                     NULL,
                     NULL};
}

void message_begin(Message *message, Span span, const char *format, ...) {
    g_autofree char *headline = FORMATTED(format);
    message->error =
        report_error(message->inference->diagnostics, STATUS_REJECTED, span, "%s", headline);
}

void message_send(Message *message) {
    Inference *inference = message->inference;
    if (message->error && inference->observer) {
        const Clash *clash = message->clash;
        inference->observer->failed(message->error, clash ? clash->found.whole : NULL,
                                    clash ? clash->wanted.whole : NULL, inference->observer->data);
    }
    inference->stopped |= ++inference->failures >= MOST_ERRORS;
    message_clear(message);
}

void message_clear(Message *message) {
    type_writer_free(message->writer);
    g_ptr_array_unref(message->texts);
}

static char *keep(Message *message, char *text) {
    g_ptr_array_add(message->texts, text);
    return text;
}

const char *say(Message *message, const char *format, ...) {
    return keep(message, FORMATTED(format));
}

const char *say_type(Message *message, const Vertex *typed) {
    return keep(message, type_writer_text(message->writer, typed, MOST_TYPE_CHARACTERS));
}

const char *say_code(Message *message, Span span, const char *otherwise) {
    if (!span.source || span_length(span) == 0 || span_length(span) > MOST_CODE_BYTES ||
        memchr(span_text(span), '\n', span_length(span))) {
        return otherwise;
    }
    return keep(message, g_strndup(span_text(span), span_length(span)));
}

const char *say_quoted(Message *message, const Vertex *vertex, const char *otherwise) {
    const char *code = is_implicit(vertex) ? NULL : say_code(message, vertex->span, NULL);
    return code ? say(message, "`%s`", code) : otherwise;
}

static bool is_atom(const Vertex *expression) {
    VertexKind kind = expression->kind;
    if (kind == VERTEX_INTEGER) {
        return expression->digits[0] != '-';
    }
    return is_literal_kind(kind) || kind == VERTEX_NAME || kind == VERTEX_HOLE ||
           kind == VERTEX_TUPLE || kind == VERTEX_LIST ||
           (kind == VERTEX_CONSTRUCT && !vertex_input(expression, ROLE_FIELD));
}

const char *say_argument(Message *message, const Vertex *expression) {
    const char *code = say_code(message, expression->span, NULL);
    if (!code) {
        return "…";
    }
    return is_atom(expression) ? code : say(message, "(%s)", code);
}

const char *say_ordinal(Message *message, size_t number) {
    static const char *const words[] = {"first", "second", "third", "fourth", "fifth", "sixth"};
    static const char *const endings[] = {"th", "st", "nd", "rd"};
    if (number <= G_N_ELEMENTS(words)) {
        return words[number - 1];
    }
    bool plain = number % 10 >= G_N_ELEMENTS(endings) || number % 100 / 10 == 1;
    return say(message, "%zu%s", number, endings[plain ? 0 : number % 10]);
}

/* The graph does not keep which of an operator's spellings was used, but the source does. */
const char *say_operator(Message *message, const Vertex *operation) {
    Inputs operands = vertex_inputs(operation, ROLE_OPERAND);
    Span gap = operation->span;
    gap.start = operands.count > 1 ? input_at(operands, 0)->span.end : gap.start;
    gap.end = input_at(operands, operands.count - 1)->span.start;
    const char *between = gap.start < gap.end ? say_code(message, gap, NULL) : NULL;
    if (between) {
        const char *word = g_strstrip(g_strdelimit(keep(message, g_strdup(between)), "()", ' '));
        if (*word && strlen(word) <= MOST_OPERATOR_BYTES && !strchr(word, ' ')) {
            return word;
        }
    }
    const Notation *notation = message->language->notation;
    return operation->kind == VERTEX_APPEND ? notation->list.append.symbol
                                            : primitive_spelling(notation, operation->primitive);
}

bool same_place(Span one, Span other) {
    return one.source == other.source && one.start == other.start && one.end == other.end;
}

void note_place(Message *message, Span span, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    const GArray *remarks = message->error->remarks;
    bool known = !span.source || same_place(span, message->error->span);
    FOR_EACH_ELEMENT (const Remark, remark, remarks) {
        known |= same_place(span, remark->span);
    }
    if (!known) {
        diagnostic_note(message->error, span, "%s", text);
    }
}

void note_vertex(Message *message, const Vertex *vertex, const char *format, ...) {
    g_autofree char *text = FORMATTED(format);
    if (!is_prelude(vertex)) {
        note_place(message, vertex->span, "%s", text);
    }
}

bool is_blamed(Inference *inference, Span cause) {
    FOR_EACH_ELEMENT (const Span, blamed, inference->blamed) {
        if (same_place(*blamed, cause)) {
            return true;
        }
    }
    if (cause.source) {
        g_array_append_val(inference->blamed, cause);
    }
    return false;
}

const Vertex *final_result(Vertex *type) {
    type = representative(type);
    while (is_function(type)) {
        type = representative(function_result(type));
    }
    return type;
}

size_t input_position(const Edge *edge) {
    Inputs inputs = vertex_inputs(edge->from, edge->role);
    size_t position = 0;
    while (inputs.edges[position] != edge) {
        position++;
    }
    return position;
}

const Vertex *called_function(const Vertex *application, size_t *arguments) {
    for (*arguments = 0; application->kind == VERTEX_APPLY; ++*arguments) {
        application = vertex_input(application, ROLE_OPERATOR);
    }
    return application;
}

const Vertex *called_binder(const Vertex *expression) {
    size_t count = 0;
    const Vertex *function = called_function(expression, &count);
    return binder_of_name(function);
}

const Vertex *counterpart(const Vertex *site) {
    const Vertex *parent = vertex_parent(site);
    if (parent->kind == VERTEX_ARM) {
        return vertex_input(vertex_input(vertex_parent(parent), ROLE_ARM), ROLE_BODY);
    }
    return vertex_owner(site)->role == ROLE_ELSE ? vertex_input(parent, ROLE_THEN)
                                                 : input_number(parent, 0);
}

bool names_prelude_function(const Vertex *expression) {
    return expression->kind == VERTEX_NAME &&
           is_prelude_definition(vertex_input(expression, ROLE_BINDER));
}
