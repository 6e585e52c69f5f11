/* Adds instructions and labels to the unit being compiled. Between them it keeps track of how many
   slots are in use, and which of those may still hold a suspension. */
#include "vm/compiler.h"

bool is_evaluated(const Compiler *compiler, uint32_t slot) {
    return compiler->by_value || !index_set_has(compiler->suspended, slot);
}

void know_evaluated(Compiler *compiler, uint32_t slot, bool is_so) {
    if (is_so) {
        compiler->suspended = index_set_without(compiler->sets, compiler->suspended, slot, 1);
    }
}

static void set_top(Compiler *compiler, uint32_t top) {
    compiler->top = top;
    compiler->vm->largest_frame = MAX(compiler->vm->largest_frame, top);
}

void claim_slots(Compiler *compiler, size_t count) {
    compiler->suspended = index_set_with(compiler->sets, compiler->suspended, compiler->top, count);
    set_top(compiler, compiler->top + count);
}

static void follow_effects(Compiler *compiler, Opcode opcode, Slots slots) {
    know_evaluated(compiler, slots.a, opcode_has(opcode, DEMANDS_A));
    know_evaluated(compiler, slots.b, opcode_has(opcode, DEMANDS_B));
    if (opcode_has(opcode, GIVES)) {
        know_evaluated(compiler, slots.d, true);
        set_top(compiler, slots.d + 1);
    } else if (opcode_has(opcode, WRITES)) {
        compiler->top = slots.d;
        claim_slots(compiler, 1);
    }
    compiler->reachable = !opcode_has(opcode, ENDS);
}

static void use_label(const Compiler *compiler, Label *label) {
    label->used = true;
    label->suspended = index_set_union(compiler->sets, compiler->suspended, label->suspended);
}

/* Where a speculation has given up, its code is left out. */
static bool is_left_out(const Compiler *compiler) {
    return compiler->speculation && !compiler->reachable;
}

Instruction *emit(Compiler *compiler, Opcode opcode, const Vertex *vertex, Slots slots) {
    Speculable speculable =
        compiler->speculation ? how_to_speculate(compiler, opcode) : SPECULABLE_ALWAYS;
    if (speculable == SPECULABLE_NEVER) {
        give_up(compiler, vertex);
    }
    Details *details = ARENA_NEW(&compiler->vm->arena, Details, 1);
    bool updates = compiler->unit->shared;
    details->before = (Site){.vertex = vertex, .size = compiler->top, .updates = updates};
    details->waiting = (Site){.vertex = vertex, .size = slots.d, .updates = updates};
    set_callers(compiler, details);
    details->catcher = compiler->catcher;
    Instruction instruction = {.opcode = opcode,
                               .a = (int32_t)slots.a,
                               .b = (int32_t)slots.b,
                               .c = (int32_t)slots.c,
                               .d = (int32_t)slots.d,
                               .top = compiler->top,
                               .details = details};
    if (is_left_out(compiler)) {
        follow_effects(compiler, opcode, slots);
        compiler->reachable = false;
        return memcpy(ARENA_NEW(&compiler->vm->arena, Instruction, 1), &instruction,
                      sizeof instruction);
    }
    if (speculable == SPECULABLE_OR_ELSE) {
        details->fallback = compiler->speculation->fallback;
        use_label(compiler, compiler->speculation->fallback);
    }
    follow_effects(compiler, opcode, slots);
    g_array_append_val(compiler->code, instruction);
    return &LAST_ELEMENT(compiler->code, Instruction);
}

Instruction *emit_jump(Compiler *compiler, Opcode opcode, const Vertex *vertex, Slots slots,
                       Label *label) {
    bool is_reached = !is_left_out(compiler);
    Instruction *instruction = emit(compiler, opcode, vertex, slots);
    instruction->details->label = label;
    if (is_reached) {
        use_label(compiler, label);
    }
    return instruction;
}

void reads_from(Instruction *instruction, uint32_t first) {
    instruction->details->operands = instruction->top - first;
}

SlotList *give_lists(Compiler *compiler, Instruction *instruction, size_t count) {
    instruction->details->list_count = count;
    instruction->list = instruction->details->lists =
        ARENA_NEW(&compiler->vm->arena, SlotList, count);
    return instruction->details->lists;
}

void fill_list(Compiler *compiler, const Instruction *instruction, SlotList *list, Unit *unit,
               const uint32_t *slots, size_t count) {
    const uint32_t *copy = arena_copy(&compiler->vm->arena, slots, count * sizeof *slots);
    *list = (SlotList){.unit = unit, .count = count, .slots = copy};
    /* Arguments are gathered above the frame. */
    compiler->vm->largest_frame = MAX(compiler->vm->largest_frame, instruction->top + count + 1);
}

void emit_with_slots(Compiler *compiler, const Opcode opcodes[4], const Vertex *vertex, Unit *unit,
                     const uint32_t *slots, size_t count, uint32_t d) {
    if (compiler->optimise && count >= 1 && count <= 3) {
        Slots few = {slots[0], count > 1 ? slots[1] : 0, count > 2 ? slots[2] : 0, d};
        emit(compiler, opcodes[count], vertex, few)->details->unit = unit;
    } else {
        Instruction *listing = emit(compiler, opcodes[0], vertex, (Slots){.d = d});
        fill_list(compiler, listing, give_lists(compiler, listing, 1), unit, slots, count);
    }
}

Label *new_label(Compiler *compiler) {
    return ARENA_NEW(&compiler->vm->arena, Label, 1);
}

void place_label(Compiler *compiler, Label *label, uint32_t top) {
    label->position = compiler->code->len;
    compiler->suspended =
        compiler->reachable ? index_set_union(compiler->sets, compiler->suspended, label->suspended)
                            : label->suspended;
    compiler->reachable = !is_left_out(compiler) || label->used;
    set_top(compiler, top);
}

void ensure_evaluated(Compiler *compiler, const Vertex *vertex, uint32_t slot) {
    if (!is_evaluated(compiler, slot)) {
        emit(compiler, DO_EVAL, vertex, (Slots){.a = slot});
    }
}

void assume_value(Compiler *compiler, uint32_t base) {
    compiler->top = base;
    claim_slots(compiler, 1);
}

bool must_copy_to_demand(const Compiler *compiler) {
    return compiler->keeps_suspensions && !compiler->speculation;
}

uint32_t push_constant(Compiler *compiler, const Vertex *vertex, Value constant) {
    Opcode opcode = is_small(constant)                                  ? DO_LDCI
                    : constant == VALUE_TRUE || constant == VALUE_FALSE ? DO_LDCB
                                                                        : DO_LDC;
    emit(compiler, opcode, vertex, (Slots){.d = compiler->top})->k = constant;
    return compiler->top - 1;
}

uint32_t push_copy(Compiler *compiler, const Vertex *vertex, uint32_t slot) {
    bool evaluated = is_evaluated(compiler, slot);
    emit(compiler, DO_LD, vertex, (Slots){.a = slot, .d = compiler->top});
    know_evaluated(compiler, compiler->top - 1, evaluated);
    return compiler->top - 1;
}

void finish_with(Compiler *compiler, const Vertex *vertex, uint32_t slot) {
    const Unit *unit = compiler->unit;
    Opcode update = unit->updates_plainly ? DO_UPDATE : DO_UPDATEX;
    emit(compiler, is_suspended(unit) ? update : DO_RTN, vertex, (Slots){.a = slot});
}

void leave_scope(Compiler *compiler, const Vertex *vertex, uint32_t base, bool last, Label *end) {
    if (!last) {
        uint32_t value = compiler->top - 1;
        emit_jump(compiler, DO_ENDSC, vertex, (Slots){.a = value, .d = base}, end);
    }
}

bool can_tail_call(const Compiler *compiler, bool last) {
    return last && (compiler->unit->kind == UNIT_FUNCTION || compiler->unit->kind == UNIT_ROUTINE);
}
