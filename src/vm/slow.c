/* The slow paths of slow.h. Each does all that its instruction means, by calling the runtime, where
   execute.c has only the common case. */
#include "vm/slow.h"

#include "runtime/control/handler.h"
#include "runtime/failure.h"
#include "runtime/primitive.h"
#include "runtime/seqor_terms.h"
#include "runtime/task.h"

static Value *slots(const Vm *vm) {
    return vm->runtime.dump.frame;
}

static const Instruction *give(Vm *vm, const Instruction *pc, Value value) {
    slots(vm)[pc->d] = value;
    return pc + 1;
}

/* The chapter's THROW: pops frames until one has a handler. */
static const Instruction *unwind_to_catcher(Vm *vm) {
    while (!vm->runtime.dump.site->catcher) {
        drop_frame_or_stop(&vm->runtime);
    }
    return vm->runtime.dump.site->catcher;
}

static const Instruction *give_unless_fault(Vm *vm, const Instruction *pc, Value value) {
    return value == VALUE_NONE ? unwind_to_catcher(vm) : give(vm, pc, value);
}

/* A call checks only where its caller's frame starts, so that frame and the next must both fit. */
void prepare_stack(Vm *vm) {
    enum { SPARE_SLOTS = 16 }; /* for what is written or copied without counting */
    size_t room = 2 * (vm->largest_frame + SPARE_SLOTS);
    dump_make_room(&vm->runtime, room);
    vm->stack_limit = vm->runtime.dump.limit - room;
}

const Instruction *spill_stack(Vm *vm, const Instruction *pc) {
    dump_spill(&vm->runtime);
    return pc;
}

const Instruction *collect_for(Vm *vm, const Instruction *pc) {
    Object object = {pc->details->lists ? pc->list->header : pc->header};
    heap_make_room(&vm->runtime, object_words(object_size(&object)));
    return pc;
}

static Value right_operand(const Vm *vm, const Instruction *pc) {
    return opcode_has(pc->opcode, WORD_K)   ? pc->k
           : opcode_has(pc->opcode, WORD_B) ? (Value)(int64_t)pc->b
                                            : slots(vm)[pc->b];
}

const Instruction *calculate_slowly(Vm *vm, const Instruction *pc) {
    return give_unless_fault(vm, pc,
                             primitive_arithmetic(&vm->runtime, (Primitive)pc->c, slots(vm)[pc->a],
                                                  right_operand(vm, pc)));
}

/* For characters and constructors without fields, the order of the words is the right one. */
static bool compares_as_words(const Vm *vm, Value left, Value right) {
    return !is_object(left) && !is_object(right) && vm->runtime.graph->language->is_typed;
}

static Value compare_flat(Vm *vm, const Instruction *pc) {
    Value left = slots(vm)[pc->a];
    Value right = right_operand(vm, pc);
    if (compares_as_words(vm, left, right)) {
        int64_t order = ((int64_t)left > (int64_t)right) - ((int64_t)left < (int64_t)right);
        return from_bool(comparison_holds((Primitive)pc->c, order));
    }
    return primitive_compare_seqor_terms(&vm->runtime, (Primitive)pc->c, left, right);
}

const Instruction *jump_on_order_slowly(Vm *vm, const Instruction *pc) {
    Value holds = compare_flat(vm, pc);
    return holds == VALUE_NONE ? unwind_to_catcher(vm) : holds == VALUE_TRUE ? pc->target : pc + 1;
}

/* Starts a frame for a call that `pc` makes. */
static Value *new_frame(Vm *vm, const Instruction *pc) {
    if (!opcode_has(pc->opcode, ENDS)) {
        slots(vm)[pc->d] = (Value)pc + RETURN_FROM_CALL;
        vm->runtime.dump.frame += pc->d + 1;
    }
    return slots(vm);
}

const Instruction *compare_slowly(Vm *vm, const Instruction *pc) {
    Value left = slots(vm)[pc->a];
    Value right = slots(vm)[pc->b];
    if (compares_as_words(vm, left, right) || is_integer(left) ||
        !vm->runtime.graph->language->is_typed) {
        return give_unless_fault(vm, pc, compare_flat(vm, pc));
    }
    if (slots(vm) > vm->stack_limit) {
        return spill_stack(vm, pc);
    }
    Value *frame = new_frame(vm, pc);
    frame[0] = left;
    frame[1] = right;
    frame[2] = from_small(pc->c);
    return unit_entry(vm, vm->routines[ROUTINE_COMPARE]);
}

/* One argument for a function of several. */
const Instruction *call_partially(Vm *vm, const Instruction *pc) {
    const Object *function = as_object(slots(vm)[pc->a]);
    bool is_partial = object_kind(function) == OBJECT_PARTIAL;
    size_t size = is_partial ? object_size(function) : 1;
    const Instruction *entry = entry_of(vm, is_partial ? as_object(function->fields[0]) : function);
    if (size < (size_t)entry[-1].a) {
        runtime_reserve(&vm->runtime, object_words(size + 1));
        Value partial = make_partial(&vm->runtime.heap, slots(vm)[pc->a], size, slots(vm)[pc->b]);
        if (pc->opcode == DO_CALL) {
            return give(vm, pc, partial);
        }
        slots(vm)[0] = partial;
        return unit_entry(vm, vm->routines[ROUTINE_RETURN]);
    }
    Value argument = slots(vm)[pc->b];
    Value *frame = new_frame(vm, pc);
    for (size_t index = 1; index < size; index++) {
        frame[index - 1] = function->fields[index];
        KEEP_LOOP();
    }
    frame[size - 1] = argument;
    frame[size] = function->fields[0];
    return entry;
}

/* A definition counts as older than every application. */
const Instruction *create_global(Vm *vm, const Instruction *pc) {
    Runtime *runtime = &vm->runtime;
    runtime_reserve(runtime, object_words(SUSPENSION_CAPTURES));
    Object *suspension = suspension_new(runtime, unit_info(pc->details->unit), 0);
    suspension->fields[SUSPENSION_RESULT] = from_small(0);
    runtime->statistics.suspensions_made++;
    runtime_set_global(runtime, graph_vertex(runtime->graph, pc->a), from_suspension(suspension));
    return pc;
}

static const Instruction *fault(Vm *vm, Fault kind) {
    raise_fault(&vm->runtime, kind);
    return unwind_to_catcher(vm);
}

const Instruction *fail_unassigned(Vm *vm, const Instruction *pc) {
    (void)pc;
    return fault(vm, FAULT_UNASSIGNED);
}

const Instruction *fail_match(Vm *vm, const Instruction *pc) {
    (void)pc;
    return fault(vm, FAULT_NO_MATCH);
}

const Instruction *throw_slot(Vm *vm, const Instruction *pc) {
    raise_exception(&vm->runtime, slots(vm)[pc->a]);
    return unwind_to_catcher(vm);
}

const Instruction *load_recursive(Vm *vm, const Instruction *pc) {
    Runtime *runtime = &vm->runtime;
    const SlotList *lists = pc->list;
    size_t words = 0;
    for (int32_t index = 0; index < pc->c; index++) {
        words += object_words(SUSPENSION_CAPTURES + lists[index].count);
    }
    runtime_reserve(runtime, words);
    for (int32_t index = 0; index < pc->c; index++) {
        Object *object = heap_take_as(&runtime->heap, lists[index].header);
        slots(vm)[pc->d + index] = is_suspended(lists[index].unit)
                                       ? suspension_born(runtime, object)
                                       : from_object(object);
    }
    for (int32_t index = 0; index < pc->c; index++) {
        Value *captures = captures_of(slots(vm)[pc->d + index]);
        for (size_t at = 0; at < lists[index].count; at++) {
            captures[at] = slots(vm)[lists[index].slots[at]];
        }
    }
    return pc + 1;
}

const Instruction *load_literal(Vm *vm, const Instruction *pc) {
    return give(vm, pc, runtime_literal(&vm->runtime, vertex_of(pc)));
}

const Instruction *load_list(Vm *vm, const Instruction *pc) {
    runtime_reserve(&vm->runtime, pc->c * object_words(2));
    return give(vm, pc, make_list(&vm->runtime.heap, &slots(vm)[pc->d], pc->c));
}

const Instruction *apply_unary(Vm *vm, const Instruction *pc) {
    return give_unless_fault(vm, pc,
                             primitive_unary(&vm->runtime, (Primitive)pc->c, slots(vm)[pc->a]));
}

const Instruction *test_pattern(Vm *vm, const Instruction *pc) {
    return pattern_fits(&vm->runtime, vertex_of(pc), &slots(vm)[pc->a]) ? pc + 1 : pc->target;
}

const Instruction *start_task(Vm *vm, const Instruction *pc) {
    Runtime *runtime = &vm->runtime;
    Value *task = &slots(vm)[pc->a];
    if (pc->opcode == DO_COMPARING) {
        bool done = compare_begin(runtime, task, (Primitive)as_small(task[TASK_SLOTS]));
        return done ? pc->target : pc + 1;
    }
    /* The task's second slot is in use from here on, as at the TASK that follows. */
    task[TASK_SUBJECT] = task[TASK_AGENDA];
    runtime->dump.site = &pc[1].details->before;
    (pc->opcode == DO_PRINT ? print_begin : error_begin)(runtime, task);
    return pc + 1;
}

static void count_step(Runtime *runtime) {
    if (runtime->statistics.steps == runtime->options.max_steps) {
        stop_at_step_limit(runtime);
    }
    runtime->statistics.steps++;
}

/* Going through cyclic data enters no code, so each round counts as a step. */
const Instruction *continue_the_task(Vm *vm, const Instruction *pc) {
    count_step(&vm->runtime);
    return task_continue(&vm->runtime, &slots(vm)[pc->a]) ? pc + 1 : pc;
}

/* a: a step is made. b: so many suspensions are. c: one is forced. */
const Instruction *tick(Vm *vm, const Instruction *pc) {
    if (pc->a) {
        count_step(&vm->runtime);
        heap_record_peak(&vm->runtime);
    }
    vm->runtime.statistics.suspensions_made += pc->b;
    vm->runtime.statistics.suspensions_forced += pc->c;
    return pc + 1;
}

const Instruction *finish_run(Vm *vm, const Instruction *pc) {
    print_state(&vm->runtime);
    return pc;
}

const Instruction *load_handler(Vm *vm, const Instruction *pc) {
    runtime_reserve(&vm->runtime, object_words(HANDLER_SIZE));
    return give(vm, pc,
                handler_new(&vm->runtime.heap, vertex_of(pc), slots(vm)[pc->a], slots(vm)[pc->b]));
}

const Instruction *jump_if_passed(Vm *vm, const Instruction *pc) {
    return handler_passed(&vm->runtime, vertex_of(pc)) != VALUE_NIL ? pc->target : pc + 1;
}

/* b: it is the function's last clause. */
const Instruction *bind_clause(Vm *vm, const Instruction *pc) {
    Value bound = handler_bind(&vm->runtime, vertex_of(pc), pc->a);
    if (pc->b) {
        vm->runtime.handlers = VALUE_NIL;
    }
    return give(vm, pc, bound);
}

const Instruction *signal_handler(Vm *vm, const Instruction *pc) {
    Runtime *runtime = &vm->runtime;
    Response response = handler_vertex(runtime, slots(vm)[pc->a])->response;
    if (response == RESPONSE_RESUME) {
        return give(vm, pc, handler_function(slots(vm)[pc->a]));
    }
    runtime_reserve(runtime, object_words(SUSPENSION_CAPTURES + 2));
    const Object *bound = as_object(slots(vm)[pc->a]);
    Value function = handler_function(slots(vm)[pc->a]);
    Value parameter = slots(vm)[pc->b];
    rewind_jump(runtime, bound->fields[BOUND_POINT]);
    if (response == RESPONSE_TERMINATE) {
        slots(vm)[0] = function;
        slots(vm)[1] = parameter;
        return unit_entry(vm, vm->routines[ROUTINE_TERMINATE]);
    }
    Object *answer = suspension_new(runtime, unit_info(vm->routines[ROUTINE_ANSWER]), 2);
    answer->fields[SUSPENSION_CAPTURES] = function;
    answer->fields[SUSPENSION_CAPTURES + 1] = parameter;
    slots(vm)[0] = bound->fields[BOUND_APPLIED];
    slots(vm)[1] = from_suspension(answer);
    slots(vm)[2] = bound->fields[BOUND_HANDLERS];
    return unit_entry(vm, vm->routines[ROUTINE_RETRY]);
}

const Instruction *look_for_code(Vm *vm, const Instruction *pc) {
    return give(vm, pc,
                from_bool(state_has_code(&vm->runtime.state, slots(vm)[pc->b], slots(vm)[pc->a])));
}

const Instruction *fail_branch(Vm *vm, const Instruction *pc) {
    raise_failure(&vm->runtime, pc->opcode == DO_FAILWITH ? slots(vm)[pc->a] : VALUE_NONE);
    return unwind_to_catcher(vm);
}
