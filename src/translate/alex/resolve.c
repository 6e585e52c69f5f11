/* Resolves the names of an ALEX program. It walks each item that the parser made, with the scopes
   that are open there, and adds an edge from each use of a name to its binder. A name of the
   prelude has its definition read at the first use. An applied constructor or primitive becomes one
   vertex. */
#include "translate/alex/resolve.h"

#include "graph/walk.h"
#include "translate/alex/errors/forms.h"
#include "translate/alex/parse.h"
#include "translate/alex/prelude.h"
#include "translate/data_types.h"
#include "translate/errors/coverage.h"
#include "translate/errors/syntax_errors.h"
#include "translate/holes.h"

typedef struct {
    const Vertex *owner; /* the construct that opened the scope */
    ScopeHeight values;
    ScopeHeight exceptions;
} AlexScope;

static void resolve_item(AlexResolver *resolver, Vertex *item);

static AlexResolver resolver_open(Translation *translation, GHashTable *prelude, Scope *values) {
    return (AlexResolver){
        .translation = translation,
        .prelude = prelude,
        .values = values,
        .exceptions = scope_new(),
        .unfinished = scope_new(),
        .open_scopes = g_array_new(false, false, sizeof(AlexScope)),
        .deferred = g_ptr_array_new(),
        .reported = g_hash_table_new(NULL, NULL),
    };
}

static void resolver_close(AlexResolver *resolver) {
    scope_free(resolver->exceptions);
    scope_free(resolver->unfinished);
    g_array_unref(resolver->open_scopes);
    g_ptr_array_unref(resolver->deferred);
    g_hash_table_unref(resolver->reported);
}

/* The prelude */

/* Its item joins the program after those that it uses, and before all of the user's. */
static Vertex *read_prelude_definition(const AlexResolver *user, Span text) {
    Translation *translation = user->translation;
    Graph *graph = translation->graph;
    uint32_t flags = graph->new_vertex_flags;
    graph->new_vertex_flags = VERTEX_PRELUDE;
    g_autoptr(GPtrArray) items = parse_alex(translation, text);
    Vertex *item = items->pdata[0];

    AlexResolver resolver = resolver_open(translation, user->prelude, scope_new());
    resolve_item(&resolver, item);
    scope_free(resolver.values);
    resolver_close(&resolver);

    graph_connect(graph, graph->program, ROLE_ITEM, item);
    graph->new_vertex_flags = flags;
    return vertex_input(item, ROLE_BINDING);
}

static Vertex *find_in_prelude(const AlexResolver *resolver, const char *name) {
    Vertex *definition = g_hash_table_lookup(resolver->prelude, name);
    if (definition) {
        return definition;
    }
    Span text = prelude_definition_text(name);
    if (text.source) {
        definition = read_prelude_definition(resolver, text);
        g_hash_table_insert(resolver->prelude, (char *)name, definition);
    }
    return definition;
}

/* The primitive that is called by this name, as `head` is; or PRIMITIVE_COUNT. */
static size_t primitive_named(const char *name) {
    const Operator *operators = alex_notation.operators;
    size_t primitive = 0;
    while (primitive < PRIMITIVE_COUNT && !(operators[primitive].form == OPERATOR_NAMED &&
                                            g_str_equal(name, operators[primitive].symbol))) {
        primitive++;
    }
    return primitive;
}

/* Uses */

static void use_primitive(const AlexResolver *resolver, Vertex *name) {
    Graph *graph = resolver->translation->graph;
    Primitive primitive = (Primitive)primitive_named(name->name);
    size_t arity = primitive_arity(primitive);
    Vertex *application = saturating_application(name, arity);
    if (application) {
        absorb_operands(graph, application, arity, VERTEX_OPERATION, ROLE_OPERAND);
        application->primitive = primitive;
    } else {
        graph_connect(graph, name, ROLE_BINDER, find_in_prelude(resolver, name->name));
    }
}

/* These reshape the applications above a name, which must wait until the walk has left them. */
static void finish_deferred(const AlexResolver *resolver) {
    for (size_t index = 0; index < resolver->deferred->len; index += 2) {
        Vertex *name = resolver->deferred->pdata[index];
        Vertex *constructor = resolver->deferred->pdata[index + 1];
        if (constructor) {
            use_constructor(resolver->translation, name, constructor);
        } else {
            use_primitive(resolver, name);
        }
    }
    g_ptr_array_set_size(resolver->deferred, 0);
}

static void resolve_name(AlexResolver *resolver, Vertex *use) {
    Vertex *own = scope_find(resolver->values, use->name);
    if (is_lost(own)) {
        excuse_further_equation(resolver, use);
        return;
    }
    if (own ? own->kind == VERTEX_CONSTRUCTOR : primitive_named(use->name) < PRIMITIVE_COUNT) {
        g_ptr_array_add(resolver->deferred, use);
        g_ptr_array_add(resolver->deferred, own);
    } else {
        Vertex *binder = own ? own : find_in_prelude(resolver, use->name);
        if (!binder) {
            reject_unknown_name(resolver, use);
            return;
        }
        graph_connect(resolver->translation->graph, use, ROLE_BINDER, binder);
    }
    check_call_of_hidden(resolver, use, own);
}

/* `a || b` calls the prelude's (||). Only its own recursive call finds it in scope, and that is
   where it is declared an operator, so that views write every call of it as `a || b`. */
static void resolve_append(const AlexResolver *resolver, Vertex *append) {
    Graph *graph = resolver->translation->graph;
    const char *name = graph_intern(graph, "(||)");
    Vertex *binder = scope_find(resolver->values, name);
    if (binder) {
        const Operator *written = &graph->language->notation->list.append;
        graph_declare_infix(graph, binder, written->symbol, written->fixity);
    }
    graph_connect(graph, append, ROLE_BINDER, binder ? binder : find_in_prelude(resolver, name));
}

/* `signal I` always means the nearest enclosing `signals I`. */
static void resolve_signal(AlexResolver *resolver, Vertex *signal) {
    Vertex *clause = scope_find(resolver->exceptions, signal->name);
    if (clause) {
        graph_connect(resolver->translation->graph, signal, ROLE_BINDER, clause);
    } else {
        reject_undeclared_signal(resolver, signal);
    }
}

/* Binders */

static void open_scope(const AlexResolver *resolver, const Vertex *owner) {
    APPEND_ELEMENT(resolver->open_scopes, AlexScope, owner, scope_height(resolver->values),
                   scope_height(resolver->exceptions));
}

static bool has_open_scope(const AlexResolver *resolver, const Vertex *vertex) {
    const GArray *open_scopes = resolver->open_scopes;
    return open_scopes->len > 0 && LAST_ELEMENT(open_scopes, AlexScope).owner == vertex;
}

static void close_scope(const AlexResolver *resolver) {
    AlexScope closing = LAST_ELEMENT(resolver->open_scopes, AlexScope);
    drop_last_element(resolver->open_scopes);
    scope_leave(resolver->values, closing.values);
    scope_leave(resolver->exceptions, closing.exceptions);
}

typedef struct {
    AlexResolver *resolver;
    ScopeHeight start;
    bool may_test; /* in a match; elsewhere every name binds */
} PatternWalk;

static bool enter_pattern(Vertex *pattern, void *data) {
    const PatternWalk *walk = data;
    AlexResolver *resolver = walk->resolver;
    bool is_variable = pattern->kind == VERTEX_VARIABLE;
    bool is_unresolved =
        pattern->kind == VERTEX_CONSTRUCT_PATTERN && !vertex_input(pattern, ROLE_CONSTRUCTOR);
    if (walk->may_test && (is_variable || is_unresolved)) {
        is_variable =
            !resolve_constructor_pattern(resolver->translation, resolver->values, pattern);
    }
    if (is_variable) {
        check_parameter_name(resolver, pattern);
        bind_once(resolver->translation, resolver->values, walk->start, pattern, "this pattern");
    }
    return true;
}

static void bind_pattern(AlexResolver *resolver, const Vertex *owner) {
    PatternWalk walk = {resolver, scope_height(resolver->values), owner->kind == VERTEX_ARM};
    graph_walk(vertex_input(owner, ROLE_PATTERN), &(Visitor){.enter = enter_pattern}, &walk);
}

static void bind_all(const AlexResolver *resolver, Scope *scope, const Vertex *owner, Role role,
                     const char *place) {
    ScopeHeight start = scope_height(scope);
    FOR_EACH_INPUT (binder, owner, role) {
        bind_once(resolver->translation, scope, start, binder, place);
    }
}

/* Handlers bind nothing. They enter the scope briefly, only to find one that is given twice. */
static void check_handlers(const AlexResolver *resolver, const Vertex *application) {
    ScopeHeight start = scope_height(resolver->exceptions);
    bind_all(resolver, resolver->exceptions, application, ROLE_HANDLER,
             "the handlers of this call");
    scope_leave(resolver->exceptions, start);
}

static bool is_recursive(const Vertex *group) {
    return (group->flags & VERTEX_RECURSIVE) != 0;
}

static void bind_if_recursive(const AlexResolver *resolver, const Vertex *group,
                              const char *place) {
    if (is_recursive(group)) {
        bind_all(resolver, resolver->values, group, ROLE_BINDING, place);
    }
}

/* The walk */

static bool enter(Vertex *vertex, void *data) {
    AlexResolver *resolver = data;
    switch (vertex->kind) {
    case VERTEX_NAME:
        resolve_name(resolver, vertex);
        break;
    case VERTEX_APPEND:
        resolve_append(resolver, vertex);
        break;
    case VERTEX_SIGNAL:
        resolve_signal(resolver, vertex);
        break;
    case VERTEX_APPLY:
        check_handlers(resolver, vertex);
        break;
    case VERTEX_LAMBDA:
        open_scope(resolver, vertex);
        bind_pattern(resolver, vertex);
        bind_all(resolver, resolver->exceptions, vertex, ROLE_SIGNALS,
                 "the `signals` clauses of this function");
        break;
    case VERTEX_ARM:
        open_scope(resolver, vertex);
        bind_pattern(resolver, vertex);
        break;
    case VERTEX_FIX:
        open_scope(resolver, vertex);
        scope_bind(resolver->values, vertex);
        break;
    case VERTEX_LET:
        open_scope(resolver, vertex);
        bind_if_recursive(resolver, vertex, "this `letrec`");
        break;
    case VERTEX_DEFINE:
        bind_if_recursive(resolver, vertex, "this run of `defrec`s");
        break;
    case VERTEX_DEFINITION:
        if (!is_recursive(vertex_parent(vertex))) {
            scope_bind(resolver->unfinished, vertex);
        }
        break;
    case VERTEX_UNPACK:  /* it binds after its value: see after_input */
    case VERTEX_HANDLER: /* their owners deal with these three */
    case VERTEX_SIGNALS:
    case ANY_OF(PATTERN_KINDS):
    case VERTEX_RESULT: /* these bind no name, and use none themselves */
    case ANY_OF(LITERAL_KINDS):
    case VERTEX_STRING:
    case VERTEX_IF:
    case VERTEX_OPERATION:
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_PROGRAM: /* the rest is never within an ALEX item that is walked */
    case VERTEX_DATA_TYPE:
    case VERTEX_CONSTRUCTOR:
    case VERTEX_STATE_VARIABLE:
    case VERTEX_TRY:
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return true;
}

/* A scope ends with the body, so a default handler, which comes after it, sees the outer one.
   A binding that is not recursive starts to hold when its right side is done. */
static void after_input(Edge *edge, void *data) {
    AlexResolver *resolver = data;
    if (edge->role == ROLE_BODY && has_open_scope(resolver, edge->from)) {
        close_scope(resolver);
    } else if (edge->to->kind == VERTEX_UNPACK) {
        bind_pattern(resolver, edge->to);
    } else if (edge->to->kind == VERTEX_DEFINITION && !is_recursive(edge->from)) {
        scope_leave(resolver->unfinished, scope_height(resolver->unfinished) - 1);
        scope_bind(resolver->values, edge->to);
    }
}

static void leave(Vertex *vertex, void *data) {
    Translation *translation = ((AlexResolver *)data)->translation;
    if (vertex->kind == VERTEX_MATCH && !translation->failed && !is_prelude(vertex)) {
        check_coverage(translation, vertex);
    }
}

static void resolve_item(AlexResolver *resolver, Vertex *item) {
    if (item->kind == VERTEX_DATA_TYPE) {
        if (check_type_head(resolver->translation, item)) {
            check_type_alias(resolver->translation, item);
            declare_data_type(resolver->translation, item);
        } else {
            abandon_data_type(resolver->translation, item,
                              vertex_input(item, ROLE_PARAMETER)->name);
        }
        return;
    }
    graph_walk(item, &(Visitor){enter, after_input, leave}, resolver);
    finish_deferred(resolver);
    g_hash_table_remove_all(resolver->reported);
}

void resolve_items(Translation *translation, GHashTable *prelude, const GPtrArray *items) {
    AlexResolver resolver = resolver_open(translation, prelude, translation->values);
    resolver.items = items;
    for (; resolver.item_index < items->len; resolver.item_index++) {
        Vertex *item = items->pdata[resolver.item_index];
        if (!check_binder_nesting(translation, item)) {
            break;
        }
        if (is_lost(item)) {
            scope_bind(translation->values, item);
            scope_bind(translation->types, item);
            continue;
        }
        size_t first_message = translation->diagnostics->items->len;
        resolve_item(&resolver, item);
        blame_foreign_forms(translation, item, first_message);
        g_ptr_array_add(translation->items, item);
    }
    resolver_close(&resolver);
}
