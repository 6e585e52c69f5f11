#include "faults.h"

#include <errno.h>
#include <glib.h>
#include <gmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

#include "base/status.h"
#include "platform/memory.h"

enum { STATUS_OF_SIGNAL = 128 }; /* plus its number, as shells report it */

/* A signal handler takes no argument of ours, so this one variable is global. */
static const char *_Atomic unfinished_file;

void remove_on_fault(const char *path) {
    unfinished_file = path;
}

static void remove_unfinished_file(void) {
    const char *path = unfinished_file;
    if (path) {
        unlink(path);
    }
}

/* Calls only what is safe in a signal handler and without memory. */
static _Noreturn void abandon(const char *message, int status) {
    remove_unfinished_file();
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, strlen(message));
    _exit(status);
}

static void on_signal(int number) {
    abandon(number == SIGINT ? "\nalexg: interrupted\n" : "alexg: terminated\n",
            STATUS_OF_SIGNAL + number);
}

static _Noreturn void abandon_for_memory(void) {
    abandon("alexg: error: out of memory: the system refused to give more\n", STATUS_LIMIT);
}

/* GLib ends with such a message when an allocation fails. */
static void on_glib_message(const char *domain, GLogLevelFlags level, const char *message,
                            void *data) {
    if ((level & G_LOG_LEVEL_ERROR) && strstr(message, "failed to allocate")) {
        abandon_for_memory();
    }
    g_log_default_handler(domain, level, message, data);
}

/* Without memory even for that message GLib aborts, and cgraph follows a null pointer. Any other
   crash is a bug, and takes its course. */
static void on_crash(int number) {
    if (errno == ENOMEM) {
        abandon_for_memory();
    }
    remove_unfinished_file();
    signal(number, SIG_DFL);
    raise(number);
}

static void on_tick(G_GNUC_UNUSED int number) {
    int interrupted_errno = errno;
    if (memory_is_running_out("")) {
        abandon("alexg: error: out of memory: the limit of what this machine has free was reached\n"
                "  hint: look for a recursion without end or a space leak; a source takes about a "
                "kilobyte for each term\n",
                STATUS_LIMIT);
    }
    errno = interrupted_errno;
}

static void *reallocate_for_gmp(void *memory, G_GNUC_UNUSED size_t old_size, size_t size) {
    return g_realloc(memory, size);
}

/* A signal that `nohup`, a shell or a sanitizer has seen to stays as it is. */
static void catch_signal(int number, void (*handler)(int)) {
    struct sigaction earlier;
    if (sigaction(number, NULL, &earlier) == 0 && earlier.sa_handler == SIG_DFL) {
        signal(number, handler);
    }
}

/* The timer counts processor time, so a short run or an idle REPL never hears of it. */
static void watch_memory(void) {
    const struct timeval period = {.tv_usec = 10000};
    struct sigaction action;
    catch_signal(SIGPROF, on_tick);
    if (sigaction(SIGPROF, NULL, &action) == 0 && action.sa_handler == on_tick) {
        setitimer(ITIMER_PROF, &(struct itimerval){period, period}, NULL);
    }
}

void catch_faults(void) {
    catch_signal(SIGINT, on_signal);
    catch_signal(SIGTERM, on_signal);
    catch_signal(SIGHUP, on_signal);
    catch_signal(SIGABRT, on_crash);
    catch_signal(SIGSEGV, on_crash);
    watch_memory();
    /* A closed pipe and a file over its quota become failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, a child's status is lost */
    g_log_set_default_handler(on_glib_message, NULL);
    mp_set_memory_functions(g_malloc, reallocate_for_gmp, NULL);
}
