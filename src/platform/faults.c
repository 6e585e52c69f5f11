#include "platform/faults.h"

#include <errno.h>
#include <glib.h>
#include <gmp.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

#include "platform/interrupts.h"
#include "platform/memory.h"

enum {
    STATUS_WITHOUT_MEMORY = 4, /* that of every limit */
    STATUS_OF_SIGNAL = 128,    /* plus its number, as shells report it */
};

/* A signal handler takes no argument of ours, so this list is global. */
static GSList *_Atomic temporaries;

void remove_on_fault(const char *path) {
    temporaries = g_slist_prepend(temporaries, (char *)path);
}

void forget_newest_temporary(void) {
    GSList *newest = temporaries;
    temporaries = newest->next;
    g_slist_free_1(newest);
}

static void remove_temporaries(void) {
    for (const GSList *item = temporaries; item; item = item->next) {
        if (unlink(item->data) != 0) {
            rmdir(item->data);
        }
    }
}

/* Calls only what is safe in a signal handler and without memory. */
static _Noreturn void abandon(const char *message, int status) {
    remove_temporaries();
    G_GNUC_UNUSED ssize_t written = write(STDERR_FILENO, message, strlen(message));
    _exit(status);
}

static void on_signal(int number) {
    if (number == SIGINT && defer_interrupt()) {
        return;
    }
    abandon(number == SIGINT ? "\nalexg: interrupted\n" : "alexg: terminated\n",
            STATUS_OF_SIGNAL + number);
}

static _Noreturn void on_shortage(MemoryShortage shortage) {
    abandon(
        shortage == MEMORY_REFUSED
            ? "alexg: error: out of memory: the system refused to give more\n"
            : "alexg: error: out of memory: the limit of what this machine has free was reached\n"
              "  hint: look for a recursion without end or a space leak; a source takes about a "
              "kilobyte for each term\n",
        STATUS_WITHOUT_MEMORY);
}

/* GLib ends with such a message when an allocation fails. */
static void on_glib_message(const char *domain, GLogLevelFlags level, const char *message,
                            void *data) {
    if ((level & G_LOG_LEVEL_ERROR) && strstr(message, "failed to allocate")) {
        on_shortage(MEMORY_REFUSED);
    }
    g_log_default_handler(domain, level, message, data);
}

/* GLib aborts if it has no memory even for that message. Any other fatal signal takes its course,
   core dump and all. */
static void on_fatal_signal(int number) {
    if (number == SIGABRT && errno == ENOMEM) {
        on_shortage(MEMORY_REFUSED);
    }
    remove_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

static void *allocate_for_gmp(size_t size) {
    count_memory_taken(size);
    return g_malloc(size);
}

static void *reallocate_for_gmp(void *memory, G_GNUC_UNUSED size_t old_size, size_t size) {
    count_memory_taken(size);
    return g_realloc(memory, size);
}

/* A signal that `nohup`, a shell or a sanitizer has already set up stays as it is. */
static void catch_signal(int number, void (*handler)(int)) {
    struct sigaction earlier;
    if (sigaction(number, NULL, &earlier) == 0 && earlier.sa_handler == SIG_DFL) {
        signal(number, handler);
    }
}

void catch_faults(void) {
    catch_signal(SIGINT, on_signal);
    catch_signal(SIGTERM, on_signal);
    catch_signal(SIGHUP, on_signal);
    static const int fatal[] = {SIGABRT, SIGALRM, SIGBUS,  SIGFPE,  SIGILL,    SIGQUIT, SIGSEGV,
                                SIGSYS,  SIGTRAP, SIGUSR1, SIGUSR2, SIGVTALRM, SIGXCPU};
    for (size_t index = 0; index < G_N_ELEMENTS(fatal); index++) {
        catch_signal(fatal[index], on_fatal_signal);
    }
    watch_memory(on_shortage);
    /* A closed pipe and a file over its quota become failed writes. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, a child's status is lost */
    g_log_set_default_handler(on_glib_message, NULL);
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, NULL);
}

static void do_nothing(G_GNUC_UNUSED int number) {
}

void outlive_interrupts(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = do_nothing}, NULL);
}
