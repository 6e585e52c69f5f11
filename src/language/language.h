/* The languages, each as a row of facts. Code that differs between languages asks the row for the
   fact that it needs, and never compares one language with another. What is more than a fact, the
   row points to: the language's front end, its notation and its advice on type errors. */
#pragma once

#include <stdbool.h>

#include "language/notation.h"

/* X(ID, name, facts...). The linker asks for NAME_front_end and NAME_notation when a row is added.
 */
// clang-format off
#define LANGUAGES(X) \
    X(ALEX, alex, .title = "ALEX", .extensions = {"alex"}, \
      .default_strategy = STRATEGY_NEED, .has_strategies = true, .failure = FAILURE_SIGNALS, \
      .is_typed = true, .rule_names = RULES_NUMBERED, .advice = &alex_advice, \
      .evaluates = "an expression", \
      .prompt_help = "Type an expression, or a `def`, `defrec` or `type` to keep.") \
    X(DPL, dpl, .title = "dPL", .extensions = {"dpl", "spl", "simpl", "epl"}, \
      .default_strategy = STRATEGY_VALUE, .has_strategies = true, .failure = FAILURE_UNWINDS, \
      .is_typed = true, .rule_names = RULES_NAMED, .advice = &dpl_advice, \
      .is_one_expression = true, .evaluates = "an expression", \
      .prompt_help = "Type an expression, or a `type` or a `let x = 1` without `in` to keep.") \
    X(SEQOR, seqor, .title = "seqor", .extensions = {"seqor"}, \
      .default_strategy = STRATEGY_VALUE, .failure = FAILURE_ROLLS_BACK, \
      .has_state = true, .has_statements = true, \
      .evaluates = "a goal", \
      .prompt_help = "Type a goal or a procedure. The state lasts from goal to goal.")
// clang-format on

/* An index into `languages`. */
typedef enum {
#define X(id, ...) LANGUAGE_##id,
    LANGUAGES(X)
#undef X
} LanguageId;

typedef enum { STRATEGY_NEED, STRATEGY_NAME, STRATEGY_VALUE } Strategy;

/* What follows a failure. */
typedef enum {
    FAILURE_SIGNALS,    /* a signal goes to a statically bound handler; a fault ends the run */
    FAILURE_UNWINDS,    /* a throw unwinds to the nearest `try`; a fault throws 0 */
    FAILURE_ROLLS_BACK, /* the branch is undone and the next is tried; a fault fails with a code */
} FailureModel;

/* What `explain` calls the typing rules. */
typedef enum {
    RULES_NUMBERED, /* r1 to r9, as Bretz and Ebert do */
    RULES_NAMED,    /* Var, App and so on, as Henz and Chin do */
} RuleNames;

enum { MOST_EXTENSIONS = 4 };

typedef struct {
    LanguageId id;
    const char *name;                            /* as --lang takes it */
    const char *title;                           /* as its authors write it */
    const char *extensions[MOST_EXTENSIONS + 1]; /* without the dot; NULL after the last */
    Strategy default_strategy;
    bool has_strategies; /* if not, only the default is possible */
    FailureModel failure;
    bool is_typed; /* if not, operators check their operands at run time */
    RuleNames rule_names;
    bool has_state;         /* global variables, whose last values are the result of a run */
    bool has_statements;    /* its functions are procedures: they succeed or fail */
    bool is_one_expression; /* so its definitions are the bindings of the outer `let`s */
    const char *evaluates;  /* what a program must hold to have a result, as messages call it */
    const char *prompt_help;

    const struct FrontEnd *front_end; /* in its folder of src/translate */
    const Notation *notation;         /* in its file of src/notation */
    const struct Advice *advice;      /* if it is typed: in src/typegraph/errors */
} Language;

#define X(id, name, ...)                           \
    extern const struct FrontEnd name##_front_end; \
    extern const Notation name##_notation;         \
    extern const struct Advice name##_advice;
LANGUAGES(X)
#undef X

enum {
#define X(...) +1 // NOLINT(bugprone-macro-parentheses): part of a sum
    LANGUAGE_COUNT = 0 LANGUAGES(X)
#undef X
};

/* By LanguageId. The first is the default. */
extern const Language languages[LANGUAGE_COUNT];

/* By the extension, in any letter case. NULL if it is no language's, or if `path` is NULL. */
const Language *language_of_file(const char *path);

/* As --strategy takes it: "need", "name" or "value". */
const char *strategy_name(Strategy strategy);
