#include "output.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "faults.h"

enum { MOST_LINKS = 40 };

struct Output {
    int descriptor;
    char *path;      /* as the user gave it; NULL for standard output */
    char *target;    /* the file to replace, behind any symbolic links */
    char *temporary; /* beside the target, so that renaming it is one step */
    int error;       /* the errno of the first failure */
    bool kept;
};

static void report_failure(const Output *output, Diagnostics *diagnostics) {
    if (output->path) {
        report_usage(diagnostics, "cannot write `%s`: %s", output->path, strerror(output->error));
    } else {
        report_usage(diagnostics, "cannot write to standard output: %s", strerror(output->error));
    }
}

/* Remembers why a system call failed. */
static bool check(Output *output, bool succeeded) {
    if (!succeeded && !output->error) {
        output->error = errno;
    }
    return succeeded;
}

static void output_free(Output *output) {
    g_free(output->path);
    g_free(output->target);
    g_free(output->temporary);
    g_free(output);
}

static bool same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool is_open_as(const struct stat *file, int descriptor) {
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && same_file(file, &opened);
}

static bool is_input(const char *path, const char *input) {
    struct stat file;
    struct stat source;
    if (!input || stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return false;
    }
    if (g_str_equal(input, "-")) {
        return is_open_as(&file, STDIN_FILENO);
    }
    return stat(input, &source) == 0 && same_file(&file, &source);
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static char *follow_links(const char *path) {
    char *target = g_strdup(path);
    for (int count = 0; count < MOST_LINKS; count++) {
        g_autofree char *link = g_file_read_link(target, NULL);
        if (!link) {
            break;
        }
        g_autofree char *folder = g_path_get_dirname(target);
        g_free(target);
        target = g_path_is_absolute(link) ? g_strdup(link) : g_build_filename(folder, link, NULL);
    }
    return target;
}

static bool open_temporary(Output *output) {
    output->target = follow_links(output->path);
    g_autofree char *folder = g_path_get_dirname(output->target);
    output->temporary = g_build_filename(folder, ".alexg-XXXXXX", NULL);
    remove_on_fault(output->temporary);
    output->descriptor = g_mkstemp_full(output->temporary, O_WRONLY | O_CLOEXEC, 0666);
    if (!check(output, output->descriptor >= 0)) {
        remove_on_fault(NULL);
        return false;
    }
    return true;
}

static bool open_file(Output *output) {
    struct stat file;
    if (stat(output->path, &file) != 0) {
        bool could_be_file = *output->path && !g_str_has_suffix(output->path, "/");
        return check(output, errno == ENOENT && could_be_file) && open_temporary(output);
    }
    if (g_str_has_prefix(output->path, "/dev/") && is_open_as(&file, STDOUT_FILENO)) {
        output->descriptor = dup(STDOUT_FILENO); /* /dev/stdout, even if it leads to a file */
        return check(output, output->descriptor >= 0);
    }
    if (!S_ISREG(file.st_mode)) { /* a device or a pipe, which cannot be replaced */
        output->descriptor = open(output->path, O_WRONLY | O_CLOEXEC);
        return check(output, output->descriptor >= 0);
    }
    if (!check(output, access(output->path, W_OK) == 0) || !open_temporary(output)) {
        return false;
    }
    fchmod(output->descriptor, file.st_mode & ACCESSPERMS); /* not every file system has modes */
    return true;
}

Output *output_open(const char *path, const char *input, Diagnostics *diagnostics) {
    Output *output = g_new0(Output, 1);
    if (!path || g_str_equal(path, "-")) {
        output->descriptor = STDOUT_FILENO;
        return output;
    }
    output->path = g_strdup(path);
    if (is_input(path, input)) {
        Diagnostic *error =
            report_usage(diagnostics, "`%s` is the input file, and is not overwritten", path);
        diagnostic_hint(error, "give -o another name");
    } else if (open_file(output)) {
        return output;
    } else {
        report_failure(output, diagnostics);
    }
    output_free(output);
    return NULL;
}

bool output_write(Output *output, const char *text, size_t length) {
    while (length > 0 && !output->error) {
        ssize_t written = write(output->descriptor, text, length);
        if (written >= 0) {
            text += written;
            length -= (size_t)written;
        } else if (errno == EAGAIN) { /* whoever shares the descriptor made it non-blocking */
            g_poll(&(GPollFD){output->descriptor, G_IO_OUT, 0}, 1, -1);
        } else {
            check(output, errno == EINTR);
        }
    }
    return !output->error;
}

bool output_print(Output *output, const GString *text) {
    return output_write(output, text->str, text->len);
}

static bool write_to_output(const char *text, size_t length, void *output) {
    return output_write(output, text, length);
}

Sink output_sink(Output *output) {
    return (Sink){write_to_output, output};
}

bool output_is_terminal(const Output *output) {
    return isatty(output->descriptor);
}

bool output_has_colour(const Output *output) {
    const char *refusal = getenv("NO_COLOR");
    return output_is_terminal(output) && !(refusal && *refusal);
}

void output_keep(Output *output) {
    output->kept = true;
}

static void close_file(Output *output, bool whole) {
    check(output, close(output->descriptor) == 0);
    if (!output->temporary) {
        return;
    }
    if (!whole || output->error || !check(output, rename(output->temporary, output->target) == 0)) {
        unlink(output->temporary);
    }
    remove_on_fault(NULL);
}

Status output_close(Output *output, Status status, Diagnostics *diagnostics) {
    if (output->path) {
        close_file(output, status == STATUS_DONE || output->kept);
    }
    if (output->error == EPIPE) {
        status = diagnostics_status(diagnostics);
    } else if (output->error) {
        report_failure(output, diagnostics);
        status = STATUS_USAGE;
    }
    output_free(output);
    return status;
}
