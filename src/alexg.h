/* The alexg library: source text in; messages, results and views out.

     AlexgMessages *messages = alexg_messages_new();
     AlexgSource *source = alexg_source_new("sum.alex", "1 + 2", 5, messages);
     AlexgProgram *program = alexg_translate(language, source, messages);
     AlexgRunOptions options = {.engine = ALEXG_VM};
     AlexgStatus status = alexg_view_run(program, &options, (AlexgWriter){write, data}, messages);

   It prints nothing by itself, and all text is UTF-8. Only pictures and PDFs need other programs.
   A `_free` function accepts NULL. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The numbers are also the exit statuses of the command line. */
typedef enum {
    ALEXG_DONE = 0,
    ALEXG_FAILED = 1,   /* the program failed while running */
    ALEXG_USAGE = 2,    /* wrong options, or output that could not be written */
    ALEXG_REJECTED = 3, /* an error of syntax, of a name or of a type */
    ALEXG_LIMIT = 4,
    ALEXG_CANCELLED = 130,
} AlexgStatus;

/* Takes output in pieces. If `write` returns false, the work ends with ALEXG_USAGE. */
typedef struct {
    bool (*write)(const char *text, size_t length, void *data);
    void *data;
} AlexgWriter;

/* Languages and strategies */

typedef enum { ALEXG_BY_NEED, ALEXG_BY_NAME, ALEXG_BY_VALUE } AlexgStrategy;

/* Languages are numbered from 0, which is ALEX. */
typedef int AlexgLanguage;
enum { ALEXG_NO_LANGUAGE = -1 };

typedef struct {
    const char *title; /* as its authors write it */
    AlexgStrategy default_strategy;
    bool has_strategies;
    bool is_typed;
    bool has_state;
    const char *prompt_help; /* what one can type at a prompt */
    const char *has_type;    /* what stands between a phrase and its type, if it is typed */
} AlexgLanguageFacts;

/* As the options --lang and --strategy take them. NULL for a number past the last. */
const char *alexg_language_name(int language);
const char *alexg_strategy_name(int strategy);
AlexgLanguageFacts alexg_language_facts(AlexgLanguage language);
/* By the extension, or else ALEXG_NO_LANGUAGE. `path` may be NULL. */
AlexgLanguage alexg_language_of_file(const char *path);

/* Messages */

/* A list of errors and warnings, to which the other functions add. */
typedef struct Diagnostics AlexgMessages;

/* Lines and columns count from 1, columns in characters. The end is just after the place. */
typedef struct {
    const char *source; /* its name; NULL if there is no place */
    uint32_t line, column;
    uint32_t end_line, end_column;
} AlexgPlace;

/* A note on a second place, or a hint, which has no place. */
typedef struct {
    const char *text;
    AlexgPlace place;
    /* For a client without a command line: `text`, less what it says of options. May be NULL. */
    const char *plain;
} AlexgRemark;

typedef struct {
    AlexgStatus status; /* ALEXG_DONE for a warning */
    const char *text;
    AlexgPlace place;
    size_t remark_count;
    bool ends_early; /* the source stops short, so more text could mend it */
} AlexgMessage;

AlexgMessages *alexg_messages_new(void);
void alexg_messages_clear(AlexgMessages *messages);
void alexg_messages_free(AlexgMessages *messages);
size_t alexg_message_count(const AlexgMessages *messages);
/* Their texts last until the list is cleared. */
AlexgMessage alexg_message_at(const AlexgMessages *messages, size_t index);
AlexgRemark alexg_remark_at(const AlexgMessages *messages, size_t index, size_t remark);
/* That of the first error, or ALEXG_DONE. */
AlexgStatus alexg_messages_status(const AlexgMessages *messages);
/* Writes them as a terminal shows them, with the lines that they point at. */
void alexg_messages_write(const AlexgMessages *messages, bool colour, AlexgWriter writer);

/* Adds a client's own error or warning, which has no place, and returns `status`. */
AlexgStatus alexg_report(AlexgMessages *messages, AlexgStatus status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Adds a hint to the last message. */
void alexg_hint(AlexgMessages *messages, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Sources and programs */

typedef struct Source AlexgSource;
typedef struct AlexgProgram AlexgProgram;

enum { ALEXG_MOST_SOURCE_BYTES = 64 * 1024 * 1024 };

/* Decodes bytes in any encoding that docs/cli.md lists. NULL after an error. */
AlexgSource *alexg_source_new(const char *name, const char *bytes, size_t length,
                              AlexgMessages *messages);
/* As decoded: UTF-8, with "\n" at the ends of lines. It lasts as long as the source. */
const char *alexg_source_text(const AlexgSource *source);
/* Counts one more owner, and returns it. Programs and messages share it by themselves. */
AlexgSource *alexg_source_share(AlexgSource *source);
void alexg_source_free(AlexgSource *source);
/* Adds a warning that points at its first line. */
void alexg_warn_of_source(AlexgMessages *messages, const AlexgSource *source, const char *text);
/* The first language other than `tried` in which it is a program, or ALEXG_NO_LANGUAGE. */
AlexgLanguage alexg_guess_language(const AlexgSource *source, AlexgLanguage tried);

/* How far a source is to be taken. */
typedef enum { ALEXG_FOR_GRAPH, ALEXG_FOR_TYPES, ALEXG_FOR_VM, ALEXG_FOR_MACHINE } AlexgPurpose;

/* Counts its operands, and reports ALEXG_LIMIT if the memory that is free cannot hold them. This
   spares the wait until that memory is filled. */
AlexgStatus alexg_check_size(AlexgLanguage language, const AlexgSource *source,
                             AlexgPurpose purpose, AlexgMessages *messages);

/* Builds the program graph. If there are errors of syntax or names, it reports them together with
   the type errors, and returns NULL. */
AlexgProgram *alexg_translate(AlexgLanguage language, const AlexgSource *source,
                              AlexgMessages *messages);
/* The same for an input at a prompt, which sees what the earlier ones defined. Only the input's
   own expressions are run, and only its own warnings are reported. */
AlexgProgram *alexg_translate_input(AlexgLanguage language, const AlexgSource *const *earlier,
                                    size_t count, const AlexgSource *input,
                                    AlexgMessages *messages);
void alexg_program_free(AlexgProgram *program);
/* A view that needs types does this by itself. */
AlexgStatus alexg_infer_types(AlexgProgram *program, AlexgMessages *messages);

typedef enum { ALEXG_DEFINITION, ALEXG_DATA_TYPE, ALEXG_EXPRESSION } AlexgItem;

/* These three ask about the source that was translated last. */
size_t alexg_count_items(const AlexgProgram *program, AlexgItem item);
bool alexg_has_item(const AlexgProgram *program, AlexgItem item);
/* Writes a line `name : type` for each definition, or `text : type` for each expression. */
void alexg_write_types(const AlexgProgram *program, AlexgItem item, AlexgWriter writer);
/* Writes the text of each top-level expression, one in a call. */
void alexg_list_expressions(const AlexgProgram *program, AlexgWriter writer);
/* Gives the type of each phrase of a typed program, an outer one before those within it. */
void alexg_list_phrases(const AlexgProgram *program,
                        void (*take)(AlexgPlace place, const char *type, void *data), void *data);
/* Writes each keyword and each name that is in scope at the end, one in a call. */
void alexg_list_words(const AlexgProgram *program, AlexgWriter writer);

/* Views

   Each does what the command of its name does, and docs/cli.md says what its options mean. Options
   that are all zero give that command's defaults. Where zero is also a choice, a field `has_NAME`
   says that NAME is set.

   A view first checks its options, and reports ALEXG_USAGE if they do not go together. One that has
   such rules also offers them alone, as `alexg_validate_VIEW`. A view of an evaluation or a
   derivation writes what led up to an error or a limit. */

#define ALEXG_UNLIMITED UINT64_MAX

/* How a client stops a run, or learns where it is. Any function may be NULL. */
typedef struct {
    /* Asked many times a second. True ends the run with ALEXG_CANCELLED. */
    bool (*is_cancelled)(void *data);
    /* Asked with it. True has `show_progress` called with a warning that says where the run is, and
       the run goes on. */
    bool (*wants_progress)(void *data);
    void (*show_progress)(AlexgMessages *messages, void *data);
    /* For a client that hears of events by signals. It gets a function when a run starts, and NULL
       when it ends. That function is safe in a signal handler, and has the two questions asked at
       once. Until it is called they need not be asked, which saves the VM some time. */
    void (*set_waker)(void (*wake)(void *run), void *run);
    void *data;
} AlexgSupervisor;

/* Part of the options of every view that evaluates. */
typedef struct {
    bool has_strategy; /* or else it is the language's own */
    AlexgStrategy strategy;
    uint64_t max_steps; /* or ALEXG_UNLIMITED; 0 for the view's own, as ALEXG_DOT_STEPS */
    uint64_t max_heap;  /* in bytes; 0 for 2 GiB */
    bool has_take;      /* or else lists are printed whole */
    uint64_t take;
    bool raw; /* a result that is a string is printed as its text */
    AlexgSupervisor supervisor;
} AlexgEvaluation;

/* The strategy that a view will use. Warns if the language lacks the one that is asked for. */
AlexgStrategy alexg_choose_strategy(AlexgLanguage language, const AlexgEvaluation *evaluation,
                                    AlexgMessages *messages);

typedef enum { ALEXG_TEXT, ALEXG_LATEX, ALEXG_JSON } AlexgFormat;

/* Where ALEXG_TEXT will be read. */
typedef struct {
    size_t columns; /* 0 for 100 */
    bool colour;
} AlexgTerminal;

/* In the options below, `expression` counts the top-level expressions from 1. With 0 the last is
   evaluated, and a view that evaluates nothing shows them all. A text may be NULL. */

/* run, which by default has no limit on steps */

typedef enum { ALEXG_GRAPH_MACHINE, ALEXG_VM } AlexgEngine;

typedef struct {
    AlexgEvaluation evaluation;
    AlexgEngine engine;
    bool plain;
    uint64_t max_result_bytes; /* a longer result is cut with …; 0 for no limit */
    AlexgWriter statistics;    /* if set, gets the counts of each result */
} AlexgRunOptions;

AlexgStatus alexg_validate_run(const AlexgRunOptions *options, AlexgMessages *messages);
AlexgStatus alexg_view_run(AlexgProgram *program, const AlexgRunOptions *options,
                           AlexgWriter output, AlexgMessages *messages);

/* check */

typedef struct {
    bool ascii;
} AlexgCheckOptions;

AlexgStatus alexg_view_check(AlexgProgram *program, const AlexgCheckOptions *options,
                             AlexgWriter output, AlexgMessages *messages);

/* dot */

enum { ALEXG_DOT_STEPS = 10000000 };

typedef enum { ALEXG_PROGRAM, ALEXG_TYPES, ALEXG_VALUES, ALEXG_HEAP, ALEXG_TERM } AlexgStage;
typedef enum { ALEXG_TYPING_FEW, ALEXG_TYPING_ALL, ALEXG_TYPING_NONE } AlexgTyping;
typedef enum { ALEXG_BINDINGS_ALL, ALEXG_BINDINGS_FEW, ALEXG_BINDINGS_NONE } AlexgBindingEdges;

typedef struct {
    AlexgEvaluation evaluation; /* of the stages from ALEXG_VALUES on */
    uint64_t expression;
    const char *definition;
    bool prelude;
    AlexgStage stage;
    uint64_t step;      /* 0 for the end of the run */
    const char *format; /* "dot", which is the default, "svg", "png" or "pdf" */
    bool has_typing;
    AlexgTyping typing;
    bool has_binding_edges;
    AlexgBindingEdges binding_edges;
    bool no_program; /* ALEXG_TYPES draws the type subgraph alone */
} AlexgDotOptions;

AlexgStatus alexg_validate_dot(const AlexgDotOptions *options, AlexgMessages *messages);
AlexgStatus alexg_view_dot(AlexgProgram *program, const AlexgDotOptions *options,
                           AlexgWriter output, AlexgMessages *messages);

/* reduce */

enum { ALEXG_REDUCE_STEPS = 100000 };

/* Which derivations to make; `walk` takes this too. */
typedef struct {
    const char *skip; /* names with commas between them */
    bool has_beside;
    AlexgStrategy beside;
} AlexgDerivations;

typedef struct {
    AlexgEvaluation evaluation;
    uint64_t expression;
    bool prelude;
    AlexgDerivations derivations;
    AlexgFormat format;
    AlexgTerminal terminal;
    bool tests; /* text and LaTeX open the derivations within the reasons */
} AlexgReduceOptions;

AlexgStatus alexg_view_reduce(AlexgProgram *program, const AlexgReduceOptions *options,
                              AlexgWriter output, AlexgMessages *messages);

/* trace */

enum { ALEXG_TRACE_STEPS = 100000 };

typedef struct {
    AlexgEvaluation evaluation;
    uint64_t expression;
    bool prelude;
    AlexgFormat format;
    AlexgTerminal terminal;
} AlexgTraceOptions;

AlexgStatus alexg_view_trace(AlexgProgram *program, const AlexgTraceOptions *options,
                             AlexgWriter output, AlexgMessages *messages);

/* walk */

enum { ALEXG_WALK_STEPS = 5000 };

typedef enum { ALEXG_PAGE, ALEXG_PDF, ALEXG_SLIDES } AlexgMedium;
typedef enum { ALEXG_REDUCTIONS, ALEXG_TRANSITIONS, ALEXG_EQUATIONS } AlexgGrain;
typedef enum { ALEXG_SLIDES_OF_HEAP, ALEXG_SLIDES_OF_PROGRAM } AlexgSlideView;

typedef struct {
    AlexgEvaluation evaluation;
    uint64_t expression;
    bool prelude;
    AlexgDerivations derivations;
    AlexgMedium medium;
    bool has_grain; /* or else equations for a page or with `derivations`, and else reductions */
    AlexgGrain grain;
    bool has_binding_edges;
    AlexgBindingEdges binding_edges;
    bool exercise; /* a page asks for each step before it shows it */

    /* The rest is for ALEXG_PDF and ALEXG_SLIDES. */
    uint64_t first_step, last_step; /* 0 for the first, and for the last */
    bool has_slide_view;
    AlexgSlideView slide_view;
    bool registers; /* also show S, E, C and D */
    /* ALEXG_SLIDES needs it. It gets each SVG, and the `data` of the output. */
    bool (*write_slide)(uint32_t step, const char *svg, size_t length, void *data);
} AlexgWalkOptions;

AlexgStatus alexg_validate_walk(const AlexgWalkOptions *options, AlexgMessages *messages);
AlexgStatus alexg_view_walk(AlexgProgram *program, const AlexgWalkOptions *options,
                            AlexgWriter output, AlexgMessages *messages);

/* explain */

typedef struct {
    uint64_t expression;
    const char *definition;
    bool prelude;
    AlexgFormat format; /* ALEXG_JSON gives text */
} AlexgExplainOptions;

AlexgStatus alexg_view_explain(AlexgProgram *program, const AlexgExplainOptions *options,
                               AlexgWriter output, AlexgMessages *messages);

/* compare */

enum { ALEXG_COMPARE_STEPS = 100000 };

typedef struct {
    AlexgEvaluation evaluation; /* with `has_strategy`, only that one is tried */
    uint64_t expression;
} AlexgCompareOptions;

AlexgStatus alexg_view_compare(AlexgProgram *program, const AlexgCompareOptions *options,
                               AlexgWriter output, AlexgMessages *messages);

/* dis */

typedef struct {
    AlexgEvaluation evaluation; /* only its strategy matters */
    bool plain;
    bool prelude;
} AlexgDisOptions;

AlexgStatus alexg_view_dis(AlexgProgram *program, const AlexgDisOptions *options,
                           AlexgWriter output, AlexgMessages *messages);

/* The interface of version 0.1

   One set of options for all views. It is kept for the clients that use it, and gets no new fields.
   Its views do not check that options go together, and take each field as it is, even a zero. */
#ifndef ALEXG_WITHOUT_VERSION_0_1

typedef struct {
    AlexgWriter output;

    AlexgStrategy strategy;
    uint64_t max_steps;
    uint64_t max_heap; /* bytes */
    uint64_t take;
    /* These five are those of AlexgSupervisor. */
    bool (*is_cancelled)(void *data);
    bool (*wants_progress)(void *data);
    void (*show_progress)(AlexgMessages *messages, void *data);
    void *cancellation_data;
    void (*set_waker)(void (*wake)(void *run), void *run);

    uint64_t expression;    /* from 1; 0 for the last */
    const char *definition; /* or NULL */
    bool prelude;
    AlexgFormat format;

    AlexgEngine engine;
    bool plain;
    bool raw;
    uint64_t max_result_bytes; /* `run` cuts a longer result with … */
    AlexgWriter statistics;    /* if set, gets the counts of each result of `run` */
    bool ascii;

    AlexgStage stage;
    AlexgTyping typing;
    uint64_t step;              /* 0 for the end of the run */
    const char *picture_format; /* "dot", "svg", "png" or "pdf" */

    bool colour; /* of `reduce` and `trace` as text */
    size_t columns;

    AlexgMedium medium;
    AlexgGrain grain;
    uint64_t first_step, last_step; /* of slides; `first_step` is 0 if no range is asked for */
    /* Gets each SVG of ALEXG_SLIDES, with the data of `output`. */
    bool (*write_slide)(uint32_t step, const char *svg, size_t length, void *data);

    const char *skip; /* names with commas between them, or NULL */
    bool tests;       /* `reduce` as text or LaTeX opens the derivations within its reasons */
    bool has_beside;
    AlexgStrategy beside;

    bool one_strategy; /* `compare` tries `strategy` alone */
    bool exercise;     /* a page asks for each step before it shows it */
} AlexgOptions;

/* They set no limit on steps, and no output: that must be set. */
AlexgOptions alexg_default_options(AlexgLanguage language);

typedef AlexgStatus AlexgView(AlexgProgram *program, const AlexgOptions *options,
                              AlexgMessages *messages);
AlexgView alexg_run, alexg_check, alexg_dot, alexg_reduce, alexg_trace, alexg_walk, alexg_explain,
    alexg_compare, alexg_dis;

#endif
