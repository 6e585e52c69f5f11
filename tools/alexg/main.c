/* alexg: text ─ translate ─▶ program graph ─ infer_types ─▶ typed graph ─▶ a command. */
#include "commands.h"
#include "faults.h"
#include "help.h"

static Status open_output(Invocation *invocation) {
    const Options *options = &invocation->options;
    bool to_file = !options->help && (options->given & TAKES(OUTPUT));
    invocation->output =
        output_open(to_file ? options->output : NULL, input_path(options), invocation->diagnostics);
    return invocation->output ? STATUS_DONE : STATUS_USAGE;
}

static Status describe(Invocation *invocation) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (invocation->options.version) {
        g_string_append(text, "alexg " ALEXG_VERSION "\n");
    } else {
        write_help(text, invocation->options.command);
    }
    output_print(invocation->output, text);
    return STATUS_DONE;
}

static Status perform(Invocation *invocation) {
    if (invocation->options.help || invocation->options.version) {
        return describe(invocation);
    }
    Status status = load_program(invocation);
    return status == STATUS_DONE ? invocation->options.command->run(invocation) : status;
}

int main(int count, char **arguments) {
    catch_faults();
    Invocation invocation = {.diagnostics = diagnostics_new()};
    Status status = options_parse(&invocation.options, count, arguments, invocation.diagnostics);
    if (status == STATUS_DONE) {
        status = open_output(&invocation);
    }
    if (status == STATUS_DONE) {
        status = perform(&invocation);
        status = output_close(invocation.output, status, invocation.diagnostics);
    }
    diagnostics_flush(invocation.diagnostics, stderr);
    diagnostics_free(invocation.diagnostics);
    g_clear_pointer(&invocation.graph, graph_free);
    g_clear_pointer(&invocation.source, source_free);
    return (int)status;
}
