/* Variables, and the closures and suspensions that capture them. */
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

/* What is known of the variables now, for the code that captures them. Counts those to store. */
static const Variable *capture(Compiler *compiler, Captured captured, size_t *stored) {
    Variable *bindings = ARENA_NEW(&compiler->vm->arena, Variable, captured.count);
    *stored = 0;
    for (size_t index = 0; index < captured.count; index++) {
        bindings[index] = *binding_of(compiler, captured.binders[index]);
        bindings[index].evaluated = is_evaluated(compiler, bindings[index].slot);
        *stored += bindings[index].constant == VALUE_NONE;
    }
    return bindings;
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

/* A closure that captures nothing is only a header, which lies outside the heap. */
typedef struct {
    uint64_t header;
    Function *function;
} StaticClosure;

void make_static(Compiler *compiler, Function *function) {
    StaticClosure *closure = ARENA_NEW(&compiler->vm->arena, StaticClosure, 1);
    closure->function = function;
    function->closure = (Object *)closure;
}

Function *function_of_closure(Value closure) {
    return ((const StaticClosure *)as_object(closure))->function;
}

static DefinitionSet definitions_of_constants(const Variable *variables, size_t count) {
    DefinitionSet set = 0;
    for (size_t index = 0; index < count; index++) {
        if (variables[index].function && variables[index].constant != VALUE_NONE) {
            set |= variables[index].function->definitions;
        }
    }
    return set;
}

DefinitionSet definitions_of_unit(const Compiler *compiler, const Unit *unit) {
    return definitions_used_by(&compiler->vm->runtime.definitions, unit->vertex) |
           definitions_of_constants(unit->captures, unit->capture_count) |
           definitions_of_constants(unit->given, unit->given ? unit->function->arity : 0);
}

void capture_in(Compiler *compiler, Function *function, Captured captured) {
    function->captures = capture(compiler, captured, &function->stored_count);
    function->capture_count = captured.count;
    function->definitions |= definitions_of_constants(function->captures, captured.count);
}

static void capture_for(Compiler *compiler, Function *function) {
    capture_in(compiler, function, captured_by(&compiler->captures, function->lambda));
}

void bind_captures(Compiler *compiler, const Variable *captures, size_t count) {
    for (size_t index = 0; index < count; index++) {
        Variable binding = captures[index];
        if (binding.constant == VALUE_NONE) {
            binding.slot = compiler->top;
            claim_slots(compiler, 1);
            compiler->evaluated |=
                binding.evaluated && compiler->optimise ? slot_bit(binding.slot) : 0;
        }
        *binding_of(compiler, binding.binder) = binding;
    }
}

static const Selection *selection_of(Compiler *compiler, const Unit *unit) {
    g_autofree const Vertex **stored = g_new(const Vertex *, unit->capture_count);
    size_t count = 0;
    for (size_t index = 0; index < unit->capture_count; index++) {
        if (unit->captures[index].constant == VALUE_NONE) {
            stored[count++] = unit->captures[index].binder;
        }
    }
    return selection_find(&compiler->vm->runtime, unit->vertex, (Captured){stored, count});
}

Unit *new_suspension(Compiler *compiler, UnitKind kind, const Vertex *vertex, Captured captured,
                     bool shared) {
    const Runtime *runtime = &compiler->vm->runtime;
    Unit *unit = new_unit(compiler, kind, vertex);
    unit->captures = capture(compiler, captured, &unit->stored_count);
    unit->capture_count = captured.count;
    unit->shared = shared || runtime->options.strategy != STRATEGY_NAME;
    unit->updates_plainly = unit->shared && !runtime->jumps;
    unit->traits.selection = selection_of(compiler, unit);
    return unit;
}

/* In the current frame. The caller frees them. */
static uint32_t *stored_slots(const Compiler *compiler, const Unit *unit) {
    uint32_t *slots = g_new0(uint32_t, MAX(unit->stored_count, 3));
    size_t count = 0;
    for (size_t index = 0; index < unit->capture_count; index++) {
        if (unit->captures[index].constant == VALUE_NONE) {
            slots[count++] = binding_of(compiler, unit->captures[index].binder)->slot;
        }
    }
    return slots;
}

static void list_captures(Compiler *compiler, Instruction *instruction, SlotList *list,
                          Unit *unit) {
    uint32_t *slots = stored_slots(compiler, unit);
    fill_list(compiler, instruction, list, unit, slots, unit->stored_count);
    g_free(slots);
}

static uint32_t push_closed(Compiler *compiler, Opcode opcode, Unit *unit) {
    Instruction *instruction = emit(compiler, opcode, unit->vertex, (Slots){.d = compiler->top});
    list_captures(compiler, instruction, give_lists(compiler, instruction, 1), unit);
    return compiler->top - 1;
}

static void count_suspensions(Compiler *compiler, const Vertex *vertex, uint32_t count) {
    if (compiler->counts && count > 0) {
        emit(compiler, DO_TICK, vertex, (Slots){.b = count});
    }
}

uint32_t push_suspension(Compiler *compiler, Unit *unit) {
    static const Opcode few[] = {DO_LDS, DO_LDS1, DO_LDS2, DO_LDS3};
    count_suspensions(compiler, unit->vertex, 1);
    if (!compiler->optimise || unit->stored_count == 0 || unit->stored_count > 3) {
        return push_closed(compiler, DO_LDS, unit);
    }
    uint32_t *slots = stored_slots(compiler, unit);
    emit(compiler, few[unit->stored_count], unit->vertex,
         (Slots){slots[0], slots[1], slots[2], compiler->top})
        ->note->unit = unit;
    g_free(slots);
    return compiler->top - 1;
}

Variable close_function(Compiler *compiler, Function *function) {
    Variable binding = {.function = function, .constant = VALUE_NONE};
    if (compiler->optimise && function->stored_count == 0) {
        if (!function->closure) {
            make_static(compiler, function);
        }
        binding.constant = from_object(function->closure);
    } else {
        binding.slot = push_closed(compiler, DO_LDF, general_version(compiler, function));
    }
    return binding;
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
    return without_notes(binder->out[0]->to);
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
    DefinitionSet used = 0;
    for (size_t index = 0; index < count; index++) {
        Variable *binding = binding_of(compiler, binders[index]);
        make_static(compiler, binding->function);
        binding->constant = from_object(binding->function->closure);
    }
    for (size_t index = 0; index < count; index++) {
        capture_for(compiler, binding_of(compiler, binders[index])->function);
        used |= binding_of(compiler, binders[index])->function->definitions;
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
        compiler->evaluated |=
            binding_of(compiler, binders[index])->function ? slot_bit(first + index) : 0;
    }
    for (size_t index = 0; index < count; index++) {
        list_captures(compiler, instruction, &lists[index],
                      unit_of_member(compiler, binders[index]));
    }
}
