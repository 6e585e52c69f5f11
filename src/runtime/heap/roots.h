/* The values that a run holds outside the heap, from which all that is alive can be reached: the
   live slots on the stack, the definitions, and seqor's state. The collector and its count both
   visit them through these functions. */
#pragma once

#include "runtime/runtime.h"

/* Inlined with the functions below, so that a collection makes no call for each root. */
typedef void RootVisitor(Value *root, void *data);

INLINE void visit_stack(Runtime *runtime, RootVisitor *visit, void *data) {
    for (Cursor at = dump_top(runtime); at.on_stack; dump_descend(runtime, &at)) {
        for (size_t slot = 0; slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot)) {
                visit(&at.slots[slot], data);
            }
        }
    }
    visit(&runtime->dump.saved, data);
}

/* Definitions and literals. Those that a collection has seen are old, and cannot be changed. */
INLINE void visit_globals(Runtime *runtime, bool old_too, RootVisitor *visit, void *data) {
    GArray *used = runtime->used_globals;
    for (size_t index = old_too ? 0 : runtime->old_globals; index < used->len; index++) {
        visit(&runtime->globals[g_array_index(used, uint32_t, index)], data);
    }
}

static inline bool drops_definitions(const Runtime *runtime) {
    return runtime->definitions.droppable->len > 0 && !runtime->keeps_definitions;
}

/* The definitions that a major collection finds alive. It starts with those of the stack's code. */
static inline IndexWorklist needed_by_stack(Runtime *runtime) {
    IndexWorklist needed = worklist_new(&runtime->sets, runtime->definitions.droppable->len);
    for (Cursor at = dump_top(runtime); at.on_stack; dump_descend(runtime, &at)) {
        worklist_add(&needed, at.site->definitions);
    }
    return needed;
}

/* Visits each pending definition that has been made. One that has not needs, in its place, those
   that it will use. Returns whether any was pending. */
INLINE bool visit_definitions(Runtime *runtime, IndexWorklist *needed, RootVisitor *visit,
                              void *data) {
    bool any = false;
    for (uint32_t number = 0; worklist_take(needed, &number); any = true) {
        const Vertex *definition = runtime->definitions.droppable->pdata[number];
        if (runtime->globals[definition->id]) {
            visit(&runtime->globals[definition->id], data);
        } else {
            worklist_add(needed, definitions_used_by(&runtime->definitions, definition));
        }
    }
    return any;
}

INLINE void visit_state(State *state, bool old_too, RootVisitor *visit, void *data) {
    for (size_t index = 0; index < state->cell_count; index++) {
        visit(&state->cells[index].value, data);
    }
    for (size_t index = old_too ? 0 : state->old_undos; index < state->undo_count; index++) {
        visit(&state->undos[index].value, data);
    }
    visit(&state->codes, data);
}

/* All but the globals. Undos that a collection has seen are old, and cannot be changed. */
INLINE void visit_roots(Runtime *runtime, bool old_too, RootVisitor *visit, void *data) {
    visit_stack(runtime, visit, data);
    visit(&runtime->handlers, data);
    visit(&runtime->held, data);
    for (size_t index = 0; index < G_N_ELEMENTS(runtime->shown); index++) {
        visit(&runtime->shown[index], data);
    }
    visit_state(&runtime->state, old_too, visit, data);
}
