/* The value of each expression, on either engine, and the VM's code. */
#include <inttypes.h>

#include "interp/machine.h"
#include "session/session.h"
#include "vm/vm.h"

/* Passes a result on until it is too long. */
typedef struct {
    AlexgWriter output;
    uint64_t room;
    bool cut;
} ResultWriter;

static bool write_what_fits(const char *text, size_t length, void *data) {
    ResultWriter *result = data;
    AlexgWriter output = result->output;
    if (result->cut) {
        return false;
    }
    if (length <= result->room) {
        result->room -= length;
        return output.write(text, length, output.data);
    }
    const char *end = text;
    g_utf8_validate(text, (gssize)result->room, &end);
    result->cut = output.write(text, (size_t)(end - text), output.data) &&
                  output.write("…\n", strlen("…\n"), output.data);
    return false;
}

static void write_statistics(AlexgWriter writer, RunStatistics counted) {
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    "steps: %" PRIu64 "\n"
                    "suspensions: %" PRIu64 " made, %" PRIu64 " forced, %" PRIu64 " reused\n"
                    "heap: %" PRIu64 " bytes allocated, %" PRIu64 " at the peak, %" PRIu64
                    " collections\n",
                    counted.steps, counted.suspensions_made, counted.suspensions_forced,
                    counted.suspensions_reused, counted.bytes_allocated, counted.peak_heap,
                    counted.collections);
    write_text(writer, text);
}

/* One of `machine` and `vm` is given. The first expression that fails ends the run. */
static Status run_results(Request request, Machine *machine, Vm *vm, ResultWriter *writer) {
    const AlexgOptions *options = request.options;
    Status status = STATUS_DONE;
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind != VERTEX_RESULT || !is_newest(request.program, item) ||
            status != STATUS_DONE) {
            continue;
        }
        *writer = (ResultWriter){options->output, options->max_result_bytes, false};
        status = vm ? vm_run(vm, item, request.diagnostics)
                    : machine_run(machine, item, request.diagnostics);
        status = writer->cut ? STATUS_DONE : status;
        if (options->statistics.write) {
            write_statistics(options->statistics,
                             vm ? vm_statistics(vm) : machine_statistics(machine));
        }
    }
    return status;
}

AlexgStatus alexg_run(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    if (!require_types(program, messages)) {
        return alexg_messages_status(messages);
    }
    ResultWriter writer = {0};
    RunOptions run = run_options_of(options);
    run.count = options->statistics.write != NULL;
    run.sink = (Sink){write_what_fits, &writer};
    bool on_vm = options->engine == ALEXG_VM;
    g_autoptr(Machine) machine = on_vm ? NULL : machine_new(program->graph, &run, NULL);
    g_autoptr(Vm) vm = on_vm ? vm_new(program->graph, &run, !options->plain, messages) : NULL;
    Status status = machine || vm
                        ? run_results((Request){program, options, messages}, machine, vm, &writer)
                        : diagnostics_status(messages);
    return (AlexgStatus)status;
}

AlexgStatus alexg_dis(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    RunOptions run = run_options_of(options);
    g_autoptr(Vm) vm = require_types(program, messages)
                           ? vm_new(program->graph, &run, !options->plain, messages)
                           : NULL;
    if (!vm) {
        return alexg_messages_status(messages);
    }
    g_autoptr(GString) listing = g_string_new(NULL);
    vm_disassemble(vm, options->prelude, listing);
    return write_text(options->output, listing) ? ALEXG_DONE : ALEXG_USAGE;
}
