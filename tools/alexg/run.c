/* alexg run: the value of each expression, on either engine. */
#include <inttypes.h>

#include "commands.h"
#include "interp/machine.h"
#include "vm/vm.h"

/* One of the two is set. */
typedef struct {
    Machine *machine;
    Vm *vm;
} Evaluator;

static void print_statistics(RunStatistics counted) {
    fprintf(stderr,
            "steps: %" PRIu64 "\n"
            "suspensions: %" PRIu64 " made, %" PRIu64 " forced, %" PRIu64 " reused\n"
            "heap: %" PRIu64 " bytes allocated, %" PRIu64 " at the peak, %" PRIu64 " collections\n",
            counted.steps, counted.suspensions_made, counted.suspensions_forced,
            counted.suspensions_reused, counted.bytes_allocated, counted.peak_heap,
            counted.collections);
}

static Status run_result(Invocation *invocation, Evaluator evaluator, const Vertex *result) {
    Status status = evaluator.vm ? vm_run(evaluator.vm, result, invocation->diagnostics)
                                 : machine_run(evaluator.machine, result, invocation->diagnostics);
    if (invocation->options.stats) {
        print_statistics(evaluator.vm ? vm_statistics(evaluator.vm)
                                      : machine_statistics(evaluator.machine));
    }
    return status;
}

/* The first that fails ends the run. */
static Status run_results(Invocation *invocation, Evaluator evaluator) {
    Status status = STATUS_DONE;
    FOR_EACH_INPUT (item, invocation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT && status == STATUS_DONE) {
            status = run_result(invocation, evaluator, item);
        }
    }
    return status;
}

static Status run_on_graph(Invocation *invocation, const RunOptions *options) {
    Machine *machine = machine_new(invocation->graph, options, NULL);
    Status status = run_results(invocation, (Evaluator){.machine = machine});
    machine_free(machine);
    return status;
}

static Status run_on_vm(Invocation *invocation, const RunOptions *options) {
    Vm *vm =
        vm_new(invocation->graph, options, !invocation->options.plain, invocation->diagnostics);
    if (!vm) {
        return diagnostics_status(invocation->diagnostics);
    }
    Status status = run_results(invocation, (Evaluator){.vm = vm});
    vm_free(vm);
    return status;
}

static Status run(Invocation *invocation) {
    if (invocation->options.plain && invocation->options.engine != ENGINE_VM) {
        report_usage(invocation->diagnostics, "--plain needs --engine=vm");
        return STATUS_USAGE;
    }
    RunOptions options = chosen_run_options(invocation);
    return invocation->options.engine == ENGINE_VM ? run_on_vm(invocation, &options)
                                                   : run_on_graph(invocation, &options);
}

const Command run_command = {
    .name = "run",
    .summary = "print the value of each expression",
    .details = "Checks the whole program, then prints the value of each top-level expression.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(ENGINE) | TAKES(PLAIN) | TAKES(TAKE) |
               TAKES(STATS) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .run = run,
};
