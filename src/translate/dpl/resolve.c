/* Resolves the names of a dPL program. It walks one item with the scopes that are open there, adds
   an edge from each use of a name to its binder, and resolves the types in annotations. An applied
   constructor becomes one vertex, and a string gets the constructors that it abbreviates. */
#include "translate/dpl/resolve.h"

#include "graph/walk.h"
#include "translate/data_types.h"
#include "translate/errors/coverage.h"
#include "translate/holes.h"

typedef struct {
    const Vertex *owner; /* the construct that opened it */
    ScopeHeight start;
} DplScope;

typedef struct {
    Translation *translation;
    ListConstructors list;
    GArray *open_scopes;         /* of DplScope */
    GPtrArray *constructor_uses; /* a NAME, then its CONSTRUCTOR */
    size_t faulty_patterns;
} DplResolver;

static ScopeHeight innermost_start(const DplResolver *resolver) {
    return LAST_ELEMENT(resolver->open_scopes, DplScope).start;
}

/* fun x y -> … is a chain of LAMBDAs, but one scope. A LAMBDA that stands alone in a body starts at
   its `fun`, and one that continues a chain starts at its parameter. */
static bool continues_function(const Vertex *lambda) {
    return vertex_parent(lambda)->kind == VERTEX_LAMBDA &&
           lambda->span.start == vertex_input(lambda, ROLE_PATTERN)->span.start;
}

static void resolve_name(DplResolver *resolver, Vertex *name) {
    Translation *translation = resolver->translation;
    Vertex *binder = scope_find(translation->values, name->name);
    if (!binder || g_str_equal(name->name, "_")) {
        dpl_reject_unknown_name(translation, name);
    } else if (binder->kind == VERTEX_CONSTRUCTOR) {
        g_ptr_array_add(resolver->constructor_uses, name);
        g_ptr_array_add(resolver->constructor_uses, binder);
    } else if (!is_lost(binder)) {
        graph_connect(translation->graph, name, ROLE_BINDER, binder);
    }
}

static void resolve_string(const DplResolver *resolver, Vertex *string) {
    Translation *translation = resolver->translation;
    if (resolver->list.nil) {
        graph_connect(translation->graph, string, ROLE_CONSTRUCTOR, resolver->list.nil);
        graph_connect(translation->graph, string, ROLE_CONSTRUCTOR, resolver->list.cons);
        return;
    }
    if (is_lost(scope_find(translation->values, graph_intern(translation->graph, "Cons")))) {
        cast_doubt(translation, string->span);
        return;
    }
    Diagnostic *error = reject(translation, string->span,
                               "a string stands for `Cons code (… Nil)`, but this program's `list` "
                               "has no such constructors");
    diagnostic_hint(error, "give your type another name, or declare it as\n"
                           "`type list 'a = Nil | Cons 'a (list 'a);`");
}

static void resolve_pattern(DplResolver *resolver, Vertex *pattern) {
    Translation *translation = resolver->translation;
    VertexKind owner = vertex_parent(pattern)->kind;
    bool is_parameter = owner == VERTEX_LAMBDA || owner == VERTEX_TRY;
    size_t doubts = translation->doubts->len;
    if (is_parameter || !resolve_constructor_pattern(translation, translation->values, pattern)) {
        bind_once(translation, translation->values, innermost_start(resolver), pattern,
                  is_parameter ? "the parameters of this function" : "this pattern");
    }
    resolver->faulty_patterns += translation->doubts->len - doubts;
}

/* As in OCaml, a variable may turn out to be any type. Each annotation has its own. */
static void resolve_annotation(Translation *translation, const Vertex *annotated) {
    Scope *variables = scope_new();
    resolve_type(translation, vertex_inputs(annotated, ROLE_ANNOTATION).edges[0], variables, true);
    scope_free(variables);
}

static void open_scope(const DplResolver *resolver, const Vertex *owner) {
    APPEND_ELEMENT(resolver->open_scopes, DplScope, owner,
                   scope_height(resolver->translation->values));
}

static bool enter(Vertex *vertex, void *data) {
    DplResolver *resolver = data;
    switch (vertex->kind) {
    case VERTEX_NAME:
        resolve_name(resolver, vertex);
        break;
    case VERTEX_STRING:
        resolve_string(resolver, vertex);
        break;
    case VERTEX_ANNOTATED:
        resolve_annotation(resolver->translation, vertex);
        break;
    case VERTEX_LAMBDA:
        if (!continues_function(vertex)) {
            open_scope(resolver, vertex);
        }
        break;
    case VERTEX_FIX:
        open_scope(resolver, vertex);
        scope_bind(resolver->translation->values, vertex);
        break;
    case VERTEX_LET:
    case VERTEX_ARM:
    case VERTEX_TRY:
        open_scope(resolver, vertex);
        break;
    case VERTEX_VARIABLE:
    case VERTEX_CONSTRUCT_PATTERN:
        if (vertex->name) { /* `true` and `false` have their constructors already */
            resolve_pattern(resolver, vertex);
        }
        break;
    case ANY_OF(DECLARATION_KINDS): /* a DEFINITION binds later: see after_input */
    case ANY_OF(LITERAL_KINDS):     /* these bind no name, and use none themselves */
    case VERTEX_IF:
    case VERTEX_APPLY:
    case VERTEX_OPERATION:
    case VERTEX_CONSTRUCT:
    case VERTEX_MATCH:
    case VERTEX_THROW:
    case VERTEX_HOLE:
    case VERTEX_WILDCARD:
    case VERTEX_SIGNAL: /* the rest is never within a dPL item that is walked */
    case VERTEX_APPEND:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case VERTEX_TUPLE_PATTERN:
    case VERTEX_TAG_PATTERN:
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return true;
}

/* The bindings of one `let` are simultaneous: their names appear together, after the last value. */
static void after_input(Edge *edge, void *data) {
    Translation *translation = ((DplResolver *)data)->translation;
    const Vertex *let = edge->from;
    if (edge->role != ROLE_BINDING) {
        return;
    }
    Inputs bindings = vertex_inputs(let, ROLE_BINDING);
    if (edge == bindings.edges[bindings.count - 1]) {
        ScopeHeight height = scope_height(translation->values);
        FOR_EACH_INPUT (definition, let, ROLE_BINDING) {
            if (!g_str_equal(definition->name, "_")) {
                bind_once(translation, translation->values, height, definition, "this `let`");
            }
        }
    }
}

static void leave(Vertex *vertex, void *data) {
    DplResolver *resolver = data;
    const GArray *open = resolver->open_scopes;
    if (open->len > 0 && LAST_ELEMENT(open, DplScope).owner == vertex) {
        scope_leave(resolver->translation->values, innermost_start(resolver));
        drop_last_element(resolver->open_scopes);
    }
    if (vertex->kind == VERTEX_MATCH && resolver->faulty_patterns == 0) {
        check_coverage(resolver->translation, vertex);
    }
}

void dpl_resolve(Translation *translation, Vertex *item, ListConstructors list) {
    DplResolver resolver = {
        .translation = translation,
        .list = list,
        .open_scopes = g_array_new(false, false, sizeof(DplScope)),
        .constructor_uses = g_ptr_array_new(),
    };
    graph_walk(item, &(Visitor){enter, after_input, leave}, &resolver);
    g_autoptr(GPtrArray) uses = resolver.constructor_uses;
    for (size_t index = 0; index < uses->len; index += 2) {
        use_constructor(translation, uses->pdata[index], uses->pdata[index + 1]);
    }
    g_array_unref(resolver.open_scopes);
}
