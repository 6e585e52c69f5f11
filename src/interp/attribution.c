#include "interp/attribution.h"

#include "interp/registers.h"

/* The last waiter, if it is at this depth or deeper. */
static Waiter *last_from(const GArray *awaited, size_t depth) {
    Waiter *last = awaited->len ? &g_array_index(awaited, Waiter, awaited->len - 1) : NULL;
    return last && last->depth >= depth ? last : NULL;
}

void attribute_now(Machine *machine, const Vertex *vertex, Value value) {
    machine->observer.valued(machine, vertex, value, 1, machine->observer.data);
}

void attribute_later(Machine *machine, const Vertex *vertex) {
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
        g_array_set_size(awaited, awaited->len - 1);
    }
}

void attribute_nothing(Machine *machine, size_t depth) {
    while (last_from(machine->awaited, depth)) {
        g_array_set_size(machine->awaited, machine->awaited->len - 1);
    }
}

void attribute_jump(Machine *machine) {
    GArray *awaited = machine->awaited;
    attribute_nothing(machine, machine->depth + 1);
    for (const Waiter *last; (last = last_from(awaited, machine->depth)) &&
                             !vertex_input(last->vertex, ROLE_HANDLER);) {
        g_array_set_size(awaited, awaited->len - 1);
    }
}
