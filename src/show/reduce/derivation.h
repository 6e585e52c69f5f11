/* The derivation of a value, as a textbook gives it: lines, and between each two a reason. It is
   given an expression, runs the machine on it, and leaves a list of lines for `reduce` and `walk`.

   Each reduction (see interp/redexes.h) is a line, or is a part of a test within a reason. So
   `abs 2 = { abs, as 2 < 0 is false } 2` has two reductions: the < and the call. */
#pragma once

#include "show/narrate/narrator.h"
#include "show/reduce/diagram.h"

typedef struct Equation Equation;

/* Where a step sends the run, if it is a signal or a throw that is caught. */
typedef enum { JUMP_NONE, JUMP_RESUME, JUMP_RETRY, JUMP_TERMINATE, JUMP_CATCH } Jump;

typedef struct {
    const char *text;               /* "insert, line 3, as 2 ≤ 1 is false" */
    const Vertex *place;            /* the code that was used; may be NULL */
    const Vertex *prelude_function; /* the DEFINITION that was used, if the prelude has it */
    bool is_rewind;                 /* so the two lines are not equal */
    bool is_call;                   /* of a function */
    bool is_alarm;                  /* a signal, a throw or a failure */
    Jump jump;
    const struct Test *tests; /* newest first */
    uint64_t step;            /* of `trace`, by which it was done */
} Reason;

/* A part of a line's text that is one term. */
typedef struct {
    uint32_t start, end;
    uint32_t node;     /* of the diagram, from 1; 0 if it has none of its own */
    Standing standing; /* only in a line that has a diagram */
} TermExtent;

/* One line of a derivation. */
struct Equation {
    Reason reason; /* how it follows from the line before; no text for the first */
    const char *text;
    size_t mark_start, mark_end; /* the bytes of its redex */
    size_t brief_end;            /* as in TermText */
    bool is_cut;                 /* a … stands for some of it */
    size_t left_out;             /* lines before it that differed only where they were cut */
    const TermExtent *extents;   /* inner ones first */
    size_t extent_count;
    const char *const *state; /* seqor's variables, "x = 3", and NULL after the last */
    const Diagram *diagram;
    Equation *next;
};

typedef struct {
    Equation *first;
    Equation *last;
    size_t count;
    Reason pending;     /* for the next line */
    Equation *repeated; /* if not NULL, all lines after it repeat it */
} Equations;

/* What a call found out while it chose. It has lines only if it took calls of its own. */
typedef struct Test {
    const char *says; /* "2 ≤ 1 is false"; NULL until it is decided */
    Equations lines;
    struct Test *older;
} Test;

enum { DEEPEST_TEST = 16 }; /* that a view opens */

typedef struct {
    size_t most_terms; /* of one line; past either it is cut around its redex */
    size_t most_characters;
    bool has_diagrams;
    const char *const *skipped; /* functions whose calls are one step; NULL after the last */
    uint64_t first_pictured;    /* the lines of earlier steps need no diagram */
    uint64_t last_step; /* if not 0, the derivation ends with the line of this step of `trace` */
} DerivationOptions;

typedef struct {
    Strategy strategy;
    Equations lines;
    const Test *unfinished; /* the test in which the run ended, if it has lines */
    Status status;
    const char *printed;
    const char *problem; /* the text of the error or limit, which `messages` has in full */
    Diagnostics *messages;
    bool is_cut;         /* it met its own limit on terms, and the run would have gone on */
    bool lacks_steps;    /* a higher limit on steps would take it further */
    uint64_t steps;      /* of `trace` */
    uint64_t reductions; /* as `compare` counts them: also those in tests and in skipped calls */
    Wording *wording;
    Arena arena;
} Derivation;

/* Evaluates the RESULT vertex. An error or a limit is reported, and ends the derivation. */
Derivation *derivation_new(const Graph *graph, const Vertex *result, const RunOptions *run,
                           bool open_prelude, const DerivationOptions *options,
                           Diagnostics *diagnostics);
void derivation_free(Derivation *derivation);

/* The tests of a reason that have lines, in the order in which they were made. */
GPtrArray *tests_with_lines(const Reason *reason);

/* One row of a line that is wrapped. */
typedef struct {
    size_t start, end; /* bytes */
    size_t indent;
} TextRow;

/* Breaks the brief text into TextRows of at most `columns`, between its outermost parts. */
GArray *equation_rows(const Equation *line, size_t columns);
