#include "commands.h"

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
