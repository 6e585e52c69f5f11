/* The term graph: the machine's state, read back as one expression. Calls, operators, data and λs
   are its nodes, called terms. A shared value is one term, and a knot is a cycle. Every line of
   text and every picture of a derivation only renders this graph. With `double x := x + x`:

       the machine                        the graph      its text
       D: a frame waits at x + x,            +
          with x = #1                       ↓ ↓          #1 + #1 where #1 = 3 * 4
       C: 3 * 4, then update #1            3 * 4

   shadow/ keeps what the machine forgets, read/ makes the terms, explore.c finds what is shared,
   and write_term.c gives the text. docs/architecture.md takes an example through them.

   A term is read when something first asks for it, so a graph costs only what is shown of it. It is
   good until the machine's next transition. */
#pragma once

#include "show/term/shadow/shadow_stack.h"
#include "show/term/substitution.h"
#include "show/term/wording.h"

typedef enum {
    TERM_UNREAD,      /* these two are never seen through term_child */
    TERM_INDIRECTION, /* to `target` */
    TERM_SYNTAX,      /* `vertex`, with a child for each of its inputs */
    TERM_WORD,        /* `value`: an integer or a character */
    TERM_NAME,        /* `text`: a definition, or a label */
    TERM_DATA,        /* the constructor `tag`, with its fields */
    TERM_CALL,        /* a function, and all the arguments that it has been given */
    TERM_SELECTION,   /* the variable `vertex` of a tuple pattern, from its one child */
    TERM_HANDLED,     /* the body of a handled call, then its handlers */
    TERM_HANDLER,     /* the HANDLER `vertex`, with its function. `text` is its exception */
    TERM_RAISED,      /* a throw or a failure under way, with its code if it has one */
    TERM_PLACE,       /* one use of its child, so that the other uses are not marked with it */
    TERM_GAP,         /* what is left out, around its child if it has one */
} TermKind;

struct Term {
    TermGraph *graph;
    TermKind kind;
    Identity identity;
    const Vertex *vertex;
    const Vertex *source; /* the code that it came from, if that is known */
    const Substitution *substitution;
    size_t first; /* the first binding, item, statement or branch of `vertex` that is left */
    Value value;  /* VALUE_NONE unless it was read from one */
    size_t tag;
    const char *text;
    Term *target;
    const Vertex *binder; /* whose name it takes after `where` */
    const char *name;     /* that name, made unique */
    bool is_in_heap;      /* or will be, so that others can share it */
    bool is_named;        /* it follows after `where` even if it is used once */
    bool is_entered;      /* a TERM_HANDLED whose call has begun */
    size_t count;
    Term **children;

    /* Set by term_graph_explore. */
    bool is_explored;
    bool is_hidden;              /* a TERM_HANDLED that no signal can reach */
    unsigned visit;              /* equals the graph's if the root leads to it */
    unsigned uses;               /* edges into it */
    bool is_in_list_or_function; /* one of those comes from a list's cell or from open code */
    Term *parent;                /* on a shortest path from the root */
    Term *bracket;               /* of a handler: the TERM_HANDLED that shows it */

    /* For whoever renders it. */
    bool is_on_path;
    const char *label; /* by which a line called it, or NULL */
    uint32_t node;     /* its number in a picture, from 1; 0 if it is written within another node */
    unsigned composition;
    struct Phrase *phrase;
};

struct TermGraph {
    Wording *wording;
    const Language *language;
    const Machine *machine;    /* NULL for code alone */
    const ShadowStack *shadow; /* NULL unless frames are read */
    Strategy strategy;
    size_t most; /* terms to explore */
    /* A suspension reads as its code, `3 * 4`. Otherwise it is only its label, as in a sentence. */
    bool has_contents;
    /* `let y := e in y * y` reads `#1 * #1 where #1 = e`: see read/sharing.c. */
    bool shares_lets;

    Term *root;
    Term *redex;      /* or the current place; may be NULL */
    GPtrArray *path;  /* terms around the redex, which are explored first */
    GPtrArray *loose; /* what follows `where` though the root does not lead to it */
    bool is_cut;      /* there were more than `most` */

    GPtrArray *reached;     /* by the last exploration, nearest to the root first */
    GHashTable *free_names; /* that no binder in the line may take */
    unsigned visit;         /* how often uses have been counted */
    unsigned compositions;
    size_t explored;
    GHashTable *of_value; /* the one term of each object, and of each hidden definition */
    GPtrArray *queue;     /* lent to each exploration and composition, to save growing a new one */
    Arena arena;
};

/* term.c */
TermGraph *term_graph_new(Wording *wording, const Machine *machine, size_t most);
/* Its memory goes to the wording, for the next graph: a view makes dozens at each step. */
void term_graph_free(TermGraph *graph);
void free_spare_graph(void *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TermGraph, term_graph_free)

Term *term_new(TermGraph *graph, TermKind kind, size_t count);
/* Gives a term that was unread its kind, and room for its children. */
void term_become(Term *term, TermKind kind, size_t count);
/* Makes the term an indirection. */
void term_redirect(Term *term, Term *target);
Term *term_around(TermKind kind, Term *child);
Term *term_of_name(TermGraph *graph, const char *text);

/* The node that the term is: read, and past indirections and hidden brackets. */
Term *term_node(Term *term);
/* Where an edge leads, which may be unread or an indirection. NULL as for term_child. */
Term *term_edge(Term *term, size_t index);
/* A node. NULL for an input of a TERM_SYNTAX that is no part of it, such as a constructor. */
Term *term_child(Term *term, size_t index);
/* The node of a vertex anywhere within a TERM_SYNTAX. */
Term *term_part(Term *term, const Vertex *descendant);
/* Whether it is still to be evaluated, as `3 * 4` is, so that to write it twice would be to do it
   twice. Values are no work, and nor is open code. */
bool is_work(const Term *term);

/* explore.c */
/* Reads up to `most` terms from the root, the path and what is loose. Counts the uses of each that
   they lead to, and settles which handlers are shown, and where. */
void term_graph_explore(TermGraph *graph);

static inline bool is_syntax_of(const Term *term, VertexKind kind) {
    return term->kind == TERM_SYNTAX && term->vertex->kind == kind;
}

static inline bool is_data_of(const Term *term, size_t tag) {
    return term->kind == TERM_DATA && term->tag == tag;
}

static inline bool is_cons_term(const Term *term) {
    return is_data_of(term, CONSTRUCTOR_CONS);
}

static inline bool is_character_term(const Term *term) {
    return (term->kind == TERM_WORD && is_character(term->value)) ||
           is_syntax_of(term, VERTEX_CHARACTER);
}

static inline bool is_reached(Term *term) {
    return term_node(term)->visit == term->graph->visit;
}

/* By name each use of a value is a copy. Copies can multiply without bound, so once half of the
   graph's room is used, they are shared after all. */
static inline bool has_room_for_copies(const TermGraph *graph) {
    return graph->explored < graph->most / 2;
}

/* write_term.c */
enum { TERMS_A_CHARACTER = 3 }; /* how many are explored for each character of a text */

typedef struct {
    Term *term;
    size_t start, end; /* bytes of the text */
} TermSpan;

typedef struct {
    size_t most; /* characters */
    enum {
        WRITE_LINE,       /* what is shared is named, and follows after `where` */
        WRITE_IN_PASSING, /* within a sentence: a cycle ends in its label, and nothing follows */
        WRITE_NODE,       /* likewise, and each other node of the picture is a • */
    } manner;
    GArray *spans; /* if not NULL, gets a TermSpan for each term that is written */

    /* The rest is set, in bytes of the whole string. */
    size_t mark_start, mark_end; /* of the redex; empty if it is not written */
    size_t brief_end; /* after it come only functions that the program defines in outer `let`s */
    bool is_cut;      /* there was no room for all of it */
} TermText;

/* Appends the term on one line. Where that is too long, it keeps what lies around the redex. */
void write_term(Term *term, TermText *text, GString *out);
/* Explores from the term, if it may lead into the heap, and writes it. */
void write_short_term(Term *term, TermText *text, GString *out);

/* read/code.c */
/* The vertex's value if it has one, else its text. `substitution` may be NULL. */
Term *term_of_vertex(TermGraph *graph, const Vertex *vertex, const Substitution *substitution);
/* Its text, whether it has a value or not. */
Term *term_of_syntax(TermGraph *graph, const Vertex *vertex, const Substitution *substitution);
/* read/calls.c */
Term *term_of_call(Term *function, Term *const *arguments, size_t count);

/* read/heap.c */
/* One term for each object, however often it is asked for. By name, each use is a copy. */
Term *term_of_value(TermGraph *graph, Value value);
/* As term_of_value, but a suspension or a function is its code rather than its name. */
Term *term_of_contents(TermGraph *graph, Value value);
Term *term_of_definition(TermGraph *graph, const Vertex *definition);
/* The DEFINITION or FIX by whose name the program calls a λ, or NULL. */
const Vertex *binder_of_function(const Vertex *lambda);
