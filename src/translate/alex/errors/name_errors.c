/* Errors and warnings about names, and the guesses at what was meant. */
#include "graph/walk.h"
#include "translate/alex/errors/habits.h"
#include "translate/alex/prelude.h"
#include "translate/alex/resolve.h"
#include "translate/alex/tokens.h"
#include "translate/errors/suggestion.h"
#include "translate/errors/syntax_errors.h"
#include "translate/holes.h"

static Span defined_name(const Vertex *definition) {
    Span span = definition->span;
    size_t length = strlen(definition->name);
    if (strncmp(span_text(span), definition->name, length) == 0) {
        span.end = span.start + length;
    }
    return span;
}

static bool is_local(const Vertex *definition) {
    return vertex_parent(definition)->kind == VERTEX_LET;
}

static void hint_at_recursion(Diagnostic *diagnostic, const Vertex *definition) {
    bool local = is_local(definition);
    diagnostic_hint(diagnostic, "for recursion, write `%s %s`, or `%s %s := fix %s. …`",
                    local ? "letrec" : "defrec", definition->name, local ? "let" : "def",
                    definition->name, definition->name);
}

/* Whether it starts a line and is read as an argument of what stands on the line before. */
static bool continues_line_above(const Vertex *use) {
    const Edge *owner = vertex_owner(use);
    return owner->role == ROLE_OPERAND && owner->from->kind == VERTEX_APPLY &&
           span_starts_line(use->span);
}

/* The `f x y` of its `f`. */
static const Vertex *whole_call(const Vertex *function) {
    while (is_applied(function)) {
        function = vertex_parent(function);
    }
    return function;
}

/* Whether it is the `f` of a top-level `f x = …`. */
static bool looks_like_equation(const Vertex *use) {
    const Edge *owner = vertex_owner(whole_call(use));
    const Vertex *equation = owner->from;
    return is_operation(equation, PRIMITIVE_EQUAL) && equation->out[0] == owner &&
           vertex_parent(equation)->kind == VERTEX_RESULT;
}

static const Vertex *find_named(const Vertex *owner, Role role, const char *name) {
    FOR_EACH_INPUT (binder, owner, role) {
        if (binder->name == name) {
            return binder;
        }
    }
    return NULL;
}

static const Vertex *find_further_down(const AlexResolver *resolver, const Vertex *use) {
    for (const Vertex *around = use; around; around = vertex_parent(around)) {
        const Vertex *binder =
            around->kind == VERTEX_LET ? find_named(around, ROLE_BINDING, use->name) : NULL;
        if (binder) {
            return binder;
        }
    }
    for (size_t index = resolver->item_index + 1; index < resolver->items->len; index++) {
        const Vertex *item = resolver->items->pdata[index];
        Role role = item->kind == VERTEX_DATA_TYPE ? ROLE_ALTERNATIVE : ROLE_BINDING;
        const Vertex *binder = find_named(item, role, use->name);
        if (binder) {
            return binder;
        }
    }
    return NULL;
}

static void reject_recursion(const AlexResolver *resolver, const Vertex *use,
                             const Vertex *definition) {
    Diagnostic *error =
        reject(resolver->translation, use->span, "`%s` cannot use itself: `%s` is not recursive",
               use->name, is_local(definition) ? "let" : "def");
    hint_at_recursion(error, definition);
    confine_to_name(resolver->translation);
}

static void reject_early_use(const AlexResolver *resolver, const Vertex *use, const Vertex *later) {
    Diagnostic *error =
        reject(resolver->translation, use->span, "`%s` is not defined yet", use->name);
    diagnostic_note(error, defined_name(later), "it is defined further down");
    confine_to_name(resolver->translation);
    if (later->kind == VERTEX_CONSTRUCTOR) {
        diagnostic_hint(error, "move the `type` above its first use");
    } else {
        diagnostic_hint(error, "move it up; definitions that use each other belong in %s",
                        is_local(later) ? "one `letrec`" : "an unbroken run of `defrec`s");
    }
}

typedef struct {
    const char *name;
    const Vertex *variable;
} VariableSearch;

static bool find_variable(Vertex *pattern, void *data) {
    VariableSearch *search = data;
    if (pattern->kind == VERTEX_VARIABLE && pattern->name == search->name) {
        search->variable = pattern;
    }
    return true;
}

/* Rejects it, and returns true, if it stands in a default and names that function's parameter. */
static bool reject_parameter_in_default(const AlexResolver *resolver, const Vertex *use) {
    VariableSearch search = {use->name, NULL};
    for (const Edge *edge = vertex_owner(use); edge; edge = vertex_owner(edge->from)) {
        if (edge->role == ROLE_SIGNALS) {
            graph_walk(vertex_input(edge->from, ROLE_PATTERN), &(Visitor){.enter = find_variable},
                       &search);
        }
        if (search.variable) {
            Diagnostic *error =
                reject(resolver->translation, use->span,
                       "a default does not see the function's parameter `%s`", use->name);
            diagnostic_note(error, search.variable->span, "it holds in the body only");
            diagnostic_hint(error,
                            "a default stands in for a caller's handler: pass it what it needs, as "
                            "in `signal %s %s`, and use its own parameter",
                            edge->to->name, use->name);
            confine_to_name(resolver->translation);
            return true;
        }
    }
    return false;
}

static bool add_reported_name(Vertex *vertex, void *reported) {
    if (vertex->kind == VERTEX_NAME) {
        g_hash_table_add(reported, (char *)vertex->name);
    }
    return true;
}

/* Likewise if it is part of `x :: int`, which the grammar takes for a list. */
static bool reject_written_type(const AlexResolver *resolver, const Vertex *use) {
    const Vertex *cons = vertex_parent(use);
    while (cons->kind == VERTEX_APPLY) {
        cons = vertex_parent(cons);
    }
    if (cons->kind != VERTEX_CONSTRUCT) {
        return false;
    }
    const Vertex *right = input_number(cons, 1);
    while (right->kind == VERTEX_APPLY) {
        right = vertex_input(right, ROLE_OPERATOR);
    }
    Translation *translation = resolver->translation;
    if (right->kind != VERTEX_NAME || scope_find(resolver->values, right->name)) {
        return false;
    }
    /* Within an expression, a name like `tree` is more likely a variable that was never bound. */
    bool is_item = vertex_parent(cons)->kind == VERTEX_RESULT;
    if (!is_basic_type(right->name) && !(is_item && scope_find(translation->types, right->name))) {
        return false;
    }
    reject_type_signature(translation, cons->span);
    graph_walk(cons, &(Visitor){.enter = add_reported_name}, resolver->reported);
    return true;
}

/* Mistakes that make a sound name look unknown. */
static const char *hint_from_context(const AlexResolver *resolver, const Vertex *use) {
    const char *rec = graph_intern(resolver->translation->graph, "rec");
    if (scope_find(resolver->unfinished, rec) || scope_find(resolver->values, rec)) {
        return "a recursive definition starts with `letrec` or `defrec`, each one word";
    }
    if (use->span.start > 0 && g_ascii_isdigit(span_text(use->span)[-1])) {
        return "a number has decimal digits only, and a product needs its `*`";
    }
    if (scope_find(resolver->exceptions, use->name)) {
        return "an exception is no value: raise it with `signal` before its name";
    }
    return habit_hint(foreign_names, use->name);
}

/* Neither the parameters of `f x y = …` nor the later uses of `f` are mistakes of their own. */
static void take_as_definition(const AlexResolver *resolver, const Vertex *name) {
    scope_bind(resolver->values,
               add_lost_name(resolver->translation->graph, name->span, name->name));
    graph_walk(whole_call(name), &(Visitor){.enter = add_reported_name}, resolver->reported);
}

static void reject_with_guesses(const AlexResolver *resolver, const Vertex *use) {
    Translation *translation = resolver->translation;
    const char *hint = hint_from_context(resolver, use);
    Suggestion suggestion = {.word = use->name};
    suggestion_consider_scope(&suggestion, resolver->values);
    suggestion_consider_all(&suggestion, alex_prelude_names());
    suggestion_consider_all(&suggestion, alex_vocabulary.keywords);

    Diagnostic *error = reject_undefined(translation, use);
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    } else if (suggestion.best) {
        diagnostic_hint(error, "did you mean `%s`?", suggestion.best);
    }
    if (looks_like_equation(use)) {
        diagnostic_hint(error, "a definition starts with `def`; without it, `=` compares");
        take_as_definition(resolver, use);
        return;
    }
    if (continues_line_above(use)) {
        diagnostic_hint(error, "is a `;` missing at the end of the line above?");
        return;
    }
    if (error->remarks->len == 0) {
        diagnostic_hint(error, "define it above with `def %s := …`, or make it a parameter",
                        use->name);
    }
    /* Only a misspelt name leaves the types around it worth checking. Any other may be a parameter
       that is missing, or a stray word. */
    if (!hint && suggestion.best && !g_strv_contains(alex_vocabulary.keywords, suggestion.best)) {
        confine_to_name(translation);
    }
}

static void reject_type_as_value(Translation *translation, const Vertex *use, const Vertex *type) {
    Diagnostic *error = reject(translation, use->span, "`%s` is a type, not a value", use->name);
    diagnostic_note(error, type->span, "it is declared here");
    diagnostic_hint(error, "its values are made by its constructors, such as `%s`",
                    vertex_input(type, ROLE_ALTERNATIVE)->name);
}

/* The use of a definition, on the line after it. */
static void reject_missing_semicolon(Translation *translation, const Vertex *use) {
    withdraw_warnings(translation, use->span);
    Diagnostic *error = reject(translation, use->span, "a `;` is missing before this line");
    diagnostic_hint(error, "without it, the line continues the definition of `%s`", use->name);
}

void reject_unknown_name(AlexResolver *resolver, const Vertex *use) {
    Translation *translation = resolver->translation;
    if (!g_hash_table_add(resolver->reported, (char *)use->name)) {
        return;
    }
    if (has_many_messages(translation)) {
        reject_undefined(translation, use);
        return;
    }
    if (reject_parameter_in_default(resolver, use) || reject_written_type(resolver, use)) {
        return;
    }
    const char *keyword = keyword_in_other_case(use->name, alex_vocabulary.keywords);
    const Vertex *unfinished = scope_find(resolver->unfinished, use->name);
    const Vertex *later = unfinished ? NULL : find_further_down(resolver, use);
    bool starts_item = continues_line_above(use) && span_position(use->span).column == 1;
    const Vertex *type = scope_find(translation->types, use->name);
    if (unfinished && starts_item) {
        reject_missing_semicolon(translation, use);
    } else if (unfinished) {
        reject_recursion(resolver, use, unfinished);
    } else if (later) {
        reject_early_use(resolver, use, later);
    } else if (type && type->kind == VERTEX_DATA_TYPE && type->span.source) {
        reject_type_as_value(translation, use, type);
    } else if (keyword) {
        reject_keyword_case(translation, use->span, keyword);
    } else {
        reject_with_guesses(resolver, use);
    }
}

/* The λ that a `signals` clause for this signal would belong to, or NULL. */
static const Vertex *enclosing_function(const Vertex *signal) {
    const Vertex *around = vertex_parent(signal);
    while (around && around->kind != VERTEX_LAMBDA) {
        around = vertex_parent(around);
    }
    return around;
}

void reject_undeclared_signal(AlexResolver *resolver, const Vertex *signal) {
    Translation *translation = resolver->translation;
    Diagnostic *error = reject(translation, signal->span,
                               "no function around this signal declares `%s`", signal->name);
    if (has_many_messages(translation) ||
        hint_at_closest(translation, error, signal->name, resolver->exceptions, NULL)) {
        return;
    }
    if (enclosing_function(signal)) {
        diagnostic_hint(error, "add `signals %s` after the body of the function", signal->name);
    } else {
        diagnostic_hint(error, "only a function can signal: `λx. … signal %s x … signals %s`",
                        signal->name, signal->name);
    }
}

static bool is_function(const Vertex *binder) {
    if (binder->kind != VERTEX_DEFINITION) {
        return false;
    }
    const Vertex *value = vertex_input(binder, ROLE_VALUE);
    value = value->kind == VERTEX_FIX ? vertex_input(value, ROLE_BODY) : value;
    return value->kind == VERTEX_LAMBDA;
}

void check_call_of_hidden(AlexResolver *resolver, const Vertex *use, const Vertex *hidden) {
    const Vertex *definition = scope_find(resolver->unfinished, use->name);
    if (!definition || !is_function(definition) || is_prelude(use) ||
        (hidden && span_contains(definition->span, hidden->span))) {
        return;
    }
    bool calls = !hidden || is_function(hidden) || is_applied(use);
    if (!calls || !g_hash_table_add(resolver->reported, (Vertex *)definition)) {
        return;
    }
    Diagnostic *warning = report_warning(
        resolver->translation->diagnostics, use->span,
        "this calls %s `%s`, not the one being defined: `%s` is not recursive",
        hidden ? "the earlier" : "the prelude's", use->name, is_local(definition) ? "let" : "def");
    if (hidden) {
        diagnostic_note(warning, defined_name(hidden), "the earlier one is here");
    }
    hint_at_recursion(warning, definition);
}

void check_parameter_name(AlexResolver *resolver, const Vertex *variable) {
    const Vertex *hidden = scope_find(resolver->values, variable->name);
    if (hidden && hidden->kind == VERTEX_CONSTRUCTOR) {
        Diagnostic *warning =
            report_warning(resolver->translation->diagnostics, variable->span,
                           "this `%s` is a new name that takes any value and hides the constructor",
                           variable->name);
        diagnostic_hint(warning, "to test for the constructor, use `match`");
    }
}

void excuse_further_equation(const AlexResolver *resolver, const Vertex *use) {
    if (looks_like_equation(use)) {
        take_as_definition(resolver, use);
        cast_doubt(resolver->translation, use->span);
    }
}

/* `type age := int` declares a constructor `int`. */
void check_type_alias(Translation *translation, const Vertex *data_type) {
    Inputs constructors = vertex_inputs(data_type, ROLE_ALTERNATIVE);
    const Vertex *only = input_at(constructors, 0);
    if (constructors.count == 1 && only->degree == 0 &&
        scope_find(translation->types, only->name)) {
        Diagnostic *warning = report_warning(
            translation->diagnostics, only->span,
            "this `%s` is a new constructor: a `type` cannot rename another type", only->name);
        diagnostic_hint(warning, "give it a constructor, as in `type %s := Make %s`",
                        data_type->name, only->name);
    }
}

/* `type tree a` would declare the type `a`. */
bool check_type_head(Translation *translation, const Vertex *data_type) {
    Inputs parameters = vertex_inputs(data_type, ROLE_PARAMETER);
    if (parameters.count != 1 || g_utf8_strlen(data_type->name, -1) > 1) {
        return true;
    }
    const Vertex *parameter = input_at(parameters, 0);
    if (parameter->name[0] == '\'' || g_utf8_strlen(parameter->name, -1) <= 2) {
        return true;
    }
    Diagnostic *error =
        reject(translation, parameter->span, "the parameter of a type comes before its name");
    diagnostic_hint(error, "write `type %s %s`, and `(%s %s)` in a field", data_type->name,
                    parameter->name, data_type->name, parameter->name);
    return false;
}
