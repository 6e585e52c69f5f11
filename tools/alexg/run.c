/* alexg run: the value of each expression, on either engine. */
#include <inttypes.h>

#include "commands.h"
#include "interp/machine.h"

static void print_statistics(RunStatistics counted) {
    fprintf(stderr,
            "steps: %" PRIu64 "\n"
            "suspensions: %" PRIu64 " made, %" PRIu64 " forced, %" PRIu64 " reused\n"
            "heap: %" PRIu64 " bytes allocated, %" PRIu64 " at the peak, %" PRIu64 " collections\n",
            counted.steps, counted.suspensions_made, counted.suspensions_forced,
            counted.suspensions_reused, counted.bytes_allocated, counted.peak_heap,
            counted.collections);
}

/* The first expression that fails ends the run. */
static Status run(Invocation *invocation) {
    RunOptions options = chosen_run_options(invocation);
    Machine *machine = machine_new(invocation->graph, &options, NULL);
    Status status = STATUS_DONE;
    FOR_EACH_INPUT (item, invocation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT && status == STATUS_DONE) {
            status = machine_run(machine, item, invocation->diagnostics);
            if (invocation->options.stats) {
                print_statistics(machine_statistics(machine));
            }
        }
    }
    machine_free(machine);
    return status;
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
