/* The compiler's last pass. While units are compiled the code is an array that may move, so jumps
   name labels and calls name units. Once all are compiled, this turns both into addresses, and
   gives each instruction that builds a closure or a suspension its header. */
#include "vm/compiler.h"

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
