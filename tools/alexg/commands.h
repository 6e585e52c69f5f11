/* The commands. Each is a file of its name that defines NAME_command. */
#pragma once

#include "invocation.h"

/* In the order of `alexg --help`. */
// clang-format off
#define COMMANDS(X) \
    X(run) \
    X(check) \
    X(dot) \
    X(trace) \
    X(walk) \
    X(explain) \
    X(compare) \
    X(dis) \
    X(repl)
// clang-format on

/* How far `main` takes the program before it calls the command. */
typedef enum { NEEDS_NOTHING, NEEDS_GRAPH, NEEDS_TYPES } Needs;

struct Command {
    const char *name;
    const char *summary; /* one line of `alexg --help` */
    const char *details; /* the paragraph of its own help */
    OptionSet options;
    Needs needs;
    uint64_t max_steps; /* the default of --max-steps; 0 for no limit */
    Status (*run)(Invocation *invocation);
};

#define X(name) extern const Command name##_command;
COMMANDS(X)
#undef X

/* NULL after the last. */
const Command *command_at(size_t index);
const Command *command_named(const char *name);
