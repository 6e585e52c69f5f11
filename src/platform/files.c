#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/faults.h"

enum { MOST_LINKS = 40, READ_SIZE = 16 * 1024 };

/* Input */

int read_file(const char *path, size_t most, GString *bytes) {
    bool is_standard = g_str_equal(path, "-");
    int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    char block[READ_SIZE];
    ssize_t count = 0;
    while (bytes->len <= most && (count = read(descriptor, block, sizeof block)) > 0) {
        g_string_append_len(bytes, block, count);
    }
    int error = count < 0 ? errno : 0;
    if (!is_standard) {
        close(descriptor);
    }
    return error;
}

void list_paths(const char *start, GPtrArray *paths) {
    g_autofree char *pattern = g_strconcat(start, "*", NULL);
    glob_t found;
    if (glob(pattern, GLOB_MARK, NULL, &found) == 0) {
        for (size_t index = 0; index < found.gl_pathc; index++) {
            g_ptr_array_add(paths, g_strdup(found.gl_pathv[index]));
        }
        globfree(&found);
    }
}

/* Output */

struct Output {
    int descriptor;
    char *path;      /* as the user gave it; NULL for standard output */
    char *target;    /* the file to replace, behind any symbolic links */
    char *temporary; /* beside the target, so that renaming it is one step */
    int error;       /* the errno of the first failure */
};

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

bool is_same_file(const char *path, const char *input) {
    struct stat file;
    struct stat source;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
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
        forget_newest_temporary();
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
    fchmod(output->descriptor, file.st_mode & 0777); /* not every file system has modes */
    return true;
}

int output_open(const char *path, Output **opened) {
    Output *output = g_new0(Output, 1);
    output->descriptor = STDOUT_FILENO;
    output->path = g_strcmp0(path, "-") == 0 ? NULL : g_strdup(path);
    int error = output->path && !open_file(output) ? output->error : 0;
    if (error) {
        g_clear_pointer(&output, output_free);
    }
    *opened = output;
    return error;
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

static void close_file(Output *output, bool whole) {
    check(output, close(output->descriptor) == 0);
    if (!output->temporary) {
        return;
    }
    if (!whole || output->error || !check(output, rename(output->temporary, output->target) == 0)) {
        unlink(output->temporary);
    }
    forget_newest_temporary();
}

int output_close(Output *output, bool whole) {
    if (output->path) {
        close_file(output, whole);
    }
    int error = output->error;
    output_free(output);
    return error;
}

/* Terminals */

bool output_is_terminal(const Output *output) {
    return isatty(output->descriptor);
}

size_t output_columns(const Output *output) {
    struct winsize window = {0};
    return ioctl(output->descriptor, TIOCGWINSZ, &window) == 0 ? window.ws_col : 0;
}

static bool has_colour(int descriptor) {
    const char *refusal = g_getenv("NO_COLOR");
    return isatty(descriptor) && !(refusal && *refusal) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

bool output_has_colour(const Output *output) {
    return has_colour(output->descriptor);
}

bool standard_error_has_colour(void) {
    return has_colour(STDERR_FILENO);
}

bool standard_input_is_terminal(void) {
    return isatty(STDIN_FILENO);
}

bool standard_output_is_closed(void) {
    return g_poll(&(GPollFD){.fd = STDOUT_FILENO}, 1, 0) == 1;
}
