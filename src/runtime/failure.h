/* The ways in which a run goes wrong. Each reports at the runtime's current site. A `stop_`
   function ends the run by jumping back to runtime_run, which is safe because an evaluation owns
   no memory outside the runtime. */
#pragma once

#include "runtime/runtime.h"

_Noreturn void stop_run(Runtime *runtime, Status status);
_Noreturn void stop_at_heap_limit(Runtime *runtime);
_Noreturn void stop_at_step_limit(Runtime *runtime);
_Noreturn void stop_without_memory(Runtime *runtime);
_Noreturn void stop_at_black_hole(Runtime *runtime);
/* Asks the run's Cancellation whether to end the run, or to show where it is. */
void stop_if_cancelled(Runtime *runtime);

/* An engine calls this in every loop, since a loop need not allocate. If it is true, the engine
   tells the runtime where it stands and calls stop_if_cancelled. It costs a decrement. */
static inline bool poll_is_due(Runtime *runtime) {
    return G_UNLIKELY(--runtime->polls_left == 0);
}

/* Room for a hint that is put together on the stack, as nothing could free it after the stop. */
enum { LONGEST_HINT = 128 };

/* `hint` may be NULL. */
_Noreturn void stop_with_error(Runtime *runtime, const char *hint, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* X(fault, its code in seqor, its message and its hint in ALEX and dPL). NULL where the language
   has no such fault. NO_MATCH quotes the language's notation, so failure.c words it. */
// clang-format off
#define FAULTS(X) \
    X(ZERO_DIVISOR, "division_by_zero", "division by zero", "test the divisor first") \
    X(NO_MATCH, NULL, NULL, NULL) \
    X(NOT_A_NUMBER, "not_a_number", NULL, NULL) \
    X(NO_VALUE, "no_value", NULL, NULL) \
    X(UNASSIGNED, "unassigned", NULL, NULL)
// clang-format on

typedef enum {
#define X(fault, ...) FAULT_##fault,
    FAULTS(X)
#undef X
} Fault;

/* After a `raise_` function, the engine calls drop_frame_or_stop until the current frame has a
   catcher, and finds what was raised in runtime->thrown. */

/* Ends the run with the error of what was raised if there is no frame under this one. */
void drop_frame_or_stop(Runtime *runtime);

/* Ends an ALEX run, throws 0 in dPL, and fails with the fault's code in seqor. May collect. */
void raise_fault(Runtime *runtime, Fault fault);
void raise_exception(Runtime *runtime, Value number);
/* `code` may be VALUE_NONE. May collect. */
void raise_failure(Runtime *runtime, Value code);
