#include "translate/dpl/resolve.h"

#include "graph/walk.h"
#include "translate/data_types.h"
#include "translate/errors/coverage.h"
#include "translate/holes.h"

typedef struct {
    Translation *translation;
    ListConstructors list;
    GArray *marks;               /* of ScopeMark, one for each construct that is open and binds */
    GPtrArray *constructor_uses; /* a NAME, then its CONSTRUCTOR */
    size_t faulty_patterns;
} DplResolver;

static ScopeMark innermost_mark(const DplResolver *resolver) {
    return LAST_ELEMENT(resolver->marks, ScopeMark);
}

/* fun x y -> … is a chain of LAMBDAs, but one scope. A LAMBDA that stands alone in a body starts at
   its `fun`, and one that continues a chain starts at its parameter. */
static bool continues_function(const Vertex *lambda) {
    return vertex_parent(lambda)->kind == VERTEX_LAMBDA &&
           lambda->span.start == vertex_input(lambda, ROLE_PATTERN)->span.start;
}

static bool opens_scope(const Vertex *vertex) {
    if (vertex->kind == VERTEX_LAMBDA) {
        return !continues_function(vertex);
    }
    return vertex->kind == VERTEX_FIX || vertex->kind == VERTEX_LET || vertex->kind == VERTEX_ARM ||
           vertex->kind == VERTEX_TRY;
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
        bind_once(translation, translation->values, innermost_mark(resolver), pattern,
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

static bool enter(Vertex *vertex, void *data) {
    DplResolver *resolver = data;
    Translation *translation = resolver->translation;
    if (opens_scope(vertex)) {
        ScopeMark mark = scope_mark(translation->values);
        g_array_append_val(resolver->marks, mark);
    }
    if (vertex->kind == VERTEX_NAME) {
        resolve_name(resolver, vertex);
    } else if (vertex->kind == VERTEX_STRING) {
        resolve_string(resolver, vertex);
    } else if (vertex->kind == VERTEX_FIX) {
        scope_bind(translation->values, vertex);
    } else if (vertex->kind == VERTEX_ANNOTATED) {
        resolve_annotation(translation, vertex);
    } else if (vertex->kind == VERTEX_VARIABLE || vertex->kind == VERTEX_CONSTRUCT_PATTERN) {
        if (vertex->name) { /* `true` and `false` have their constructors already */
            resolve_pattern(resolver, vertex);
        }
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
        ScopeMark mark = scope_mark(translation->values);
        FOR_EACH_INPUT (definition, let, ROLE_BINDING) {
            if (!g_str_equal(definition->name, "_")) {
                bind_once(translation, translation->values, mark, definition, "this `let`");
            }
        }
    }
}

static void leave(Vertex *vertex, void *data) {
    DplResolver *resolver = data;
    if (opens_scope(vertex)) {
        scope_leave(resolver->translation->values, innermost_mark(resolver));
        drop_last_element(resolver->marks);
    }
    if (vertex->kind == VERTEX_MATCH && resolver->faulty_patterns == 0) {
        check_coverage(resolver->translation, vertex);
    }
}

void dpl_resolve(Translation *translation, Vertex *item, ListConstructors list) {
    DplResolver resolver = {
        .translation = translation,
        .list = list,
        .marks = g_array_new(false, false, sizeof(ScopeMark)),
        .constructor_uses = g_ptr_array_new(),
    };
    graph_walk(item, &(Visitor){enter, after_input, leave}, &resolver);
    g_autoptr(GPtrArray) uses = resolver.constructor_uses;
    for (size_t index = 0; index < uses->len; index += 2) {
        use_constructor(translation, uses->pdata[index], uses->pdata[index + 1]);
    }
    g_array_unref(resolver.marks);
}
