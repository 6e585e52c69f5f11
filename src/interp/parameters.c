/* Finds what a frame still knows of a parameter, to explain a runaway. E drops a variable after its
   last use, but its value may live on in S, or in a suspension that was made of it. */
#include "graph/functions.h"
#include "interp/registers.h"

/* NULL if the frame stands at an item. */
static const Code *code_being_entered(const Machine *machine, const Site *site) {
    for (size_t index = 0; index < machine->program.codes->len; index++) {
        if (site == &machine->codes[index]->entry_site) {
            return machine->codes[index];
        }
    }
    return NULL;
}

static void add_slot(GArray *known, Cursor frame, const Vertex *vertex, size_t slot) {
    if (vertex && slot < frame.site->size && site_keeps(frame.site, slot)) {
        bool is_use = vertex->kind == VERTEX_NAME;
        APPEND_ELEMENT(known, Attribution, is_use ? vertex_input(vertex, ROLE_BINDER) : vertex,
                       frame.slots[slot]);
    }
}

/* The Attributions of E and S. A name on S counts as its binder. */
static GArray *slots_of(const Machine *machine, Cursor frame) {
    GArray *known = g_array_new(false, false, sizeof(Attribution));
    const Code *entered = code_being_entered(machine, frame.site);
    if (entered) {
        const Vertex *lambda = entered->kind == CODE_FUNCTION ? entered->vertex : NULL;
        for (size_t slot = 0; lambda; lambda = next_lambda(lambda)) {
            add_slot(known, frame, vertex_input(lambda, ROLE_PATTERN), slot++);
        }
        return known;
    }
    const Control *item = item_at(frame.site);
    for (const NamedSlot *slot = item->environment; slot; slot = slot->next) {
        add_slot(known, frame, slot->vertex, slot->index);
    }
    for (const NamedSlot *slot = item->stack; slot; slot = slot->next) {
        add_slot(known, frame, slot->vertex, item->owner->variables + slot->index);
    }
    return known;
}

static Value evaluated_among(Attributions known, const Vertex *parameter) {
    for (size_t index = 0; index < known.count; index++) {
        Attribution found = known.entries[index];
        if (found.vertex == parameter && !is_suspension(value_resolve(found.value))) {
            return value_resolve(found.value);
        }
    }
    return VALUE_NONE;
}

Value parameter_in_frame(const Runtime *runtime, Cursor frame, const Vertex *parameter) {
    const Machine *machine = (const Machine *)runtime;
    g_autoptr(GArray) known = slots_of(machine, frame);
    g_auto(Arena) arena = {0};
    Value value =
        evaluated_among((Attributions){(Attribution *)known->data, known->len}, parameter);
    for (size_t index = 0; index < known->len && value == VALUE_NONE; index++) {
        Value held = g_array_index(known, Attribution, index).value;
        if (is_in_state(held, OBJECT_WAITING)) {
            value = evaluated_among(machine_captures(machine, held, &arena), parameter);
        }
    }
    return value;
}
