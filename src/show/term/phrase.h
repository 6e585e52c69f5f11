/* Writes terms as text of a limited length.

   The text is a graph of phrases. A phrase starts out folded, and is then written as …. Unfolding
   it gives its pieces: words, and further phrases. Phrases are unfolded one at a time until the
   line is full, so the cost depends on the length of the line and not on the size of the heap.
   Writing then adds the brackets, and a name for each phrase that is shared. */
#pragma once

#include "show/term/term.h"

/* What comes after a phrase. It matters to those that reach as far right as they can. */
typedef enum {
    BEFORE_OPERATOR, /* an operator, which they would take into their body */
    BEFORE_SIGNALS,  /* `signals`, which a λ would take for its own */
    BEFORE_KEYWORD,  /* a keyword, which ends them */
    BEFORE_BRACKET,  /* a bracket, which ends them; inside it no operator can end a list */
    BEFORE_LIST_END, /* a list's separator or closing bracket */
    BEFORE_SAME,     /* whatever comes after the phrase around it */
} Before;

/* Where a phrase stands in another. */
typedef struct {
    Fixity loosest; /* that needs no brackets there */
    Before before;
} Placement;

#define BEFORE(what) ((Placement){ANY_FIXITY, BEFORE_##what})
#define ENCLOSED BEFORE(BRACKET)
/* The two sides of an operator of this fixity, and the two parts of a call. */
#define LEFT_OF(fixity) ((Placement){operand_place(fixity, ASSOCIATES_LEFT), BEFORE_OPERATOR})
#define RIGHT_OF(fixity) ((Placement){operand_place(fixity, ASSOCIATES_RIGHT), BEFORE_SAME})
#define AS_FUNCTION ((Placement){INFIX(PRECEDENCE_OF_CALLS), BEFORE_OPERATOR})
#define AS_ARGUMENT ((Placement){ATOM_FIXITY, BEFORE_OPERATOR})

/* What decides its brackets, beside its fixity. */
typedef enum {
    FORM_PLAIN,
    FORM_OPEN,      /* it reaches as far right as it can, as a `let` without `end` does */
    FORM_LAMBDA,    /* likewise, and it would take a `signals` clause that follows */
    FORM_ENDS_LIST, /* its operator is the closing bracket of a list, as ALEX's > is */
    FORM_WRAPPER,   /* it is written as its one part, but can be named or marked by itself */
} Form;

typedef struct Phrase Phrase;
typedef struct PhrasePiece PhrasePiece;

/* The phrases of one text. They lie in the graph's arena. */
typedef struct {
    TermGraph *graph;
    const Notation *notation;
    TermText *text;
    unsigned number; /* among the graph's compositions */
    size_t most;
    Phrase *marked;
    GPtrArray *phrases;  /* in the order in which they wait to be unfolded */
    GPtrArray *required; /* phrases that follow `where` though nothing leads to them */
    size_t turns;        /* how many phrases have been unfolded */
    size_t length;       /* characters that those take at least */
} Composition;

struct PhrasePiece {
    PhrasePiece *next;
    const char *text;           /* before the phrase */
    uint32_t bytes, characters; /* of that */
    Phrase *phrase;             /* or NULL */
    Placement placement;
    bool item; /* of a row, in which one … stands for several */
};

#define FOLDED SIZE_MAX

struct Phrase {
    Composition *composition;
    void (*unfold)(Phrase *phrase); /* NULL for a phrase that stays folded */
    Term *term;                     /* that it writes, or NULL */
    const Vertex *vertex;           /* of a TERM_SYNTAX */
    uint32_t letter;                /* of a character within a string */
    Fixity fixity;
    Form form;
    bool is_word; /* hardly longer than …, so it is unfolded at once, except in a row */
    size_t turn;  /* when it was unfolded, or FOLDED */
    PhrasePiece *first;
    PhrasePiece *last;

    struct { /* of one attempt to write it */
        unsigned attempt;
        unsigned uses;
        bool entered;
        bool cyclic;
        const char *name;
    } visit;
};

Composition composition_begin(TermGraph *graph, TermText *text);
/* Unfolds what there is room for, appends it, and ends the composition. False if even the least had
   to be cut. */
bool composition_write(Composition *composition, Phrase *root, GString *out);

Phrase *phrase_new(Composition *composition, void (*unfold)(Phrase *phrase));
Phrase *phrase_of_text(Composition *composition, const char *text);
/* Unfolds it ahead of the others. It is never folded again to save room. */
void phrase_unfold_now(Phrase *phrase);

/* These add pieces. The text of `put` must outlive the composition; `put_copy` cuts it to fit. */
void put(Phrase *phrase, const char *text);
void put_copy(Phrase *phrase, const char *text);
void put_phrase(Phrase *phrase, Phrase *part, Placement placement);
/* Adds to a row, after the separator. A NULL item is the … that ends a row cut short. */
void put_item(Phrase *phrase, const char *separator, Phrase *item, Placement placement);
/* Whether a row of `count` items so far may take another. */
bool has_room(const Phrase *phrase, size_t count);
