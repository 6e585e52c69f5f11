/* The paper's NEXT_STATE: each thing that can stand at the head of C, and the transition that it
   makes on the registers `r`. next_state.c turns this list into the machine's loop.

   Rules that only rewrite C, such as s3, s4 and s5, are not here: see Rewrite in control.h. */
#pragma once

// clang-format off
#define TRANSITIONS(X) \
    /* Constants, names and functions */ \
    X(CONSTANT,    s1_constant(r))                    /* push a constant of one word */ \
    X(LITERAL,     OUT_OF_LINE(r, s1_literal))        /* push a string or a big integer */ \
    X(LOCAL,       s2_identifier(r, r->e[r->c->slot])) /* push a variable as it is */ \
    X(DEMAND,      s2_demanded(r))                    /* push a variable whose value is needed */ \
    X(GLOBAL,      s2_definition(r))                  /* push a top-level definition */ \
    X(CLOSE,       s6_s7_close(r, false))             /* push the closure of a λ */ \
    X(RECURSIVE,   OUT_OF_LINE(r, s8_tie_knot))       /* bind a `fix` or a `letrec` */ \
    X(AP,          ap(r))                             /* enter a function */ \
    X(RETURN,      return_value(r))                   /* leave it */ \
    X(STORE,       store(r))                          /* move the top of S to E */ \
    X(DROP,        pop(r); advance(r))                /* discard the top of S */ \
    /* Laziness */ \
    X(SUSPEND,     s6_s7_close(r, true))              /* push the suspension of an expression */ \
    X(FORCE,       force(r))                          /* evaluate the top of S */ \
    X(UPDATE,      update(r))                         /* overwrite a suspension with its value */ \
    /* Conditions and primitives */ \
    X(SELECT,      select_branch(r))                  /* choose the branch of an `if` */ \
    X(DECIDE,      decide(r))                         /* go on after the first operand of `and`, `or` or `seq` */ \
    X(ADD,         arithmetic(r, PRIMITIVE_ADD))      /* + */ \
    X(SUBTRACT,    arithmetic(r, PRIMITIVE_SUBTRACT)) /* - */ \
    X(ARITHMETIC,  arithmetic(r, r->c->primitive))    /* any other arithmetic */ \
    X(EQUAL,       compare(r, PRIMITIVE_EQUAL))       /* = */ \
    X(LESS,        compare(r, PRIMITIVE_LESS))        /* < */ \
    X(COMPARE,     compare(r, r->c->primitive))       /* any other comparison */ \
    X(PRIMITIVE,   OUT_OF_LINE(r, apply_primitive))   /* any other primitive */ \
    /* Data and patterns */ \
    X(CONSTRUCT,   construct(r))                      /* build data from the fields on S */ \
    X(LIST,        OUT_OF_LINE(r, build_list))        /* build a list from the items on S */ \
    X(TEST_WORD,   test_word(r))                      /* match a constant of one word */ \
    X(TEST_DATA,   test_data(r))                      /* match a constructor, and bind its fields */ \
    X(TEST_OTHER,  OUT_OF_LINE(r, test_other))        /* match a big integer or a tag */ \
    X(NO_MATCH,    OUT_OF_LINE(r, fail_to_match))     /* no arm fits */ \
    X(BEGIN_TASK,  OUT_OF_LINE(r, begin_task))        /* start to print, or to read a message */ \
    X(TASK,        OUT_OF_LINE(r, continue_task))     /* print, compare or read one more part */ \
    X(HALT,        OUT_OF_LINE(r, halt_machine); return) /* end the run */ \
    /* ALEX's handlers */ \
    X(HANDLE,      OUT_OF_LINE(r, make_handler))      /* make a handler ready for its application */ \
    X(AP_HANDLED,  ap_with_handlers(r))               /* enter a function, and pass it handlers */ \
    X(DEFAULT,     OUT_OF_LINE(r, skip_default))      /* pass over a default if a handler was given */ \
    X(BIND,        OUT_OF_LINE(r, bind_handler))      /* bind a handler to its `signals` clause */ \
    X(SIGNAL,      OUT_OF_LINE(r, s9_signal))         /* resume, retry or terminate */ \
    X(AP_HANDLER,  ap_handler(r))                     /* apply a handler to a signal's parameter */ \
    /* dPL's exceptions */ \
    X(END_TRY,     end_try(r))                        /* the body of a `try` has its value */ \
    X(THROW,       OUT_OF_LINE(r, throw_number))      /* drop frames down to a `try` */ \
    X(CATCH,       OUT_OF_LINE(r, catch_number))      /* bind what was thrown */ \
    /* seqor's statements */ \
    X(READ,        OUT_OF_LINE(r, read_variable))     /* push a variable of the state */ \
    X(ASSIGN,      OUT_OF_LINE(r, assign_variable))   /* set one */ \
    X(OPEN,        OUT_OF_LINE(r, change_branch))     /* start a branch */ \
    X(COMMIT,      OUT_OF_LINE(r, change_branch))     /* make it final */ \
    X(UNDO,        OUT_OF_LINE(r, change_branch))     /* roll it back */ \
    X(SAVE_CODES,  r->e[advance(r)->slot] = runtime_of(r)->state.codes) /* save the codes so far */ \
    X(RESET_CODES, runtime_of(r)->state.codes = r->e[advance(r)->slot]) /* forget those added since */ \
    X(REQUIRE,     OUT_OF_LINE(r, check_condition))   /* fail unless a condition holds */ \
    X(FAILED,      OUT_OF_LINE(r, check_condition))   /* fail unless an earlier branch gave a code */ \
    X(FAIL,        OUT_OF_LINE(r, fail_statement))    /* fail */
// clang-format on

typedef enum {
#define X(operation, transition) OP_##operation,
    TRANSITIONS(X)
#undef X
} Operation;
