#include "show/dot/layout.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STREAMS = 3, MOST_QUOTED = 400 };

/* The child's three streams are files in memory: unlike pipes, they never block either side. */
static bool open_streams(FILE **streams, const GString *input) {
    for (int index = 0; index < STREAMS; index++) {
        streams[index] = fdopen(memfd_create("dot", MFD_CLOEXEC), "w+");
        if (!streams[index]) {
            return false;
        }
    }
    return fwrite(input->str, 1, input->len, streams[STDIN_FILENO]) == input->len &&
           fseek(streams[STDIN_FILENO], 0, SEEK_SET) == 0;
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

static void end_with_parent(G_GNUC_UNUSED void *data) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static bool run_dot(FILE **streams, const char *format, int *ending, Diagnostics *diagnostics) {
    char *arguments[] = {"dot", "-T", (char *)format, NULL};
    g_autoptr(GError) error = NULL;
    GPid child = 0;
    if (!g_spawn_async_with_fds(
            NULL, arguments, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD, end_with_parent,
            NULL, &child, fileno(streams[STDIN_FILENO]), fileno(streams[STDOUT_FILENO]),
            fileno(streams[STDERR_FILENO]), &error)) {
        bool missing = g_error_matches(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT);
        Diagnostic *report =
            report_usage(diagnostics, "cannot start Graphviz: %s",
                         missing ? "there is no `dot` on the PATH" : error->message);
        diagnostic_hint(report, "pictures need the package `graphviz`");
        return false;
    }
    while (waitpid(child, ending, 0) < 0 && errno == EINTR) {
    }
    return true;
}

static void report_failure(int ending, const char *format, const GString *complaint,
                           Diagnostics *diagnostics) {
    Diagnostic *error = NULL;
    if (WIFSIGNALED(ending)) {
        error = report_usage(diagnostics, "Graphviz crashed: %s", strsignal(WTERMSIG(ending)));
    } else if (strstr(complaint->str, "not recognized")) {
        error = report_usage(diagnostics, "this Graphviz lacks the format `%s`", format);
    } else {
        error = report_usage(diagnostics, "Graphviz could not lay the picture out");
    }
    g_autofree char *quoted = g_utf8_make_valid(complaint->str, MIN(complaint->len, MOST_QUOTED));
    if (*g_strstrip(quoted)) {
        diagnostic_hint(error, "it says: %s", quoted);
    }
}

static GString *collect(FILE **streams, int ending, const char *format, Diagnostics *diagnostics) {
    g_autoptr(GString) picture = read_stream(streams[STDOUT_FILENO]);
    g_autoptr(GString) complaint = read_stream(streams[STDERR_FILENO]);
    /* Some versions end with status 0 after an error such as a lost edge. */
    if (ending != 0 || picture->len == 0 || strstr(complaint->str, "Error:")) {
        report_failure(ending, format, complaint, diagnostics);
        return NULL;
    }
    return g_steal_pointer(&picture);
}

GString *lay_out(const GString *dot, const char *format, Diagnostics *diagnostics) {
    FILE *streams[STREAMS] = {0};
    GString *picture = NULL;
    int ending = 0;
    if (!open_streams(streams, dot)) {
        report_usage(diagnostics, "cannot pass the picture to Graphviz: %s", strerror(errno));
    } else if (run_dot(streams, format, &ending, diagnostics)) {
        picture = collect(streams, ending, format, diagnostics);
    }
    for (int index = 0; index < STREAMS && streams[index]; index++) {
        fclose(streams[index]);
    }
    return picture;
}
