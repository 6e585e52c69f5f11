/* Shortens the jumps of a compiled unit. An expression leaves each scope by moving its value down
   and jumping, so nested scopes end in chains of both. Here a chain becomes one jump, and the value
   is made where it will end up. All that goes is copies of it, in slots that nothing reads. */
#include "vm/compiler.h"

typedef struct {
    Compiler *compiler;
    Instruction *code; /* of all units */
    size_t start;
    size_t end;
    /* From the unit's start: */
    bool *is_target;
    bool *is_kept;
} Shortener;

static Label *label_at(Compiler *compiler, size_t position) {
    Label *label = new_label(compiler);
    label->position = position;
    return label;
}

/* The GOTOs after a SWITCH are its table, and must stay as they are but for their targets. */
static size_t table_length(const Instruction *instruction) {
    return instruction->opcode == DO_SWITCH ? instruction->c : 0;
}

/* A copy to a lower slot leaves a scope, just as an ENDSC to the next instruction would. */
static void find_scope_ends(const Shortener *shortener) {
    for (size_t index = shortener->start; index < shortener->end; index++) {
        Instruction *instruction = &shortener->code[index];
        if (instruction->opcode == DO_LD && instruction->a > instruction->d) {
            instruction->opcode = DO_ENDSC;
            instruction->details->label = label_at(shortener->compiler, index + 1);
        }
        if (instruction->opcode == DO_ENDSC && instruction->a == instruction->d) {
            instruction->opcode = DO_GOTO;
        }
    }
}

static void join_with_target(Instruction *jump, const Instruction *target, bool may_move) {
    Details *details = jump->details;
    bool moves_on = target->opcode == DO_ENDSC && may_move &&
                    (jump->opcode == DO_GOTO ? (uint32_t)target->a < jump->top
                                             : jump->opcode == DO_ENDSC && jump->d == target->a);
    if (moves_on) {
        jump->a = jump->opcode == DO_GOTO ? target->a : jump->a;
        jump->d = target->d;
        jump->opcode = DO_ENDSC;
    }
    if (moves_on || target->opcode == DO_GOTO) {
        details->label = target->details->label;
    }
}

/* Every jump goes forward, so from the end each target has been shortened already. */
static void join_jumps(const Shortener *shortener) {
    bool *is_in_table = g_new0(bool, shortener->end - shortener->start);
    for (size_t index = shortener->start; index < shortener->end; index++) {
        memset(is_in_table + (index - shortener->start) + 1, true,
               table_length(&shortener->code[index]));
    }
    for (size_t index = shortener->end; index-- > shortener->start;) {
        Instruction *jump = &shortener->code[index];
        if (jump->details->label) {
            join_with_target(jump, &shortener->code[jump->details->label->position],
                             !is_in_table[index - shortener->start]);
        }
    }
    g_free(is_in_table);
}

static void write_in_place(Instruction *maker, Instruction *move) {
    if (move->opcode == DO_ENDSC && opcode_has(maker->opcode, ANY_D) && maker->d == move->a) {
        maker->d = move->d;
        move->top = move->details->before.size = move->d + 1;
        move->opcode = DO_GOTO;
    }
}

static void set_target(const Shortener *shortener, const Label *label) {
    if (label) {
        shortener->is_target[label->position - shortener->start] = true;
    }
}

static void find_what_is_reached(const Shortener *shortener) {
    bool falls_through = true;
    for (size_t index = shortener->start; index < shortener->end; index++) {
        Instruction *instruction = &shortener->code[index];
        size_t offset = index - shortener->start;
        shortener->is_kept[offset] = falls_through || shortener->is_target[offset];
        if (!shortener->is_kept[offset]) {
            continue;
        }
        if (offset > 0 && !shortener->is_target[offset]) {
            write_in_place(instruction - 1, instruction);
        }
        set_target(shortener, instruction->details->label);
        set_target(shortener, instruction->details->catcher);
        set_target(shortener, instruction->details->fallback);
        memset(shortener->is_target + offset + 1, true, table_length(instruction));
        falls_through = !opcode_has(instruction->opcode, ENDS);
    }
}

/* A jump to the next instruction that is kept does nothing, or is only a copy. */
static void drop_idle_jumps(const Shortener *shortener) {
    for (size_t index = shortener->start; index < shortener->end; index++) {
        Instruction *jump = &shortener->code[index];
        bool *is_kept = &shortener->is_kept[index - shortener->start];
        index += table_length(jump);
        if (!*is_kept || (jump->opcode != DO_GOTO && jump->opcode != DO_ENDSC) ||
            memchr(is_kept + 1, true, jump->details->label->position - index - 1)) {
            continue;
        }
        *is_kept = jump->opcode == DO_ENDSC;
        jump->opcode = DO_LD;
        jump->details->label = NULL;
    }
}

static void move_label(const Shortener *shortener, const Label **label, const Label *moved) {
    *label = *label ? &moved[(*label)->position - shortener->start] : NULL;
}

static void close_gaps(const Shortener *shortener) {
    Compiler *compiler = shortener->compiler;
    size_t length = shortener->end - shortener->start;
    Label *moved = ARENA_NEW(&compiler->vm->arena, Label, length);
    size_t next = shortener->start;
    for (size_t offset = 0; offset < length; offset++) {
        moved[offset].position = next;
        if (shortener->is_kept[offset]) {
            Instruction *instruction = &shortener->code[shortener->start + offset];
            move_label(shortener, &instruction->details->label, moved);
            move_label(shortener, &instruction->details->catcher, moved);
            move_label(shortener, &instruction->details->fallback, moved);
            shortener->code[next++] = *instruction;
        }
    }
    g_array_set_size(compiler->code, next);
}

void shorten_jumps(Compiler *compiler) {
    size_t start = compiler->unit->start + 1;
    size_t end = compiler->code->len;
    bool *is_target = g_new0(bool, end - start);
    bool *is_kept = g_new0(bool, end - start);
    Shortener shortener = {compiler, (Instruction *)compiler->code->data, start, end, is_target,
                           is_kept};
    find_scope_ends(&shortener);
    join_jumps(&shortener);
    find_what_is_reached(&shortener);
    drop_idle_jumps(&shortener);
    close_gaps(&shortener);
    g_free(is_target);
    g_free(is_kept);
}
