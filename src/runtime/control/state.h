/* seqor's state θ, the log that rolls it back, and the codes of failures.

   A variable is logged at most once for each open branch, so rolling back costs no more than the
   assignments undone, and a loop inside a branch does not grow the log. */
#pragma once

#include "runtime/heap/heap.h"

typedef struct {
    const Vertex *variable;
    Value value;  /* VALUE_NONE while unassigned */
    size_t level; /* how many branches were open when it was last logged */
} Cell;

typedef struct {
    Cell *cell;
    Value value;
    size_t level;
} Undo;

typedef struct {
    Cell *cells; /* sorted by name */
    size_t cell_count;
    GArray *undos;
    size_t old_undos; /* those that have been through a collection */
    GArray *branches; /* for each open one, how many undos there were at its start */
    Value codes;      /* a list, newest first. A failure adds to it; a success resets it */
    GArray *changes;  /* if set, a rollback lists its Changes here */
} State;

void state_init(State *state, const Graph *graph);
void state_clear(State *state);
void state_reset(State *state);
size_t state_bytes(const State *state);

Cell *state_cell(const State *state, const Vertex *variable);
void state_assign(State *state, Cell *cell, Value value);

void state_open_branch(State *state);
void state_commit(State *state);
void state_roll_back(State *state);

/* May collect. */
void state_add_code(Runtime *runtime, Value code);
/* Whether the code was added since the codes were `earlier`. */
bool state_has_code(const State *state, Value earlier, Value code);
