/* The machine's control, attributed to the graph before a run.

   The paper's C is a list: s4 replaces `f x` at its head by <f, [su, x], ap>. What follows a vertex
   in C depends only on where the vertex stands in the graph. So the list is linked once, before the
   run (see link/), and the register C is a pointer into it. Each item is a vertex together with
   the transition that it makes. */
#pragma once

#include "interp/observer.h"
#include "interp/transitions.h"
#include "runtime/control/dump.h"
#include "runtime/control/state.h"

typedef struct Control Control;
typedef struct Code Code;

/* For observers: a list of the vertices whose values the slots hold, innermost first. */
typedef struct NamedSlot {
    const Vertex *vertex; /* NULL for the machine's own */
    uint32_t index;
    const struct NamedSlot *next;
    const struct NamedSlot *past_leaf; /* the next that falls in another leaf of an IndexSet */
} NamedSlot;

/* A site of the dump, with the item that it belongs to. */
typedef struct {
    Site site;
    const Control *control;
} ItemSite;

/* A use of a rule that changes only C, such as s3, s4 and s5. Linking has carried it out already,
   so the machine only counts it as a step, and tells an observer. */
typedef struct Rewrite {
    Rule rule;
    const Vertex *vertex;
    const Vertex *starts; /* these three are as in Control */
    const Control *after;
    const Vertex *covered_by;
    struct Rewrite *next;
} Rewrite;

#define NO_READ UINT32_MAX

struct Control {
    const void *address; /* of the C code that makes its transition: see next_state.c */
    Operation operation;
    uint32_t slot; /* of E: the one that it reads or sets, or the first of several */
    const Control *next;
    const Control *other; /* the second way on, if there is one */
    union {               /* what the operation works with */
        Value constant;
        size_t tag;
        Primitive primitive;
        size_t definition; /* its vertex's id */
        const Code *code;
        const Code *const *codes;
        Cell *cell;
        bool is_default;
        bool is_last_clause;
    };
    uint32_t count;   /* of its arguments, fields, items or bindings */
    uint32_t subject; /* the slot that a pattern tests */
    bool tail;        /* an application whose result is the frame's */
    bool silent;      /* bookkeeping that is no step */
    ItemSite waiting; /* the frame while a call that this item made is under way */
    ItemSite before;  /* the frame before the transition */

    /* The rest describes the item, for observers and for the analysis of live slots. */
    Rule rule;
    Rewrite *rewrites; /* those that brought this item to the head of C, in their order */
    const Code *owner;
    const Vertex *starts; /* the expression whose first item this is */
    const Control *after; /* where that expression, or this item's construct, is over */
    const Vertex *covered_by;
    const NamedSlot *stack;
    const NamedSlot *environment;
    IndexSet captured;  /* the slots of E that it puts into closures or suspensions */
    uint32_t read;      /* the one that it reads otherwise, or NO_READ */
    uint32_t set_count; /* how many it sets, from `slot` on */
};

typedef enum {
    CODE_FUNCTION,
    CODE_SUSPENSION,
    CODE_SELECTOR, /* one variable of a lazily matched tuple */
    CODE_ANSWER,   /* the paper's sr: a handler applied to a signal's parameter, suspended */
    CODE_RETRY,    /* these two run at the return point of a jump */
    CODE_TERMINATE,
    CODE_RESULT,
} CodeKind;

/* The slots of a frame: the arguments and the closure, or a suspension's two (see dump.h); the
   captured variables; the local ones. Those are E, and S lies above them. */
struct Code {
    const Control *entry;
    uint32_t arity;
    uint32_t first_capture;
    uint32_t capture_count;
    uint32_t variables; /* the size of E */
    uint32_t frame_size;
    uint64_t header; /* of its closures or suspensions, whose info is its number */
    bool shared;     /* a suspension that is updated */
    CodeKind kind;
    const uint32_t *captured_slots; /* in the frame that makes it */
    const Vertex *const *captured;
    const Vertex *vertex;
    Site entry_site;
    CodeTraits traits;
};

static inline const Vertex *control_vertex(const Control *control) {
    return control->before.site.vertex;
}

/* Of any site but a Code's entry_site. */
static inline const Control *item_at(const Site *site) {
    return ((const ItemSite *)site)->control;
}
