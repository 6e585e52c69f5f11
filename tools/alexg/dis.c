/* alexg dis: the VM's code. */
#include "commands.h"
#include "vm/vm.h"

static Status disassemble(Invocation *invocation) {
    RunOptions options = chosen_run_options(invocation);
    Vm *vm =
        vm_new(invocation->graph, &options, !invocation->options.plain, invocation->diagnostics);
    if (!vm) {
        return diagnostics_status(invocation->diagnostics);
    }
    g_autoptr(GString) listing = g_string_new(NULL);
    vm_disassemble(vm, invocation->options.prelude, listing);
    output_print(invocation->output, listing);
    vm_free(vm);
    return STATUS_DONE;
}

const Command dis_command = {
    .name = "dis",
    .summary = "list the VM's code",
    .details = "Lists the code that `alexg run --engine=vm` runs, with its source lines.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(PLAIN) | TAKES(PRELUDE) | TAKES(STRATEGY),
    .needs = NEEDS_TYPES,
    .run = disassemble,
};
