#include "faults.h"

#include <glib.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "base/status.h"

enum { STATUS_OF_SIGNAL = 128 }; /* plus its number, as shells report it */

/* A signal handler takes no argument of ours, so this one variable is global. */
static const char *_Atomic unfinished_file;

void remove_on_fault(const char *path) {
    unfinished_file = path;
}

/* Calls only what is safe in a signal handler and without memory. */
static _Noreturn void abandon(const char *message, int status) {
    const char *path = unfinished_file;
    if (path) {
        unlink(path);
    }
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, strlen(message));
    _exit(status);
}

static void on_signal(int number) {
    abandon(number == SIGINT ? "\nalexg: interrupted\n" : "alexg: terminated\n",
            STATUS_OF_SIGNAL + number);
}

/* A signal that `nohup` or a shell has set aside stays so. */
static void catch_signal(int number) {
    if (signal(number, on_signal) == SIG_IGN) {
        signal(number, SIG_IGN);
    }
}

void catch_faults(void) {
    catch_signal(SIGINT);
    catch_signal(SIGTERM);
    catch_signal(SIGHUP);
    /* A closed pipe and a file over its quota become failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
}
