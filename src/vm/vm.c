/* Makes, runs and frees a VM. It also tells the runtime how to read this engine's frames and code,
   which the collector needs. */
#include "vm/code.h"

/* The runtime is the VM's first member. */
static const CodeTraits *traits_of(const Runtime *runtime, const Object *object) {
    return &entry_of((const Vm *)runtime, object)[-1].unit->traits;
}

void poll_in_every_unit(Runtime *runtime) {
    const Vm *vm = (const Vm *)runtime;
    FOR_EACH_POINTER (const Unit, unit, vm->units) {
        vm->code[unit->start + 1].address = vm->poll_address;
    }
}

Vm *vm_new(const Graph *graph, const RunOptions *options, bool optimise, Diagnostics *diagnostics) {
    Vm *vm = g_new0(Vm, 1);
    runtime_init(&vm->runtime, graph, options,
                 (Frames){site_of_return, traits_of, SUSPENSION_SLOTS, parameter_in_vm_frame});
    vm->optimised = optimise;
    vm->units = g_ptr_array_new();
    vm->results = g_new0(Unit *, graph->vertices->len);
    if (!compile_program(vm, diagnostics)) {
        vm_free(vm);
        return NULL;
    }
    return vm;
}

void vm_free(Vm *vm) {
    if (!vm) {
        return;
    }
    runtime_clear(&vm->runtime);
    g_ptr_array_unref(vm->units);
    g_free(vm->results);
    g_free(vm->code);
    arena_clear(&vm->arena);
    g_free(vm);
}

static void evaluate(void *engine) {
    Vm *vm = engine;
    execute(vm, vm->results[vm->runtime.result->id]);
}

Status vm_run(Vm *vm, const Vertex *result, Diagnostics *diagnostics) {
    return runtime_run(&vm->runtime, result, diagnostics, evaluate, vm);
}

RunStatistics vm_statistics(const Vm *vm) {
    return vm->runtime.statistics;
}
