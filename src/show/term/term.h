/* Text that fits. Whatever is to be written, source or heap, is first laid out as terms. A term is
   folded, and written …, until its turn comes to be unfolded into pieces: words, and further terms.
   Turns end when the line is full, so the work depends on the line alone.
   Writing then adds the brackets, and the names of what is shared. */
#pragma once

#include "show/term/wording.h"

/* How tightly a term holds together, loosest first, for all three languages. */
typedef enum {
    LEVEL_SEQUENCE,
    LEVEL_STATEMENT,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_NOT,
    LEVEL_EQUALITY,
    LEVEL_COMPARISON,
    LEVEL_CONS,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_PREFIX,
    LEVEL_SIGNAL,
    LEVEL_HANDLED,
    LEVEL_CALL,
    LEVEL_ATOM,
} Level;

/* What comes after a term. ALEX's λ, `fix` and `let` reach as far right as they can. */
typedef enum {
    BEFORE_OPERATOR, /* they would take it in */
    BEFORE_SIGNALS,  /* a λ would */
    BEFORE_KEYWORD,  /* it ends them */
    BEFORE_BRACKET,  /* likewise, and here > compares even within a list */
    BEFORE_LIST_END, /* likewise, but here > would close the list */
    BEFORE_SAME,     /* whatever comes after the term around it */
} Before;

/* Where a term stands in another. */
typedef struct {
    Level level; /* anything looser needs brackets */
    Before before;
} Slot;

#define ENCLOSED ((Slot){LEVEL_SEQUENCE, BEFORE_BRACKET})
#define LEFT(level) ((Slot){(Level)(level), BEFORE_OPERATOR})
#define RIGHT(level) ((Slot){(Level)(level), BEFORE_SAME})

/* What decides its brackets, beside its level. */
typedef enum {
    FORM_PLAIN,
    FORM_OPEN, /* `fix` and `let` */
    FORM_LAMBDA,
    FORM_GREATER,
    FORM_WRAPPER, /* it is its one part, under a name or the mark */
} Form;

typedef struct Term Term;
typedef struct Piece Piece;

/* What is known of an expression's parts. Any member may be NULL. */
typedef struct {
    const GArray *environment; /* Attributions of binders */
    const GArray *stack;       /* Attributions of parts that are evaluated */
    const Vertex *hole;        /* the part in which the machine stands */
    Term *filling;             /* and how that part now reads */
    const Vertex *first_arm;   /* of a MATCH whose earlier arms did not fit */
} Scope;

typedef struct {
    Wording *wording;
    const Graph *graph;
    const Machine *machine;
    size_t most;
    bool contents;   /* suspensions are written out, and named only if they are shared */
    bool copies;     /* by name nothing is shared */
    bool in_passing; /* within a sentence: a cycle ends in its label, and no `where` follows */
    Term *marked;    /* the current place */
    size_t mark_start;
    size_t mark_end;

    GPtrArray *terms;    /* in the order of their turns */
    GPtrArray *arrays;   /* that scopes point into */
    GPtrArray *required; /* terms that follow `where` if nothing else leads to them */
    GHashTable *of_value;
    size_t turns;
    size_t length; /* at least, of what is unfolded */
    Arena arena;
} Draft;

struct Piece {
    Piece *next;
    const char *text; /* before the term */
    Term *term;       /* or NULL */
    Slot slot;
    bool item; /* of a row, in which one … stands for several */
};

#define FOLDED SIZE_MAX

struct Term {
    Draft *draft;
    void (*unfold)(Term *term); /* NULL for a term that stays folded */
    const Vertex *vertex;
    Scope scope;
    Value value;    /* VALUE_NONE unless it stands for one */
    Value named_by; /* the suspension or object whose label it takes */
    Level level;
    Form form;
    bool always_named;
    bool is_word; /* hardly longer than …, so it waits for no turn except in a row */
    size_t turn;  /* when it was unfolded, or FOLDED */
    Piece *first;
    Piece *last;

    struct { /* of one attempt to write it */
        unsigned attempt;
        unsigned uses;
        bool entered;
        bool cyclic;
        const char *name;
    } visit;
};

Draft *draft_new(Wording *wording, const Machine *machine, size_t most);
void draft_free(Draft *draft);
/* Frees the array with the draft. */
const GArray *draft_keep(Draft *draft, GArray *array);
/* Makes sure that the term, which reads a suspension's frame, is written if only after `where`. */
void draft_require(Draft *draft, Term *term, Value suspension);
/* Unfolds what there is room for, and appends it. Sets the mark's range in `out`. */
void draft_write(Draft *draft, Term *root, GString *out);

Term *term_new(Draft *draft, void (*unfold)(Term *term));
Term *term_of_text(Draft *draft, const char *text);
/* Makes a term that has no pieces yet a FORM_WRAPPER of `inner`, and returns it. */
Term *term_wrap(Term *term, Term *inner);
/* Out of turn, and never folded again to save room. */
void term_unfold_now(Term *term);

/* These add pieces. The text of `put` must outlive the draft; `put_copy` cuts it to fit. */
void put(Term *term, const char *text);
void put_copy(Term *term, const char *text);
void put_term(Term *term, Term *part, Slot slot);
/* Adds to a row, after the separator. A NULL item is the … that ends a row cut short. */
void put_item(Term *term, const char *separator, Term *item, Slot slot);
/* Whether a row of `count` items so far may take another. */
bool has_room(const Term *term, size_t count);
