/* Ctrl-C and a timer, for work that can stop at a safe point and say where it was. If the work does
   not come to such a point soon after Ctrl-C, the process ends as faults.h describes. */
#pragma once

#include <stdbool.h>

/* Without signals, work has to keep asking `take_interrupt`. */
bool interrupts_can_wake(void);
/* From here on Ctrl-C calls `wake` and does not end the process. So does each second that passes,
   if standard error is a terminal. `wake` must be safe in a signal handler; NULL ends all this. */
void wake_on_interrupt(void (*wake)(void *work), void *work);
/* Whether Ctrl-C was pressed. A caller that is told so has some seconds more to write its report.
 */
bool take_interrupt(void);

/* For the handler of SIGINT: whether the process should go on for now. */
bool defer_interrupt(void);
