/* The signal handlers for Ctrl-C and the timer. They set a flag and wake the run, which asks
   `take_interrupt` at its next safe point. */
#include "platform/interrupts.h"

#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

enum { SECONDS_A_TICK = 1, SECONDS_TO_STOP = 2, SECONDS_TO_REPORT = 5 };

typedef enum { INTERRUPT_NONE, INTERRUPT_WAITING, INTERRUPT_TAKEN, INTERRUPT_OVERDUE } Interrupt;

/* A signal handler takes no argument of ours, so these are global. */
static _Atomic Interrupt interrupt;
static void (*_Atomic waker)(void *work);
static void *_Atomic woken;

static void end_now(void) {
    interrupt = INTERRUPT_OVERDUE;
    raise(SIGINT);
}

static void on_alarm(G_GNUC_UNUSED int number) {
    if (interrupt != INTERRUPT_NONE) {
        end_now();
    } else if (waker) {
        waker(woken);
        alarm(SECONDS_A_TICK);
    }
}

static void set_alarm(unsigned seconds) {
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm, .sa_flags = SA_RESTART}, NULL);
    alarm(seconds);
}

bool interrupts_can_wake(void) {
    return true;
}

void wake_on_interrupt(void (*wake)(void *work), void *work) {
    waker = NULL;
    woken = work;
    waker = wake;
    if (!wake && interrupt == INTERRUPT_WAITING) { /* the work has ended without noticing */
        end_now();
    } else if (interrupt == INTERRUPT_NONE && isatty(STDERR_FILENO)) {
        set_alarm(wake ? SECONDS_A_TICK : 0);
    }
}

bool take_interrupt(void) {
    if (interrupt == INTERRUPT_WAITING) {
        interrupt = INTERRUPT_TAKEN;
        set_alarm(SECONDS_TO_REPORT);
    }
    return interrupt == INTERRUPT_TAKEN;
}

/* A second SIGINT changes nothing: a child of the REPL gets two for one Ctrl-C. */
bool defer_interrupt(void) {
    if (interrupt == INTERRUPT_NONE && waker) {
        interrupt = INTERRUPT_WAITING;
        set_alarm(SECONDS_TO_STOP);
        waker(woken);
    }
    return interrupt == INTERRUPT_WAITING || interrupt == INTERRUPT_TAKEN;
}
