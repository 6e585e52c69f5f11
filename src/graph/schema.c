/* Turns the lists of schema.h into tables that can be read while the program runs: the inputs of
   each kind of vertex, and which roles own their inputs. */
#include "graph/schema.h"

// clang-format off
#define ONE(name, kind) {.role = ROLE_##name, .sort = SORT_##kind}
#define OPTIONAL(name, kind) {.role = ROLE_##name, .sort = SORT_##kind, .optional = true}
#define ANY(name, kind) {.role = ROLE_##name, .sort = SORT_##kind, .optional = true, .repeats = true}
#define SOME(name, kind) {.role = ROLE_##name, .sort = SORT_##kind, .repeats = true}
#define SORT_EXPRESSION(when) SORT_EXPRESSION, .evaluation = EVALUATION_##when
#define NO_INPUTS {0}
// clang-format on

static const KindSchema kinds[] = {
#define X(kind, sorts, ...) {#kind, sorts, {__VA_ARGS__}},
    VERTEX_KINDS(X)
#undef X
};

static const bool owning_roles[] = {
#define X(role, owns) owns,
    EDGE_ROLES(X)
#undef X
};

const KindSchema *kind_schema(VertexKind kind) {
    return &kinds[kind];
}

int kind_input_position(VertexKind kind, Role role) {
    const InputSchema *inputs = kinds[kind].inputs;
    for (int position = 0; inputs[position].sort; position++) {
        if (inputs[position].role == role) {
            return position;
        }
    }
    return -1;
}

bool role_owns(Role role) {
    return owning_roles[role];
}

const char *response_name(Response response) {
    static const char *const names[] = {"resume", "retry", "terminate"};
    return names[response];
}
