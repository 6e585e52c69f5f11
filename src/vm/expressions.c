/* The code of names, data and conditionals. compile_value is where every expression starts, and the
   `slot_` functions give a slot that holds one, evaluated or not as the caller needs it. */
#include "vm/compiler.h"

const Variable *binding_named(const Compiler *compiler, const Vertex *expression) {
    expression = unannotated(expression);
    return expression->kind == VERTEX_NAME
               ? binding_of(compiler, vertex_input(expression, ROLE_BINDER))
               : NULL;
}

const Variable *local_variable(const Compiler *compiler, const Vertex *expression) {
    const Variable *binding = binding_named(compiler, expression);
    return binding && binding->constant == VALUE_NONE && !is_top_level(binding->binder) ? binding
                                                                                        : NULL;
}

/* A function has versions that assume some arguments to be evaluated. One that is passed as a value
   can get any arguments, so its closure takes the general version. */
static Value constant_of_binding(Compiler *compiler, const Variable *binding) {
    if (binding->function && binding->constant != VALUE_NONE) {
        general_version(compiler, binding->function);
    }
    return binding->constant;
}

Value constant_of(Compiler *compiler, const Vertex *expression) {
    const Variable *binding = binding_named(compiler, expression);
    return binding ? constant_of_binding(compiler, binding)
                   : small_constant(unannotated(expression));
}

uint32_t slot_of_binding(Compiler *compiler, const Vertex *vertex, const Variable *binding) {
    if (binding->constant != VALUE_NONE) {
        return push_constant(compiler, vertex, constant_of_binding(compiler, binding));
    }
    if (!is_top_level(binding->binder)) {
        return compiler->optimise ? binding->slot : push_copy(compiler, vertex, binding->slot);
    }
    bool is_state = binding->binder->kind == VERTEX_STATE_VARIABLE;
    Instruction *load = emit(compiler, is_state ? DO_READ : DO_LDG, vertex,
                             (Slots){.a = binding->binder->id, .d = compiler->top});
    if (is_state) {
        load->cell = state_cell(&compiler->vm->runtime.state, binding->binder);
    } else {
        load->details->unit = compiler->globals[binding->binder->id];
    }
    return compiler->top - 1;
}

/* Copies the slot to `wanted`, the top before it was computed, unless it is there. */
static void put_at(Compiler *compiler, const Vertex *vertex, uint32_t slot, uint32_t wanted) {
    if (slot != wanted) {
        compiler->top = wanted;
        push_copy(compiler, vertex, slot);
    }
}

/* Whether an instruction may evaluate the variable in its own slot, or need not. */
static bool can_demand_in_place(const Compiler *compiler, const Variable *binding) {
    return compiler->optimise && !(compiler->by_value && binding->recursive) &&
           (!must_copy_to_demand(compiler) || is_evaluated(compiler, binding->slot));
}

static void push_evaluated_binding(Compiler *compiler, const Vertex *vertex,
                                   const Variable *binding) {
    uint32_t base = compiler->top;
    bool is_local = binding->constant == VALUE_NONE && !is_top_level(binding->binder);
    if (is_local && can_demand_in_place(compiler, binding)) {
        ensure_evaluated(compiler, vertex, binding->slot);
    }
    put_at(compiler, vertex, slot_of_binding(compiler, vertex, binding), base);
    bool may_be_suspended = binding->recursive || compiler->globals[binding->binder->id];
    if (compiler->by_value ? may_be_suspended : !is_evaluated(compiler, base)) {
        emit(compiler, DO_EVAL, vertex, (Slots){.a = base});
    }
}

uint32_t slot_to_demand(Compiler *compiler, const Vertex *expression) {
    const Variable *binding = local_variable(compiler, expression);
    if (binding && can_demand_in_place(compiler, binding)) {
        return binding->slot;
    }
    compile_value(compiler, expression, false);
    return compiler->top - 1;
}

uint32_t slot_evaluated(Compiler *compiler, const Vertex *expression) {
    uint32_t base = compiler->top;
    uint32_t slot = slot_to_demand(compiler, expression);
    if (slot < base) {
        ensure_evaluated(compiler, unannotated(expression), slot);
    }
    return slot;
}

uint32_t slot_delayed(Compiler *compiler, const Vertex *expression, bool shared) {
    const Vertex *vertex = unannotated(expression);
    bool eager = compiler->optimise && !compiler->by_value;
    if (vertex->kind == VERTEX_NAME) {
        return slot_of_binding(compiler, vertex, binding_named(compiler, vertex));
    }
    if (is_immediate(vertex) || (vertex->kind == VERTEX_FIX && known_function(vertex)) ||
        (eager && is_cheap(&compiler->summaries, vertex, what_is_evaluated(compiler)))) {
        return slot_evaluated(compiler, vertex);
    }
    uint32_t slot = compiler->top;
    Label *done = new_label(compiler);
    if (!eager || speculate(compiler, vertex, done)) {
        push_suspension(compiler, suspension_for(compiler, vertex, shared));
    }
    place_label(compiler, done, slot + 1);
    return slot;
}

uint32_t slot_to_pass(Compiler *compiler, const Vertex *expression) {
    return compiler->by_value ? slot_evaluated(compiler, expression)
                              : slot_delayed(compiler, expression, false);
}

static void compile_small_data(Compiler *compiler, const Vertex *data, Inputs fields, bool last) {
    static const Opcode builds[] = {DO_LDCS1, DO_LDCS2, DO_LDCS3};
    static const Opcode returns[] = {DO_RTNCS1, DO_RTNCS2, DO_RTNCS3};
    static const Opcode updates[] = {DO_UPDATECS1, DO_UPDATECS2, DO_UPDATECS3};
    const Opcode *opcodes = can_tail_call(compiler, last)             ? returns
                            : last && compiler->unit->updates_plainly ? updates
                                                                      : builds;
    uint32_t base = compiler->top;
    uint32_t slots[3] = {0};
    for (size_t index = 0; index < fields.count; index++) {
        slots[index] = slot_to_pass(compiler, input_at(fields, index));
    }
    emit(compiler, opcodes[fields.count - 1], data, (Slots){slots[0], slots[1], slots[2], base})
        ->header = make_header(OBJECT_DATA, fields.count, constructor_tag(data));
    finish_if_last(compiler, data, last && opcodes == builds);
}

static void compile_data(Compiler *compiler, const Vertex *data, bool last) {
    Inputs fields = vertex_inputs(data, ROLE_FIELD);
    if (compiler->speculation) {
        compiler->speculation->builds_data = true;
    }
    if (compiler->optimise && fields.count >= 1 && fields.count <= 3 && data->kind != VERTEX_LIST) {
        compile_small_data(compiler, data, fields, last);
        return;
    }
    uint32_t base = compiler->top;
    for (size_t index = 0; index < fields.count; index++) {
        const Vertex *field = input_at(fields, index);
        put_at(compiler, field, slot_to_pass(compiler, field), base + index);
    }
    Instruction *build = emit(compiler, data->kind == VERTEX_LIST ? DO_LDLIST : DO_LDCS, data,
                              (Slots){.c = fields.count, .d = base});
    build->header = make_header(OBJECT_DATA, fields.count, constructor_tag(data));
    reads_from(build, base);
    finish_if_last(compiler, data, last);
}

static void compile_if(Compiler *compiler, const Vertex *conditional, bool last) {
    uint32_t base = compiler->top;
    Label *otherwise = new_label(compiler);
    Label *end = new_label(compiler);
    compile_jump(compiler, vertex_input(conditional, ROLE_CONDITION), false, otherwise);
    compile_value(compiler, vertex_input(conditional, ROLE_THEN), last);
    if (!last) {
        emit_jump(compiler, DO_GOTO, conditional, (Slots){0}, end);
    }
    place_label(compiler, otherwise, base);
    compile_value(compiler, vertex_input(conditional, ROLE_ELSE), last);
    if (!last) {
        place_label(compiler, end, base + 1);
    }
}

static void compile_closure(Compiler *compiler, const Vertex *vertex) {
    uint32_t base = compiler->top;
    if (vertex->kind == VERTEX_FIX && !known_function(vertex)) {
        bind_recursively(compiler, vertex, &vertex, 1);
        emit(compiler, DO_EVAL, vertex, (Slots){.a = base});
        return;
    }
    Variable binding = bind_function(compiler, vertex, NULL);
    if (binding.constant != VALUE_NONE) {
        slot_of_binding(compiler, vertex, &binding);
    }
}

static void compile_name(Compiler *compiler, const Vertex *name, bool last) {
    if (last) {
        finish_with(compiler, name, slot_to_demand(compiler, name));
    } else {
        push_evaluated_binding(compiler, name, binding_named(compiler, name));
    }
}

void compile_constant(Compiler *compiler, const Vertex *vertex, Value constant, bool last) {
    if (compiler->optimise && can_tail_call(compiler, last)) {
        emit(compiler, DO_RTNK, vertex, (Slots){0})->k = constant;
        return;
    }
    push_constant(compiler, vertex, constant);
    finish_if_last(compiler, vertex, last);
}

void finish_if_last(Compiler *compiler, const Vertex *vertex, bool last) {
    if (last) {
        finish_with(compiler, vertex, compiler->top - 1);
    }
}

void compile_value(Compiler *compiler, const Vertex *expression, bool last) {
    if (compiler->speculation && !compiler->reachable) {
        assume_value(compiler, compiler->top);
        return;
    }
    const Vertex *vertex = unannotated(expression);
    Value constant = constant_of(compiler, vertex);
    if (constant != VALUE_NONE) {
        compile_constant(compiler, vertex, constant, last);
        return;
    }
    switch (vertex->kind) {
    case VERTEX_NAME:
        compile_name(compiler, vertex, last);
        return;
    case VERTEX_INTEGER:
    case VERTEX_STRING:
        emit(compiler, DO_LDL, vertex, (Slots){.a = vertex->id, .d = compiler->top});
        finish_if_last(compiler, vertex, last);
        return;
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
        compile_closure(compiler, vertex);
        finish_if_last(compiler, vertex, last);
        return;
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
        compile_data(compiler, vertex, last);
        return;
    case VERTEX_IF:
        compile_if(compiler, vertex, last);
        return;
    case VERTEX_APPLY:
    case VERTEX_APPEND:
        compile_call(compiler, vertex, last);
        return;
    case VERTEX_SIGNAL:
        compile_signal(compiler, vertex, last);
        return;
    case VERTEX_LET:
        compile_let(compiler, vertex, last);
        return;
    case VERTEX_MATCH:
        compile_match(compiler, vertex, last);
        return;
    case VERTEX_OPERATION:
        compile_operation(compiler, vertex, last);
        return;
    case VERTEX_TRY:
        compile_try(compiler, vertex, last);
        return;
    case VERTEX_THROW:
    case VERTEX_FAIL:
        compile_raise(compiler, vertex);
        return;
    case VERTEX_SEQUENCE:
        compile_sequence(compiler, vertex, last);
        return;
    case VERTEX_CHOICE:
        compile_choice(compiler, vertex, last);
        return;
    case VERTEX_ASSIGN:
    case VERTEX_REQUIRE:
    case VERTEX_FAILED:
    case VERTEX_NEGATION:
        compile_effect(compiler, vertex);
        compile_constant(compiler, vertex, VALUE_UNIT, last);
        return;
    case VERTEX_CHARACTER: /* always a constant */
    case VERTEX_ANNOTATED: /* looked through above */
    case VERTEX_HOLE:
    case ANY_NON_EXPRESSION:
        g_assert_not_reached();
    }
}
