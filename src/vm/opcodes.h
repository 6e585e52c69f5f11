/* The instruction set. Every table about instructions derives from this one list.

   The dPL chapter's machine has an operand stack and an environment. Here both lie in the frame,
   and since the compiler knows the stack's height at every point, an instruction names its slots:
   `PLUS` is d ← a + b. In plain code a, b and d are always the top of the stack, which makes it the
   chapter's stack machine. The optimiser names variables directly and drops the `LD`s.

   An instruction that DEMANDS a slot and finds a suspension there evaluates it, puts the value in
   the slot, and runs again. So an evaluated operand is never tested for being so.
   An instruction with a fallback goes there instead: see speculation.c. */
#pragma once

#include <stdbool.h>

enum {
    READS_A = 1 << 0,
    READS_B = 1 << 1,
    READS_C = 1 << 2,
    DEMANDS_A = 1 << 3 | READS_A,
    DEMANDS_B = 1 << 4 | READS_B,
    WRITES = 1 << 5,         /* d, with something that may be suspended */
    GIVES = 1 << 6 | WRITES, /* d, evaluated */
    ENDS = 1 << 7,           /* never goes on with the next instruction */
    WORD_B = 1 << 8,         /* b is a value itself */
    WORD_K = 1 << 9,         /* and so is k */
    BUILDS = 1 << 10,        /* data of one constructor, with the instruction's `header` */
    ANY_D = 1 << 11, /* d is only where the value goes, and not where a frame or a list starts */
    READS_AB = READS_A | READS_B,
    READS_ABC = READS_AB | READS_C,
    DEMANDS_AB = DEMANDS_A | DEMANDS_B,
};

/* Whether an instruction may be part of a speculation. */
typedef enum {
    SPECULABLE_NEVER,
    SPECULABLE_ALWAYS,
    SPECULABLE_OR_ELSE,  /* yes, with a fallback */
    SPECULABLE_NO_JUMPS, /* only in a program without jumps, since it makes a suspension */
} Speculable;

/* X(name, what it does to its slots, Speculable, how: see execute.c), and what it means. */
// clang-format off
#define OPCODES(X) \
    /* simPL */ \
    X(LDCI,      GIVES | WORD_K | ANY_D,              ALWAYS,   load(r, r->pc->k))                     /* d ← the integer k */ \
    X(LDCB,      GIVES | WORD_K | ANY_D,              ALWAYS,   load(r, r->pc->k))                     /* d ← the truth value k */ \
    X(LD,        WRITES | READS_A | ANY_D,            ALWAYS,   load(r, A))                            /* d ← a */ \
    X(LDF,       GIVES,                               ALWAYS,   load_function(r))                      /* d ← a closure of the listed slots */ \
    X(LDFR,      0,                                   NEVER,    slowly(r, load_recursive))             /* from d on ← c closures or suspensions that capture each other */ \
    X(CALL,      GIVES | DEMANDS_A | READS_B,         NEVER,    call_closure(r, false))                /* d ← the function a applied to b */ \
    X(TAILCALL,  ENDS | DEMANDS_A | READS_B,          NEVER,    call_closure(r, true))                 /* return the function a applied to b */ \
    X(CALLN,     GIVES,                               NEVER,    call_on_stack(r, false))               /* d ← the function d applied to the c slots above it */ \
    X(TAILCALLN, ENDS,                                NEVER,    call_on_stack(r, true))                /* the same, and return it */ \
    X(RTN,       ENDS | DEMANDS_A,                    NEVER,    finish_with_slot(r, return_value))     /* return a */ \
    X(JOF,       DEMANDS_A,                           OR_ELSE,  jump_if_word(r, VALUE_FALSE, true))    /* jump if a is false */ \
    X(GOTO,      ENDS,                                ALWAYS,   jump_if(r, true))                      /* jump */ \
    X(DONE,      ENDS,                                NEVER,    slowly(r, finish_run); return)         /* end the run */ \
    X(PLUS,      GIVES | DEMANDS_AB | ANY_D,          OR_ELSE,  calculate(r, PRIMITIVE_ADD, B))        /* d ← a + b */ \
    X(MINUS,     GIVES | DEMANDS_AB | ANY_D,          OR_ELSE,  calculate(r, PRIMITIVE_SUBTRACT, B))   /* d ← a - b */ \
    X(TIMES,     GIVES | DEMANDS_AB | ANY_D,          OR_ELSE,  calculate(r, PRIMITIVE_MULTIPLY, B))   /* d ← a * b */ \
    X(DIV,       GIVES | DEMANDS_AB | ANY_D,          OR_ELSE,  calculate(r, PRIMITIVE_DIVIDE, B))     /* d ← a / b, rounded as the primitive c asks */ \
    X(MOD,       GIVES | DEMANDS_AB | ANY_D,          OR_ELSE,  calculate(r, PRIMITIVE_MODULO, B))     /* d ← the remainder of that */ \
    X(COMPARE,   GIVES | DEMANDS_AB,                  OR_ELSE,  compare(r))                            /* d ← whether the comparison c holds of a and b */ \
    X(AND,       GIVES | READS_AB,                    ALWAYS,   load(r, A == VALUE_TRUE ? B : A))      /* d ← a and b, both evaluated */ \
    X(OR,        GIVES | READS_AB,                    ALWAYS,   load(r, A == VALUE_TRUE ? A : B))      /* d ← a or b, both evaluated */ \
    X(UNARY,     GIVES | READS_A | ANY_D,             OR_ELSE,  calculate_unary(r))                    /* d ← the primitive c applied to a */ \
    /* dPL */ \
    X(LDCS,      GIVES | BUILDS,                      ALWAYS,   construct_on_stack(r))                 /* d ← data with the c slots from d on as its fields */ \
    X(SWITCH,    DEMANDS_A,                           OR_ELSE,  switch_on_constructor(r))              /* take the GOTO of a's constructor, with its fields from d on */ \
    X(ENDSC,     ENDS | GIVES | READS_A,              ALWAYS,   D = A; jump_if(r, true))               /* d ← a, which leaves a scope, and jump */ \
    X(TRY,       0,                                   NEVER,    jump_if(r, false))                     /* nothing: it shows in a listing where a handler's cover starts */ \
    X(ENDTRY,    ENDS,                                NEVER,    jump_if(r, true))                      /* jump over the handler */ \
    X(THROW,     ENDS | READS_A,                      NEVER,    throw_value(r, A, throw_slot))         /* throw a */ \
    X(CATCH,     GIVES,                               NEVER,    load(r, r->vm->runtime.thrown))        /* d ← what was thrown */ \
    /* Other data, and nested patterns */ \
    X(LDC,       GIVES | WORD_K | ANY_D,              ALWAYS,   load(r, r->pc->k))                     /* d ← any other constant k */ \
    X(LDL,       GIVES,                               ALWAYS,   load_global(r, load_literal))          /* d ← the string or big integer a */ \
    X(LDLIST,    GIVES,                               ALWAYS,   slowly(r, load_list))                  /* d ← a list of the c slots from d on */ \
    X(FIELD,     WRITES | DEMANDS_A,                  OR_ELSE,  load_field(r))                         /* d ← the head (b = 0) or the tail (b = 1) of a */ \
    X(JEQK,      DEMANDS_A | WORD_B,                  OR_ELSE,  jump_if_word(r, word_b(r), true))      /* jump if a is the constant b */ \
    X(JNEK,      DEMANDS_A | WORD_B,                  OR_ELSE,  jump_if_word(r, word_b(r), false))     /* jump unless it is */ \
    X(MATCH,     DEMANDS_A,                           OR_ELSE,  match(r, r->pc->c))                    /* from d on ← the c fields of a; jump unless its constructor is b */ \
    X(TEST,      READS_A,                             NEVER,    slowly(r, test_pattern))               /* jump unless a fits a big integer or a tag */ \
    X(NOMATCH,   ENDS,                                NEVER,    slowly(r, fail_match))                 /* no arm fits */ \
    X(PRINT,     READS_A | WRITES,                    NEVER,    slowly(r, start_task))                 /* start the task of printing a */ \
    X(ERROR,     READS_A | WRITES,                    NEVER,    slowly(r, start_task))                 /* start the task of reading the message a */ \
    X(COMPARING, READS_AB | WRITES,                   NEVER,    slowly(r, start_task))                 /* start the task of comparing a and b; jump if that decides it */ \
    X(TASK,      READS_A | DEMANDS_B | GIVES,         NEVER,    run_task(r))                           /* go on with the task a, whose subject is b, until it is done */ \
    X(TICK,      0,                                   ALWAYS,   slowly(r, tick))                       /* count a steps, b suspensions made and c forced */ \
    /* Suspensions */ \
    X(LDG,       WRITES,                              ALWAYS,   load_global(r, create_global))         /* d ← the top-level definition a */ \
    X(LDS,       WRITES,                              NO_JUMPS, suspend(r))                            /* d ← a suspension of the listed slots */ \
    X(EVAL,      DEMANDS_A,                           OR_ELSE,  evaluate(r))                           /* evaluate a */ \
    X(UPDATE,    ENDS | DEMANDS_A,                    NEVER,    finish_with_slot(r, update_with))      /* overwrite this frame's suspension with a, and return */ \
    X(UPDATEX,   ENDS | DEMANDS_A,                    NEVER,    finish_with_slot(r, update_generally)) /* the same by name, or where a rewind may undo it */ \
    X(CAPTURES,  READS_A,                             ALWAYS,   unpack_captures(r))                    /* from d on ← the c variables that the closure a holds */ \
    /* ALEX's handlers */ \
    X(LDH,       GIVES | READS_AB,                    NEVER,    slowly(r, load_handler))               /* d ← a handler with the function a, before the list b */ \
    X(PASS,      READS_A,                             NEVER,    r->vm->runtime.handlers = A; r->pc++)  /* pass the handlers a to the next call */ \
    X(PASSED,    GIVES,                               NEVER,    load(r, r->vm->runtime.handlers))      /* d ← the handlers that were passed */ \
    X(JPASSED,   0,                                   NEVER,    slowly(r, jump_if_passed))             /* jump if one was passed for this clause */ \
    X(BIND,      GIVES | READS_A,                     NEVER,    slowly(r, bind_clause))                /* d ← the clause's handler. a: the closure; b: it is the last clause */ \
    X(SIGNAL,    WRITES | READS_AB,                   NEVER,    slowly(r, signal_handler))             /* signal b to the handler a; if that resumes, d ← its function */ \
    /* seqor */ \
    X(READ,      GIVES,                               NEVER,    read_cell(r))                          /* d ← a variable of the state */ \
    X(ASSIGN,    READS_A,                             NEVER,    assign_cell(r))                        /* a variable of the state ← a */ \
    X(OPEN,      0,                                   NEVER,    change_state(r, state_open_branch))    /* start a branch */ \
    X(COMMIT,    0,                                   NEVER,    change_state(r, state_commit))         /* make it final */ \
    X(UNDO,      0,                                   NEVER,    change_state(r, state_roll_back))      /* roll it back */ \
    X(CODES,     GIVES,                               NEVER,    load(r, r->vm->runtime.state.codes))   /* d ← the codes of failures so far */ \
    X(SETCODES,  READS_A,                             NEVER,    r->vm->runtime.state.codes = A; r->pc++) /* forget the codes added since a */ \
    X(FAILED,    GIVES | READS_AB,                    NEVER,    slowly(r, look_for_code))              /* d ← whether the code a was added since b */ \
    X(FAIL,      ENDS,                                NEVER,    throw_value(r, VALUE_NONE, fail_branch)) /* fail */ \
    X(FAILWITH,  ENDS | READS_A,                      NEVER,    slowly(r, fail_branch))                /* fail with the code a */ \
    /* The optimiser's: calls of a known function, and of an unknown one with two arguments */ \
    X(ENTER1,    GIVES | READS_A,                     NEVER,    call_known(r, 1, false))               /* d ← the target applied to a */ \
    X(ENTER2,    GIVES | READS_AB,                    NEVER,    call_known(r, 2, false))               /* d ← the target applied to a and b */ \
    X(ENTER3,    GIVES | READS_ABC,                   NEVER,    call_known(r, 3, false))               /* d ← the target applied to a, b and c */ \
    X(ENTER,     GIVES,                               NEVER,    call_known_with_list(r, false))        /* d ← the target applied to the listed slots */ \
    X(JUMP1,     ENDS | READS_A,                      NEVER,    call_known(r, 1, true))                /* ENTER1 as a tail call */ \
    X(JUMP2,     ENDS | READS_AB,                     NEVER,    call_known(r, 2, true))                /* ENTER2 as a tail call */ \
    X(JUMP3,     ENDS | READS_ABC,                    NEVER,    call_known(r, 3, true))                /* ENTER3 as a tail call */ \
    X(JUMP,      ENDS,                                NEVER,    call_known_with_list(r, true))         /* ENTER as a tail call */ \
    X(CALL2,     GIVES | READS_ABC,                   NEVER,    call_with_two(r, false))               /* d ← a applied to b and c; jump unless a takes just two */ \
    X(TAILCALL2, ENDS | READS_ABC,                    NEVER,    call_with_two(r, true))                /* the same as a tail call */ \
    X(JDEEP,     0,                                   NEVER,    jump_if_deep(r))                       /* jump if the dump is deep */ \
    /* A constant operand; a comparison of integers or characters with its jump */ \
    X(PLUSK,     GIVES | DEMANDS_A | WORD_K | ANY_D,  OR_ELSE,  calculate(r, PRIMITIVE_ADD, r->pc->k)) /* d ← a + k */ \
    X(TIMESK,    GIVES | DEMANDS_A | WORD_K | ANY_D,  OR_ELSE,  calculate(r, PRIMITIVE_MULTIPLY, r->pc->k)) /* d ← a * k */ \
    X(DIVK,      GIVES | DEMANDS_A | WORD_K | ANY_D,  OR_ELSE,  calculate(r, PRIMITIVE_DIVIDE, r->pc->k)) /* d ← a / k */ \
    X(MODK,      GIVES | DEMANDS_A | WORD_K | ANY_D,  OR_ELSE,  calculate(r, PRIMITIVE_MODULO, r->pc->k)) /* d ← a mod k */ \
    X(RTNK,      ENDS | WORD_K,                       NEVER,    return_value(r, r->pc->k))             /* return k */ \
    X(JEQ,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, ==, B))               /* jump if a = b */ \
    X(JNE,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, !=, B))               /* jump if a ≠ b */ \
    X(JLT,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, <, B))                /* jump if a < b */ \
    X(JLE,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, <=, B))               /* jump if a ≤ b */ \
    X(JGT,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, >, B))                /* jump if a > b */ \
    X(JGE,       DEMANDS_AB,                          OR_ELSE,  JUMP_ON_ORDER(r, >=, B))               /* jump if a ≥ b */ \
    X(JLTK,      DEMANDS_A | WORD_B,                  OR_ELSE,  JUMP_ON_ORDER(r, <, word_b(r)))        /* jump if a < the constant b */ \
    X(JLEK,      DEMANDS_A | WORD_B,                  OR_ELSE,  JUMP_ON_ORDER(r, <=, word_b(r)))       /* jump if a ≤ the constant b */ \
    X(JGTK,      DEMANDS_A | WORD_B,                  OR_ELSE,  JUMP_ON_ORDER(r, >, word_b(r)))        /* jump if a > the constant b */ \
    X(JGEK,      DEMANDS_A | WORD_B,                  OR_ELSE,  JUMP_ON_ORDER(r, >=, word_b(r)))       /* jump if a ≥ the constant b */ \
    /* Small objects, built from and taken apart into any slots */ \
    X(LDS1,      WRITES | READS_A,                    NO_JUMPS, suspend_few(r, 1))                     /* d ← a suspension of a */ \
    X(LDS2,      WRITES | READS_AB,                   NO_JUMPS, suspend_few(r, 2))                     /* d ← a suspension of a and b */ \
    X(LDS3,      WRITES | READS_ABC,                  NO_JUMPS, suspend_few(r, 3))                     /* d ← a suspension of a, b and c */ \
    X(LDCS1,     GIVES | READS_A | ANY_D | BUILDS,    ALWAYS,   construct_few(r, 1, load))             /* d ← data with the field a */ \
    X(LDCS2,     GIVES | READS_AB | ANY_D | BUILDS,   ALWAYS,   construct_few(r, 2, load))             /* d ← data with the fields a and b */ \
    X(LDCS3,     GIVES | READS_ABC | ANY_D | BUILDS,  ALWAYS,   construct_few(r, 3, load))             /* d ← data with the fields a, b and c */ \
    X(RTNCS1,    ENDS | READS_A | BUILDS,             NEVER,    construct_few(r, 1, return_value))     /* LDCS1, then RTN */ \
    X(RTNCS2,    ENDS | READS_AB | BUILDS,            NEVER,    construct_few(r, 2, return_value))     /* LDCS2, then RTN */ \
    X(RTNCS3,    ENDS | READS_ABC | BUILDS,           NEVER,    construct_few(r, 3, return_value))     /* LDCS3, then RTN */ \
    X(UPDATECS1, ENDS | READS_A | BUILDS,             NEVER,    construct_few(r, 1, update_with))      /* LDCS1, then UPDATE */ \
    X(UPDATECS2, ENDS | READS_AB | BUILDS,            NEVER,    construct_few(r, 2, update_with))      /* LDCS2, then UPDATE */ \
    X(UPDATECS3, ENDS | READS_ABC | BUILDS,           NEVER,    construct_few(r, 3, update_with))      /* LDCS3, then UPDATE */ \
    X(MATCH1,    DEMANDS_A,                           OR_ELSE,  match(r, 1))                           /* MATCH with one field */ \
    X(MATCH2,    DEMANDS_A,                           OR_ELSE,  match(r, 2))                           /* MATCH with two */ \
    X(MATCH3,    DEMANDS_A,                           OR_ELSE,  match(r, 3))                           /* MATCH with three */ \
    /* Never executed: a header before each function or suspension. a is its arity, or whether it is \
       shared; b is how many variables it captures; c is its `updates_plainly` */ \
    X(UNIT,      ENDS,                                NEVER,    g_assert_not_reached())
// clang-format on

typedef enum {
#define X(name, ...) DO_##name,
    OPCODES(X)
#undef X
} Opcode;

static inline bool opcode_has(Opcode opcode, unsigned effect) {
    static const unsigned effects[] = {
#define X(name, its_effects, ...) its_effects,
        OPCODES(X)
#undef X
    };
    return (effects[opcode] & effect) == effect;
}
