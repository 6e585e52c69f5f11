/* The live heap at one step, as nodes: what can be reached from the frames, the definitions
   and the state, nearest to the step first. An updated suspension is looked through. */
#pragma once

#include "interp/observer.h"

/* What a node holds. A field has no binder. */
typedef Attribution Part;

typedef struct {
    Value value;
    Value identity;           /* the value; but a handler stays the same when it is bound */
    int holder;               /* the index of the node through which it was found, or -1 */
    unsigned holders;         /* how many hold it */
    bool in_frame;            /* a frame does */
    const Vertex *definition; /* of which it is the value, or NULL */
    Value through[2];         /* updated suspensions by which it is held, or VALUE_NONE */
    const char *named_as;     /* by the step's sentence, or NULL */
    bool drawn;               /* for the user of the live heap to set */
} LiveNode;

typedef struct {
    const Machine *machine;
    GArray *definitions; /* Attributions */
    GArray *nodes;
    bool cut; /* there are more than `most` */

    size_t most;
    guint explored;       /* nodes */
    GHashTable *indices;  /* of the nodes, from 1, by their identity */
    GHashTable *mentions; /* the definitions of data that each piece of code names */
    GHashTable *handlers; /* the identity of each HandlerView */
    GArray *parts;        /* the last that were asked for */
    Arena arena;          /* of this step */
} LiveHeap;

/* One LiveHeap serves a whole run, with at most `most` nodes at each step. */
LiveHeap *live_new(size_t most);
void live_free(LiveHeap *live);

/* Forgets the nodes of the step before. */
void live_begin(LiveHeap *live, const Machine *machine);
/* Adds a root, which may be VALUE_NONE. Exploring adds what the roots so far lead to. */
void live_add(LiveHeap *live, Value value);
void live_add_frame(LiveHeap *live, const Frame *frame);
void live_add_globals(LiveHeap *live); /* the state, and the top-level definitions of data */
void live_explore(LiveHeap *live);

static inline LiveNode *live_node_at(const LiveHeap *live, size_t index) {
    return &g_array_index(live->nodes, LiveNode, index);
}

/* The node that stands for the value, or NULL. */
LiveNode *live_find(LiveHeap *live, Value value);
/* What stands for the value in a picture, or VALUE_NONE if it is written in place: an integer,
   character, constant, or function that holds nothing. A suspension updated to one of the first
   three stands for itself, as it shows what is shared. */
Value node_value(LiveHeap *live, Value value);

/* Both give Parts, good until the next call of either. Code that names a top-level definition holds
   it, or a cycle through the definition could not be seen. */
const GArray *live_parts(LiveHeap *live, Value value);
const GArray *live_frame_parts(LiveHeap *live, const Frame *frame);

static inline bool has_code(Value value) {
    return has_kind(value, OBJECT_CLOSURE) || is_in_state(value, OBJECT_WAITING);
}

/* A value as the key of a GHashTable. */
static inline gpointer value_key(Value value) {
    return as_object(value);
}
