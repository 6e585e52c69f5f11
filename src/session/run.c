/* The views `run` and `dis`. Given a program, they write the value of each expression, from either
   engine, or the VM's code. */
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
static Status run_results(Request request, const AlexgRunOptions *options, Machine *machine, Vm *vm,
                          ResultWriter *writer) {
    Status status = STATUS_DONE;
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind != VERTEX_RESULT || !is_newest(request.program, item) ||
            status != STATUS_DONE) {
            continue;
        }
        *writer = (ResultWriter){request.output, options->max_result_bytes, false};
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

AlexgStatus show_run(Request request, const AlexgRunOptions *options) {
    if (!require_types(request.program, request.diagnostics)) {
        return alexg_messages_status(request.diagnostics);
    }
    Graph *graph = request.program->graph;
    ResultWriter writer = {0};
    RunOptions run = request.run;
    run.count = options->statistics.write != NULL;
    run.sink = (Sink){write_what_fits, &writer};
    bool on_vm = options->engine == ALEXG_VM;
    g_autoptr(Machine) machine = on_vm ? NULL : machine_new(graph, &run, NULL);
    g_autoptr(Vm) vm = on_vm ? vm_new(graph, &run, !options->plain, request.diagnostics) : NULL;
    Status status = machine || vm ? run_results(request, options, machine, vm, &writer)
                                  : diagnostics_status(request.diagnostics);
    return (AlexgStatus)status;
}

AlexgStatus alexg_validate_run(const AlexgRunOptions *options, AlexgMessages *messages) {
    if (options->plain && options->engine != ALEXG_VM) {
        return refuse_options(messages, "--plain needs --engine=vm", NULL);
    }
    return ALEXG_DONE;
}

AlexgStatus alexg_view_run(AlexgProgram *program, const AlexgRunOptions *options,
                           AlexgWriter output, AlexgMessages *messages) {
    if (alexg_validate_run(options, messages) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    AlexgRunOptions filled = *options;
    filled.max_result_bytes = or_default(options->max_result_bytes, ALEXG_UNLIMITED);
    return show_run(
        request_to_evaluate(program, &options->evaluation, ALEXG_UNLIMITED, output, messages),
        &filled);
}

AlexgStatus show_dis(Request request, const AlexgDisOptions *options) {
    g_autoptr(Vm) vm =
        require_types(request.program, request.diagnostics)
            ? vm_new(request.program->graph, &request.run, !options->plain, request.diagnostics)
            : NULL;
    if (!vm) {
        return alexg_messages_status(request.diagnostics);
    }
    g_autoptr(GString) listing = g_string_new(NULL);
    vm_disassemble(vm, options->prelude, listing);
    return write_text(request.output, listing) ? ALEXG_DONE : ALEXG_USAGE;
}

AlexgStatus alexg_view_dis(AlexgProgram *program, const AlexgDisOptions *options,
                           AlexgWriter output, AlexgMessages *messages) {
    return show_dis(
        request_to_evaluate(program, &options->evaluation, ALEXG_UNLIMITED, output, messages),
        options);
}
