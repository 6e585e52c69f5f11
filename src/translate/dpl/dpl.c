/* The front end for dPL, and so for its subsets simPL and ePL. */
#include "translate/data_types.h"
#include "translate/dpl/parse.h"
#include "translate/dpl/resolve.h"

/* type list 'a = Nil | Cons 'a (list 'a) */
static Vertex *add_usual_list(Graph *graph) {
    const Span nowhere = {0};
    graph->new_vertex_flags = VERTEX_PRELUDE;
    Vertex *list = graph_add_named(graph, VERTEX_DATA_TYPE, nowhere, "list");
    Vertex *item = graph_add_named(graph, VERTEX_TYPE_VARIABLE, nowhere, "'a");
    Vertex *rest = graph_add_named(graph, VERTEX_TYPE_NAMED, nowhere, "list");
    graph_connect(graph, list, ROLE_PARAMETER, item);
    graph_connect(graph, rest, ROLE_COMPONENT, item);
    graph_add_constructor(graph, list, nowhere, "Nil");
    Vertex *cons = graph_add_constructor(graph, list, nowhere, "Cons");
    graph_connect(graph, cons, ROLE_COMPONENT, item);
    graph_connect(graph, cons, ROLE_COMPONENT, rest);
    graph->new_vertex_flags = 0;
    return list;
}

static Vertex *find_constructor(const Vertex *data_type, const char *name, size_t fields) {
    FOR_EACH_INPUT (constructor, data_type, ROLE_ALTERNATIVE) {
        if (g_str_equal(constructor->name, name) && constructor->degree == fields) {
            return constructor;
        }
    }
    return NULL;
}

/* Whether the type is `data_type` applied to its own parameters. */
static bool is_same_type(const Vertex *type, const Vertex *data_type) {
    Inputs parameters = vertex_inputs(data_type, ROLE_PARAMETER);
    FOR_EACH_INPUT (argument, type, ROLE_COMPONENT) {
        if (argument != inputs_next(&parameters)) {
            return false;
        }
    }
    return vertex_input(type, ROLE_DECLARATION) == data_type;
}

/* A string abbreviates Cons 97 (Cons 98 Nil), in the last type for which that is well typed. */
static void consider_for_strings(const Graph *graph, const Vertex *data_type,
                                 ListConstructors *list) {
    Vertex *nil = find_constructor(data_type, "Nil", 0);
    Vertex *cons = find_constructor(data_type, "Cons", 2);
    if (!nil || !cons) {
        return;
    }
    Inputs fields = vertex_inputs(cons, ROLE_COMPONENT);
    const Vertex *item = input_at(fields, 0);
    bool holds_codes = item->kind == VERTEX_TYPE_VARIABLE ||
                       vertex_input(item, ROLE_DECLARATION) == graph->int_type;
    if (holds_codes && is_same_type(input_at(fields, 1), data_type)) {
        *list = (ListConstructors){nil, cons};
    }
}

/* All their names are bound first, so that the types of one source may refer to each other. */
static void declare_types(Translation *translation, GPtrArray *data_types, ListConstructors *list) {
    Graph *graph = translation->graph;
    ScopeHeight height = scope_height(translation->types);
    FOR_EACH_POINTER (Vertex, data_type, data_types) {
        bind_once(translation, translation->types, height, data_type, "the types of this program");
    }
    if (!scope_find(translation->types, graph_intern(graph, "list"))) {
        g_ptr_array_insert(data_types, 0, add_usual_list(graph));
    }
    FOR_EACH_POINTER (Vertex, data_type, data_types) {
        declare_data_type(translation, data_type);
        consider_for_strings(graph, data_type, list);
        g_ptr_array_add(translation->items, data_type);
    }
}

static void translate_dpl(Translation *translation, const Source *const *sources, size_t count) {
    ListConstructors list = {0};
    for (size_t index = 0; index < count && !translation->failed; index++) {
        DplParse parse;
        if (dpl_read(&parse, translation, sources[index], count > 1)) {
            declare_types(translation, parse.data_types, &list);
            if (parse.item && check_binder_nesting(translation, parse.item)) {
                dpl_resolve(translation, parse.item, list);
                g_ptr_array_add(translation->items, parse.item);
            }
        }
        dpl_parse_clear(&parse);
    }
}

const FrontEnd dpl_front_end = {translate_dpl, &dpl_vocabulary, NULL};
