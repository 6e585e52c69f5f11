#include "platform/process.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "platform/config.h"
#include "platform/faults.h"

#if HAVE_PR_SET_PDEATHSIG
#include <sys/prctl.h>
#endif

enum { STREAMS = 3 };

static void end_with_parent(G_GNUC_UNUSED void *data) {
#if HAVE_PR_SET_PDEATHSIG
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

static ProcessEnding wait_for(pid_t child) {
    int outcome = 0;
    while (waitpid(child, &outcome, 0) < 0 && errno == EINTR) {
        kill(child, SIGINT); /* a terminal tells the child as well, but `kill` does not */
    }
    return WIFSIGNALED(outcome) ? (ProcessEnding){1, strsignal(WTERMSIG(outcome))}
                                : (ProcessEnding){WEXITSTATUS(outcome), NULL};
}

static FILE *open_nameless_file(void) {
#if HAVE_MEMFD_CREATE
    return fdopen(memfd_create("stream", MFD_CLOEXEC), "w+");
#else
    return tmpfile();
#endif
}

/* The child's three streams are files: unlike pipes, they never block either side. */
static bool open_streams(FILE **streams, const char *input, size_t length, GError **error) {
    bool opened = true;
    for (int index = 0; index < STREAMS && opened; index++) {
        streams[index] = open_nameless_file();
        opened = streams[index] != NULL;
    }
    opened = opened && fwrite(input, 1, length, streams[STDIN_FILENO]) == length &&
             fseek(streams[STDIN_FILENO], 0, SEEK_SET) == 0;
    if (!opened) {
        g_set_error_literal(error, G_SPAWN_ERROR, G_SPAWN_ERROR_IO, strerror(errno));
    }
    return opened;
}

static GString *read_stream(FILE *stream) {
    GString *text = g_string_new(NULL);
    char block[BUFSIZ];
    rewind(stream);
    for (size_t length = 0; (length = fread(block, 1, sizeof block, stream)) > 0;) {
        g_string_append_len(text, block, (gssize)length);
    }
    return text;
}

bool run_program(char **arguments, const char *folder, const char *input, size_t length,
                 ProgramOutcome *outcome, GError **error) {
    FILE *streams[STREAMS] = {0};
    GPid child = 0;
    bool started = open_streams(streams, input, length, error) &&
                   g_spawn_async_with_fds(
                       folder, arguments, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                       end_with_parent, NULL, &child, fileno(streams[STDIN_FILENO]),
                       fileno(streams[STDOUT_FILENO]), fileno(streams[STDERR_FILENO]), error);
    if (started) {
        outcome->ending = wait_for(child);
        outcome->output = read_stream(streams[STDOUT_FILENO]);
        outcome->errors = read_stream(streams[STDERR_FILENO]);
    }
    for (int index = 0; index < STREAMS && streams[index]; index++) {
        fclose(streams[index]);
    }
    return started;
}

bool call_in_child_process(int (*work)(void *data), void *data, ProcessEnding *ending) {
    fflush(stdout); /* or both processes would write what is buffered */
    pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        catch_faults();
        end_with_parent(NULL);
        _exit(work(data));
    }
    if (child > 0) {
        *ending = wait_for(child);
    }
    return child > 0;
}
