/* Tells Observer.valued the value of each expression. An expression has its value when the machine
   comes to its continuation. One in tail position has none in its own frame, so it waits in a list
   until that frame returns. */
#include "interp/registers.h"

typedef struct {
    const Vertex *vertex;
    size_t depth;
    uint64_t times;
} Waiter;

GArray *awaited_new(void) {
    return g_array_new(false, false, sizeof(Waiter));
}

/* The last waiter, if it is at this depth or deeper. */
static Waiter *last_from(const GArray *awaited, size_t depth) {
    Waiter *last = awaited->len ? &LAST_ELEMENT(awaited, Waiter) : NULL;
    return last && last->depth >= depth ? last : NULL;
}

void attribute_finished(Machine *machine, const Control *item, const Value *top) {
    const Control *previous = g_steal_pointer(&machine->previous);
    if (!previous || item->operation == OP_RETURN) {
        return;
    }
    /* Several end at once where one is the last part of another, as a branch is of its `if`. */
    for (const Vertex *vertex = control_vertex(previous); vertex; vertex = vertex_parent(vertex)) {
        const Control *continuation = machine->program.continuations[vertex->id];
        if (continuation == item) {
            machine->observer.valued(machine, vertex, *top, 1, machine->observer.data);
        } else if (continuation) {
            break;
        }
    }
}

void attribute_later(Machine *machine, const Vertex *vertex) {
    const Control *continuation = vertex ? machine->program.continuations[vertex->id] : NULL;
    if (!machine->observer.valued || !continuation || continuation->operation != OP_RETURN) {
        return;
    }
    GArray *awaited = machine->awaited;
    for (size_t index = awaited->len; index-- > 0;) {
        Waiter *waiter = &g_array_index(awaited, Waiter, index);
        if (waiter->depth != machine->depth) {
            break;
        }
        if (waiter->vertex == vertex) {
            waiter->times++;
            return;
        }
    }
    Waiter waiter = {vertex, machine->depth, 1};
    g_array_append_val(awaited, waiter);
}

void attribute_result(Machine *machine, Value value) {
    GArray *awaited = machine->awaited;
    for (const Waiter *last; (last = last_from(awaited, machine->depth));) {
        machine->observer.valued(machine, last->vertex, value, last->times, machine->observer.data);
        drop_last_element(awaited);
    }
}

void attribute_nothing(Machine *machine, size_t depth) {
    while (last_from(machine->awaited, depth)) {
        drop_last_element(machine->awaited);
    }
}

void attribute_jump(Machine *machine) {
    GArray *awaited = machine->awaited;
    attribute_nothing(machine, machine->depth + 1);
    for (const Waiter *last; (last = last_from(awaited, machine->depth)) &&
                             !vertex_input(last->vertex, ROLE_HANDLER);) {
        drop_last_element(awaited);
    }
}
