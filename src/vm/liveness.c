/* Finds which slots and which top-level definitions are live at each instruction of a compiled
   unit, so that a frame that waits there holds nothing else. Every jump goes forward, so one pass
   from the last instruction to the first is enough. */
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
        return definition_alone(&compiler->vm->runtime.definitions, compiler->sets, instruction->a);
    }
    if (opcode_has(instruction->opcode, WORD_K) && is_object(instruction->k)) {
        return ((const Function *)as_object(instruction->k))->definitions;
    }
    DefinitionSet set =
        details->unit ? definitions_of_unit(compiler, details->unit) : (DefinitionSet){0};
    for (size_t index = 0; index < details->list_count; index++) {
        set = index_set_union(compiler->sets, set,
                              definitions_of_unit(compiler, details->lists[index].unit));
    }
    return set;
}

/* `later` are those that are live if it goes on without a jump. */
static void find_live_definitions(const Compiler *compiler, const Instruction *code,
                                  const Instruction *instruction, DefinitionSet later) {
    IndexSets *sets = compiler->sets;
    Details *details = instruction->details;
    DefinitionSet live = index_set_union(sets, later, site_at(code, details->catcher)->definitions);
    details->waiting.definitions = live;
    live = index_set_union(sets, live, site_at(code, details->label)->definitions);
    live = index_set_union(sets, live, site_at(code, details->fallback)->definitions);
    details->before.definitions =
        index_set_union(sets, live, definitions_named(compiler, instruction));
}

static IndexSet with_slots_read(IndexSets *sets, IndexSet set, const Instruction *instruction) {
    const Details *details = instruction->details;
    const int32_t named[] = {instruction->a, instruction->b, instruction->c};
    for (size_t index = 0; index < G_N_ELEMENTS(named); index++) {
        if (opcode_has(instruction->opcode, READS_A << index)) {
            set = index_set_with(sets, set, named[index], 1);
        }
    }
    for (size_t list = 0; list < details->list_count; list++) {
        for (size_t index = 0; index < details->lists[list].count; index++) {
            set = index_set_with(sets, set, details->lists[list].slots[index], 1);
        }
    }
    return index_set_with(sets, set, instruction->top - details->operands, details->operands);
}

/* The slots that a suspension's frame needs to deliver its value. */
static IndexSet own_slots(IndexSets *sets, const Unit *unit) {
    IndexSet own = index_set_with(sets, (IndexSet){0}, SLOT_DESTINATION, is_suspended(unit));
    own = index_set_with(sets, own, SLOT_SUSPENSION, unit->shared);
    return index_set_with(sets, own, SLOT_BIRTH, unit->shared && !unit->updates_plainly);
}

/* `later` is as above. Slots from the top on are not yet in use, whatever fills them. */
static void find_live_slots(IndexSets *sets, const Instruction *code,
                            const Instruction *instruction, IndexSet later, IndexSet own) {
    Details *details = instruction->details;
    bool writes = opcode_has(instruction->opcode, WRITES);
    IndexSet always = index_set_union(sets, site_at(code, details->catcher)->live, own);
    IndexSet live =
        index_set_union(sets, index_set_without(sets, later, instruction->d, writes), always);
    site_set_live(&details->waiting, live, NO_SLOT);
    live = index_set_union(
        sets, live,
        index_set_without(sets, site_at(code, details->label)->live, instruction->d, writes));
    live = index_set_union(sets, live, site_at(code, details->fallback)->live);
    live = index_set_below(sets, with_slots_read(sets, live, instruction), instruction->top);
    site_set_live(&details->before, live, NO_SLOT);
}

void find_liveness(Compiler *compiler) {
    Unit *unit = compiler->unit;
    IndexSets *sets = compiler->sets;
    const Instruction *code = (const Instruction *)compiler->code->data;
    IndexSet own = own_slots(sets, unit);
    for (size_t index = unit->end; index-- > unit->start;) {
        const Instruction *instruction = &code[index];
        Details *details = instruction->details;
        size_t successors = instruction->opcode == DO_SWITCH        ? instruction->c
                            : opcode_has(instruction->opcode, ENDS) ? 0
                                                                    : 1;
        IndexSet slots = {0};
        DefinitionSet definitions = {0};
        for (size_t next = index + 1; next <= index + successors; next++) {
            slots = index_set_union(sets, slots, code[next].details->before.live);
            definitions =
                index_set_union(sets, definitions, code[next].details->before.definitions);
        }
        find_live_slots(sets, code, instruction, slots, own);
        find_live_definitions(compiler, code, instruction, definitions);
        details->before.passes_on = only_returns(code, index, instruction->a);
        details->waiting.passes_on =
            successors > 0 && only_returns(code, index + 1, instruction->d);
    }
    unit->traits.definitions = code[unit->start + 1].details->before.definitions;
}
