/* The rarer cases of calls.h, which are kept out of the machine's loop: a frame that does not fit
   on the stack, a partial application, the first use of a definition, and a recursive binding. */
#include "interp/calls.h"

void make_room_for_frame(Registers *r, const Code *code) {
    Runtime *runtime = runtime_of(r);
    if (r->e + code->frame_size > runtime->dump.limit) {
        runtime->dump.frame = r->e;
        runtime->dump.site = &code->entry_site;
        dump_make_room(runtime, code->frame_size);
        r->e = runtime->dump.frame;
    }
}

void poll_on_entry(Runtime *runtime, Value *frame, const Code *code) {
    runtime->dump.frame = frame;
    runtime->dump.site = &code->entry_site;
    stop_if_cancelled(runtime);
}

/* Replaces a partial application on S by its closure and arguments. */
static void spread(Registers *r, size_t size) {
    Runtime *runtime = publish(r);
    if (r->s + size > runtime->dump.limit) {
        dump_make_room(runtime, r->s - r->e + size);
        follow_frame(r);
    }
    Value argument = pop(r);
    const Object *partial = as_object(pop(r));
    for (size_t index = 0; index < size; index++) {
        push(r, partial->fields[index]);
    }
    push(r, argument);
}

/* S holds one argument for a function of several. */
void apply_partially(Registers *r) {
    const Object *function = as_object(r->s[-2]);
    bool is_partial = object_kind(function) == OBJECT_PARTIAL;
    size_t size = is_partial ? object_size(function) : 1;
    const Code *code = code_of(r->machine, is_partial ? as_object(function->fields[0]) : function);
    if (size == code->arity) {
        spread(r, size);
        enter_function(r, code);
        return;
    }
    reserve(r, object_words(size + 1));
    Value argument = pop(r);
    Value applied = pop(r);
    push(r, make_partial(heap_of(r), applied, size, argument));
    const Control *item = advance(r);
    SAY(r, item, step.subject = applied, step.operands = &argument, step.operand_count = 1,
        step.value = r->s[-1]);
}

/* A top-level definition is made at its first use, but counts as older than every application. */
void make_definition(Registers *r) {
    Runtime *runtime = runtime_of(r);
    const Code *code = r->machine->program.by_vertex[r->c->definition];
    reserve(r, words_to_close(code));
    Value value = allocate_for(r, code, code->kind != CODE_FUNCTION);
    if (is_suspension(value)) {
        as_suspension(value)->fields[SUSPENSION_RESULT] = from_small(0);
    }
    runtime_set_global(runtime, graph_vertex(runtime->graph, r->c->definition), value);
}

/* (s8) [S, E, fix f.e :: C, D]  →  [c :: S, E, C, D],  where c closes e over (f ← c) :: E.
   A letrec does the same for several at once. */
void s8_tie_knot(Registers *r) {
    const Control *item = r->c;
    Value *slots = r->e + item->slot;
    size_t words = 0;
    for (size_t index = 0; index < item->count; index++) {
        words += words_to_close(item->codes[index]);
    }
    reserve(r, words);
    for (size_t index = 0; index < item->count; index++) {
        slots[index] =
            allocate_for(r, item->codes[index], item->codes[index]->kind != CODE_FUNCTION);
    }
    for (size_t index = 0; index < item->count; index++) {
        capture(r, item->codes[index], captures_of(slots[index]));
    }
    advance(r);
    SAY(r, item, step.value = slots[0], step.operands = slots, step.operand_count = item->count);
}
