/* Compiled code, and the VM that holds it. The code is one array of instructions, cut into units:
   one for each version of a function, each suspension and each top-level expression. */
#pragma once

#include "runtime/runtime.h"
#include "vm/opcodes.h"
#include "vm/vm.h"

typedef struct Instruction Instruction;
typedef struct Unit Unit;

typedef struct {
    size_t position;
    bool used;
    IndexSet suspended; /* the slots that may hold a suspension on some way here */
} Label;

/* Slots that are too many for a, b and c: arguments, or what a closure captures. */
typedef struct {
    Unit *unit;
    const Instruction *entry;
    uint64_t header;
    uint32_t count;
    const uint32_t *slots;
} SlotList;

/* What only slow paths, the assembler and the listing need of an instruction. */
typedef struct {
    Site before;  /* also while a slot that it demands is being evaluated */
    Site waiting; /* while a function that it called runs */
    Unit *unit;   /* that it calls or closes */
    const Label *label;
    const Label *catcher;
    const Label *fallback;
    SlotList *lists;
    uint32_t list_count;
    uint32_t operands; /* it also reads so many slots, up to its `top` */
} Details;

struct Instruction {
    const void *address; /* of the C code that executes it */
    int32_t a, b, c, d;
    uint32_t top; /* how many slots are in use before it */
    Opcode opcode;
    union {
        Value k;
        uint64_t header; /* of the object that it builds */
        const Instruction *target;
        const SlotList *list;
        Cell *cell;
        const Unit *unit; /* that a UNIT starts */
    };
    const Instruction *fallback; /* where it gives up to, if it is part of a speculation */
    Details *details;
};

typedef enum { UNIT_FUNCTION, UNIT_SUSPENSION, UNIT_SELECTOR, UNIT_RESULT, UNIT_ROUTINE } UnitKind;

/* A suspension's frame starts with the two slots of runtime/control/dump.h, then this: which slot
   of the frame under it gets the value. Its captures follow. */
enum { SLOT_DESTINATION = SLOT_BIRTH + 1, SUSPENSION_SLOTS };

typedef struct Variable Variable;
typedef struct Function Function;

/* The variables of a closure or a suspension, as they were known where it was made. */
typedef struct {
    const Variable *variables;
    size_t count;
    size_t stored; /* how many of them it holds: those that are not constants */
} KnownCaptures;

/* A piece of code with a frame of its own. */
struct Unit {
    UnitKind kind;
    const Vertex *vertex;
    const char *name; /* for the listing, or NULL */
    Function *function;
    IndexSet evaluated;    /* the parameters that every caller of this version has evaluated */
    const Variable *given; /* by parameter, those known to be certain functions; or NULL */
    KnownCaptures captures;
    Unit *earlier;   /* another version of this function or suspension */
    bool may_inline; /* calls in it may have the function's body in their place */
    bool shared;
    bool updates_plainly; /* a shared suspension in a program without jumps */
    CodeTraits traits;
    size_t start; /* of its UNIT instruction */
    size_t end;
};

/* Hand-written code, which the VM enters by itself. */
typedef enum {
    ROUTINE_RETURN,
    ROUTINE_COMPARE,
    ROUTINE_ANSWER,
    ROUTINE_RETRY,
    ROUTINE_TERMINATE,
    ROUTINES
} Routine;

struct Vm {
    Runtime runtime;
    const Value *stack_limit; /* a frame above this has no room for a call */
    Instruction *code;
    size_t length;
    size_t largest_frame;
    bool optimised;
    bool threaded;
    const void *poll_address; /* of the C code that polls, and then executes the instruction */
    GPtrArray *units;
    Unit **results; /* by RESULT vertex */
    Unit *routines[ROUTINES];
    Arena arena;
};

static inline const Vertex *vertex_of(const Instruction *instruction) {
    return instruction->details->before.vertex;
}

static inline bool is_suspended(const Unit *unit) {
    return unit->kind == UNIT_SUSPENSION || unit->kind == UNIT_SELECTOR;
}

static inline const Instruction *unit_entry(const Vm *vm, const Unit *unit) {
    return vm->code + unit->start + 1;
}

/* The info of a closure or suspension is where its code starts, in words. */
static inline size_t unit_info(const Unit *unit) {
    return (unit->start + 1) * (sizeof(Instruction) / sizeof(Value));
}

static inline const Instruction *entry_of(const Vm *vm, const Object *object) {
    return (const Instruction *)((const Value *)vm->code + object_info(object));
}

/* A return word is an instruction: as it is if it runs again, plus this if it made a call. */
enum { RETURN_FROM_CALL = 4 };

static inline const Site *site_of_return(Value return_word) {
    Value tag = return_word & RETURN_FROM_CALL;
    const Details *details = ((const Instruction *)as_object(return_word - tag))->details;
    return tag ? &details->waiting : &details->before;
}

/* Fills in the code, units and results. Reports a limit and returns false if it cannot. */
bool compile_program(Vm *vm, Diagnostics *diagnostics);
/* For Frames.parameter_in. */
Value parameter_in_vm_frame(const Runtime *runtime, Cursor frame, const Vertex *parameter);
/* Has the first instruction of every unit poll. Safe in a signal handler. */
void poll_in_every_unit(Runtime *runtime);
/* Runs from the start of the unit until DONE. */
void execute(Vm *vm, const Unit *unit);
