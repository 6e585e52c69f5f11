/* Calls, handlers and signals. */
#include "graph/walk.h"
#include "vm/compiler.h"

#define NO_SLOT UINT32_MAX

static const Vertex *application_at(const Call *call, size_t index) {
    return call->applications->pdata[index];
}

static const Vertex *operand_at(const Call *call, size_t index) {
    return call->operands->pdata[index];
}

/* Where the result of a call goes, unless it is a tail call, which ends the unit. */
typedef struct {
    uint32_t base;
    bool tail;
} CallEnding;

/* Where a call stands, which decides what it costs to evaluate an argument before it. */
typedef enum {
    CALL_INNER,        /* the frame waits for it anyway */
    CALL_LAST,         /* nothing may cost an argument its tail call */
    CALL_LAST_SHALLOW, /* a JDEEP has just seen to it that the dump is not deep */
} CallPosition;

static bool is_at_hand(const Compiler *compiler, const Vertex *operand) {
    return is_cheap(&compiler->summaries, operand, what_is_evaluated(compiler));
}

/* Whether holding the operand for a while keeps nothing alive. */
static bool holds_nothing(const Compiler *compiler, const Vertex *operand, bool evaluated) {
    if (evaluated || is_at_hand(compiler, operand)) {
        bool is_name = without_notes(operand)->kind == VERTEX_NAME;
        return has_flat_type(compiler->graph, operand) ||
               (!evaluated && !(is_name && local_variable(compiler, operand)));
    }
    operand = without_notes(operand);
    return operand->kind == VERTEX_LAMBDA && captured_by(&compiler->captures, operand).count == 0;
}

/* `evaluated`: the parameters before it. */
static bool costs_space(const Compiler *compiler, const Call *call, FirstDemand first,
                        uint64_t evaluated, CallPosition position) {
    const Vertex *operand = operand_at(call, first.parameter);
    if (is_at_hand(compiler, operand)) {
        return false;
    }
    const Function *function = binding_of(compiler, call->binder)->function;
    bool costs = (first.returned && position != CALL_INNER && may_end_in_tail_call(operand)) ||
                 (first.drops_captures && function->stored_count > 0);
    for (size_t index = 0; index < function->arity; index++) {
        costs |= (first.dropped & slot_bit(index)) &&
                 !holds_nothing(compiler, operand_at(call, index), evaluated & slot_bit(index));
    }
    return costs;
}

static void evaluate_first_demands(Compiler *compiler, const Call *call, const Summary *summary,
                                   CallPosition position, uint32_t *slots) {
    size_t count = 0;
    for (uint64_t evaluated = 0;
         count < summary->first_count &&
         !costs_space(compiler, call, summary->first[count], evaluated, position);
         count++) {
        evaluated |= slot_bit(summary->first[count].parameter);
    }
    /* Evaluating an operand here only pays if it saves a suspension. So those at the end that need
       none are left to the function. */
    while (count > 0 && is_immediate(operand_at(call, summary->first[count - 1].parameter))) {
        count--;
    }
    for (size_t index = 0; index < count; index++) {
        size_t parameter = summary->first[index].parameter;
        slots[parameter] = slot_evaluated(compiler, operand_at(call, parameter));
    }
}

static bool is_harmless_call(const Compiler *compiler, const Call *call, const Summary *summary,
                             size_t arity) {
    bool harmless = summary->harmless;
    for (size_t index = 0; harmless && index < arity; index++) {
        harmless =
            is_harmless(&compiler->summaries, operand_at(call, index), what_is_evaluated(compiler));
    }
    return harmless;
}

/* The parameters that the second rule of demand.h allows to be evaluated early. */
static uint64_t needed_parameters(const Compiler *compiler, const Call *call,
                                  const Function *function) {
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    return is_harmless_call(compiler, call, summary, function->arity) ? summary->needed : 0;
}

/* Those whose operands may end in a call that then is the function's tail call. */
static uint64_t tail_calling_parameters(const Compiler *compiler, const Call *call,
                                        const Function *function) {
    const Summary *summary = summary_of(&compiler->summaries, function->lambda);
    uint64_t parameters = 0;
    for (size_t index = 0; index < function->arity; index++) {
        const Vertex *operand = operand_at(call, index);
        parameters |= !is_immediate(operand) && may_end_in_tail_call(operand) ? slot_bit(index) : 0;
    }
    for (size_t index = 0; index < summary->first_count; index++) {
        parameters &=
            ~(summary->first[index].returned ? 0 : slot_bit(summary->first[index].parameter));
    }
    return parameters;
}

/* Evaluates what the two rules of demand.h allow, and passes the rest as usual. */
static void compile_arguments(Compiler *compiler, const Call *call, const Function *function,
                              CallPosition position, uint32_t *slots) {
    uint64_t needed = 0;
    for (size_t index = 0; index < function->arity; index++) {
        slots[index] = NO_SLOT;
    }
    if (!compiler->by_value) {
        const Summary *summary = summary_of(&compiler->summaries, function->lambda);
        if (!compiler->keeps_suspensions) {
            evaluate_first_demands(compiler, call, summary, position, slots);
        }
        needed = needed_parameters(compiler, call, function);
        needed &=
            position == CALL_LAST ? ~tail_calling_parameters(compiler, call, function) : needed;
    }
    for (size_t index = 0; index < function->arity; index++) {
        if (slots[index] == NO_SLOT) {
            slots[index] = needed & slot_bit(index)
                               ? slot_evaluated(compiler, operand_at(call, index))
                               : slot_to_pass(compiler, operand_at(call, index));
        }
    }
}

/* Only numbers, characters and truth values are worth a version: see is_cheap. */
static uint64_t evaluated_parameters(const Compiler *compiler, const Function *function,
                                     const uint32_t *slots) {
    uint64_t evaluated = 0;
    size_t index = 0;
    for (const Vertex *lambda = function->lambda; lambda; lambda = next_lambda(lambda), index++) {
        if (!compiler->by_value && is_evaluated(compiler, slots[index]) &&
            has_flat_type(compiler->graph, vertex_input(lambda, ROLE_PATTERN))) {
            evaluated |= slot_bit(index);
        }
    }
    return evaluated;
}

static void call_known(Compiler *compiler, const Call *call, Variable callee, CallPosition position,
                       CallEnding ending) {
    static const Opcode opcodes[2][4] = {{DO_ENTER, DO_ENTER1, DO_ENTER2, DO_ENTER3},
                                         {DO_JUMP, DO_JUMP1, DO_JUMP2, DO_JUMP3}};
    Function *function = callee.function;
    const Vertex *application = application_at(call, function->arity - 1);
    size_t count = function->arity;
    uint32_t *slots = g_new0(uint32_t, count + 3);
    compile_arguments(compiler, call, function, position, slots);
    Unit *unit = version_of(compiler, function, evaluated_parameters(compiler, function, slots));
    if (function->stored_count > 0) {
        slots[count++] = callee.slot;
    }
    if (count <= 3) {
        emit(compiler, opcodes[ending.tail][count], application,
             (Slots){slots[0], slots[1], slots[2], ending.base})
            ->note->unit = unit;
    } else {
        Instruction *enter =
            emit(compiler, opcodes[ending.tail][0], application, (Slots){.d = ending.base});
        fill_list(compiler, enter, give_lists(compiler, enter, 1), unit, slots, count);
    }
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
    one_by_one->evaluated = compiler->evaluated;
    emit(compiler, ending.tail ? DO_TAILCALL2 : DO_CALL2, application,
         (Slots){function, first, second, ending.base})
        ->note->label = one_by_one;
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

static bool is_direct(const Compiler *compiler, const Call *call) {
    const Function *function = call->binder ? binding_of(compiler, call->binder)->function : NULL;
    return compiler->optimise && function && function->arity <= call->operands->len &&
           !vertex_input(function->lambda, ROLE_SIGNALS);
}

static bool spend_on(Vertex *vertex, void *budget) {
    enum { CLOSURE_COST = 1000 };
    *(int *)budget -= vertex->kind == VERTEX_LAMBDA ? CLOSURE_COST : 1;
    return *(int *)budget >= 0;
}

/* Most suspensions are one call of a small function. Its body in their place saves a frame. */
static bool can_inline(const Compiler *compiler, const Vertex *application, const Call *call) {
    enum { MOST_VERTICES = 80 };
    if (!compiler->unit->may_inline || compiler->unit->vertex != application ||
        !is_direct(compiler, call)) {
        return false;
    }
    const Function *function = binding_of(compiler, call->binder)->function;
    int budget = MOST_VERTICES;
    graph_walk(function_body(function->lambda), &(Visitor){.enter = spend_on}, &budget);
    /* An error in the prelude is reported at the user's call, which must then stay. */
    bool same_author = is_prelude(function->lambda) == is_prelude(application);
    return budget >= 0 && same_author && function->capture_count == 0 &&
           function->arity == call->operands->len;
}

static void inline_call(Compiler *compiler, const Call *call) {
    const Function *function = binding_of(compiler, call->binder)->function;
    uint32_t *slots = g_new0(uint32_t, function->arity);
    compile_arguments(compiler, call, function, CALL_LAST, slots);
    size_t index = 0;
    for (const Vertex *lambda = function->lambda; lambda; lambda = next_lambda(lambda)) {
        compile_pattern(compiler, vertex_input(lambda, ROLE_PATTERN), slots[index++], NULL);
    }
    g_free(slots);
    compiler->unit->may_inline = false;
    compile_value(compiler, function_body(function->lambda), true);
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
    bool last = position != CALL_INNER;
    size_t count = call->operands->len;
    bool tail = can_tail_call(compiler, last) && !call_needs_its_place(call);
    uint32_t base = compiler->top;
    uint32_t function = base;
    size_t done = 0;
    if (is_direct(compiler, call)) {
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

/* Evaluating such an argument early is much quicker, but takes a frame that a tail call would not.
   So the call is compiled both ways, and the quick way is taken only while the dump is shallow. */
static bool gains_while_shallow(const Compiler *compiler, const Call *call) {
    if (compiler->by_value || !is_direct(compiler, call)) {
        return false;
    }
    const Function *function = binding_of(compiler, call->binder)->function;
    return needed_parameters(compiler, call, function) &
           tail_calling_parameters(compiler, call, function);
}

static void compile_applications(Compiler *compiler, const Vertex *application, bool last) {
    Call call = call_of(application);
    if (last && gains_while_shallow(compiler, &call)) {
        uint32_t base = compiler->top;
        Label *deep = new_label(compiler);
        emit_jump(compiler, DO_JDEEP, application, (Slots){0}, deep);
        apply_in_turn(compiler, application, &call, CALL_LAST_SHALLOW);
        place_label(compiler, deep, base);
    }
    if (can_inline(compiler, application, &call)) {
        inline_call(compiler, &call);
    } else {
        apply_in_turn(compiler, application, &call, last ? CALL_LAST : CALL_INNER);
    }
    call_clear(&call);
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
