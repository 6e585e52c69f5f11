/* The walks over a type: the occurs check, generalising and instantiating. Each vertex has a level,
   which says how deep in bindings its variables were made, so a walk can pass over the parts that
   cannot concern it. */
#include "typegraph/types.h"

static TypeStamp *stamp_of(Types *types, const Vertex *type) {
    if (type->id >= types->stamps->len) {
        g_array_set_size(types->stamps, 2 * types->graph->vertices->len);
    }
    return &g_array_index(types->stamps, TypeStamp, type->id);
}

/* No handler is ever given for an absent exception, so the types of its handlers bind nothing. */
static size_t part_count(const Vertex *type) {
    if (type->kind == VERTEX_TYPE_NAMED) {
        return type->degree - 1; /* the last input is its declaration */
    }
    return is_absent_exception(type) ? 0 : type->degree;
}

/* A walk visits the vertices whose level is at least `floor`, each once, parts before wholes. */
typedef struct Walk Walk;
struct Walk {
    Types *types;
    int64_t floor;
    bool (*leave)(Walk *walk, Vertex *type); /* returns whether to go on */
    int64_t new_level;
    const Vertex *subject; /* the variable to look for, the restricted binding, or the origin */
    size_t visited;
};

static void enter(const Walk *walk, Vertex *type) {
    type = representative(type);
    if (type->level < walk->floor) {
        return;
    }
    TypeStamp *stamp = stamp_of(walk->types, type);
    if (stamp->visit != walk->types->visit) {
        stamp->visit = walk->types->visit;
        APPEND_ELEMENT(walk->types->path, TypeVisit, type, 0);
    }
}

/* Takes what the current visit has stamped as walked already. */
static bool continue_walk(Walk *walk, Vertex *type) {
    GArray *path = walk->types->path;
    enter(walk, type);
    while (path->len > 0) {
        TypeVisit *top = &LAST_ELEMENT(path, TypeVisit);
        if (top->next_part < part_count(top->type)) {
            enter(walk, input_number(top->type, top->next_part++));
            continue;
        }
        if (++walk->visited > MOST_TYPE_VERTICES) {
            walk->types->verdict = SIZE_ONE_TYPE_TOO_LARGE;
        }
        if (!walk->leave(walk, top->type)) {
            g_array_set_size(path, 0);
            return false;
        }
        drop_last_element(path);
    }
    return true;
}

static bool walk_type(Walk walk, Vertex *type) {
    walk.types->visit++;
    return continue_walk(&walk, type);
}

static bool set_level(Walk *walk, Vertex *type) {
    if (type->kind == VERTEX_TYPE_VARIABLE) {
        type->level = walk->new_level;
        return type != walk->subject;
    }
    type->level = LEVEL_GROUND;
    for (size_t index = part_count(type); index > 0; index--) {
        int64_t level = representative(input_number(type, index - 1))->level;
        type->level = MAX(type->level, level);
    }
    return true;
}

bool lower_to_variable(Types *types, Vertex *type, const Vertex *variable) {
    return walk_type((Walk){types, variable->level, set_level, variable->level, variable, 0}, type);
}

void generalise(Types *types, Vertex *type) {
    if (representative(type)->level != LEVEL_GENERIC) {
        walk_type((Walk){types, types->level + 1, set_level, LEVEL_GENERIC, NULL, 0}, type);
    }
}

static bool restrict_level(Walk *walk, Vertex *type) {
    if (type->kind == VERTEX_TYPE_VARIABLE) {
        g_hash_table_insert(walk->types->restricted, type, (void *)walk->subject);
    }
    return set_level(walk, type);
}

void keep_monomorphic(Types *types, Vertex *type, const Vertex *binding) {
    walk_type((Walk){types, types->level + 1, restrict_level, types->level, binding, 0}, type);
}

static Vertex *copy_of(Types *types, Vertex *type) {
    const Vertex *root = representative(type);
    if (root->level != LEVEL_GENERIC) {
        return type;
    }
    return graph_vertex(types->graph, stamp_of(types, root)->copy);
}

static Vertex *new_copy(Types *types, Vertex *type, const Vertex *origin) {
    if (type->kind == VERTEX_TYPE_VARIABLE) {
        return new_variable(types);
    }
    if (is_absent_exception(type)) {
        type->level = LEVEL_GROUND;
        return type;
    }
    Vertex *data_type = vertex_input(type, ROLE_DECLARATION);
    if (data_type && shared_type(types, data_type)) {
        return shared_type(types, data_type);
    }
    Vertex *copy = new_type(types, type->kind, origin);
    if (type->kind == VERTEX_TYPE_EXCEPTION) {
        copy->name = type->name;
        copy->span = type->span; /* the clause that declares it */
    }
    for (size_t index = 0; index < part_count(type); index++) {
        add_part(types, copy, type->out[index]->role, copy_of(types, input_number(type, index)));
    }
    if (data_type) {
        graph_connect(types->graph, copy, ROLE_DECLARATION, data_type);
    }
    return copy;
}

static bool copy_vertex(Walk *walk, Vertex *type) {
    Types *types = walk->types;
    if (++types->copies > types->most_copies && types->verdict == SIZE_FINE) {
        types->verdict = SIZE_ALL_TYPES_TOO_LARGE;
    }
    uint32_t copy = new_copy(types, type, walk->subject)->id;
    stamp_of(types, type)->copy = copy;
    return types->verdict == SIZE_FINE;
}

static Vertex *continue_instance(Types *types, Vertex *type, const Vertex *origin) {
    Walk walk = {types, LEVEL_GENERIC, copy_vertex, 0, origin, 0};
    return continue_walk(&walk, type) ? copy_of(types, type) : new_variable(types);
}

Vertex *instantiate(Types *types, Vertex *type, const Vertex *origin) {
    types->visit++;
    return continue_instance(types, type, origin);
}

/* As the tail of a list is. */
static bool is_own_type(const Vertex *declared, const Vertex *data_type) {
    if (vertex_input(declared, ROLE_DECLARATION) != data_type) {
        return false;
    }
    Inputs arguments = vertex_inputs(declared, ROLE_COMPONENT);
    FOR_EACH_INPUT (parameter, data_type, ROLE_PARAMETER) {
        if (inputs_next(&arguments) != parameter) {
            return false;
        }
    }
    return true;
}

Vertex *instantiate_field(Types *types, Vertex *declared, Vertex *instance, const Vertex *origin) {
    const Vertex *data_type = vertex_input(instance, ROLE_DECLARATION);
    if (is_own_type(declared, data_type)) {
        return instance;
    }
    types->visit++;
    Inputs arguments = vertex_inputs(instance, ROLE_COMPONENT);
    FOR_EACH_INPUT (parameter, data_type, ROLE_PARAMETER) {
        *stamp_of(types, parameter) = (TypeStamp){types->visit, inputs_next(&arguments)->id};
    }
    return continue_instance(types, declared, origin);
}
