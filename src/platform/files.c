#include "platform/files.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "platform/faults.h"

enum { MOST_LINKS = 40, READ_SIZE = 16 * 1024 };

void reserve_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0) {
            /* This takes the lowest free number. It is opened the wrong way round, so that using
               the stream still fails. */
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

/* Input */

gssize read_waiting(int descriptor, void *bytes, size_t most) {
    for (;;) {
        ssize_t count = read(descriptor, bytes, most);
        if (count >= 0 || errno != EAGAIN ||
            g_poll(&(GPollFD){.fd = descriptor, .events = G_IO_IN}, 1, -1) < 0) {
            return count;
        }
    }
}

int read_file(const char *path, size_t most, GString *bytes) {
    bool is_standard = g_str_equal(path, "-");
    int descriptor = is_standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    char block[READ_SIZE];
    ssize_t count = 0;
    while (bytes->len <= most && (count = read_waiting(descriptor, block, sizeof block)) > 0) {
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
    bool replaces;   /* the target exists */
    bool is_hurried; /* see output_hurry */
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

/* The folder that holds `path`, without symbolic links. The caller frees it. */
static char *real_folder(const char *path) {
    g_autofree char *folder = g_path_get_dirname(path);
    return realpath(folder, NULL);
}

/* Such a name stands for a file that some process has open, and is no place in a folder. */
static bool names_descriptor(const char *path) {
    g_autofree char *folder = real_folder(path);
    return folder &&
           (g_str_equal(folder, "/dev/fd") || g_pattern_match_simple("/proc/*/fd", folder));
}

/* Unlike realpath, this also follows a link to a file that does not exist yet, and stops at the
   name of a descriptor, as /dev/stderr leads to. */
static char *follow_links(const char *path) {
    char *target = g_strdup(path);
    for (int count = 0; count < MOST_LINKS && !names_descriptor(target); count++) {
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

/* A copy of the descriptor has the same position, so it writes after what is there. */
static bool share_descriptor(Output *output, int descriptor) {
    output->descriptor = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    return check(output, output->descriptor >= 0);
}

static bool open_directly(Output *output, int flags) {
    output->descriptor = open(output->path, O_WRONLY | O_CLOEXEC | flags);
    return check(output, output->descriptor >= 0);
}

static bool open_descriptor(Output *output, const struct stat *file) {
    g_autofree char *name = g_path_get_basename(output->target);
    guint64 number = 0;
    bool is_ours = g_ascii_string_to_unsigned(name, 10, 0, INT_MAX, &number, NULL) &&
                   is_open_as(file, (int)number);
    return is_ours ? share_descriptor(output, (int)number) : open_directly(output, O_APPEND);
}

static bool open_temporary(Output *output, int mode) {
    g_autofree char *folder = g_path_get_dirname(output->target);
    output->temporary = g_build_filename(folder, ".alexg-XXXXXX", NULL);
    remove_on_fault(output->temporary);
    output->descriptor = g_mkstemp_full(output->temporary, O_WRONLY | O_CLOEXEC, mode);
    if (!check(output, output->descriptor >= 0)) {
        forget_newest_temporary();
        return false;
    }
    return true;
}

/* As far as it is allowed: only root may give a file away, and not every file system has modes. */
static void copy_ownership(int descriptor, const struct stat *file) {
    if (fchown(descriptor, file->st_uid, file->st_gid) != 0) {
        G_GNUC_UNUSED int refused = fchown(descriptor, (uid_t)-1, file->st_gid);
    }
    fchmod(descriptor, file->st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

static bool open_file(Output *output) {
    output->target = follow_links(output->path);
    struct stat file;
    if (stat(output->path, &file) != 0) {
        bool could_be_file = *output->path && !g_str_has_suffix(output->path, "/");
        return check(output, errno == ENOENT && could_be_file) && open_temporary(output, 0666);
    }
    if (names_descriptor(output->target)) {
        return open_descriptor(output, &file);
    }
    if (!S_ISREG(file.st_mode)) { /* a device or a pipe, which cannot be replaced */
        return open_directly(output, 0);
    }
    if (is_open_as(&file, STDERR_FILENO)) { /* to replace it would lose the messages */
        return share_descriptor(output, STDERR_FILENO);
    }
    if (!check(output, access(output->path, W_OK) == 0) || !open_temporary(output, 0600)) {
        return false;
    }
    copy_ownership(output->descriptor, &file);
    output->replaces = true;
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

void output_hurry(Output *output) {
    output->is_hurried = !output->replaces;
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

/* Waits until the disk has it. A file system that cannot promise that is no failure. */
static bool reach_disk(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP || errno == ENOSYS;
}

/* The text is on the disk before it gets the name, so a power cut leaves the old or the new file.
 */
static void close_temporary(Output *output, bool whole) {
    whole = whole && !output->error &&
            (output->is_hurried || check(output, reach_disk(output->descriptor)));
    whole = check(output, close(output->descriptor) == 0) && whole;
    if (!whole || !check(output, rename(output->temporary, output->target) == 0)) {
        unlink(output->temporary);
    }
    forget_newest_temporary();
}

int output_close(Output *output, bool whole) {
    if (output->temporary) {
        close_temporary(output, whole);
    } else if (output->path) {
        check(output, close(output->descriptor) == 0);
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

bool standard_error_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

bool standard_input_is_terminal(void) {
    return isatty(STDIN_FILENO);
}

bool standard_output_is_closed(void) {
    bool is_unwritable = (fcntl(STDOUT_FILENO, F_GETFL) & O_ACCMODE) == O_RDONLY;
    return is_unwritable || g_poll(&(GPollFD){.fd = STDOUT_FILENO}, 1, 0) == 1;
}
