/* Compiles a typed graph to the VM's code. It takes the program's units one after another, and
   compiling one may ask for more. The VM's few hand-written routines are here too. */
#include "platform/deep_stack.h"
#include "vm/compiler.h"

static void bind_parameters(Compiler *compiler) {
    const Unit *unit = compiler->unit;
    uint32_t slot = 0;
    size_t index = 0;
    for (const Vertex *lambda = unit->vertex; lambda; lambda = next_lambda(lambda), index++) {
        const Vertex *pattern = vertex_input(lambda, ROLE_PATTERN);
        Variable argument = unit->given ? unit->given[index] : (Variable){.constant = VALUE_NONE};
        argument.slot = slot;
        if (is_passed(unit, index)) {
            know_evaluated(compiler, slot++,
                           argument.function || index_set_has(unit->evaluated, index));
        }
        bind_parameter(compiler, pattern, argument);
    }
}

static uint32_t arguments_passed(const Unit *unit) {
    return arguments_passed_before(unit, unit->function->arity);
}

/* The caller passes the arguments, and after them the closure if the function has a use for it. */
static void compile_function(Compiler *compiler) {
    const Unit *unit = compiler->unit;
    const Vertex *lambda = unit->vertex;
    if (unit->captures.stored > 0) {
        emit(compiler, DO_CAPTURES, lambda,
             (Slots){.a = arguments_passed(unit), .c = unit->captures.stored, .d = compiler->top});
    }
    bind_captures(compiler, unit->captures);
    compile_signals_clauses(compiler, lambda);
    bind_parameters(compiler);
    compile_value(compiler, function_body(lambda), true);
}

/* One variable of a lazily matched tuple. */
static void compile_selector(Compiler *compiler) {
    const Unit *unit = compiler->unit;
    const Variable *tuple = binding_of(compiler, unit->captures.variables[0].binder);
    compile_pattern(compiler, vertex_input(tuple->binder, ROLE_PATTERN), tuple->slot, NULL);
    finish_with(compiler, unit->vertex, binding_of(compiler, unit->vertex)->slot);
}

static void compile_result(Compiler *compiler) {
    const Vertex *result = compiler->unit->vertex;
    compile_value(compiler, vertex_input(result, ROLE_VALUE), false);
    if (!compiler->graph->language->has_state) {
        compile_task(compiler, DO_PRINT, result);
    }
    emit(compiler, DO_DONE, result, (Slots){0});
}

static uint32_t slots_on_entry(const Unit *unit) {
    switch (unit->kind) {
    case UNIT_FUNCTION:
        return arguments_passed(unit) +
               (unit->captures.stored > 0 || vertex_input(unit->vertex, ROLE_SIGNALS));
    case UNIT_RESULT:
        return 0;
    case UNIT_SUSPENSION:
    case UNIT_SELECTOR:
        return SUSPENSION_SLOTS;
    case UNIT_ROUTINE: /* each says for itself */
        break;
    }
    g_assert_not_reached();
}

static void begin_unit(Compiler *compiler, Unit *unit, uint32_t slots) {
    compiler->unit = unit;
    compiler->top = 0;
    compiler->suspended = (IndexSet){0};
    unit->start = compiler->code->len;
    claim_slots(compiler, slots);
    uint32_t arity = unit->function ? unit->function->arity : unit->shared;
    emit(compiler, DO_UNIT, unit->vertex,
         (Slots){.a = arity, .b = unit->captures.stored, .c = unit->updates_plainly})
        ->unit = unit;
    compiler->reachable = true;
}

static void end_unit(Compiler *compiler) {
    if (compiler->optimise) {
        shorten_jumps(compiler);
    }
    compiler->unit->end = compiler->code->len;
    find_liveness(compiler);
}

static void compile_unit(Compiler *compiler, Unit *unit) {
    begin_unit(compiler, unit, slots_on_entry(unit));
    if (is_suspended(unit)) {
        bind_captures(compiler, unit->captures);
    }
    if (compiler->counts) {
        emit(compiler, DO_TICK, unit->vertex, (Slots){.a = 1, .c = is_suspended(unit)});
    }
    switch (unit->kind) {
    case UNIT_FUNCTION:
        compile_function(compiler);
        break;
    case UNIT_SUSPENSION:
        compile_value(compiler, unit->vertex, true);
        break;
    case UNIT_SELECTOR:
        compile_selector(compiler);
        break;
    case UNIT_RESULT:
        compile_result(compiler);
        break;
    case UNIT_ROUTINE:
        g_assert_not_reached();
    }
    end_unit(compiler);
}

static void begin_routine(Compiler *compiler, Routine routine, const char *name, uint32_t slots) {
    Unit *unit = routine == ROUTINE_ANSWER
                     ? new_suspension(compiler, UNIT_SUSPENSION, NULL, (Captured){0}, false)
                     : new_unit(compiler, UNIT_ROUTINE, NULL);
    unit->name = name;
    unit->captures.stored = routine == ROUTINE_ANSWER ? 2 : 0;
    compiler->vm->routines[routine] = unit;
    begin_unit(compiler, unit, slots);
}

static void compile_routines(Compiler *compiler) {
    begin_routine(compiler, ROUTINE_RETURN, "return", 1);
    finish_with(compiler, NULL, 0);
    end_unit(compiler);

    /* left, right, the primitive */
    begin_routine(compiler, ROUTINE_COMPARE, "compare", 3);
    Label *decided = new_label(compiler);
    reads_from(emit_jump(compiler, DO_COMPARING, NULL, (Slots){.a = 0, .b = 1}, decided), 0);
    claim_slots(compiler, 1);
    emit(compiler, DO_TASK, NULL, (Slots){.a = 0, .b = 1});
    place_label(compiler, decided, 1);
    finish_with(compiler, NULL, 0);
    end_unit(compiler);

    /* The paper's sr. It captures the handler's function and the parameter. */
    begin_routine(compiler, ROUTINE_ANSWER, "answer", SUSPENSION_SLOTS + 2);
    emit(compiler, DO_CALL, NULL,
         (Slots){.a = SUSPENSION_SLOTS, .b = SUSPENSION_SLOTS + 1, .d = SUSPENSION_SLOTS});
    finish_with(compiler, NULL, SUSPENSION_SLOTS);
    end_unit(compiler);

    /* the function, the answer, the handlers */
    begin_routine(compiler, ROUTINE_RETRY, "retry", 3);
    if (compiler->by_value) {
        emit(compiler, DO_EVAL, NULL, (Slots){.a = 1});
    }
    emit(compiler, DO_PASS, NULL, (Slots){.a = 2});
    emit(compiler, DO_TAILCALL, NULL, (Slots){.a = 0, .b = 1});
    end_unit(compiler);

    /* the handler's function, the parameter */
    begin_routine(compiler, ROUTINE_TERMINATE, "terminate", 2);
    emit(compiler, DO_TAILCALL, NULL, (Slots){.a = 0, .b = 1});
    end_unit(compiler);
}

static void declare_definition(Compiler *compiler, const Vertex *definition) {
    const Vertex *value = unannotated(vertex_input(definition, ROLE_VALUE));
    const Vertex *lambda = known_function(definition);
    Variable *binding = binding_of(compiler, definition);
    *binding = (Variable){.binder = definition,
                          .constant = compiler->optimise ? small_constant(value) : VALUE_NONE};
    if (lambda) {
        binding->function = new_known_function(compiler, lambda, definition->name);
        binding->constant = from_object(binding->function);
        if (value->kind == VERTEX_FIX) {
            *binding_of(compiler, value) = *binding;
            binding_of(compiler, value)->binder = value;
        }
    } else if (binding->constant == VALUE_NONE) {
        Unit *unit = new_suspension(compiler, UNIT_SUSPENSION, value, (Captured){0}, true);
        unit->name = definition->name;
        compiler->globals[definition->id] = unit;
    }
}

static size_t compile_from(Compiler *compiler, size_t next) {
    for (; next < compiler->vm->units->len; next++) {
        compile_unit(compiler, compiler->vm->units->pdata[next]);
    }
    return next;
}

static void compile_all(void *data) {
    Compiler *compiler = data;
    const Vertex *program = compiler->graph->program;
    compile_routines(compiler);
    FOR_EACH_INPUT (item, program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            compiler->vm->results[item->id] = new_unit(compiler, UNIT_RESULT, item);
        } else if (item->kind == VERTEX_STATE_VARIABLE) {
            bind_slot(compiler, item, 0);
        }
        FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
            declare_definition(compiler, definition);
        }
    }
    size_t next = compile_from(compiler, ROUTINES);
    /* A function that nothing calls is still listed. */
    FOR_EACH_INPUT (item, program, ROLE_ITEM) {
        FOR_EACH_INPUT (definition, item, ROLE_BINDING) {
            Function *function = binding_of(compiler, definition)->function;
            if (function && !function->special) {
                general_version(compiler, function);
            }
        }
    }
    compile_from(compiler, next);
}

bool compile_program(Vm *vm, Diagnostics *diagnostics) {
    const Runtime *runtime = &vm->runtime;
    const Graph *graph = runtime->graph;
    Strategy strategy = runtime->options.strategy;
    Compiler compiler = {
        .vm = vm,
        .graph = graph,
        .sets = &vm->runtime.sets,
        .captures = captures_find(graph),
        .optimise = vm->optimised,
        .by_value = strategy == STRATEGY_VALUE,
        .keeps_suspensions = runtime->jumps || strategy == STRATEGY_NAME,
        .counts = runtime->options.count || runtime->options.max_steps != UNLIMITED,
        .bindings = g_new0(Variable, graph->vertices->len),
        .globals = g_new0(Unit *, graph->vertices->len),
        .suspensions = g_new0(Unit *, graph->vertices->len),
        .partials = g_new0(Function *, graph->vertices->len),
        .code = g_array_new(false, false, sizeof(Instruction)),
    };
    if (compiler.optimise) {
        compiler.summaries =
            summaries_find(graph, &compiler.captures, &runtime->definitions, compiler.sets);
    }
    bool compiled = call_with_deep_stack(compiler.captures.depth, compile_all, &compiler);
    assemble(&compiler);
    summaries_clear(&compiler.summaries);
    captures_clear(&compiler.captures);
    g_free(compiler.bindings);
    g_free(compiler.globals);
    g_free(compiler.suspensions);
    g_free(compiler.partials);
    if (!compiled || vm->length > MOST_INFO / (sizeof(Instruction) / sizeof(Value))) {
        report_error(diagnostics, STATUS_LIMIT, (Span){0},
                     "out of memory: the program is too large for the VM");
        return false;
    }
    return true;
}
