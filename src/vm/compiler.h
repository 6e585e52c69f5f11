/* The compiler: one pass over the graph for each unit, with or without the optimiser.

   Slots are used as a stack. An expression leaves its value in the first free slot, unless it is
   `last`, when it ends the unit itself. As it goes, the compiler keeps track of which slots are
   sure to be evaluated; most of the optimiser follows from that. */
#pragma once

#include "graph/captures.h"
#include "vm/code.h"
#include "vm/demand.h"

/* What the compiler knows of a variable. */
struct Variable {
    const Vertex *binder;
    Function *function; /* if it is known to be this one */
    Value constant;     /* if not VALUE_NONE, it has no slot */
    uint32_t slot;
    bool evaluated; /* for a capture: it was when the closure was made */
    bool recursive; /* of a `fix` or `letrec`: it may be suspended even by value */
};

/* If it stores no variable, this is also its only closure, which thus lies outside the heap. */
struct Function {
    uint64_t header; /* as in an Object, and so first */
    const Vertex *lambda;
    const char *name;
    size_t arity;
    KnownCaptures captures;
    DefinitionSet definitions; /* that it may use */
    Unit *general;             /* the version that assumes nothing, which is the closure's */
    Unit *special;             /* the latest of the others: see versions.c */
    Function *earlier;         /* of a partial application: another with the same λ */
};

/* A call whose function's body is being compiled in its place. */
typedef struct Inlining {
    const Vertex *lambda;
    const Site *caller; /* for the sites in the body */
    GArray *shadowed;   /* of Variable: the bindings to restore afterwards */
    const struct Inlining *outer;
} Inlining;

/* An attempt to compute an expression in place of suspending it. */
typedef struct Speculation {
    Label *fallback;
    const Inlining *inlining; /* as it was at the start */
    struct Speculation *outer;
    size_t depth;
    bool stops_at_recursion;
    bool stops_at_other_call;
    bool builds_data;
    /* To take its code back: */
    size_t start;
    uint32_t top;
    IndexSet suspended;
    bool reachable;
} Speculation;

typedef struct {
    Vm *vm;
    const Graph *graph;
    IndexSets *sets;
    Captures captures;
    Summaries summaries;
    bool optimise;
    bool by_value;
    /* A variable's slot must go on holding its suspension, and not be overwritten with the value:
       by name there is no lasting value, and a rewind can take a value back. */
    bool keeps_suspensions;
    bool counts;
    Variable *bindings;  /* by binder, in the unit being compiled */
    Unit **globals;      /* by top-level DEFINITION that is no function */
    Unit **suspensions;  /* by expression, the latest */
    Function **partials; /* by the λ of the first missing argument, the latest */
    size_t recompiled;   /* vertices in the special versions of functions */
    GArray *code;

    Unit *unit;
    uint32_t top;
    IndexSet suspended; /* the slots in use that are not sure to be evaluated */
    bool reachable;
    Label *catcher;
    const Inlining *inlining;
    Speculation *speculation;
} Compiler;

typedef struct {
    uint32_t a, b, c, d;
} Slots;

#define NO_SLOT UINT32_MAX

static inline const Vertex *operand_at(const Call *call, size_t index) {
    return call->operands->pdata[index];
}

/* emit.c */
/* The instruction is good until the next one is emitted. One that writes d makes that the top. */
Instruction *emit(Compiler *compiler, Opcode opcode, const Vertex *vertex, Slots slots);
Instruction *emit_jump(Compiler *compiler, Opcode opcode, const Vertex *vertex, Slots slots,
                       Label *label);
/* Records that the instruction also reads the slots from `first` up to the top that it found. */
void reads_from(Instruction *instruction, uint32_t first);
SlotList *give_lists(Compiler *compiler, Instruction *instruction, size_t count);
void fill_list(Compiler *compiler, const Instruction *instruction, SlotList *list, Unit *unit,
               const uint32_t *slots, size_t count);
/* Hands the slots to the unit. Optimised code names from 1 to 3 of them as a, b and c, under the
   opcode with that index. Otherwise they are listed, under the first opcode. */
void emit_with_slots(Compiler *compiler, const Opcode opcodes[4], const Vertex *vertex, Unit *unit,
                     const uint32_t *slots, size_t count, uint32_t d);
Label *new_label(Compiler *compiler);
/* Code goes on there, with so many slots in use. */
void place_label(Compiler *compiler, Label *label, uint32_t top);
/* Takes slots that an instruction has filled with what may be suspended. */
void claim_slots(Compiler *compiler, size_t count);
bool is_evaluated(const Compiler *compiler, uint32_t slot);
/* Records that the slot is evaluated, if `is_so`. */
void know_evaluated(Compiler *compiler, uint32_t slot, bool is_so);
void ensure_evaluated(Compiler *compiler, const Vertex *vertex, uint32_t slot);
/* After an instruction that never goes on: what would have followed is compiled all the same. */
void assume_value(Compiler *compiler, uint32_t base);
/* Whether an instruction that demands a variable would overwrite a suspension that has to stay. */
bool must_copy_to_demand(const Compiler *compiler);
uint32_t push_constant(Compiler *compiler, const Vertex *vertex, Value constant);
uint32_t push_copy(Compiler *compiler, const Vertex *vertex, uint32_t slot);
/* Ends the unit with the slot's value. */
void finish_with(Compiler *compiler, const Vertex *vertex, uint32_t slot);
/* Ends one way through an expression that started at `base`, whose value is on top. */
void leave_scope(Compiler *compiler, const Vertex *vertex, uint32_t base, bool last, Label *end);
bool can_tail_call(const Compiler *compiler, bool last);

/* jumps.c */
/* Of the unit whose code has just been emitted. */
void shorten_jumps(Compiler *compiler);

/* liveness.c. Likewise. */
void find_liveness(Compiler *compiler);

/* assemble.c */
void assemble(Compiler *compiler);

/* closures.c */
Variable *binding_of(const Compiler *compiler, const Vertex *binder);
void bind_slot(Compiler *compiler, const Vertex *binder, uint32_t slot);
EvaluatedTest what_is_evaluated(const Compiler *compiler);
Unit *new_unit(Compiler *compiler, UnitKind kind, const Vertex *vertex);
Function *new_known_function(Compiler *compiler, const Vertex *lambda, const char *name);
/* The definitions that the unit may use, beside those that its stored variables lead to. */
DefinitionSet definitions_of_unit(const Compiler *compiler, const Unit *unit);
/* Binds what a closure or suspension holds. The stored variables are the next slots. */
void bind_captures(Compiler *compiler, KnownCaptures captures);
Unit *new_suspension(Compiler *compiler, UnitKind kind, const Vertex *vertex, Captured captured,
                     bool shared);
uint32_t push_suspension(Compiler *compiler, Unit *unit);
/* For a λ, or a FIX of one. */
Variable bind_function(Compiler *compiler, const Vertex *expression, const char *name);
/* Makes a closure of the function, unless it captures nothing. */
Variable close_function(Compiler *compiler, Function *function);
/* Records what is known of the variables now, for the function's code. */
void capture_in(Compiler *compiler, Function *function, Captured captured);
/* For a FIX, or the DEFINITIONs of a letrec. */
void bind_recursively(Compiler *compiler, const Vertex *owner, const Vertex *const *binders,
                      size_t count);

/* versions.c */
Unit *general_version(Compiler *compiler, Function *function);
/* One that knows what it can of the arguments. It is not passed the constants among its `given`. */
Unit *version_for(Compiler *compiler, Function *function, const Variable *arguments);
bool is_passed(const Unit *unit, size_t parameter);
uint32_t arguments_passed_before(const Unit *unit, size_t parameter);
/* Whether there may be one more function for a partial application that stops before this λ. */
bool may_add_partial(const Compiler *compiler, const Vertex *rest);
/* The function from `rest` on, one of the later λs of `whole`, whose variables are all bound. */
Function *partial_for(Compiler *compiler, const Function *whole, const Vertex *rest);
Unit *suspension_for(Compiler *compiler, const Vertex *expression, bool shared);

/* arguments.c */
/* Where a call stands, which decides what it costs to evaluate an argument before it. */
typedef enum {
    CALL_INNER,        /* the frame waits for it anyway */
    CALL_LAST,         /* nothing may cost an argument its tail call */
    CALL_LAST_SHALLOW, /* a JDEEP has just seen to it that the dump is not deep */
} CallPosition;

/* The known function that the call can enter at once, or NULL. */
Function *direct_callee(const Compiler *compiler, const Call *call);
/* Of such a call. Each has a slot, but for a function that is a constant. The caller frees them. */
Variable *compile_arguments(Compiler *compiler, const Call *call, CallPosition position);
/* Whether CALL_LAST_SHALLOW would evaluate more than CALL_LAST. */
bool gains_while_shallow(const Compiler *compiler, const Call *call);

/* inlining.c. Each is like the function for any expression, or returns false and emits nothing. */
bool inline_value(Compiler *compiler, const Vertex *application, CallPosition position);
bool inline_jump(Compiler *compiler, const Vertex *application, bool wanted, Label *label);
/* Whether the current code is in that function's body, inlined within the same speculation. */
bool is_being_inlined(const Compiler *compiler, const Vertex *lambda);
bool has_slots_to_inline(const Compiler *compiler, const Function *function);
/* The closure of a known function with its first arguments. `rest` is the λ of the next one. */
Variable inline_partial(Compiler *compiler, const Call *call, const Variable *arguments,
                        const Vertex *rest);
/* Gives the sites of an instruction in inlined code the places of the calls that are gone. */
void set_callers(const Compiler *compiler, Details *details);

/* expressions.c */
void compile_value(Compiler *compiler, const Vertex *expression, bool last);
void compile_constant(Compiler *compiler, const Vertex *vertex, Value constant, bool last);
/* Ends the unit with the value on top. */
void finish_if_last(Compiler *compiler, const Vertex *vertex, bool last);
/* The constant that it is known to be, or VALUE_NONE. */
Value constant_of(Compiler *compiler, const Vertex *expression);
/* A slot for an instruction that will demand it at once, so it may be suspended yet. */
uint32_t slot_to_demand(Compiler *compiler, const Vertex *expression);
uint32_t slot_evaluated(Compiler *compiler, const Vertex *expression);
/* A slot with the expression as the strategy passes it. */
uint32_t slot_to_pass(Compiler *compiler, const Vertex *expression);
uint32_t slot_delayed(Compiler *compiler, const Vertex *expression, bool shared);
uint32_t slot_of_binding(Compiler *compiler, const Vertex *vertex, const Variable *binding);
/* The binding of a NAME, or NULL for any other expression. */
const Variable *binding_named(const Compiler *compiler, const Vertex *expression);
/* The same, but only if it has a slot in this frame. */
const Variable *local_variable(const Compiler *compiler, const Vertex *expression);

/* primitives.c */
void compile_operation(Compiler *compiler, const Vertex *operation, bool last);
/* Jumps if the condition is `wanted`, and goes on otherwise. */
void compile_jump(Compiler *compiler, const Vertex *condition, bool wanted, Label *label);
/* PRINT or ERROR, of the value on top. */
void compile_task(Compiler *compiler, Opcode opcode, const Vertex *vertex);
/* Of `head l` or `tail l`. The field may be suspended. */
void push_field_of_list(Compiler *compiler, const Vertex *operation);

/* speculation.c */
Speculable how_to_speculate(const Compiler *compiler, Opcode opcode);
/* Whether the current speculation may inline one more call. */
bool speculation_has_room(const Compiler *compiler);
/* Whether the current code is the body of a call that a speculation has inlined. */
bool is_in_speculated_call(const Compiler *compiler);
void give_up(Compiler *compiler, const Vertex *vertex);
/* In place of a call that is not inlined. */
void give_up_at_call(Compiler *compiler, const Vertex *application, const Call *call);
void begin_speculation(Compiler *compiler, Speculation *speculation);
/* Success goes on at `done`. Returns whether the code for giving up has to follow. */
bool end_speculation(Compiler *compiler, const Vertex *vertex, Label *done);
/* Compiles the expression between begin_speculation and end_speculation. */
bool speculate(Compiler *compiler, const Vertex *expression, Label *done);

/* applications.c */
void compile_call(Compiler *compiler, const Vertex *application, bool last);
void compile_signal(Compiler *compiler, const Vertex *signal, bool last);
void compile_signals_clauses(Compiler *compiler, const Vertex *lambda);

/* patterns.c */
/* `fails` may be NULL for a pattern of tuples. */
void compile_pattern(Compiler *compiler, const Vertex *pattern, uint32_t subject, Label *fails);
void bind_parameter(Compiler *compiler, const Vertex *pattern, Variable argument);
void compile_match(Compiler *compiler, const Vertex *match, bool last);
void compile_let(Compiler *compiler, const Vertex *let, bool last);

/* statements.c: dPL's exceptions and seqor's statements */
void compile_try(Compiler *compiler, const Vertex *try, bool last);
/* A THROW or a FAIL. */
void compile_raise(Compiler *compiler, const Vertex *vertex);
void compile_sequence(Compiler *compiler, const Vertex *sequence, bool last);
void compile_choice(Compiler *compiler, const Vertex *choice, bool last);
/* For a statement that gives no value. Returns false, and emits nothing, for any other. */
bool compile_effect(Compiler *compiler, const Vertex *statement);
