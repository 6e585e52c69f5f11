#include "runtime/printed_type.h"

struct PrintedType {
    const Vertex *type;
    const PrintedType *context; /* the data in whose declaration the type stands, or NULL */
};

static guint hash_type(const void *key) {
    const PrintedType *printed = key;
    return printed->type->id * 31 + g_direct_hash(printed->context);
}

static gboolean same_type(const void *one, const void *other) {
    return memcmp(one, other, sizeof(PrintedType)) == 0;
}

static const PrintedType *intern(Runtime *runtime, PrintedType printed) {
    if (!runtime->printed_types) {
        runtime->printed_types = g_hash_table_new_full(hash_type, same_type, g_free, NULL);
    }
    PrintedType *known = g_hash_table_lookup(runtime->printed_types, &printed);
    if (!known) {
        known = g_memdup2(&printed, sizeof printed);
        g_hash_table_add(runtime->printed_types, known);
    }
    return known;
}

static const Vertex *component(const Vertex *vertex, size_t index) {
    return vertex_type(input_at(vertex_inputs(vertex, ROLE_COMPONENT), index));
}

static Inputs parameters_of(const PrintedType *data) {
    return vertex_inputs(vertex_input(data->type, ROLE_DECLARATION), ROLE_PARAMETER);
}

/* `α tree` inside the declaration of `α tree`. Seeing this keeps a stream from making ever more
 * contexts. */
static bool is_same_data(const Vertex *type, const PrintedType *context) {
    if (vertex_input(type, ROLE_DECLARATION) != vertex_input(context->type, ROLE_DECLARATION)) {
        return false;
    }
    Inputs parameters = parameters_of(context);
    for (size_t index = 0; index < parameters.count; index++) {
        if (component(type, index) != vertex_type(input_at(parameters, index))) {
            return false;
        }
    }
    return true;
}

static const PrintedType *type_in_context(Runtime *runtime, const Vertex *type,
                                          const PrintedType *context) {
    while (context && type->kind == VERTEX_TYPE_VARIABLE) {
        size_t index = 0;
        while (vertex_type(input_at(parameters_of(context), index)) != type) {
            index++;
        }
        type = component(context->type, index);
        context = context->context;
    }
    if (type->kind != VERTEX_TYPE_NAMED && type->kind != VERTEX_TYPE_TUPLE) {
        return NULL;
    }
    return context && is_same_data(type, context) ? context
                                                  : intern(runtime, (PrintedType){type, context});
}

const PrintedType *printed_type_of(Runtime *runtime, const Vertex *expression) {
    const Vertex *type = vertex_type(expression);
    return type ? type_in_context(runtime, type, NULL) : NULL;
}

const PrintedType *printed_type_of_field(Runtime *runtime, const PrintedType *printed,
                                         size_t constructor, size_t index) {
    if (!printed) {
        return NULL;
    }
    if (constructor == CONSTRUCTOR_TUPLE) {
        return type_in_context(runtime, component(printed->type, index), printed->context);
    }
    const Vertex *field = component(graph_constructor(runtime->graph, constructor), index);
    return type_in_context(runtime, field, printed);
}

bool is_string_type(Runtime *runtime, const PrintedType *printed) {
    const PrintedType *item = printed_type_of_field(runtime, printed, CONSTRUCTOR_CONS, 0);
    return item && vertex_input(item->type, ROLE_DECLARATION) == runtime->graph->char_type;
}
