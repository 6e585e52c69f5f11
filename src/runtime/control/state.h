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
    Undo *undos;
    size_t undo_count;
    size_t old_undos; /* those that have been through a collection */
    size_t *branches; /* for each open one, how many undos there were at its start */
    size_t level;     /* how many are open */
    size_t room;      /* in each of the two arrays. With GArray, a search took twice as long */
    Value codes;      /* a list, newest first. A failure adds to it; a success resets it */
    GArray *changes;  /* if set, a rollback lists its Changes here */
} State;

void state_init(State *state, const Graph *graph);
void state_clear(State *state);
void state_reset(State *state);
size_t state_bytes(const State *state);

Cell *state_cell(const State *state, const Vertex *variable);
void state_grow(State *state);

static inline void state_assign(State *state, Cell *cell, Value value) {
    if (cell->level != state->level) {
        if (G_UNLIKELY(state->undo_count == state->room)) {
            state_grow(state);
        }
        state->undos[state->undo_count++] = (Undo){cell, cell->value, cell->level};
        cell->level = state->level;
    }
    cell->value = value;
}

static inline void state_open_branch(State *state) {
    if (G_UNLIKELY(state->level == state->room)) {
        state_grow(state);
    }
    state->branches[state->level++] = state->undo_count;
}

void state_commit(State *state);
void state_roll_back(State *state);

/* May collect. */
void state_add_code(Runtime *runtime, Value code);
/* Whether the code was added since the codes were `earlier`. */
bool state_has_code(const State *state, Value earlier, Value code);
