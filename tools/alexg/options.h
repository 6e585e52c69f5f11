/* The command line, parsed. A new option is a name and a field here, and a row in option_table.c.
 */
#pragma once

#include "runtime/run.h"
#include "show/walk/grain.h"

/* In the order of a command's help. Two may share a spelling if no command takes both. */
typedef enum {
    OPTION_TEXT,
    OPTION_LANGUAGE,
    OPTION_OUTPUT,
    OPTION_WALK_OUTPUT, /* may name a folder, so the command opens it, not `main` */
    OPTION_ENGINE,
    OPTION_PLAIN,
    OPTION_TAKE,
    OPTION_STATS,
    OPTION_ASCII,
    OPTION_STAGE,
    OPTION_STEP,
    OPTION_STEPS,
    OPTION_GRAIN,
    OPTION_PICTURE_FORMAT,
    OPTION_TRACE_FORMAT,
    OPTION_EXPLAIN_FORMAT,
    OPTION_DEFINITION,
    OPTION_EXPRESSION,
    OPTION_PRELUDE,
    OPTION_STRATEGY,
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

typedef enum { ENGINE_GRAPH, ENGINE_VM } Engine;
typedef enum { STAGE_PROGRAM, STAGE_TYPES, STAGE_VALUES, STAGE_HEAP } Stage;
typedef enum { FORMAT_TEXT, FORMAT_LATEX, FORMAT_JSON } Format;

typedef struct Command Command;

/* An option that was not given has its default, which is zero unless a comment names it. */
typedef struct {
    const Command *command; /* NULL only with `help` or `version` */
    OptionSet given;
    const char *file; /* NULL or "-" for standard input */
    const char *text;
    const char *output;
    const char *definition;
    const char *picture_format;
    const char *steps;
    const Language *language; /* by the file's extension */
    Strategy strategy;        /* the language's own */
    Engine engine;
    Stage stage;
    Format format;
    Grain grain;
    uint64_t expression; /* from 1 */
    uint64_t step;
    uint64_t take;      /* UNLIMITED */
    uint64_t max_steps; /* the command's own */
    uint64_t max_heap;  /* DEFAULT_MAX_HEAP */
    bool plain;
    bool stats;
    bool ascii;
    bool prelude;
    bool help;
    bool version;
} Options;

/* The options point into `arguments`. */
Status options_parse(Options *options, int count, char **arguments, Diagnostics *diagnostics);

const Language *language_of_path(const char *path);
Strategy default_strategy(const Language *language);
/* In any letter case; `extension` has no dot, and `path` may be NULL. */
bool has_extension(const char *path, const char *extension);
