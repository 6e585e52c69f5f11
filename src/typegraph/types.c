/* Makes the vertices of types, and finds the one that stands for a type after unification. It also
   reads the parts of a function's type, with its exceptions. */
#include "typegraph/types.h"

#include <string.h>

/* Each type may be within the limit while their number exhausts the memory. */
enum { COPIES_FOR_ANY_PROGRAM = 8 * MOST_TYPE_VERTICES, COPIES_FOR_EACH_VERTEX = 8 };

static Vertex *new_named(Types *types, Vertex *data_type, const Vertex *origin) {
    Vertex *type = new_type(types, VERTEX_TYPE_NAMED, origin);
    graph_connect(types->graph, type, ROLE_DECLARATION, data_type);
    return type;
}

void types_init(Types *types, Graph *graph) {
    FOR_EACH_POINTER (Vertex, vertex, graph->vertices) {
        if (vertex_is(vertex, SORT_TYPE)) {
            vertex->level = LEVEL_GENERIC;
        }
    }
    *types = (Types){
        .graph = graph,
        .level = LEVEL_OUTERMOST,
        .restricted = g_hash_table_new(NULL, NULL),
        .most_copies =
            COPIES_FOR_ANY_PROGRAM + (size_t)COPIES_FOR_EACH_VERTEX * graph->vertices->len,
        .stamps = g_array_new(false, true, sizeof(TypeStamp)),
        .path = g_array_new(false, false, sizeof(TypeVisit)),
        .equations = g_array_new(false, false, sizeof(TypeEquation)),
    };
    types->int_type = new_named(types, graph->int_type, NULL);
    types->bool_type = new_named(types, graph->bool_type, NULL);
    types->char_type = new_named(types, graph->char_type, NULL);
}

void types_clear(Types *types) {
    g_hash_table_unref(types->restricted);
    g_array_unref(types->stamps);
    g_array_unref(types->path);
    g_array_unref(types->equations);
}

void types_flatten(Types *types) {
    FOR_EACH_POINTER (const Vertex, vertex, types->graph->vertices) {
        Edge *typing = vertex->typing;
        if (typing && typing->to->typing) {
            edge_retarget(typing, representative(typing->to));
        }
    }
}

Vertex *new_type(Types *types, VertexKind kind, const Vertex *origin) {
    return graph_add(types->graph, kind, origin ? origin->span : (Span){0});
}

void add_part(Types *types, Vertex *type, Role role, Vertex *part) {
    graph_connect(types->graph, type, role, part);
    int64_t level = representative(part)->level;
    type->level = MAX(type->level, level);
}

Vertex *shared_type(const Types *types, const Vertex *data_type) {
    const Graph *graph = types->graph;
    if (data_type == graph->int_type) {
        return types->int_type;
    }
    if (data_type == graph->bool_type) {
        return types->bool_type;
    }
    return data_type == graph->char_type ? types->char_type : NULL;
}

Vertex *new_variable(Types *types) {
    Vertex *variable = new_type(types, VERTEX_TYPE_VARIABLE, NULL);
    variable->level = types->level;
    return variable;
}

Vertex *new_generic_variable(Types *types) {
    Vertex *variable = new_variable(types);
    variable->level = LEVEL_GENERIC;
    return variable;
}

Vertex *new_instance_of(Types *types, Vertex *data_type, const Vertex *origin) {
    Vertex *type = shared_type(types, data_type);
    if (type) {
        return type;
    }
    type = new_named(types, data_type, origin);
    for (size_t left = vertex_inputs(data_type, ROLE_PARAMETER).count; left > 0; left--) {
        add_component(types, type, new_variable(types));
    }
    return type;
}

Vertex *new_list(Types *types, Vertex *item, const Vertex *origin) {
    Vertex *list = new_named(types, types->graph->list_type, origin);
    add_component(types, list, item);
    return list;
}

Vertex *new_tuple(Types *types, const Vertex *origin) {
    return new_type(types, VERTEX_TYPE_TUPLE, origin);
}

void add_component(Types *types, Vertex *tuple, Vertex *component) {
    add_part(types, tuple, ROLE_COMPONENT, component);
}

Vertex *new_function(Types *types, Vertex *argument, Vertex *result, const Vertex *origin) {
    Vertex *function = new_type(types, VERTEX_TYPE_FUNCTION, origin);
    add_part(types, function, ROLE_ARGUMENT, argument);
    add_part(types, function, ROLE_RESULT, result);
    return function;
}

static int compare_names(const void *left, const void *right) {
    return strcmp((*(Vertex *const *)left)->name, (*(Vertex *const *)right)->name);
}

Vertex *new_signaller(Types *types, Vertex *argument, GPtrArray *exceptions, Vertex *result,
                      const Vertex *origin) {
    if (!exceptions) {
        return new_function(types, argument, result, origin);
    }
    Vertex *signalling = new_type(types, VERTEX_TYPE_SIGNALLING, origin);
    add_part(types, signalling, ROLE_ARGUMENT, argument);
    g_ptr_array_sort(exceptions, compare_names);
    FOR_EACH_POINTER (Vertex, exception, exceptions) {
        add_part(types, signalling, ROLE_EXCEPTION, exception);
    }
    g_ptr_array_unref(exceptions);
    return new_function(types, signalling, result, origin);
}

Vertex *new_exception(Types *types, Vertex *presence, const Vertex *origin) {
    Vertex *exception = new_type(types, VERTEX_TYPE_EXCEPTION, origin);
    exception->name = origin->name;
    add_part(types, exception, ROLE_RESUME, new_variable(types));
    add_part(types, exception, ROLE_RETRY, new_variable(types));
    add_part(types, exception, ROLE_TERMINATE, new_variable(types));
    if (presence) {
        add_part(types, exception, ROLE_PRESENCE, presence);
    }
    return exception;
}

Vertex *presence_type(Types *types, bool present) {
    if (!types->presences[present]) {
        types->presences[present] = graph_add_named(types->graph, VERTEX_TYPE_PRESENCE, (Span){0},
                                                    present ? "present" : "absent");
    }
    return types->presences[present];
}

/* Compresses the path, but only up to its last link, which messages need. */
static Vertex *find_last_link(Vertex *type) {
    Vertex *last = type;
    while (last->typing && last->typing->to->typing) {
        last = last->typing->to;
    }
    while (type != last && type->typing->to != last) {
        Vertex *next = type->typing->to;
        edge_retarget(type->typing, last);
        type = next;
    }
    return last;
}

Vertex *representative(Vertex *type) {
    return type->typing ? find_last_link(type)->typing->to : type;
}

const Vertex *last_link(Vertex *type) {
    return find_last_link(type);
}

Vertex *function_argument(const Vertex *function) {
    Vertex *argument = vertex_input(function, ROLE_ARGUMENT);
    return argument->kind == VERTEX_TYPE_SIGNALLING ? vertex_input(argument, ROLE_ARGUMENT)
                                                    : argument;
}

Vertex *function_result(const Vertex *function) {
    return vertex_input(function, ROLE_RESULT);
}

Inputs function_exceptions(const Vertex *function) {
    const Vertex *argument = vertex_input(function, ROLE_ARGUMENT);
    return argument->kind == VERTEX_TYPE_SIGNALLING ? vertex_inputs(argument, ROLE_EXCEPTION)
                                                    : (Inputs){0};
}

static int compare_with_exception(const void *name, const void *edge) {
    return strcmp(name, (*(Edge *const *)edge)->to->name);
}

Vertex *function_exception(const Vertex *function, const char *name) {
    Inputs exceptions = function_exceptions(function);
    if (exceptions.count == 0) {
        return NULL;
    }
    Edge *const *edge =
        bsearch(name, exceptions.edges, exceptions.count, sizeof(Edge *), compare_with_exception);
    return edge ? (*edge)->to : NULL;
}

Vertex *exception_handler(const Vertex *exception, Response response) {
    static const Role roles[] = {ROLE_RESUME, ROLE_RETRY, ROLE_TERMINATE};
    return vertex_input(exception, roles[response]);
}

Presence exception_presence(const Vertex *exception) {
    const Vertex *presence = vertex_input(exception, ROLE_PRESENCE);
    if (!presence) {
        return PRESENCE_PRESENT;
    }
    presence = vertex_type(presence);
    if (presence->kind == VERTEX_TYPE_VARIABLE) {
        return PRESENCE_OPEN;
    }
    return strcmp(presence->name, "present") == 0 ? PRESENCE_PRESENT : PRESENCE_ABSENT;
}

bool is_absent_exception(const Vertex *vertex) {
    return vertex->kind == VERTEX_TYPE_EXCEPTION && exception_presence(vertex) == PRESENCE_ABSENT;
}
