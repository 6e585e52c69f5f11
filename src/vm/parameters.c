/* Finds what a frame still knows of a parameter, to explain a runaway: in its own slot, or in a
   suspension that was made of it. */
#include "graph/functions.h"
#include "vm/compiler.h"

static const Unit *unit_of_site(const Vm *vm, const Site *site) {
    FOR_EACH_POINTER (const Unit, unit, vm->units) {
        for (size_t index = unit->start; index < unit->end; index++) {
            const Details *details = vm->code[index].details;
            if (site == &details->before || site == &details->waiting) {
                return unit;
            }
        }
    }
    return NULL;
}

/* The next two give NOWHERE if the unit has no place for the parameter. */
enum { NOWHERE = INT32_MAX };

static size_t position_in_arguments(const Unit *unit, const Vertex *parameter) {
    size_t index = 0;
    const Vertex *lambda = unit->vertex;
    for (; lambda && lambda != vertex_parent(parameter); lambda = next_lambda(lambda)) {
        index++;
    }
    return lambda && is_passed(unit, index) ? arguments_passed_before(unit, index) : NOWHERE;
}

static size_t position_in_captures(const Unit *unit, const Vertex *parameter) {
    size_t position = 0;
    for (size_t index = 0; index < unit->captures.count; index++) {
        bool is_stored = unit->captures.variables[index].constant == VALUE_NONE;
        if (is_stored && unit->captures.variables[index].binder == parameter) {
            return position;
        }
        position += is_stored;
    }
    return NOWHERE;
}

static Value if_evaluated(Value value) {
    return is_suspension(value_resolve(value)) ? VALUE_NONE : value_resolve(value);
}

/* A parameter's slot is not used again when it is dead, but an address in it may be stale. */
static Value in_own_slot(const Vm *vm, Cursor frame, const Vertex *parameter) {
    const Unit *unit = unit_of_site(vm, frame.site);
    size_t slot = unit->kind == UNIT_FUNCTION
                      ? position_in_arguments(unit, parameter)
                      : SUSPENSION_SLOTS + position_in_captures(unit, parameter);
    bool is_readable =
        slot < frame.site->size && (site_keeps(frame.site, slot) || !is_address(frame.slots[slot]));
    return is_readable ? if_evaluated(frame.slots[slot]) : VALUE_NONE;
}

static Value in_suspension(const Vm *vm, Value value, const Vertex *parameter) {
    if (!is_in_state(value, OBJECT_WAITING)) {
        return VALUE_NONE;
    }
    size_t position = position_in_captures(entry_of(vm, as_suspension(value))[-1].unit, parameter);
    return position == NOWHERE ? VALUE_NONE : if_evaluated(captures_of(value)[position]);
}

Value parameter_in_vm_frame(const Runtime *runtime, Cursor frame, const Vertex *parameter) {
    const Vm *vm = (const Vm *)runtime;
    Value value = in_own_slot(vm, frame, parameter);
    for (size_t slot = 0; slot < frame.site->size && value == VALUE_NONE; slot++) {
        if (site_keeps(frame.site, slot)) {
            value = in_suspension(vm, frame.slots[slot], parameter);
        }
    }
    return value;
}
