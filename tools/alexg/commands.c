/* Finding a command, and what most of them give to their view of the library: where its text goes,
   how wide it may be, and in which format. */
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

static bool write_output(const char *text, size_t length, void *data) {
    Invocation *invocation = data;
    invocation->has_written = true;
    break_silence(&invocation->silence, text, length);
    return output_write(invocation->output, text, length);
}

AlexgWriter view_writer(Invocation *invocation) {
    return (AlexgWriter){write_output, invocation};
}

AlexgTerminal view_terminal(const Invocation *invocation) {
    enum { FEWEST_COLUMNS = 60, MOST_COLUMNS = 160 };
    size_t columns = output_columns(invocation->output);
    return (AlexgTerminal){columns ? CLAMP(columns, FEWEST_COLUMNS, MOST_COLUMNS) : 0,
                           output_has_colour(invocation->output)};
}

AlexgFormat view_format(const Invocation *invocation) {
    const Options *options = &invocation->options;
    if (options->has_format) {
        return options->format;
    }
    if (has_extension(options->output, "json") || has_extension(options->output, "jsonl")) {
        return ALEXG_JSON;
    }
    return has_extension(options->output, "tex") ? ALEXG_LATEX : ALEXG_TEXT;
}
