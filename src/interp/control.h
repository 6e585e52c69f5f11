/* The machine's control, attributed to the graph before a run.

   The paper's C is a list: s4 replaces `f x` at its head by <f, [su, x], ap>. What follows a vertex
   in C depends only on where the vertex stands in the graph, so the list is linked once, and the
   register C is a pointer into it. Each item is a vertex with the transition that it is up for. */
#pragma once

#include "interp/observer.h"
#include "runtime/control/dump.h"

typedef enum {
    OP_PASS, /* changes only C, so it is linked in only for an observer */
    OP_CONSTANT,
    OP_LITERAL,
    OP_LOCAL,
    OP_DEMAND,
    OP_GLOBAL,
    OP_CLOSE,
    OP_SUSPEND,
    OP_RECURSIVE,
    OP_STORE,
    OP_DROP,
    OP_FORCE,
    OP_UPDATE,
    OP_AP,
    OP_RETURN,
    OP_SELECT,
    OP_DECIDE,
    OP_ADD,
    OP_SUBTRACT,
    OP_ARITHMETIC,
    OP_COMPARE,
    OP_ADD_DIRECTLY, /* see calculate_directly in next_state.c */
    OP_SUBTRACT_DIRECTLY,
    OP_ARITHMETIC_DIRECTLY,
    OP_SELECT_DIRECTLY,
    OP_LOGIC,
    OP_UNARY,
    OP_CONSTRUCT,
    OP_LIST,
    OP_TEST_WORD,
    OP_TEST_DATA,
    OP_TEST_OTHER,
    OP_NO_MATCH,
    OP_BEGIN_TASK,
    OP_TASK,
    OP_HALT,
    OP_HANDLE,
    OP_DEFAULT,
    OP_BIND,
    OP_SIGNAL,
    OP_AP_HANDLED,
    OP_AP_HANDLER,
    OP_THROW,
    OP_CATCH,
    OP_READ,
    OP_ASSIGN,
    OP_OPEN,
    OP_COMMIT,
    OP_UNDO,
    OP_SAVE_CODES,
    OP_RESET_CODES,
    OP_REQUIRE,
    OP_FAILED,
    OP_FAIL,
    OP_AWAIT, /* these two attribute values to vertices: see attribution.h */
    OP_VALUED,
} Operation;

typedef struct Control Control;
typedef struct Code Code;

/* For observers: whose values the slots hold, innermost first. */
typedef struct Slot {
    const Vertex *vertex; /* NULL for the machine's own */
    uint32_t index;
    const struct Slot *next;
} Slot;

typedef struct {
    Site site;
    const Control *control;
} Stop;

struct Control {
    Operation operation;
    uint32_t slot;
    const Control *next;
    const Control *other; /* the second way on, if there is one */
    union {
        Value constant;
        const Code *code;
        const Code *const *codes;
        void *cell;
    };
    uint32_t count;
    uint32_t source; /* a second slot: a test's subject, or a right operand that is no constant */
    bool tail;       /* an application whose result is the frame's */
    bool silent;     /* bookkeeping that is no step */
    Stop waiting;    /* the frame while a call that this item made is under way */
    Stop before;

    Rule rule;
    const Code *owner;
    const Vertex *starts; /* the expression whose first item this is */
    const Control *after; /* where that expression, or this item's construct, is over */
    const Vertex *covered_by;
    const Slot *stack;
    const Slot *environment;
    uint64_t uses; /* slots, as in Site.live */
    uint64_t sets;
};

typedef enum {
    CODE_FUNCTION,
    CODE_SUSPENSION,
    CODE_SELECTOR, /* one variable of a lazily matched tuple */
    CODE_ANSWER,   /* the paper's sr: a handler applied to a signal's parameter, suspended */
    CODE_RETRY,    /* these two run at the mark that a jump returns to */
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
};

static inline const Vertex *control_vertex(const Control *control) {
    return control->before.site.vertex;
}
