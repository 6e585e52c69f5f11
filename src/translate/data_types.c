/* Declarations of data types and uses of their constructors, for the front ends that have them. It
   resolves the names within a type, binds a type's constructors, and turns a constructor that is
   applied, or that stands in a pattern, into a vertex with its fields. */
#include "translate/data_types.h"

#include "translate/errors/suggestion.h"
#include "translate/errors/syntax_errors.h"
#include "translate/holes.h"

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static const Notation *notation_of(const Translation *translation) {
    return translation->graph->language->notation;
}

static const TypeStyle *types_of(const Translation *translation) {
    return notation_of(translation)->types.style;
}

/* A list of this item type as a field: `(int list)`, `(list int)` or `[int]`. The caller frees it.
 */
static char *list_type_as_field(const Translation *translation, const char *item) {
    const Notation *notation = notation_of(translation);
    const TypeStyle *style = types_of(translation);
    if (style->list.open) {
        return g_strconcat(style->list.open, item, style->list.close, NULL);
    }
    const char *list =
        has_list_syntax(notation) ? notation->types.list_name : notation->list.declared_as;
    return g_strdup_printf("(%s %s)", style->is_postfix ? item : list,
                           style->is_postfix ? list : item);
}

static void resolve_type_variable(Translation *translation, Edge *use, Scope *variables,
                                  bool may_add_variables) {
    Vertex *variable = scope_find(variables, use->to->name);
    if (variable) {
        edge_retarget(use, variable);
    } else if (may_add_variables) {
        scope_bind(variables, use->to);
    } else {
        Diagnostic *error =
            reject(translation, use->to->span,
                   "the type variable `%s` is no parameter of this type", use->to->name);
        diagnostic_hint(error, "list it %s the name of the type that is being declared",
                        types_of(translation)->is_postfix ? "before" : "after");
    }
}

static void check_type_arguments(Translation *translation, const Vertex *type,
                                 const Vertex *declaration) {
    size_t wanted = vertex_inputs(declaration, ROLE_PARAMETER).count;
    size_t given = vertex_inputs(type, ROLE_COMPONENT).count;
    if (given == wanted) {
        return;
    }
    Diagnostic *error =
        reject(translation, type->span, "the type `%s` takes %zu argument%s, but has %zu here",
               type->name, wanted, plural(wanted), given);
    if (given == 0) {
        g_autofree char *sample =
            list_type_as_field(translation, notation_of(translation)->types.int_name);
        diagnostic_hint(error, "a type with arguments stands in parentheses, as in `%s`", sample);
    }
}

static void resolve_type_name(Translation *translation, Vertex *type) {
    Vertex *declaration = scope_find(translation->types, type->name);
    if (is_lost(declaration)) {
        cast_doubt(translation, type->span);
    } else if (declaration) {
        check_type_arguments(translation, type, declaration);
        graph_connect(translation->graph, type, ROLE_DECLARATION, declaration);
    } else if (g_strcmp0(type->name, types_of(translation)->unit) == 0 && type->degree == 0) {
        type->kind = VERTEX_TYPE_TUPLE;
    } else {
        Diagnostic *error = reject(translation, type->span, "there is no type `%s`", type->name);
        bool is_misspelt =
            hint_at_closest(translation, error, type->name, translation->types, NULL);
        const char *character = notation_of(translation)->types.char_name;
        if (character && g_ascii_strcasecmp(type->name, "string") == 0) {
            g_autofree char *string = list_type_as_field(translation, character);
            diagnostic_hint(error, "a string is a `%s`", string);
        } else if (!is_misspelt) {
            diagnostic_hint(error, "a type must be declared above its first use");
        }
    }
    type->name = NULL;
}

static bool starts_in_greek(const char *text) {
    return g_unichar_get_script(g_utf8_get_char(text)) == G_UNICODE_SCRIPT_GREEK;
}

/* A name without a quote is a type variable too, if it is a parameter of the type that is being
   declared; or, where variables are written in Greek, if it is Greek and names no type. */
static bool is_type_variable(const Translation *translation, const Vertex *type,
                             const Scope *variables) {
    if (type->kind != VERTEX_TYPE_NAMED || type->degree > 0) {
        return type->kind == VERTEX_TYPE_VARIABLE;
    }
    bool is_greek =
        starts_in_greek(type->name) && starts_in_greek(types_of(translation)->variable_letters);
    return scope_find(variables, type->name) ||
           (is_greek && !scope_find(translation->types, type->name));
}

void resolve_type(Translation *translation, Edge *use, Scope *variables, bool may_add_variables) {
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    g_ptr_array_add(pending, use);
    while (pending->len > 0) {
        Edge *edge = g_ptr_array_steal_index(pending, pending->len - 1);
        Vertex *type = edge->to;
        for (size_t index = type->degree; index > 0; index--) {
            g_ptr_array_add(pending, type->out[index - 1]);
        }
        if (is_type_variable(translation, type, variables)) {
            resolve_type_variable(translation, edge, variables, may_add_variables);
        } else if (type->kind == VERTEX_TYPE_NAMED) {
            resolve_type_name(translation, type);
        }
    }
}

/* For a faulty declaration. Even the number of fields may be wrong, as in `A of int`, so the
   constructors become lost names (holes.h), whose uses are not checked. */
static void lose_constructors(Translation *translation, const Vertex *data_type) {
    FOR_EACH_INPUT (constructor, data_type, ROLE_ALTERNATIVE) {
        vertex_disconnect(constructor);
        scope_bind(translation->values,
                   add_lost_name(translation->graph, constructor->span, constructor->name));
    }
}

void abandon_data_type(Translation *translation, const Vertex *data_type, const char *name) {
    scope_bind(translation->types, add_lost_name(translation->graph, data_type->span, name));
    lose_constructors(translation, data_type);
}

void declare_data_type(Translation *translation, Vertex *data_type) {
    size_t doubts = translation->doubts->len;
    Scope *parameters = scope_new();
    FOR_EACH_INPUT (parameter, data_type, ROLE_PARAMETER) {
        bind_once(translation, parameters, 0, parameter, "the parameters of this type");
    }
    scope_bind(translation->types, data_type);
    ScopeHeight height = scope_height(translation->values);
    FOR_EACH_INPUT (constructor, data_type, ROLE_ALTERNATIVE) {
        bind_once(translation, translation->values, height, constructor, "this type");
        for (size_t index = 0; index < constructor->degree; index++) {
            resolve_type(translation, constructor->out[index], parameters, false);
        }
    }
    scope_free(parameters);
    if (translation->doubts->len > doubts) {
        lose_constructors(translation, data_type);
    }
}

Vertex *saturating_application(Vertex *function, size_t count) {
    for (; count > 0; count--) {
        const Edge *owner = vertex_owner(function);
        if (!owner || owner->role != ROLE_OPERATOR || vertex_input(owner->from, ROLE_HANDLER)) {
            return NULL;
        }
        function = owner->from;
    }
    return function;
}

void absorb_operands(Graph *graph, Vertex *application, size_t count, VertexKind kind, Role role) {
    Vertex **operands = g_new(Vertex *, count);
    Vertex *spine = application;
    for (size_t index = count; index > 0; index--) {
        Vertex *function = vertex_input(spine, ROLE_OPERATOR);
        operands[index - 1] = vertex_input(spine, ROLE_OPERAND);
        vertex_disconnect(spine);
        spine = function;
    }
    application->kind = kind;
    application->name = NULL;
    for (size_t index = 0; index < count; index++) {
        graph_connect(graph, application, role, operands[index]);
    }
    g_free(operands);
}

/* C := λx1. … λxn. C x1 … xn */
static Vertex *add_constructor_function(Graph *graph, Vertex *constructor) {
    Span span = constructor->span;
    Vertex *definition = graph_add_named(graph, VERTEX_DEFINITION, span, constructor->name);
    Vertex *construct = graph_add(graph, VERTEX_CONSTRUCT, span);
    Vertex *outer = definition;
    for (size_t index = 0; index < constructor->degree; index++) {
        char name[32];
        g_snprintf(name, sizeof name, "x%zu", index + 1);
        Vertex *lambda = graph_add(graph, VERTEX_LAMBDA, span);
        Vertex *parameter = graph_add_named(graph, VERTEX_VARIABLE, span, name);
        Vertex *field = graph_add_named(graph, VERTEX_NAME, span, name);
        graph_connect(graph, outer, outer == definition ? ROLE_VALUE : ROLE_BODY, lambda);
        graph_connect(graph, lambda, ROLE_PATTERN, parameter);
        graph_connect(graph, field, ROLE_BINDER, parameter);
        graph_connect(graph, construct, ROLE_FIELD, field);
        outer = lambda;
    }
    graph_connect(graph, outer, ROLE_BODY, construct);
    graph_connect(graph, construct, ROLE_CONSTRUCTOR, constructor);
    return definition;
}

static Vertex *constructor_function(Translation *translation, Vertex *constructor) {
    Vertex *definition = g_hash_table_lookup(translation->constructor_functions, constructor);
    if (definition) {
        return definition;
    }
    Graph *graph = translation->graph;
    uint32_t flags = graph->new_vertex_flags;
    graph->new_vertex_flags = VERTEX_PRELUDE;
    Vertex *item = graph_add(graph, VERTEX_DEFINE, constructor->span);
    definition = add_constructor_function(graph, constructor);
    graph_connect(graph, item, ROLE_BINDING, definition);
    graph->new_vertex_flags = flags;
    g_ptr_array_add(translation->items, item);
    g_hash_table_insert(translation->constructor_functions, constructor, definition);
    return definition;
}

void use_constructor(Translation *translation, Vertex *name, Vertex *constructor) {
    Graph *graph = translation->graph;
    Vertex *application = saturating_application(name, constructor->degree);
    if (application) {
        absorb_operands(graph, application, constructor->degree, VERTEX_CONSTRUCT, ROLE_FIELD);
        graph_connect(graph, application, ROLE_CONSTRUCTOR, constructor);
    } else {
        graph_connect(graph, name, ROLE_BINDER, constructor_function(translation, constructor));
    }
}

static void reject_unknown_constructor(Translation *translation, const Scope *scope,
                                       const Vertex *pattern) {
    Diagnostic *error =
        reject(translation, pattern->span, "there is no constructor `%s`", pattern->name);
    if (has_many_messages(translation)) {
        return;
    }
    Suggestion suggestion = {.word = pattern->name};
    for (ScopeHeight height = scope_height(scope); height > 0; height--) {
        const Vertex *binder = scope_binder_at(scope, height - 1);
        if (binder->kind == VERTEX_CONSTRUCTOR) {
            suggestion_consider(&suggestion, binder->name);
        }
    }
    if (!suggestion.best) {
        diagnostic_hint(error, "a name is a constructor only if a `%s` above declares it",
                        notation_of(translation)->keywords.data_type);
    } else if (suggestion.best == pattern->name) {
        diagnostic_hint(error, "a later definition of that name hides the constructor");
    } else {
        diagnostic_hint(error, "did you mean `%s`?", suggestion.best);
    }
}

/* Whether it needs parentheses as a field. Only the text tells a cell from a list in brackets. */
static bool is_compound(const Notation *notation, const Vertex *pattern) {
    if (pattern->kind == VERTEX_INTEGER) {
        return pattern->digits[0] == '-';
    }
    return (pattern->name && vertex_input(pattern, ROLE_FIELD)) ||
           (has_list_syntax(notation) &&
            g_strstr_len(span_text(pattern->span), span_length(pattern->span),
                         notation->list.cons.symbol));
}

static void hint_at_separate_fields(Translation *translation, Diagnostic *error,
                                    const Vertex *constructor, const Vertex *tuple) {
    g_autoptr(GString) mended = g_string_new(constructor->name);
    for (size_t index = 0; index < constructor->degree; index++) {
        const Vertex *field = index < tuple->degree ? input_number(tuple, index) : NULL;
        g_string_append_printf(
            mended, field && is_compound(notation_of(translation), field) ? " (%s)" : " %s",
            field ? quote_span(translation, field->span) : "_");
    }
    diagnostic_hint(error, "the fields follow one by one, not as a tuple: write `%s`", mended->str);
}

static bool has_tuple_first(const Vertex *constructor, size_t size) {
    const Vertex *field = vertex_input(constructor, ROLE_COMPONENT);
    return size > 1 && field->kind == VERTEX_TYPE_TUPLE && field->degree == size;
}

static void check_field_count(Translation *translation, const Vertex *pattern,
                              const Vertex *constructor) {
    if (pattern->degree == constructor->degree) {
        return;
    }
    Diagnostic *error = reject(translation, pattern->span,
                               "`%s` has %u field%s, but this pattern gives %u", constructor->name,
                               constructor->degree, plural(constructor->degree), pattern->degree);
    if (constructor->span.source && !is_prelude(constructor)) {
        diagnostic_note(error, constructor->span, "it is declared here");
    }
    const Vertex *first = vertex_input(pattern, ROLE_FIELD);
    if (pattern->degree == 1 && constructor->degree > 1 && first->kind == VERTEX_TUPLE_PATTERN &&
        first->degree > 0 && !has_tuple_first(constructor, first->degree)) {
        hint_at_separate_fields(translation, error, constructor, first);
    } else if (constructor->degree == 1 && has_tuple_first(constructor, pattern->degree)) {
        diagnostic_hint(error, "its one field is a tuple: write `%s (…, …)`", constructor->name);
    } else {
        diagnostic_hint(error, pattern->degree < constructor->degree
                                   ? "write `_` for each field that does not matter"
                                   : "a field that is a constructor with fields needs parentheses");
    }
}

bool resolve_constructor_pattern(Translation *translation, const Scope *scope, Vertex *pattern) {
    Vertex *constructor = scope_find(scope, pattern->name);
    if (is_lost(constructor)) {
        cast_doubt(translation, pattern->span);
        return true;
    }
    if (constructor && constructor->kind == VERTEX_CONSTRUCTOR) {
        check_field_count(translation, pattern, constructor);
        pattern->kind = VERTEX_CONSTRUCT_PATTERN;
        pattern->name = NULL;
        graph_connect(translation->graph, pattern, ROLE_CONSTRUCTOR, constructor);
    } else if (pattern->kind == VERTEX_CONSTRUCT_PATTERN) {
        reject_unknown_constructor(translation, scope, pattern);
    }
    return pattern->kind == VERTEX_CONSTRUCT_PATTERN;
}
