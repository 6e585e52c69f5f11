/* The options of the command line: where their values go, and how one is described. A command lists
   its options as OptionRows, from which options.c reads the arguments and help.c writes the help.
   The rows that several commands share are here. */
#pragma once

#define ALEXG_WITHOUT_VERSION_0_1
#include <glib.h>

#include "alexg.h"

typedef struct Command Command;

/* Those of `link`, which is no view of the library. */
typedef struct {
    const char *base;
    uint64_t expression;
    uint64_t step;
    AlexgDerivations derivations;
    bool exercise;
    bool machine;
    bool compact;
} LinkOptions;

typedef struct {
    const Command *command; /* NULL only with `help` or `version` */
    bool help;
    bool version;
    const char *file; /* NULL or "-" for standard input */
    const char *text;
    const char *output;
    bool has_language;
    AlexgLanguage language;

    /* A command copies these into its view's options. The REPL keeps them from view to view. */
    AlexgEvaluation evaluation;
    bool prelude;
    bool has_format;
    AlexgFormat format;

    AlexgRunOptions run;
    bool stats;
    AlexgCheckOptions check;
    AlexgDotOptions dot;
    AlexgReduceOptions reduce;
    AlexgTraceOptions trace;
    AlexgWalkOptions walk;
    const char *steps; /* the range of `walk`, as it was typed */
    AlexgExplainOptions explain;
    AlexgCompareOptions compare;
    AlexgDisOptions dis;
    LinkOptions link;
} Options;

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

#define FIELD(name) offsetof(Options, name)

typedef struct {
    const char *name; /* after "--" */
    ArgumentKind kind;
    unsigned field;       /* its FIELD */
    const char *argument; /* as the help shows it; choices have "|" between them */
    const char *help;
    char letter;                            /* after "-", or 0 */
    unsigned given;                         /* the FIELD of a bool that it also sets, or 0 */
    const char *(*choice_name)(int number); /* if the library names the choices; NULL at the end */
} OptionRow;

// clang-format off
#define OPTION_LANGUAGE \
    {"lang", ARGUMENT_CHOICE, FIELD(language), .given = FIELD(has_language), \
     .choice_name = alexg_language_name, .help = "the language (by the extension, else alex)"}
#define OPTIONS_OF_PROGRAM \
    {"eval", ARGUMENT_TEXT, FIELD(text), "TEXT", .letter = 'e', \
     .help = "the program itself, in place of a file"}, \
    OPTION_LANGUAGE
#define OPTION_OUTPUT \
    {"output", ARGUMENT_TEXT, FIELD(output), "FILE", .letter = 'o', \
     .help = "write to FILE, whole or not at all"}
#define OPTION_FORMAT(choices) \
    {"format", ARGUMENT_CHOICE, FIELD(format), choices, .given = FIELD(has_format), \
     .help = "the format (by the extension of -o, else text)"}
#define OPTION_PRELUDE \
    {"prelude", ARGUMENT_NONE, FIELD(prelude), .help = "open up the prelude's code"}
#define OPTION_TAKE \
    {"take", ARGUMENT_NUMBER, FIELD(evaluation.take), "N", .given = FIELD(evaluation.has_take), \
     .help = "cut each list after N items"}
#define OPTION_RAW \
    {"raw", ARGUMENT_NONE, FIELD(evaluation.raw), .help = "print a string result as its text"}
#define OPTION_STRATEGY \
    {"strategy", ARGUMENT_CHOICE, FIELD(evaluation.strategy), \
     .given = FIELD(evaluation.has_strategy), .choice_name = alexg_strategy_name, \
     .help = "by default need for ALEX, value for dPL"}
#define OPTIONS_OF_LIMITS \
    {"max-steps", ARGUMENT_POSITIVE, FIELD(evaluation.max_steps), "N", \
     .help = "stop an evaluation after N steps"}, \
    {"max-heap", ARGUMENT_SIZE, FIELD(evaluation.max_heap), "SIZE", \
     .help = "limit memory, as in 64M (default: 2G)"}
#define OPTIONS_OF_EVALUATION OPTION_STRATEGY, OPTIONS_OF_LIMITS

/* These set a field in the options of one view, such as `dot`. */
// NOLINTBEGIN(bugprone-macro-parentheses): `view` is the name of a field
#define OPTION_EXPRESSION(view) \
    {"expr", ARGUMENT_POSITIVE, FIELD(view.expression), "N", \
     .help = "the Nth top-level expression (default: last)"}
#define OPTIONS_OF_ONE_ITEM(view) \
    {"def", ARGUMENT_TEXT, FIELD(view.definition), "NAME", \
     .help = "only the definition of NAME"}, \
    {"expr", ARGUMENT_POSITIVE, FIELD(view.expression), "N", \
     .help = "only the Nth top-level expression"}
#define OPTION_PLAIN(view) \
    {"plain", ARGUMENT_NONE, FIELD(view.plain), .help = "the VM's code without optimisation"}
#define OPTION_EXERCISE(view) \
    {"exercise", ARGUMENT_NONE, FIELD(view.exercise), \
     .help = "ask for each step before it is shown"}
#define OPTION_SKIP(view) \
    {"skip", ARGUMENT_TEXT, FIELD(view.derivations.skip), "NAME,...", \
     .help = "derive each call of these functions in one step"}
#define OPTION_BESIDE(view) \
    {"beside", ARGUMENT_CHOICE, FIELD(view.derivations.beside), \
     .given = FIELD(view.derivations.has_beside), .choice_name = alexg_strategy_name, \
     .help = "a second derivation, by this strategy"}
#define OPTION_BINDING_EDGES(view) \
    {"binding-edges", ARGUMENT_CHOICE, FIELD(view.binding_edges), "all|few|none", \
     .given = FIELD(view.has_binding_edges), .help = "from names to their binders (default: all)"}
// NOLINTEND(bugprone-macro-parentheses)
// clang-format on

/* The command's options and then --help. NULL after the last. */
const OptionRow *option_at(const Command *command, size_t index);
bool takes_option(const Command *command, const char *name);
/* Its `argument`, or the choices that the library names. NULL if it takes none. */
const char *option_argument(const OptionRow *row);

/* The options point into `arguments`. */
AlexgStatus options_parse(Options *options, int count, char **arguments, AlexgMessages *messages);
/* In any letter case; `extension` has no dot, and `path` may be NULL. */
bool has_extension(const char *path, const char *extension);
/* The help of one command, or with NULL the list of them all. */
void write_help(GString *out, const Command *command);
