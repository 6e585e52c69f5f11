#include "translate/alex/build.h"

#include "base/normal_form.h"
#include "translate/errors/syntax_errors.h"
#include "translate/quoted.h"

Vertex *with_input(Graph *graph, Vertex *vertex, Role role, Vertex *input) {
    graph_connect(graph, vertex, role, input);
    return vertex;
}

Vertex *with_constructor(Graph *graph, Vertex *data_type, Vertex *draft) {
    Vertex *constructor = graph_add_constructor(graph, data_type, draft->span, draft->name);
    FOR_EACH_INPUT (field, draft, ROLE_COMPONENT) {
        graph_connect(graph, constructor, ROLE_COMPONENT, field);
    }
    vertex_disconnect(draft);
    return data_type;
}

Vertex *spanning(Vertex *vertex, Span span) {
    vertex->span = span;
    return vertex;
}

Vertex *recursive(Vertex *vertex) {
    vertex->flags |= VERTEX_RECURSIVE;
    return vertex;
}

Vertex *add_if(Graph *graph, Span span, Vertex *condition, Vertex *then, Vertex *otherwise) {
    Vertex *choice = graph_add(graph, VERTEX_IF, span);
    graph_connect(graph, choice, ROLE_CONDITION, condition);
    graph_connect(graph, choice, ROLE_THEN, then);
    return with_input(graph, choice, ROLE_ELSE, otherwise);
}

Vertex *add_handler(Graph *graph, Span span, const char *exception, Vertex *body,
                    Response response) {
    Vertex *handler = graph_add_named(graph, VERTEX_HANDLER, span, exception);
    handler->response = response;
    return with_input(graph, handler, ROLE_BODY, body);
}

Vertex *add_constant(Graph *graph, VertexKind kind, Span span, size_t constructor) {
    Vertex *constant = graph_add(graph, kind, span);
    return with_input(graph, constant, ROLE_CONSTRUCTOR, graph_constructor(graph, constructor));
}

Vertex *add_cons(Graph *graph, VertexKind kind, Span span, Vertex *head, Vertex *tail) {
    Vertex *cons = add_constant(graph, kind, span, CONSTRUCTOR_CONS);
    graph_connect(graph, cons, ROLE_FIELD, head);
    return with_input(graph, cons, ROLE_FIELD, tail);
}

static bool is_one_character(const char *text, size_t length) {
    return length > 0 && g_utf8_next_char(text) == text + length;
}

Vertex *add_character(Translation *translation, Span literal) {
    size_t messages = translation->diagnostics->items->len;
    GString *text = read_quoted(translation, literal);
    Vertex *character = graph_add(translation->graph, VERTEX_CHARACTER, literal);
    /* A letter and its accent count as one where Unicode has a character for the two. */
    char *composed = normal_form(text->str, G_NORMALIZE_NFC);
    if (is_one_character(text->str, text->len)) {
        character->code_point = g_utf8_get_char(text->str);
    } else if (composed && is_one_character(composed, strlen(composed))) {
        character->code_point = g_utf8_get_char(composed);
    } else if (translation->diagnostics->items->len == messages) {
        Diagnostic *error =
            reject(translation, literal, "single quotes hold exactly one character");
        diagnostic_hint(error, "a string stands between double quotes");
    }
    g_free(composed);
    g_string_free(text, true);
    return character;
}

Vertex *add_string(Translation *translation, Span literal) {
    GString *text = read_quoted(translation, literal);
    Vertex *string = graph_add_string(translation->graph, literal, text->str, text->len);
    g_string_free(text, true);
    return string;
}

Vertex *add_string_pattern(Translation *translation, Span literal) {
    Graph *graph = translation->graph;
    GString *text = read_quoted(translation, literal);
    Vertex *rest = add_constant(graph, VERTEX_CONSTRUCT_PATTERN, literal, CONSTRUCTOR_NIL);
    rest->ends_string = true;
    for (const char *next = text->str + text->len; next > text->str;) {
        next = g_utf8_prev_char(next);
        Vertex *character = graph_add(graph, VERTEX_CHARACTER, literal);
        character->code_point = g_utf8_get_char(next);
        rest = add_cons(graph, VERTEX_CONSTRUCT_PATTERN, literal, character, rest);
    }
    g_string_free(text, true);
    return rest;
}

const char *comparison_section(Graph *graph, Primitive comparison) {
    char name[16];
    g_snprintf(name, sizeof name, "(%s)", primitive_spelling(comparison));
    return graph_intern(graph, name);
}
