/* The VM's loop. It has three registers:

     pc  the instruction. Each holds the address of its C code, and ends by jumping to the next's
     fp  the frame's first slot. The word under it says where to return: see runtime/control/dump.h
     hp  the first free word of the nursery

   A function returns its value in the slot of that word. An instruction that finds no room in the
   heap or on the stack makes some, and runs again. */
#include "runtime/failure.h"
#include "runtime/integer.h"
#include "runtime/primitive.h"
#include "vm/slow.h"

typedef struct {
    const Instruction *pc;
    Value *fp;
    Value *hp;
    Vm *vm;
} VmRegisters;

#define A (r->fp[r->pc->a])
#define B (r->fp[r->pc->b])
#define C (r->fp[r->pc->c])
#define D (r->fp[r->pc->d])

INLINE Runtime *publish(const VmRegisters *r) {
    Runtime *runtime = &r->vm->runtime;
    runtime->heap.nursery.next = r->hp;
    runtime->dump.frame = r->fp;
    runtime->dump.site = &r->pc->details->before;
    return runtime;
}

COLD const Instruction *call_slow_path(Vm *vm, const Instruction *pc, Value *fp, Value *hp,
                                       Slow *slow) {
    publish(&(VmRegisters){pc, fp, hp, vm});
    return slow(vm, pc);
}

INLINE void slowly(VmRegisters *r, Slow *slow) {
    const Runtime *runtime = &r->vm->runtime;
    r->pc = call_slow_path(r->vm, r->pc, r->fp, r->hp, slow);
    r->fp = runtime->dump.frame;
    r->hp = runtime->heap.nursery.next;
}

INLINE void slowly_or_give_up(VmRegisters *r, Slow *slow) {
    if (r->pc->fallback) {
        r->pc = r->pc->fallback;
    } else {
        slowly(r, slow);
    }
}

INLINE Value word_b(const VmRegisters *r) {
    return (Value)(int64_t)r->pc->b;
}

INLINE void load(VmRegisters *r, Value value) {
    D = value;
    r->pc++;
}

INLINE void jump_if(VmRegisters *r, bool condition) {
    if (condition) {
        r->pc = r->pc->target;
        KEEP_BRANCH();
    } else {
        r->pc++;
    }
}

INLINE bool has_stack(VmRegisters *r) {
    if (G_UNLIKELY(r->fp > r->vm->stack_limit)) {
        slowly(r, spill_stack);
        return false;
    }
    return true;
}

/* NULL if the instruction has to run again. */
INLINE Object *allocate(VmRegisters *r, uint64_t header, size_t size) {
    Object *object = (Object *)r->hp;
    if (G_UNLIKELY(r->hp + object_words(size) > r->vm->runtime.heap.limit)) {
        slowly(r, collect_for);
        return NULL;
    }
    r->hp += object_words(size);
    object->header = header;
    return object;
}

/* ---- Suspensions */

INLINE void enter_suspension(VmRegisters *r, Object *suspension, int32_t slot) {
    const Instruction *entry = entry_of(r->vm, suspension);
    Value *frame = r->fp + r->pc->top + 1;
    frame[-1] = (Value)r->pc;
    frame[SLOT_SUSPENSION] = from_object(suspension);
    frame[SLOT_DESTINATION] = from_small(slot);
    copy_fields(frame + SUSPENSION_SLOTS, suspension->fields + SUSPENSION_CAPTURES, entry[-1].b);
    if (G_LIKELY(entry[-1].c)) {
        suspension->header += OBJECT_RUNNING - OBJECT_WAITING;
    } else if (entry[-1].a) {
        /* The slot is a copy, and must not make the suspension look shared to the collector. */
        r->fp[slot] = VALUE_NONE;
        suspension_start(&r->vm->runtime, frame);
    }
    r->fp = frame;
    r->pc = entry;
}

/* Takes the suspension in the slot a step towards its value. The instruction runs again. */
INLINE void demand(VmRegisters *r, int32_t slot) {
    Object *suspension = as_suspension(r->fp[slot]);
    /* A speculation must not use a value that a rewind may take back. */
    if (r->pc->fallback && (object_kind(suspension) != OBJECT_UPDATED || r->vm->runtime.jumps)) {
        r->pc = r->pc->fallback;
    } else if (object_kind(suspension) == OBJECT_UPDATED) {
        r->fp[slot] = suspension->fields[SUSPENSION_RESULT];
        r->vm->runtime.statistics.suspensions_reused++;
    } else if (G_UNLIKELY(object_kind(suspension) != OBJECT_WAITING)) {
        r->fp[slot] = follow_alias(publish(r), suspension);
    } else if (has_stack(r)) {
        enter_suspension(r, suspension, slot);
    }
}

INLINE void evaluate(VmRegisters *r) {
    if (is_suspension(A)) {
        demand(r, r->pc->a);
    } else {
        r->pc++;
    }
}

/* Brings back the frame under the stack's lowest, and gives its return word. */
INLINE Value underflow(VmRegisters *r) {
    Runtime *runtime = publish(r);
    Value return_word = dump_restore(runtime);
    r->fp = runtime->dump.frame + runtime->dump.site->size + 1;
    return return_word;
}

INLINE void return_to_demand(VmRegisters *r, Value result) {
    int64_t destination = as_small(r->fp[SLOT_DESTINATION]);
    Value return_word = G_LIKELY(r->fp[-1]) ? r->fp[-1] : underflow(r);
    r->pc = (const Instruction *)as_object(return_word);
    r->fp -= r->pc->top + 1;
    r->fp[destination] = result;
}

INLINE void update_with(VmRegisters *r, Value result) {
    heap_set_result(&r->vm->runtime.heap, as_object(r->fp[SLOT_SUSPENSION]), result);
    return_to_demand(r, result);
}

/* In a program with jumps, and by name. */
INLINE void update_generally(VmRegisters *r, Value result) {
    if (r->pc->details->before.updates) {
        suspension_update(&r->vm->runtime, r->fp, result);
    }
    return_to_demand(r, result);
}

INLINE Object *allocate_suspension(VmRegisters *r, uint64_t header, size_t captures) {
    Object *suspension = allocate(r, header, SUSPENSION_CAPTURES + captures);
    if (suspension) {
        suspension_born(&r->vm->runtime, suspension);
    }
    return suspension;
}

INLINE void gather(const VmRegisters *r, Value *to, const SlotList *list) {
    for (size_t index = 0, count = list->count; index < count; index++) {
        to[index] = r->fp[list->slots[index]];
        KEEP_LOOP();
    }
}

INLINE void gather_few(const VmRegisters *r, Value *to, size_t count) {
    Value first = A;
    Value second = count > 1 ? B : 0;
    Value third = count > 2 ? C : 0;
    to[0] = first;
    if (count > 1) {
        to[1] = second;
    }
    if (count > 2) {
        to[2] = third;
    }
}

INLINE void suspend(VmRegisters *r) {
    Object *suspension = allocate_suspension(r, r->pc->list->header, r->pc->list->count);
    if (suspension) {
        gather(r, suspension->fields + SUSPENSION_CAPTURES, r->pc->list);
        load(r, from_suspension(suspension));
    }
}

INLINE void suspend_few(VmRegisters *r, size_t count) {
    Object *suspension = allocate_suspension(r, r->pc->header, count);
    if (suspension) {
        gather_few(r, suspension->fields + SUSPENSION_CAPTURES, count);
        load(r, from_suspension(suspension));
    }
}

/* A definition or a long literal, which `make` makes at its first use. */
INLINE void load_global(VmRegisters *r, Slow *make) {
    Value value = r->vm->runtime.globals[r->pc->a];
    G_LIKELY(value) ? load(r, value) : slowly(r, make);
}

/* ---- Functions */

INLINE void load_function(VmRegisters *r) {
    Object *closure = allocate(r, r->pc->list->header, r->pc->list->count);
    if (closure) {
        gather(r, closure->fields, r->pc->list);
        load(r, from_object(closure));
    }
}

INLINE void unpack_captures(VmRegisters *r) {
    copy_fields(&D, as_object(A)->fields, r->pc->c);
    r->pc++;
}

/* Where the arguments go. A tail call reuses the frame. */
INLINE Value *callee_frame(const VmRegisters *r, bool tail) {
    return tail ? r->fp : &D + 1;
}

INLINE void enter(VmRegisters *r, Value *frame, const Instruction *entry, bool tail) {
    if (!tail) {
        frame[-1] = (Value)r->pc + RETURN_FROM_CALL;
    }
    r->fp = frame;
    r->pc = entry;
}

INLINE void call_known(VmRegisters *r, size_t count, bool tail) {
    if (tail || has_stack(r)) {
        Value *frame = callee_frame(r, tail);
        gather_few(r, frame, count);
        enter(r, frame, r->pc->target, tail);
    }
}

INLINE void call_known_with_list(VmRegisters *r, bool tail) {
    if (tail || has_stack(r)) {
        Value *frame = callee_frame(r, tail);
        Value *above = r->fp + r->pc->top + 1;
        gather(r, above, r->pc->list);
        copy_words(frame, above, r->pc->list->count);
        enter(r, frame, r->pc->list->entry, tail);
    }
}

/* The code of a closure that takes so many arguments, or NULL for any other function. */
INLINE const Instruction *entry_for(const VmRegisters *r, Value function, int32_t arity) {
    if (G_UNLIKELY(object_kind(as_object(function)) != OBJECT_CLOSURE)) {
        return NULL;
    }
    const Instruction *entry = entry_of(r->vm, as_object(function));
    return G_LIKELY(entry[-1].a == arity) ? entry : NULL;
}

/* The commonest partial application has the first of two arguments, as `(+) 1` has. */
INLINE void complete_partial(VmRegisters *r, const Object *partial, Value argument, bool tail) {
    bool has_one = object_kind(partial) == OBJECT_PARTIAL && object_size(partial) == 2;
    const Instruction *entry = has_one ? entry_for(r, partial->fields[0], 2) : NULL;
    if (!entry) {
        slowly(r, call_partially);
        return;
    }
    Value *frame = callee_frame(r, tail);
    frame[0] = partial->fields[1];
    frame[1] = argument;
    frame[2] = partial->fields[0];
    enter(r, frame, entry, tail);
}

INLINE void call_closure(VmRegisters *r, bool tail) {
    Value function = A;
    Value argument = B;
    if (G_UNLIKELY(is_suspension(function))) {
        demand(r, r->pc->a);
    } else if (tail || has_stack(r)) {
        const Instruction *entry = entry_for(r, function, 1);
        if (entry) {
            Value *frame = callee_frame(r, tail);
            frame[0] = argument;
            frame[1] = function;
            enter(r, frame, entry, tail);
        } else {
            complete_partial(r, as_object(function), argument, tail);
        }
    }
}

/* For any function but one of two parameters, the code at the target applies it twice. */
INLINE void call_with_two(VmRegisters *r, bool tail) {
    Value function = value_resolve(A);
    Value first = B;
    Value second = C;
    const Instruction *entry = is_suspension(function) ? NULL : entry_for(r, function, 2);
    if (!entry) {
        r->pc = r->pc->target;
    } else if (tail || has_stack(r)) {
        Value *frame = callee_frame(r, tail);
        frame[0] = first;
        frame[1] = second;
        frame[2] = function;
        enter(r, frame, entry, tail);
    }
}

INLINE void jump_if_deep(VmRegisters *r) {
    enum { MOST_STACK_WORDS = 4096, MOST_SAVED_FRAMES = 512 };
    const Dump *dump = &r->vm->runtime.dump;
    jump_if(r, G_UNLIKELY(r->fp - dump->base > MOST_STACK_WORDS ||
                          saved_depth(dump->saved) > MOST_SAVED_FRAMES));
}

INLINE void call_on_stack(VmRegisters *r, bool tail) {
    if (tail || has_stack(r)) {
        Value function = D;
        Value *frame = callee_frame(r, tail);
        copy_words(frame, &D + 1, r->pc->c);
        frame[r->pc->c] = function;
        enter(r, frame, entry_of(r->vm, as_object(function)), tail);
    }
}

INLINE void return_value(VmRegisters *r, Value result) {
    Value return_word = G_LIKELY(r->fp[-1]) ? r->fp[-1] : underflow(r);
    const Instruction *call = (const Instruction *)as_object(return_word - RETURN_FROM_CALL);
    r->fp[-1] = result;
    r->fp -= call->d + 1;
    r->pc = call + 1;
}

/* What an instruction does with its value: load it, return it, or update with it. */
typedef void Deliver(VmRegisters *r, Value value);

INLINE void finish_with_slot(VmRegisters *r, Deliver *deliver) {
    G_UNLIKELY(is_suspension(A)) ? demand(r, r->pc->a) : deliver(r, A);
}

/* ---- Numbers. `right` is slot b's value, or a constant. */

INLINE void demand_or_else(VmRegisters *r, Value right, Slow *slow) {
    if (is_suspension(A) || is_suspension(right)) {
        demand(r, is_suspension(A) ? r->pc->a : r->pc->b);
    } else {
        slowly_or_give_up(r, slow);
    }
}

INLINE void calculate(VmRegisters *r, Primitive primitive, Value right) {
    Value result = 0;
    if (G_LIKELY(small_arithmetic(primitive, A, right, &result))) {
        load(r, result);
    } else {
        demand_or_else(r, right, calculate_slowly);
    }
}

/* Whether both are small integers, or both characters. */
INLINE bool are_ordered_words(Value left, Value right) {
    return G_LIKELY(both_small(left, right)) || is_character(left & right);
}

INLINE void compare(VmRegisters *r) {
    int64_t left = (int64_t)A;
    int64_t right = (int64_t)B;
    if (G_LIKELY(are_ordered_words(left, right))) {
        load(r, from_bool(comparison_holds((Primitive)r->pc->c, (left > right) - (left < right))));
    } else {
        demand_or_else(r, right, compare_slowly);
    }
}

INLINE void calculate_unary(VmRegisters *r) {
    enum { FIRST_SURROGATE = 0xD800 }; /* every code below it is a character's */
    if (r->pc->c == PRIMITIVE_ORD) {
        load(r, from_small(as_character(A)));
    } else if (r->pc->c == PRIMITIVE_CHR && is_small(A) && A < from_small(FIRST_SURROGATE)) {
        load(r, from_character(as_small(A)));
    } else if (r->pc->c == PRIMITIVE_NOT) {
        load(r, from_bool(A == VALUE_FALSE));
    } else {
        slowly_or_give_up(r, apply_unary);
    }
}

#define JUMP_ON_ORDER(r, order, right)                                                   \
    G_LIKELY(are_ordered_words(A, right)) ? jump_if(r, (int64_t)A order(int64_t)(right)) \
                                          : demand_or_else(r, right, jump_on_order_slowly)

INLINE void jump_if_word(VmRegisters *r, Value word, bool equal) {
    if (A == word) {
        jump_if(r, equal);
    } else if (G_UNLIKELY(is_suspension(A))) {
        demand(r, r->pc->a);
    } else {
        jump_if(r, !equal);
    }
}

/* ---- Data */

INLINE void construct_on_stack(VmRegisters *r) {
    Object *data = allocate(r, r->pc->header, r->pc->c);
    if (data) {
        copy_words(data->fields, &D, r->pc->c);
        load(r, from_object(data));
    }
}

INLINE void construct_few(VmRegisters *r, size_t count, Deliver *deliver) {
    Object *data = allocate(r, r->pc->header, count);
    if (data) {
        gather_few(r, data->fields, count);
        deliver(r, from_object(data));
    }
}

/* The fields of constructor b go to the slots from d on. Anything else goes to the target. */
INLINE void match(VmRegisters *r, size_t count) {
    Value subject = A;
    if (is_suspension(subject)) {
        demand(r, r->pc->a);
    } else if (is_object(subject) && object_info(as_object(subject)) == (size_t)r->pc->b) {
        for (size_t index = 0; index < count; index++) {
            (&D)[index] = as_object(subject)->fields[index];
        }
        r->pc++;
    } else {
        r->pc = r->pc->target;
    }
}

/* A GOTO follows for each constructor, from number b on. */
INLINE void switch_on_constructor(VmRegisters *r) {
    Value subject = A;
    if (is_suspension(subject)) {
        demand(r, r->pc->a);
        return;
    }
    if (is_object(subject)) {
        copy_fields(&D, as_object(subject)->fields, object_size(as_object(subject)));
    }
    r->pc = r->pc[1 + constructor_of(subject) - r->pc->b].target;
}

INLINE void load_field(VmRegisters *r) {
    if (is_suspension(A)) {
        demand(r, r->pc->a);
    } else if (G_LIKELY(A != VALUE_NIL)) {
        load(r, as_object(A)->fields[r->pc->b]);
    } else {
        slowly_or_give_up(r, apply_unary);
    }
}

INLINE void run_task(VmRegisters *r) {
    is_suspension(B) ? demand(r, r->pc->b) : slowly(r, continue_the_task);
}

/* ---- Exceptions, and seqor's state */

/* The slow way is for a catcher that lies off the stack, or under a suspension's frame. */
INLINE void throw_value(VmRegisters *r, Value thrown, Slow *slow) {
    const Site *site = &r->pc->details->before;
    Value *frame = r->fp;
    while (!site->catcher) {
        if (site->updates || !frame[-1]) {
            slowly(r, slow);
            return;
        }
        site = site_of_return(frame[-1]);
        frame -= site->size + 1;
    }
    r->vm->runtime.thrown = thrown;
    r->fp = frame;
    r->pc = site->catcher;
}

INLINE void change_state(VmRegisters *r, void change(State *state)) {
    change(&r->vm->runtime.state);
    r->pc++;
}

INLINE void assign_cell(VmRegisters *r) {
    state_assign(&r->vm->runtime.state, r->pc->cell, A);
    r->pc++;
}

INLINE void read_cell(VmRegisters *r) {
    Value value = r->pc->cell->value;
    G_LIKELY(value != VALUE_NONE) ? load(r, value) : slowly(r, fail_unassigned);
}

void execute(Vm *vm, const Unit *unit) {
    static const void *const addresses[] = {
#define X(name, ...) &&do_##name,
        OPCODES(X)
#undef X
    };
    for (size_t index = 0; !vm->threaded && index < vm->length; index++) {
        vm->code[index].address = addresses[vm->code[index].opcode];
    }
    /* Units poll only after a client has woken the run, or all the time if it cannot do that. */
    const Cancellation *cancellation = &vm->runtime.options.cancellation;
    vm->poll_address = &&poll;
    vm->runtime.start_polling = poll_in_every_unit;
    bool is_woken = vm->runtime.polls_left == 1;
    if (cancellation->set_waker ? is_woken : cancellation->is_requested != NULL) {
        poll_in_every_unit(&vm->runtime);
    }
    vm->threaded = true;
    prepare_stack(vm);
    Runtime *runtime = &vm->runtime;
    VmRegisters *r =
        &(VmRegisters){unit_entry(vm, unit), runtime->dump.frame, runtime->heap.nursery.next, vm};
    goto * r->pc->address;
poll:
    if (runtime->options.cancellation.set_waker) {
        vm->code[r->pc - vm->code].address = addresses[r->pc->opcode];
        stop_if_cancelled(publish(r));
    } else if (poll_is_due(runtime)) {
        stop_if_cancelled(publish(r));
    }
    goto *addresses[r->pc->opcode];
    // clang-format off
// NOLINTNEXTLINE(bugprone-macro-parentheses): an action is a statement
#define X(name, effects, speculable, action) do_##name: action; goto *r->pc->address;
    OPCODES(X)
#undef X
    // clang-format on
}
