/* Finds which slots and definitions are live at each instruction of a compiled unit. Once all units
   are compiled, turns labels and units into addresses. */
#include "vm/compiler.h"

/* What is live there. Without a label, nothing is. */
static const Site *site_at(const Instruction *code, const Label *label) {
    static const Site nowhere = {0};
    return label ? &code[label->position].details->before : &nowhere;
}

/* Whether all that happens from this instruction on is to return the slot's value. */
static bool only_returns(const Instruction *code, size_t index, int32_t slot) {
    const Instruction *at = &code[index];
    at = at->opcode == DO_GOTO ? &code[at->details->label->position] : at;
    at += at->opcode == DO_EVAL && at->a == slot;
    return (at->opcode == DO_RTN || at->opcode == DO_UPDATE || at->opcode == DO_UPDATEX) &&
           at->a == slot;
}

/* Those that the instruction loads, and those of the code that it calls, closes or loads. */
static DefinitionSet definitions_named(const Compiler *compiler, const Instruction *instruction) {
    const Details *details = instruction->details;
    if (instruction->opcode == DO_LDG) {
        return definition_bit(&compiler->vm->runtime.definitions, instruction->a);
    }
    if (opcode_has(instruction->opcode, WORD_K) && is_object(instruction->k)) {
        return ((const Function *)as_object(instruction->k))->definitions;
    }
    DefinitionSet set = details->unit ? definitions_of_unit(compiler, details->unit) : 0;
    for (size_t index = 0; index < details->list_count; index++) {
        set |= definitions_of_unit(compiler, details->lists[index].unit);
    }
    return set;
}

/* Every jump goes forward, so one pass backward is enough. */
void find_liveness(Compiler *compiler) {
    Unit *unit = compiler->unit;
    const Instruction *code = (const Instruction *)compiler->code->data;
    uint64_t own_slots = is_suspended(unit) ? slot_bit(SLOT_DESTINATION) : 0;
    own_slots |= unit->shared ? slot_bit(SLOT_SUSPENSION) : 0;
    own_slots |= unit->shared && !unit->updates_plainly ? slot_bit(SLOT_BIRTH) : 0;
    for (size_t index = unit->end; index-- > unit->start;) {
        const Instruction *instruction = &code[index];
        Details *details = instruction->details;
        size_t successors = instruction->opcode == DO_SWITCH        ? instruction->c
                            : opcode_has(instruction->opcode, ENDS) ? 0
                                                                    : 1;
        uint64_t always = site_at(code, details->catcher)->live | own_slots;
        uint64_t later = 0;
        DefinitionSet needed = site_at(code, details->catcher)->definitions;
        for (size_t next = index + 1; next <= index + successors; next++) {
            later |= code[next].details->before.live;
            needed |= code[next].details->before.definitions;
        }
        details->waiting.definitions = needed;
        details->before.definitions = needed | site_at(code, details->label)->definitions |
                                      site_at(code, details->fallback)->definitions |
                                      definitions_named(compiler, instruction);
        details->before.passes_on = only_returns(code, index, instruction->a);
        details->waiting.passes_on =
            successors > 0 && only_returns(code, index + 1, instruction->d);
        details->waiting.live = (later & ~details->sets) | always;
        later = ((later | site_at(code, details->label)->live) & ~details->sets) |
                site_at(code, details->fallback)->live;
        details->before.live = (later | always | details->uses) & slots_before(instruction->top);
    }
    unit->traits.definitions = code[unit->start + 1].details->before.definitions;
}

static uint64_t header_of(const Unit *unit) {
    return unit->kind == UNIT_FUNCTION
               ? make_header(OBJECT_CLOSURE, unit->captures.stored, unit_info(unit))
               : make_header(OBJECT_WAITING, SUSPENSION_CAPTURES + unit->captures.stored,
                             unit_info(unit));
}

static void resolve_addresses(const Vm *vm, Instruction *instruction) {
    Details *details = instruction->details;
    if (details->catcher) {
        details->before.catcher = details->waiting.catcher = vm->code + details->catcher->position;
    }
    if (details->fallback) {
        instruction->fallback = vm->code + details->fallback->position;
    }
    if (details->label) {
        instruction->target = vm->code + details->label->position;
    } else if (details->unit && details->unit->kind == UNIT_FUNCTION) {
        instruction->target = unit_entry(vm, details->unit);
    } else if (details->unit) {
        instruction->header = header_of(details->unit);
    }
    for (size_t index = 0; index < details->list_count; index++) {
        SlotList *list = &details->lists[index];
        list->entry = unit_entry(vm, list->unit);
        list->header = header_of(list->unit);
    }
}

void assemble(Compiler *compiler) {
    Vm *vm = compiler->vm;
    vm->length = compiler->code->len;
    vm->code = (Instruction *)g_array_free(compiler->code, false);
    compiler->code = NULL;
    for (size_t index = 0; index < vm->length; index++) {
        resolve_addresses(vm, &vm->code[index]);
    }
    FOR_EACH_POINTER (const Unit, unit, vm->units) {
        if (unit->function && unit->function->general == unit) {
            unit->function->header = header_of(unit);
        }
    }
}
