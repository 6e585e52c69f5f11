#include "runtime/shape.h"

struct Shape {
    const Vertex *type;
    const Shape *context; /* the data in whose declaration the type stands, or NULL */
};

static guint hash_shape(const void *key) {
    const Shape *shape = key;
    return shape->type->id * 31 + g_direct_hash(shape->context);
}

static gboolean same_shape(const void *one, const void *other) {
    return memcmp(one, other, sizeof(Shape)) == 0;
}

static const Shape *intern(Runtime *runtime, Shape shape) {
    if (!runtime->shapes) {
        runtime->shapes = g_hash_table_new_full(hash_shape, same_shape, g_free, NULL);
    }
    Shape *known = g_hash_table_lookup(runtime->shapes, &shape);
    if (!known) {
        known = g_memdup2(&shape, sizeof shape);
        g_hash_table_add(runtime->shapes, known);
    }
    return known;
}

static const Vertex *component(const Vertex *vertex, size_t index) {
    return vertex_type(input_at(vertex_inputs(vertex, ROLE_COMPONENT), index));
}

static Inputs parameters_of(const Shape *data) {
    return vertex_inputs(vertex_input(data->type, ROLE_DECLARATION), ROLE_PARAMETER);
}

/* `α tree` inside the declaration of `α tree`. Seeing this keeps the shapes of a stream finite. */
static bool is_same_data(const Vertex *type, const Shape *context) {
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

static const Shape *shape_in(Runtime *runtime, const Vertex *type, const Shape *context) {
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
                                                  : intern(runtime, (Shape){type, context});
}

const Shape *shape_of(Runtime *runtime, const Vertex *expression) {
    const Vertex *type = vertex_type(expression);
    return type ? shape_in(runtime, type, NULL) : NULL;
}

const Shape *shape_of_field(Runtime *runtime, const Shape *shape, size_t constructor,
                            size_t index) {
    if (!shape) {
        return NULL;
    }
    if (constructor == CONSTRUCTOR_TUPLE) {
        return shape_in(runtime, component(shape->type, index), shape->context);
    }
    const Vertex *field = component(graph_constructor(runtime->graph, constructor), index);
    return shape_in(runtime, field, shape);
}

bool shape_is_string(Runtime *runtime, const Shape *shape) {
    const Shape *item = shape_of_field(runtime, shape, CONSTRUCTOR_CONS, 0);
    return item && vertex_input(item->type, ROLE_DECLARATION) == runtime->graph->char_type;
}
