/* The command line: its options, its commands, and what they share. It is a client of alexg.h. */
#pragma once

#include "alexg.h"
#include "platform/files.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgMessages, alexg_messages_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgProgram, alexg_program_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AlexgSource, alexg_source_free)

/* Options. A new one is a name here, a field of Options or AlexgOptions, and a row in
   option_table.c. */

/* In the order of a command's help. Two may share a spelling if no command takes both. */
typedef enum {
    OPTION_TEXT,
    OPTION_LANGUAGE,
    OPTION_OUTPUT,
    OPTION_WALK_OUTPUT, /* may name a folder, so the command opens it, not `main` */
    OPTION_ENGINE,
    OPTION_PLAIN,
    OPTION_TAKE,
    OPTION_RAW,
    OPTION_STATS,
    OPTION_ASCII,
    OPTION_STAGE,
    OPTION_TYPING,
    OPTION_NO_PROGRAM,
    OPTION_BINDING_EDGES,
    OPTION_STEP,
    OPTION_STEPS,
    OPTION_BASE,
    OPTION_LINK_STEP,
    OPTION_EXERCISE,
    OPTION_MACHINE,
    OPTION_COMPACT,
    OPTION_GRAIN,
    OPTION_SLIDE_VIEW,
    OPTION_REGISTERS,
    OPTION_PICTURE_FORMAT,
    OPTION_TRACE_FORMAT,
    OPTION_EXPLAIN_FORMAT,
    OPTION_DEFINITION,
    OPTION_EXPRESSION,
    OPTION_ONLY_EXPRESSION, /* of a command that otherwise shows the whole program */
    OPTION_PRELUDE,
    OPTION_SKIP,
    OPTION_TESTS,
    OPTION_STRATEGY,
    OPTION_BESIDE,
    OPTION_MAX_STEPS,
    OPTION_MAX_HEAP,
    OPTION_HELP,
    OPTION_COUNT,
} OptionName;

typedef uint64_t OptionSet;

#define TAKES(name) ((OptionSet)1 << OPTION_##name)
#define TAKES_PROGRAM (TAKES(TEXT) | TAKES(LANGUAGE))
#define TAKES_LIMITS (TAKES(MAX_STEPS) | TAKES(MAX_HEAP))
#define TAKES_EVALUATION (TAKES(STRATEGY) | TAKES_LIMITS)

/* Each with the type of its field in Options. */
typedef enum {
    ARGUMENT_NONE,     /* bool */
    ARGUMENT_TEXT,     /* const char * */
    ARGUMENT_CHOICE,   /* an enumeration in the order of the choices */
    ARGUMENT_WORD,     /* const char *, one of the choices */
    ARGUMENT_NUMBER,   /* uint64_t */
    ARGUMENT_POSITIVE, /* uint64_t, from 1 */
    ARGUMENT_SIZE,     /* uint64_t, in bytes */
} ArgumentKind;

typedef struct {
    const char *name; /* after "--" */
    char letter;      /* after "-", or 0 */
    ArgumentKind kind;
    size_t field;         /* its offset in Options */
    const char *argument; /* as the help shows it; choices have "|" between them */
    const char *help;
    const char *(*choice_name)(int number); /* if the library names the choices; NULL at the end */
} OptionRow;

const OptionRow *option_row(OptionName name);
/* Its `argument`, or the choices that the library names. NULL if it takes none. */
const char *option_argument(const OptionRow *row);

typedef struct Command Command;

typedef struct {
    const Command *command; /* NULL only with `help` or `version` */
    OptionSet given;
    AlexgOptions view;
    AlexgLanguage language;
    const char *file; /* NULL or "-" for standard input */
    const char *text;
    const char *output;
    const char *steps;
    const char *base;
    bool machine;
    bool compact;
    bool stats;
    bool help;
    bool version;
} Options;

/* The options point into `arguments`. */
AlexgStatus options_parse(Options *options, int count, char **arguments, AlexgMessages *messages);
/* In any letter case; `extension` has no dot, and `path` may be NULL. */
bool has_extension(const char *path, const char *extension);
/* The help of one command, or with NULL the list of them all. */
void write_help(GString *out, const Command *command);

/* Commands */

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
    Output *output;        /* -o if the command TAKES(OUTPUT), else standard output */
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
    const char *summary; /* one line of `alexg --help` */
    const char *details; /* the paragraph of its own help, in lines of under 80 columns */
    OptionSet options;
    Needs needs;
    uint64_t max_steps;    /* the default of --max-steps; 0 for no limit */
    bool explains_failure; /* its output up to an error or a limit is whole, and is kept */
    AlexgView *view;       /* what `show` calls */
    AlexgStatus (*run)(Invocation *invocation);
};

#define X(name) extern const Command name##_command;
COMMANDS(X)
#undef X

/* NULL after the last. */
const Command *command_at(size_t index);
const Command *command_named(const char *name);

/* Calls the command's view with the invocation's program, options and output. */
AlexgStatus show(Invocation *invocation);

/* Sets the view's options so that Ctrl-C, or a long silence on a terminal, says where a run is. */
void supervise(Invocation *invocation);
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
