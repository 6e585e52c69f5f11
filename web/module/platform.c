/* src/platform for WebAssembly, which has no signals, threads, mappings or child processes. Only
   files.c is shared with the native build. */
#include <errno.h>
#include <posix.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "host.h"
#include "platform/deep_stack.h"
#include "platform/faults.h"
#include "platform/interrupts.h"
#include "platform/memory.h"
#include "platform/process.h"

/* Memory */

void *map_pages(size_t bytes) {
    /* What the memory grows by is zero already, and costs nothing while it stays untouched. */
    char *untouched = sbrk(0);
    char *start = malloc(bytes);
    if (start && start < untouched) {
        memset(start, 0, MIN(bytes, (size_t)(untouched - start)));
    }
    return start;
}

void unmap_pages(void *start, size_t bytes) {
    free(start);
}

size_t trim_pages(void *start, size_t bytes, size_t kept) {
    if (kept >= bytes) {
        return bytes;
    }
    void *trimmed = realloc(start, kept);
    g_assert(trimmed == start); /* wasi-libc shrinks a block in place */
    return kept;
}

void prefer_huge_pages(void *start, size_t bytes) {
}

bool addresses_are_limited(void) {
    return true;
}

uint64_t memory_room(const char *root) {
    return (uint64_t)UINTPTR_MAX - (uintptr_t)sbrk(0);
}

/* An allocation that fails says so here, so there is nothing to watch for. */
void count_memory_taken(size_t bytes) {
}

void require_memory(size_t bytes) {
    void *volatile probe = g_malloc(bytes);
    g_free(probe);
}

/* The engine owns the stack, and host.js reports an overflow. */
bool call_with_deep_stack(size_t depth, void (*work)(void *data), void *data) {
    work(data);
    return true;
}

/* Faults. The host sees Ctrl-C and traps, and so it keeps the list of temporary files. */

void catch_faults(void) {
}

void remove_on_fault(const char *path) {
    host_remove_on_fault(path);
}

void forget_newest_temporary(void) {
    host_forget_newest_temporary();
}

bool interrupts_can_wake(void) {
    return false;
}

void wake_on_interrupt(void (*wake)(void *work), void *work) {
}

bool take_interrupt(void) {
    return host_is_cancelled();
}

/* Other programs */

static GString *take_stream(int index, size_t length) {
    GString *text = g_string_set_size(g_string_new(NULL), length);
    host_take_stream(index, text->str);
    return text;
}

bool run_program(char **arguments, const char *folder, const char *input, size_t length,
                 ProgramOutcome *outcome, GError **error) {
    size_t lengths[2];
    int status = host_run_program(arguments, folder, input, length, lengths);
    if (status < 0) {
        g_set_error_literal(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT, strerror(ENOENT));
        return false;
    }
    *outcome = (ProgramOutcome){.ending.status = status,
                                .output = take_stream(0, lengths[0]),
                                .errors = take_stream(1, lengths[1])};
    return true;
}

char *g_find_program_in_path(const char *name) {
    return host_has_program(name) ? g_strdup(name) : NULL;
}

/* Files */

/* wasi-libc would make each path relative to a folder that was opened before the start. The host
   takes it as the user wrote it, with any drive letter. */
int __wasilibc_find_relpath_alloc(const char *path, const char **prefix, char **relative,
                                  size_t *room, int can_grow) {
    enum { ANY_FOLDER = 3 };
    *prefix = "";
    *relative = (char *)path;
    return ANY_FOLDER;
}

/* wasi-libc drops the mode, by which a temporary file or folder is private from its start. The
   linker puts these two in front of its functions. */
int __real_open(const char *path, int flags, ...);
int __wrap_open(const char *path, int flags, ...) {
    if (flags & O_CREAT) {
        va_list rest;
        va_start(rest, flags);
        host_set_mode_of_next(va_arg(rest, unsigned));
        va_end(rest);
    }
    return __real_open(path, flags);
}

int __real_mkdir(const char *path, mode_t mode);
int __wrap_mkdir(const char *path, mode_t mode) {
    host_set_mode_of_next(mode);
    return __real_mkdir(path, mode);
}

/* files.c asks only to recognise /dev/fd and /proc/self/fd, which need no resolving. */
char *realpath(const char *path, char *unused) {
    return g_strdup(path);
}

/* cgraph asks for one only to keep a message that it does not print. */
FILE *tmpfile(void) {
    return NULL;
}

/* The host keeps the owner and the mode of a file that is replaced. */
int fchown(int descriptor, uid_t owner, gid_t group) {
    return 0;
}

int fchmod(int descriptor, mode_t mode) {
    return 0;
}

int read_window_size(int descriptor, struct winsize *window) {
    window->ws_col = isatty(descriptor) ? host_columns() : 0;
    return 0;
}
