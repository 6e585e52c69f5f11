/* The commands, and what they share. Each lists its options, and calls a view of alexg.h with them.
   `main` reads the arguments and the program, and opens the output, before it calls one. */
#pragma once

#include "options.h"
#include "platform/files.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgMessages, alexg_messages_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgProgram, alexg_program_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgSource, alexg_source_free)

/* The time since a command last wrote anything. */
typedef struct {
    int64_t since; /* monotonic, in microseconds */
    bool is_reported;
    bool on_terminal;
    bool in_line; /* the terminal's cursor stands in the middle of a result */
} Silence;

/* One use of a command. */
typedef struct {
    Options options;
    AlexgMessages *messages;
    AlexgProgram *program; /* NULL if the command NEEDS_NOTHING */
    Output *output;        /* -o, unless the command opens that; else standard output */
    bool has_written;
    Silence silence;
} Invocation;

/* In the order of `alexg --help`. Each is a file of its name that defines NAME_command. */
// clang-format off
#define COMMANDS(X) \
    X(run) \
    X(check) \
    X(dot) \
    X(reduce) \
    X(trace) \
    X(walk) \
    X(explain) \
    X(compare) \
    X(dis) \
    X(link) \
    X(repl)
// clang-format on

/* How far `main` takes the program before it calls the command. */
typedef enum { NEEDS_NOTHING, NEEDS_GRAPH, NEEDS_TYPES } Needs;

struct Command {
    const char *name;
    const char *summary;      /* one line of `alexg --help` */
    const char *details;      /* the paragraph of its own help, in lines of under 80 columns */
    const OptionRow *options; /* in the order of its help, up to one without a name */
    Needs needs;
    uint64_t max_steps;    /* the library's default, for the help to tell; 0 for no limit */
    bool opens_output;     /* its -o may name a folder, so `main` leaves that to it */
    bool explains_failure; /* its output up to an error or a limit is whole, and is kept */
    AlexgStatus (*run)(Invocation *invocation);
};

#define X(name) extern const Command name##_command;
COMMANDS(X)
#undef X

/* NULL after the last. */
const Command *command_at(size_t index);
const Command *command_named(const char *name);

/* What a command gives to its view. */

AlexgWriter view_writer(Invocation *invocation);
AlexgTerminal view_terminal(const Invocation *invocation);
/* That of --format, or else the one that the extension of -o names. */
AlexgFormat view_format(const Invocation *invocation);
/* That of the options, watched so that Ctrl-C, or a long silence on a terminal, says where it is.
 */
AlexgEvaluation supervised_evaluation(Invocation *invocation);
void break_silence(Silence *silence, const char *text, size_t length);

/* Input and output. These report their failures. */

AlexgSource *read_source(const char *path, AlexgMessages *messages);
/* That of -e, of the file, or of standard input. */
AlexgSource *source_of(const Options *options, AlexgMessages *messages);
/* Refuses a `path` that is the file from which `options` reads the program. */
Output *open_output(const char *path, const Options *options, AlexgMessages *messages);
/* Returns `status`, unless writing failed. That a pipe's reader has seen enough is no failure. */
AlexgStatus close_output(Output *output, const char *path, bool whole, AlexgStatus status,
                         AlexgMessages *messages);
AlexgWriter output_writer(Output *output);
AlexgWriter error_writer(void);
/* Prints them on standard error, and forgets them. */
void flush_messages(AlexgMessages *messages);
