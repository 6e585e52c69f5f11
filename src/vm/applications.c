/* The code of calls, handlers and signals. A known function is entered directly, with all its
   arguments. Any other is applied to one or two at a time. */
#include "vm/compiler.h"

static const Vertex *application_at(const Call *call, size_t index) {
    return call->applications->pdata[index];
}

/* Where the result of a call goes, unless it is a tail call, which ends the unit. */
typedef struct {
    uint32_t base;
    bool tail;
} CallEnding;

static void call_known(Compiler *compiler, const Call *call, Variable callee, CallPosition position,
                       CallEnding ending) {
    static const Opcode opcodes[2][4] = {{DO_ENTER, DO_ENTER1, DO_ENTER2, DO_ENTER3},
                                         {DO_JUMP, DO_JUMP1, DO_JUMP2, DO_JUMP3}};
    Function *function = callee.function;
    const Vertex *application = application_at(call, function->arity - 1);
    g_autofree Variable *arguments = compile_arguments(compiler, call, position);
    Unit *unit = version_for(compiler, function, arguments);
    uint32_t *slots = g_new(uint32_t, function->arity + 1);
    size_t count = 0;
    for (size_t index = 0; index < function->arity; index++) {
        const Variable *argument = &arguments[index];
        if (is_passed(unit, index)) {
            slots[count++] = argument->constant == VALUE_NONE
                                 ? argument->slot
                                 : slot_of_binding(compiler, operand_at(call, index), argument);
        }
    }
    if (function->captures.stored > 0) {
        slots[count++] = callee.slot;
    }
    emit_with_slots(compiler, opcodes[ending.tail], application, unit, slots, count, ending.base);
    g_free(slots);
}

/* The chapter's CALL n: the closure is on the stack, and its arguments go above it. */
static void call_on_stack(Compiler *compiler, const Call *call, CallEnding ending) {
    for (size_t index = 0; index < call->arity; index++) {
        slot_to_pass(compiler, operand_at(call, index));
    }
    reads_from(emit(compiler, ending.tail ? DO_TAILCALLN : DO_CALLN,
                    application_at(call, call->arity - 1),
                    (Slots){.c = call->arity, .d = ending.base}),
               ending.base);
}

/* Adds the handler to the list on top. */
static void compile_handler(Compiler *compiler, const Vertex *handler) {
    uint32_t list = compiler->top - 1;
    const Vertex *clause = compiler->optimise ? propagated_to(handler) : NULL;
    uint32_t function = clause ? binding_of(compiler, clause)->slot
                               : slot_delayed(compiler, vertex_input(handler, ROLE_BODY), true);
    emit(compiler, DO_LDH, handler, (Slots){.a = function, .b = list, .d = list});
}

static void emit_call(Compiler *compiler, const Vertex *vertex, uint32_t function,
                      uint32_t argument, CallEnding ending) {
    emit(compiler, ending.tail ? DO_TAILCALL : DO_CALL, vertex,
         (Slots){.a = function, .b = argument, .d = ending.base});
}

static void call_with_one(Compiler *compiler, const Call *call, size_t index, uint32_t function,
                          CallEnding ending) {
    const Vertex *application = application_at(call, index);
    uint32_t handlers = NO_SLOT;
    if (vertex_input(application, ROLE_HANDLER)) {
        /* Nothing may run between PASS and the function's BIND. */
        ensure_evaluated(compiler, call->head, function);
        handlers = push_constant(compiler, application, VALUE_NIL);
        FOR_EACH_INPUT (handler, application, ROLE_HANDLER) {
            compile_handler(compiler, handler);
        }
    }
    uint32_t argument = slot_to_pass(compiler, operand_at(call, index));
    if (handlers != NO_SLOT) {
        emit(compiler, DO_PASS, application, (Slots){.a = handlers});
    }
    emit_call(compiler, application, function, argument, ending);
}

/* Whether the second operand can be made before the function has had the first. */
static bool can_call_with_two(Compiler *compiler, const Call *call, size_t index) {
    if (!compiler->optimise || compiler->keeps_suspensions || index + 1 >= call->operands->len ||
        vertex_input(application_at(call, index), ROLE_HANDLER) ||
        vertex_input(application_at(call, index + 1), ROLE_HANDLER)) {
        return false;
    }
    const Variable *variable = local_variable(compiler, operand_at(call, index + 1));
    return !compiler->by_value || (variable && !variable->recursive) ||
           constant_of(compiler, operand_at(call, index + 1)) != VALUE_NONE;
}

static void call_with_two(Compiler *compiler, const Call *call, size_t index, uint32_t function,
                          CallEnding ending) {
    const Vertex *application = application_at(call, index + 1);
    Label *one_by_one = new_label(compiler);
    Label *end = new_label(compiler);
    uint32_t first = slot_to_pass(compiler, operand_at(call, index));
    uint32_t second = slot_to_pass(compiler, operand_at(call, index + 1));
    uint32_t top = compiler->top;
    one_by_one->suspended = compiler->suspended;
    emit(compiler, ending.tail ? DO_TAILCALL2 : DO_CALL2, application,
         (Slots){function, first, second, ending.base})
        ->details->label = one_by_one;
    if (!ending.tail) {
        emit_jump(compiler, DO_GOTO, application, (Slots){0}, end);
    }
    place_label(compiler, one_by_one, top);
    emit_call(compiler, application_at(call, index), function, first, (CallEnding){top, false});
    emit_call(compiler, application, top, second, ending);
    if (!ending.tail) {
        place_label(compiler, end, ending.base + 1);
    }
}

static uint32_t slot_of_operator(Compiler *compiler, const Vertex *application, const Call *call) {
    if (application->kind == VERTEX_APPEND) {
        return slot_of_binding(compiler, application, binding_of(compiler, call->binder));
    }
    /* The operator may stay suspended until the call. Nothing can be evaluated ahead of it, since
       operands are evaluated first only by value, where variables hold no suspensions. */
    return slot_to_demand(compiler, call->head);
}

static void apply_in_turn(Compiler *compiler, const Vertex *application, const Call *call,
                          CallPosition position) {
    if (inline_value(compiler, application, position)) {
        return;
    }
    if (compiler->speculation) {
        give_up_at_call(compiler, application, call);
        return;
    }
    bool last = position != CALL_INNER;
    size_t count = call->operands->len;
    bool tail = can_tail_call(compiler, last) && !call_needs_its_place(call);
    uint32_t base = compiler->top;
    uint32_t function = base;
    size_t done = 0;
    if (direct_callee(compiler, call)) {
        Variable callee = *binding_of(compiler, call->binder);
        done = callee.function->arity;
        call_known(compiler, call, callee, position, (CallEnding){base, tail && done == count});
    } else {
        function = slot_of_operator(compiler, application, call);
    }
    if (!compiler->optimise && call->arity > 1) {
        done = call->arity;
        call_on_stack(compiler, call, (CallEnding){base, tail && done == count});
    }
    for (; done < count; function = base) {
        size_t index = done;
        bool two = can_call_with_two(compiler, call, index);
        done += 1 + two;
        (two ? call_with_two : call_with_one)(compiler, call, index, function,
                                              (CallEnding){base, tail && done == count});
    }
    finish_if_last(compiler, application, last && !tail);
}

/* Evaluating an argument early is much quicker, but may take a frame that a tail call would not.
   Such a call is compiled both ways, and the quick way is taken only while the dump is shallow. */
static void compile_applications(Compiler *compiler, const Vertex *application, bool last) {
    g_auto(Call) call = call_of(application);
    if (last && gains_while_shallow(compiler, &call)) {
        uint32_t base = compiler->top;
        Label *deep = new_label(compiler);
        emit_jump(compiler, DO_JDEEP, application, (Slots){0}, deep);
        apply_in_turn(compiler, application, &call, CALL_LAST_SHALLOW);
        place_label(compiler, deep, base);
    }
    apply_in_turn(compiler, application, &call, last ? CALL_LAST : CALL_INNER);
}

void compile_call(Compiler *compiler, const Vertex *application, bool last) {
    if (!compiler->graph->language->has_statements || last) {
        compile_applications(compiler, application, last);
        return;
    }
    /* A procedure that succeeds may leave the codes of its failed branches behind. */
    uint32_t codes = compiler->top;
    emit(compiler, DO_CODES, application, (Slots){.d = codes});
    compile_applications(compiler, application, false);
    emit(compiler, DO_SETCODES, application, (Slots){.a = codes});
    emit(compiler, DO_LD, application, (Slots){.a = codes + 1, .d = codes});
}

/* SIGNAL jumps away, or gives the function of a handler that resumes. */
void compile_signal(Compiler *compiler, const Vertex *signal, bool last) {
    CallEnding ending = {compiler->top, can_tail_call(compiler, last)};
    uint32_t parameter = slot_to_pass(compiler, vertex_input(signal, ROLE_OPERAND));
    uint32_t bound = binding_of(compiler, vertex_input(signal, ROLE_BINDER))->slot;
    uint32_t function = compiler->top;
    emit(compiler, DO_SIGNAL, signal, (Slots){.a = bound, .b = parameter, .d = function});
    emit_call(compiler, signal, function, parameter, ending);
    finish_if_last(compiler, signal, last && !ending.tail);
}

static void compile_default(Compiler *compiler, const Vertex *clause, const Vertex *handler) {
    uint32_t list = compiler->top;
    Label *passed = new_label(compiler);
    emit_jump(compiler, DO_JPASSED, clause, (Slots){0}, passed);
    emit(compiler, DO_PASSED, clause, (Slots){.d = list});
    compile_handler(compiler, handler);
    emit(compiler, DO_PASS, clause, (Slots){.a = list});
    place_label(compiler, passed, list);
}

void compile_signals_clauses(Compiler *compiler, const Vertex *lambda) {
    Inputs clauses = vertex_inputs(lambda, ROLE_SIGNALS);
    FOR_EACH_INPUT (clause, lambda, ROLE_SIGNALS) {
        if (vertex_input(clause, ROLE_HANDLER)) {
            compile_default(compiler, clause, vertex_input(clause, ROLE_HANDLER));
        }
    }
    for (size_t index = 0; index < clauses.count; index++) {
        bind_slot(compiler, input_at(clauses, index), compiler->top);
        emit(compiler, DO_BIND, input_at(clauses, index),
             (Slots){
                 .a = function_arity(lambda), .b = index + 1 == clauses.count, .d = compiler->top});
    }
}
