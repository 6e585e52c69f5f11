/* Assigns seqor's variables, logs their old values while a branch is open, and puts those back
   when the branch fails. It also keeps the list of the failures' codes. */
#include "runtime/control/state.h"

#include "runtime/seqor_terms.h"

static int compare_cells(const void *one, const void *other) {
    return strcmp(((const Cell *)one)->variable->name, ((const Cell *)other)->variable->name);
}

void state_init(State *state, const Graph *graph) {
    GArray *cells = g_array_new(false, false, sizeof(Cell));
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_STATE_VARIABLE) {
            APPEND_ELEMENT(cells, Cell, .variable = item);
        }
    }
    g_array_sort(cells, compare_cells);
    *state = (State){.cell_count = cells->len};
    state->cells = (Cell *)g_array_free(cells, false);
}

void state_clear(State *state) {
    g_free(state->cells);
    g_free(state->undos);
    g_free(state->branches);
}

void state_reset(State *state) {
    for (size_t index = 0; index < state->cell_count; index++) {
        state->cells[index].value = VALUE_NONE;
        state->cells[index].level = 0;
    }
    state->undo_count = state->old_undos = state->level = 0;
    state->codes = VALUE_NIL;
}

size_t state_bytes(const State *state) {
    return state->undo_count * sizeof(Undo) + state->level * sizeof(size_t);
}

Cell *state_cell(const State *state, const Vertex *variable) {
    Cell key = {.variable = variable};
    return bsearch(&key, state->cells, state->cell_count, sizeof(Cell), compare_cells);
}

void state_grow(State *state) {
    state->room = MAX(2 * state->room, 64);
    state->undos = g_renew(Undo, state->undos, state->room);
    state->branches = g_renew(size_t, state->branches, state->room);
}

/* Returns the index of its first undo. */
static size_t close_branch(State *state) {
    size_t start = state->branches[--state->level];
    state->old_undos = MIN(state->old_undos, start);
    return start;
}

/* The branch around this one takes over the undos that it has no older ones for. */
void state_commit(State *state) {
    size_t kept = close_branch(state);
    for (size_t index = kept; index < state->undo_count; index++) {
        Undo undo = state->undos[index];
        undo.cell->level = state->level;
        if (undo.level != state->level) {
            state->undos[kept++] = undo;
        }
    }
    state->undo_count = kept;
}

void state_roll_back(State *state) {
    size_t start = close_branch(state);
    for (size_t index = start; index < state->undo_count; index++) {
        Undo undo = state->undos[index];
        if (state->changes) {
            APPEND_ELEMENT(state->changes, Change, VALUE_NONE, undo.cell->variable,
                           undo.cell->value, undo.value);
        }
        undo.cell->value = undo.value;
        undo.cell->level = undo.level;
    }
    state->undo_count = start;
}

void state_add_code(Runtime *runtime, Value code) {
    runtime_reserve_holding(runtime, object_words(2), &code);
    runtime->state.codes = make_pair(&runtime->heap, CONSTRUCTOR_CONS, code, runtime->state.codes);
}

bool state_has_code(const State *state, Value earlier, Value code) {
    for (Value rest = state->codes; rest != earlier; rest = as_object(rest)->fields[1]) {
        if (seqor_terms_equal(as_object(rest)->fields[0], code)) {
            return true;
        }
    }
    return false;
}
