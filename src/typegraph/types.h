/* Types as vertices of the program graph: making them, reading them, and their levels.

   The current level is the number of bindings that inference is inside. A variable has the lowest
   level at which anything mentions it. So a variable above the current level occurs nowhere in the
   type assignment, and may be generalised without a search. Any other type's level is at least that
   of each variable in it, which lets a walk pass over the parts that cannot concern it. */
#pragma once

#include "graph/graph.h"

enum {
    LEVEL_GROUND = 0, /* no variables at all */
    LEVEL_OUTERMOST = 1,
    LEVEL_GENERIC = INT32_MAX, /* generalised: each use gets a copy */
};

enum { MOST_TYPE_VERTICES = 1000000 }; /* in one type */

typedef enum { SIZE_FINE, SIZE_ONE_TYPE_TOO_LARGE, SIZE_ALL_TYPES_TOO_LARGE } SizeVerdict;

typedef struct {
    Graph *graph;
    int64_t level;
    Vertex *int_type;
    Vertex *bool_type;
    Vertex *char_type;
    Vertex *presences[2];   /* absent and present, once needed */
    GHashTable *restricted; /* a variable that was not generalised, to the binding that has it */
    SizeVerdict verdict;    /* once it is not fine, an instance is just a new variable */
    size_t most_copies;     /* of vertices, by all instances together */
    size_t copies;
    uint32_t visit; /* the rest is room for the walks, kept between them */
    GArray *stamps;
    GArray *path;
    GArray *equations;
} Types;

/* The types that the graph holds already, those of fields and notes, become generic. */
void types_init(Types *types, Graph *graph);
void types_clear(Types *types);
/* Points every typing edge straight at its representative. */
void types_flatten(Types *types);

/* `origin` is the vertex that gives rise to the type, for messages. */
Vertex *new_variable(Types *types);
Vertex *new_generic_variable(Types *types);
/* With a new variable for each parameter. */
Vertex *new_instance_of(Types *types, Vertex *data_type, const Vertex *origin);
Vertex *new_list(Types *types, Vertex *item, const Vertex *origin);
Vertex *new_tuple(Types *types, const Vertex *origin);
void add_component(Types *types, Vertex *tuple, Vertex *component);
Vertex *new_function(Types *types, Vertex *argument, Vertex *result, const Vertex *origin);
/* argument ⊗ exceptions… → result. Sorts and frees `exceptions`, which is NULL for none. */
Vertex *new_signaller(Types *types, Vertex *argument, GPtrArray *exceptions, Vertex *result,
                      const Vertex *origin);
/* exc({origin's name}, …) with three new variables. `presence` is NULL if it has no default. */
Vertex *new_exception(Types *types, Vertex *presence, const Vertex *origin);
Vertex *presence_type(Types *types, bool present);

/* The find of union-find. */
Vertex *representative(Vertex *type);
/* The last link on the way to the representative, which knows where the type was learnt. */
const Vertex *last_link(Vertex *type);

/* These take a representative. What they give may not be one. */
Vertex *function_argument(const Vertex *function);
Vertex *function_result(const Vertex *function);
/* In name order, absent ones included. */
Inputs function_exceptions(const Vertex *function);
Vertex *function_exception(const Vertex *function, const char *name);
/* The type that a handler with this response must have. */
Vertex *exception_handler(const Vertex *exception, Response response);

typedef enum { PRESENCE_ABSENT, PRESENCE_PRESENT, PRESENCE_OPEN } Presence;

Presence exception_presence(const Vertex *exception);
/* Takes any vertex. */
bool is_absent_exception(const Vertex *vertex);

/* Lowers the levels in `type` to that of `variable`. False if the variable occurs in it. */
bool lower_to_variable(Types *types, Vertex *type, const Vertex *variable);
/* Makes generic the variables that are deeper than the current level. */
void generalise(Types *types, Vertex *type);
/* Lowers them to the current level instead, so that they stay one type in all uses. */
void keep_monomorphic(Types *types, Vertex *type, const Vertex *binding);
/* A copy with new variables for the generic ones. It shares the parts that have none. */
Vertex *instantiate(Types *types, Vertex *type, const Vertex *origin);
/* The type of a constructor's field in one instance of its data type. */
Vertex *instantiate_field(Types *types, Vertex *declared, Vertex *instance, const Vertex *origin);

/* For types.c and levels.c. */
Vertex *new_type(Types *types, VertexKind kind, const Vertex *origin);
void add_part(Types *types, Vertex *type, Role role, Vertex *part);
Vertex *shared_type(const Types *types, const Vertex *data_type);

/* What a walk knows of one vertex. */
typedef struct {
    uint32_t visit; /* the last walk that came by */
    uint32_t copy;  /* the id of the copy that it made */
} TypeStamp;

typedef struct {
    Vertex *type;
    uint32_t next_part;
} TypeVisit;

/* Two types that are to be made equal. */
typedef struct {
    Vertex *found;
    Vertex *wanted;
    bool opened; /* the equations of their parts lie above it */
} TypeEquation;
