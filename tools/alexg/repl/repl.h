/* The REPL remembers the texts that defined something. With each input they are all translated
   again, as one program, so a failed input leaves no trace. */
#pragma once

#include "../command.h"

typedef struct {
    Options options; /* the language, the strategy and the limits as they now are */
    Output *output;
    GArray *kept; /* of KeptSource, oldest first */
    unsigned inputs;
    char *unloaded; /* the file of the last `:load` if it could not be kept, for `:reload` */
    AlexgLanguage unloaded_language;
} Repl;

typedef enum {
    INPUT_DONE,
    INPUT_UNFINISHED, /* it stops short, and nothing was done */
    INPUT_QUIT,
} InputResult;

/* `may_go_on` allows INPUT_UNFINISHED in place of an error. With `echo` a definition answers with
   its type. */
typedef struct {
    Repl *repl;
    const char *text;
    size_t length;
    bool may_go_on;
    bool echo;
    const Command *command; /* of a directive such as `:trace` */
    const char *path;       /* of `:walk -o` */
} Input;

/* inputs.c: programs, typed or loaded */

void repl_init(Repl *repl, const Invocation *invocation);
/* With the same options and definitions, and no output. */
void repl_init_copy(Repl *copy, const Repl *repl);
void repl_clear(Repl *repl);

typedef struct {
    bool is_accepted;
    bool ends_early;
    size_t results;
} Reception;

/* Says how the text would be received, and prints nothing. With `keeps`, later inputs see what it
   defines. */
Reception try_text(const Repl *repl, const char *text, size_t length, bool keeps);
/* Evaluates its expressions and keeps its definitions. */
InputResult take_program(Input input);
/* Translates and types the input, and hands it to `use` unless it is rejected. It is kept if `use`
   returns true. */
InputResult with_program(Input input, bool (*use)(Input input, AlexgProgram *program));
/* As `:load`. A file of another language makes the REPL start afresh in that language. */
void load_file(Repl *repl, const char *path, AlexgLanguage language);
bool has_loaded(const Repl *repl, const char *path);
/* Reads the loaded files again. If one is rejected nothing changes. A typed definition that no
   longer fits is dropped, with a warning. Returns how many files there are, or -1. */
int reload_files(Repl *repl);
/* Adds copies of the keywords and of the names that are defined. */
void list_words(const Repl *repl, GPtrArray *words);

/* Runs a command in a child process, so that Ctrl-C or a lack of memory ends that alone. If it is
   cut short the status is ALEXG_USAGE, since what it was to write is not there. */
AlexgStatus evaluate(const Repl *repl, AlexgProgram *program, const Command *command,
                     const char *output);
/* Prints one line. */
void answer(const Repl *repl, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Prints an error. `hint` may be NULL. */
InputResult refuse(const char *message, const char *hint);

/* pastes.c */

/* Whether several lines are best taken as one input, as `alexg run` would take them. */
bool is_one_program(Input input);

/* directives.c */

/* Performs a directive, or else takes the input as a program. */
InputResult take_input(Input input);
/* A Completer, whose data is the Repl. */
const char *complete_input(const char *line, GPtrArray *words, void *data);
