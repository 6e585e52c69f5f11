/* Finding a command, and what most of them do: call one view of the library. */
#include "command.h"

const Command *command_at(size_t index) {
#define X(name) &name##_command,
    static const Command *const commands[] = {COMMANDS(X) NULL};
#undef X
    return commands[index];
}

const Command *command_named(const char *name) {
    for (size_t index = 0; command_at(index); index++) {
        if (g_str_equal(command_at(index)->name, name)) {
            return command_at(index);
        }
    }
    return NULL;
}

static bool write_and_note(const char *text, size_t length, void *data) {
    Invocation *invocation = data;
    invocation->has_written = true;
    break_silence(&invocation->silence, text, length);
    return output_write(invocation->output, text, length);
}

AlexgStatus show(Invocation *invocation) {
    enum { FEWEST_COLUMNS = 60, MOST_COLUMNS = 160 };
    AlexgOptions *options = &invocation->options.view;
    size_t columns = output_columns(invocation->output);
    options->columns = columns ? CLAMP(columns, FEWEST_COLUMNS, MOST_COLUMNS) : options->columns;
    options->colour = output_has_colour(invocation->output);
    options->output = (AlexgWriter){write_and_note, invocation};
    supervise(invocation);
    return invocation->options.command->view(invocation->program, options, invocation->messages);
}
