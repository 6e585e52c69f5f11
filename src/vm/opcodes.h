/* The instruction set. Every table about instructions derives from this one list.

   The dPL chapter's machine has an operand stack and an environment. Here both lie in the frame,
   and since the compiler knows the stack's height at every point, an instruction names its slots:
   `PLUS` is d ← a + b. In plain code a, b and d are always the top of the stack, which makes it the
   chapter's stack machine. The optimiser names variables directly and drops the `LD`s.

   An instruction that DEMANDS a slot and finds a suspension there evaluates it, puts the value in
   the slot, and runs again. So an evaluated operand is never tested for being so. */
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
    READS_AB = READS_A | READS_B,
    READS_ABC = READS_AB | READS_C,
    DEMANDS_AB = DEMANDS_A | DEMANDS_B,
};

/* X(name, what it does to its slots, how: see execute.c) */
// clang-format off
#define OPCODES(X) \
    /* simPL */ \
    X(LDCI,       GIVES | WORD_K,              load(r, r->pc->k)) \
    X(LDCB,       GIVES | WORD_K,              load(r, r->pc->k)) \
    X(LD,         WRITES | READS_A,            load(r, A)) \
    X(LDF,        GIVES,                       load_function(r)) \
    X(LDFR,       0,                           slowly(r, load_recursive)) \
    X(CALL,       GIVES | DEMANDS_A | READS_B, call_closure(r, false)) \
    X(TAILCALL,   ENDS | DEMANDS_A | READS_B,  call_closure(r, true)) \
    X(CALLN,      GIVES,                       call_on_stack(r, false)) \
    X(TAILCALLN,  ENDS,                        call_on_stack(r, true)) \
    X(RTN,        ENDS | DEMANDS_A,            finish_with_slot(r, return_value)) \
    X(JOF,        DEMANDS_A,                   jump_if_word(r, VALUE_FALSE, true)) \
    X(GOTO,       ENDS,                        jump_if(r, true)) \
    X(DONE,       ENDS,                        slowly(r, finish_run); return) \
    X(PLUS,       GIVES | DEMANDS_AB,          calculate(r, PRIMITIVE_ADD, B)) \
    X(MINUS,      GIVES | DEMANDS_AB,          calculate(r, PRIMITIVE_SUBTRACT, B)) \
    X(TIMES,      GIVES | DEMANDS_AB,          calculate(r, PRIMITIVE_MULTIPLY, B)) \
    X(DIV,        GIVES | DEMANDS_AB,          calculate(r, PRIMITIVE_DIVIDE, B)) \
    X(MOD,        GIVES | DEMANDS_AB,          calculate(r, PRIMITIVE_MODULO, B)) \
    X(COMPARE,    GIVES | DEMANDS_AB,          compare(r)) \
    X(AND,        GIVES | READS_AB,            load(r, A == VALUE_TRUE ? B : A)) \
    X(OR,         GIVES | READS_AB,            load(r, A == VALUE_TRUE ? A : B)) \
    X(UNARY,      GIVES | READS_A,             slowly(r, apply_unary)) \
    /* dPL */ \
    X(LDCS,       GIVES,                       construct_on_stack(r)) \
    X(SWITCH,     DEMANDS_A,                   switch_on_constructor(r)) \
    X(ENDSC,      ENDS | GIVES | READS_A,      D = A; jump_if(r, true)) \
    X(TRY,        0,                           jump_if(r, false)) \
    X(ENDTRY,     ENDS,                        jump_if(r, true)) \
    X(THROW,      ENDS | READS_A,              slowly(r, throw_slot)) \
    X(CATCH,      GIVES,                       load(r, r->vm->runtime.thrown)) \
    /* Other data, and nested patterns */ \
    X(LDC,        GIVES | WORD_K,              load(r, r->pc->k)) \
    X(LDL,        GIVES,                       slowly(r, load_literal)) \
    X(LDLIST,     GIVES,                       slowly(r, load_list)) \
    X(FIELD,      WRITES | DEMANDS_A,          load_field(r)) \
    X(JEQK,       DEMANDS_A | WORD_B,          jump_if_word(r, word_b(r), true)) \
    X(JNEK,       DEMANDS_A | WORD_B,          jump_if_word(r, word_b(r), false)) \
    X(MATCH,      DEMANDS_A,                   match(r, r->pc->c)) \
    X(TEST,       READS_A,                     slowly(r, test_pattern)) \
    X(NOMATCH,    ENDS,                        slowly(r, fail_match)) \
    X(PRINT,      READS_A | WRITES,            slowly(r, start_task)) \
    X(ERROR,      READS_A | WRITES,            slowly(r, start_task)) \
    X(COMPARING,  READS_AB | WRITES,           slowly(r, start_task)) \
    X(TASK,       READS_A | DEMANDS_B | GIVES, run_task(r)) \
    X(TICK,       0,                           slowly(r, tick)) \
    /* Suspensions */ \
    X(LDG,        WRITES,                      load_global(r)) \
    X(LDS,        WRITES,                      suspend(r)) \
    X(EVAL,       DEMANDS_A,                   evaluate(r)) \
    X(UPDATE,     ENDS | DEMANDS_A,            finish_with_slot(r, update_with)) \
    X(UPDATEX,    ENDS | DEMANDS_A,            finish_with_slot(r, update_unusually)) \
    X(CAPTURES,   READS_A,                     unpack_captures(r)) \
    /* ALEX's handlers */ \
    X(LDH,        GIVES | READS_AB,            slowly(r, load_handler)) \
    X(PASS,       READS_A,                     r->vm->runtime.handlers = A; r->pc++) \
    X(PASSED,     GIVES,                       load(r, r->vm->runtime.handlers)) \
    X(JPASSED,    0,                           slowly(r, jump_if_passed)) \
    X(BIND,       GIVES | READS_A,             slowly(r, bind_handler)) \
    X(SIGNAL,     WRITES | READS_AB,           slowly(r, signal_handler)) \
    /* seqor */ \
    X(READ,       GIVES,                       read_cell(r)) \
    X(ASSIGN,     READS_A,                     slowly(r, assign_cell)) \
    X(OPEN,       0,                           slowly(r, open_branch)) \
    X(COMMIT,     0,                           slowly(r, commit_branch)) \
    X(UNDO,       0,                           slowly(r, undo_branch)) \
    X(CODES,      GIVES,                       load(r, r->vm->runtime.state.codes)) \
    X(SETCODES,   READS_A,                     r->vm->runtime.state.codes = A; r->pc++) \
    X(FAILED,     GIVES | READS_AB,            slowly(r, look_for_code)) \
    X(FAIL,       ENDS,                        slowly(r, fail_branch)) \
    X(FAILWITH,   ENDS | READS_A,              slowly(r, fail_branch)) \
    /* The optimiser's: calls of a known function, and of an unknown one with two arguments */ \
    X(ENTER1,     GIVES | READS_A,             call_known(r, 1, false)) \
    X(ENTER2,     GIVES | READS_AB,            call_known(r, 2, false)) \
    X(ENTER3,     GIVES | READS_ABC,           call_known(r, 3, false)) \
    X(ENTER,      GIVES,                       call_known_with_list(r, false)) \
    X(JUMP1,      ENDS | READS_A,              call_known(r, 1, true)) \
    X(JUMP2,      ENDS | READS_AB,             call_known(r, 2, true)) \
    X(JUMP3,      ENDS | READS_ABC,            call_known(r, 3, true)) \
    X(JUMP,       ENDS,                        call_known_with_list(r, true)) \
    X(CALL2,      GIVES | READS_ABC,           call_with_two(r, false)) \
    X(TAILCALL2,  ENDS | READS_ABC,            call_with_two(r, true)) \
    /* A constant operand; a comparison of integers or characters with its jump */ \
    X(PLUSK,      GIVES | DEMANDS_A | WORD_K,  calculate(r, PRIMITIVE_ADD, r->pc->k)) \
    X(TIMESK,     GIVES | DEMANDS_A | WORD_K,  calculate(r, PRIMITIVE_MULTIPLY, r->pc->k)) \
    X(DIVK,       GIVES | DEMANDS_A | WORD_K,  calculate(r, PRIMITIVE_DIVIDE, r->pc->k)) \
    X(MODK,       GIVES | DEMANDS_A | WORD_K,  calculate(r, PRIMITIVE_MODULO, r->pc->k)) \
    X(RTNK,       ENDS | WORD_K,               return_value(r, r->pc->k)) \
    X(JEQ,        DEMANDS_AB,                  JUMP_ON_ORDER(r, ==, B)) \
    X(JNE,        DEMANDS_AB,                  JUMP_ON_ORDER(r, !=, B)) \
    X(JLT,        DEMANDS_AB,                  JUMP_ON_ORDER(r, <, B)) \
    X(JLE,        DEMANDS_AB,                  JUMP_ON_ORDER(r, <=, B)) \
    X(JGT,        DEMANDS_AB,                  JUMP_ON_ORDER(r, >, B)) \
    X(JGE,        DEMANDS_AB,                  JUMP_ON_ORDER(r, >=, B)) \
    X(JLTK,       DEMANDS_A | WORD_B,          JUMP_ON_ORDER(r, <, word_b(r))) \
    X(JLEK,       DEMANDS_A | WORD_B,          JUMP_ON_ORDER(r, <=, word_b(r))) \
    X(JGTK,       DEMANDS_A | WORD_B,          JUMP_ON_ORDER(r, >, word_b(r))) \
    X(JGEK,       DEMANDS_A | WORD_B,          JUMP_ON_ORDER(r, >=, word_b(r))) \
    /* Small objects, built from and taken apart into any slots */ \
    X(LDS1,       WRITES | READS_A,            suspend_few(r, 1)) \
    X(LDS2,       WRITES | READS_AB,           suspend_few(r, 2)) \
    X(LDS3,       WRITES | READS_ABC,          suspend_few(r, 3)) \
    X(LDCS1,      GIVES | READS_A,             construct_few(r, 1, load)) \
    X(LDCS2,      GIVES | READS_AB,            construct_few(r, 2, load)) \
    X(LDCS3,      GIVES | READS_ABC,           construct_few(r, 3, load)) \
    X(RTNCS1,     ENDS | READS_A,              construct_few(r, 1, return_value)) \
    X(RTNCS2,     ENDS | READS_AB,             construct_few(r, 2, return_value)) \
    X(RTNCS3,     ENDS | READS_ABC,            construct_few(r, 3, return_value)) \
    X(UPDATECS1,  ENDS | READS_A,              construct_few(r, 1, update_with)) \
    X(UPDATECS2,  ENDS | READS_AB,             construct_few(r, 2, update_with)) \
    X(UPDATECS3,  ENDS | READS_ABC,            construct_few(r, 3, update_with)) \
    X(MATCH1,     DEMANDS_A,                   match(r, 1)) \
    X(MATCH2,     DEMANDS_A,                   match(r, 2)) \
    X(MATCH3,     DEMANDS_A,                   match(r, 3)) \
    /* If the operands make it trivial, these compute what the next instruction would suspend */ \
    X(TRYPLUS,    WRITES | READS_AB,           speculate(r, PRIMITIVE_ADD, B)) \
    X(TRYMINUS,   WRITES | READS_AB,           speculate(r, PRIMITIVE_SUBTRACT, B)) \
    X(TRYTIMES,   WRITES | READS_AB,           speculate(r, PRIMITIVE_MULTIPLY, B)) \
    X(TRYPLUSK,   WRITES | READS_A | WORD_B,   speculate(r, PRIMITIVE_ADD, word_b(r))) \
    X(TRYTIMESK,  WRITES | READS_A | WORD_B,   speculate(r, PRIMITIVE_MULTIPLY, word_b(r))) \
    X(TRYFIELD,   WRITES | READS_A,            speculate_field(r)) \
    /* Not executed: it stands before each unit. a: arity, or shared; b: captures; c: ordinary */ \
    X(UNIT,       ENDS,                        g_assert_not_reached())
// clang-format on

typedef enum {
#define X(name, ...) DO_##name,
    OPCODES(X)
#undef X
} Opcode;

static inline unsigned opcode_effects(Opcode opcode) {
    static const unsigned effects[] = {
#define X(name, effect, action) effect,
        OPCODES(X)
#undef X
    };
    return effects[opcode];
}

static inline bool opcode_has(Opcode opcode, unsigned effect) {
    return (opcode_effects(opcode) & effect) == effect;
}
