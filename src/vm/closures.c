/* Variables, and the closures and suspensions that capture them. What the compiler knows of a
   variable where a closure is made is kept for when the closure's own code is compiled. */
#include "vm/compiler.h"

Variable *binding_of(const Compiler *compiler, const Vertex *binder) {
    return &compiler->bindings[binder->id];
}

void bind_slot(Compiler *compiler, const Vertex *binder, uint32_t slot) {
    *binding_of(compiler, binder) =
        (Variable){.binder = binder, .constant = VALUE_NONE, .slot = slot};
}

static bool is_known_evaluated(const Vertex *binder, const void *data) {
    const Compiler *compiler = data;
    const Variable *binding = binding_of(compiler, binder);
    return binding->constant != VALUE_NONE ||
           (!is_top_level(binder) && is_evaluated(compiler, binding->slot));
}

EvaluatedTest what_is_evaluated(const Compiler *compiler) {
    return (EvaluatedTest){is_known_evaluated, compiler};
}

Unit *new_unit(Compiler *compiler, UnitKind kind, const Vertex *vertex) {
    Unit *unit = ARENA_NEW(&compiler->vm->arena, Unit, 1);
    *unit = (Unit){.kind = kind, .vertex = vertex, .may_inline = true};
    g_ptr_array_add(compiler->vm->units, unit);
    return unit;
}

/* What is known of the variables now, for the code that captures them. */
static KnownCaptures capture(Compiler *compiler, Captured captured) {
    Variable *bindings = ARENA_NEW(&compiler->vm->arena, Variable, captured.count);
    size_t stored = 0;
    for (size_t index = 0; index < captured.count; index++) {
        bindings[index] = *binding_of(compiler, captured.binders[index]);
        bindings[index].evaluated = is_evaluated(compiler, bindings[index].slot);
        stored += bindings[index].constant == VALUE_NONE;
    }
    return (KnownCaptures){bindings, captured.count, stored};
}

Function *new_known_function(Compiler *compiler, const Vertex *lambda, const char *name) {
    Function *function = ARENA_NEW(&compiler->vm->arena, Function, 1);
    *function =
        (Function){.lambda = lambda,
                   .name = name,
                   .arity = function_arity(lambda),
                   .definitions = definitions_used_by(&compiler->vm->runtime.definitions, lambda)};
    return function;
}

/* Adds the definitions of those variables that are functions with no closure to hold them. */
static DefinitionSet with_constants(const Compiler *compiler, DefinitionSet set,
                                    const Variable *variables, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (variables[index].function && variables[index].constant != VALUE_NONE) {
            set = index_set_union(compiler->sets, set, variables[index].function->definitions);
        }
    }
    return set;
}

DefinitionSet definitions_of_unit(const Compiler *compiler, const Unit *unit) {
    DefinitionSet set = definitions_used_by(&compiler->vm->runtime.definitions, unit->vertex);
    set = with_constants(compiler, set, unit->captures.variables, unit->captures.count);
    return with_constants(compiler, set, unit->given, unit->given ? unit->function->arity : 0);
}

void capture_in(Compiler *compiler, Function *function, Captured captured) {
    function->captures = capture(compiler, captured);
    function->definitions = with_constants(compiler, function->definitions,
                                           function->captures.variables, function->captures.count);
}

static void capture_for(Compiler *compiler, Function *function) {
    capture_in(compiler, function, captured_by(&compiler->captures, function->lambda));
}

void bind_captures(Compiler *compiler, KnownCaptures captures) {
    for (size_t index = 0; index < captures.count; index++) {
        Variable binding = captures.variables[index];
        if (binding.constant == VALUE_NONE) {
            binding.slot = compiler->top;
            claim_slots(compiler, 1);
            know_evaluated(compiler, binding.slot, binding.evaluated && compiler->optimise);
        }
        *binding_of(compiler, binding.binder) = binding;
    }
}

static const Selection *selection_of(Compiler *compiler, const Unit *unit) {
    g_autofree const Vertex **stored = g_new(const Vertex *, unit->captures.count);
    size_t count = 0;
    for (size_t index = 0; index < unit->captures.count; index++) {
        if (unit->captures.variables[index].constant == VALUE_NONE) {
            stored[count++] = unit->captures.variables[index].binder;
        }
    }
    return selection_find(&compiler->vm->runtime, unit->vertex, (Captured){stored, count});
}

Unit *new_suspension(Compiler *compiler, UnitKind kind, const Vertex *vertex, Captured captured,
                     bool shared) {
    const Runtime *runtime = &compiler->vm->runtime;
    Unit *unit = new_unit(compiler, kind, vertex);
    unit->captures = capture(compiler, captured);
    unit->shared = shared || runtime->options.strategy != STRATEGY_NAME;
    unit->updates_plainly = unit->shared && !runtime->jumps;
    unit->traits.selection = selection_of(compiler, unit);
    return unit;
}

/* In the current frame. The caller frees them. */
static uint32_t *stored_slots(const Compiler *compiler, const Unit *unit) {
    uint32_t *slots = g_new(uint32_t, unit->captures.stored);
    size_t count = 0;
    for (size_t index = 0; index < unit->captures.count; index++) {
        if (unit->captures.variables[index].constant == VALUE_NONE) {
            slots[count++] = binding_of(compiler, unit->captures.variables[index].binder)->slot;
        }
    }
    return slots;
}

static void list_captures(Compiler *compiler, const Instruction *instruction, SlotList *list,
                          Unit *unit) {
    uint32_t *slots = stored_slots(compiler, unit);
    fill_list(compiler, instruction, list, unit, slots, unit->captures.stored);
    g_free(slots);
}

static void count_suspensions(Compiler *compiler, const Vertex *vertex, uint32_t count) {
    if (compiler->counts && count > 0) {
        emit(compiler, DO_TICK, vertex, (Slots){.b = count});
    }
}

uint32_t push_suspension(Compiler *compiler, Unit *unit) {
    static const Opcode opcodes[] = {DO_LDS, DO_LDS1, DO_LDS2, DO_LDS3};
    count_suspensions(compiler, unit->vertex, 1);
    uint32_t *slots = stored_slots(compiler, unit);
    emit_with_slots(compiler, opcodes, unit->vertex, unit, slots, unit->captures.stored,
                    compiler->top);
    g_free(slots);
    return compiler->top - 1;
}

Variable close_function(Compiler *compiler, Function *function) {
    if (compiler->optimise && function->captures.stored == 0) {
        return (Variable){.function = function, .constant = from_object(function)};
    }
    Unit *unit = general_version(compiler, function);
    Instruction *load = emit(compiler, DO_LDF, unit->vertex, (Slots){.d = compiler->top});
    list_captures(compiler, load, give_lists(compiler, load, 1), unit);
    return (Variable){.function = function, .constant = VALUE_NONE, .slot = compiler->top - 1};
}

Variable bind_function(Compiler *compiler, const Vertex *expression, const char *name) {
    if (expression->kind == VERTEX_FIX) {
        bind_recursively(compiler, expression, &expression, 1);
        return *binding_of(compiler, expression);
    }
    Function *function = new_known_function(compiler, expression, name);
    capture_for(compiler, function);
    return close_function(compiler, function);
}

static const Vertex *value_of(const Vertex *binder) {
    return unannotated(binder->out[0]->to);
}

/* Whether they are functions that capture nothing but constants and each other. */
static bool are_closed(const Compiler *compiler, const Vertex *const *binders, size_t count) {
    for (size_t index = 0; index < count; index++) {
        if (!binding_of(compiler, binders[index])->function) {
            return false;
        }
        Captured captured = captured_by(&compiler->captures, value_of(binders[index]));
        for (size_t at = 0; at < captured.count; at++) {
            const Variable *binding = binding_of(compiler, captured.binders[at]);
            if (binding->constant == VALUE_NONE && binding->slot < compiler->top) {
                return false;
            }
        }
    }
    return true;
}

static void bind_closed(Compiler *compiler, const Vertex *const *binders, size_t count) {
    /* They may call each other, so each may use the definitions of all. */
    DefinitionSet used = {0};
    for (size_t index = 0; index < count; index++) {
        Variable *binding = binding_of(compiler, binders[index]);
        binding->constant = from_object(binding->function);
    }
    for (size_t index = 0; index < count; index++) {
        capture_for(compiler, binding_of(compiler, binders[index])->function);
        used = index_set_union(compiler->sets, used,
                               binding_of(compiler, binders[index])->function->definitions);
    }
    for (size_t index = 0; index < count; index++) {
        binding_of(compiler, binders[index])->function->definitions = used;
    }
}

static Unit *unit_of_member(Compiler *compiler, const Vertex *binder) {
    Function *function = binding_of(compiler, binder)->function;
    const Vertex *value = value_of(binder);
    if (!function) {
        return new_suspension(compiler, UNIT_SUSPENSION, value,
                              captured_by(&compiler->captures, value), false);
    }
    capture_for(compiler, function);
    return general_version(compiler, function);
}

void bind_recursively(Compiler *compiler, const Vertex *owner, const Vertex *const *binders,
                      size_t count) {
    uint32_t first = compiler->top;
    uint32_t suspensions = 0;
    for (size_t index = 0; index < count; index++) {
        const Vertex *value = value_of(binders[index]);
        Variable *binding = binding_of(compiler, binders[index]);
        bind_slot(compiler, binders[index], first + index);
        binding->recursive = value->kind != VERTEX_LAMBDA;
        binding->function =
            binding->recursive ? NULL : new_known_function(compiler, value, binders[index]->name);
        suspensions += binding->recursive;
    }
    if (compiler->optimise && are_closed(compiler, binders, count)) {
        bind_closed(compiler, binders, count);
        return;
    }
    count_suspensions(compiler, owner, suspensions);
    Instruction *instruction = emit(compiler, DO_LDFR, owner, (Slots){.c = count, .d = first});
    SlotList *lists = give_lists(compiler, instruction, count);
    claim_slots(compiler, count);
    for (size_t index = 0; index < count; index++) {
        know_evaluated(compiler, first + index,
                       binding_of(compiler, binders[index])->function != NULL);
    }
    for (size_t index = 0; index < count; index++) {
        list_captures(compiler, instruction, &lists[index],
                      unit_of_member(compiler, binders[index]));
    }
}
