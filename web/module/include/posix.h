/* The parts of POSIX that src/platform/files.c uses and WASI lacks. platform.c defines them. */
#pragma once

#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/types.h>

struct winsize {
    unsigned short ws_row, ws_col;
};

char *realpath(const char *path, char *unused);
int fchown(int descriptor, uid_t owner, gid_t group);
int fchmod(int descriptor, mode_t mode);
int read_window_size(int descriptor, struct winsize *window);
#define ioctl(descriptor, request, window) read_window_size(descriptor, window)
/* To copy a descriptor: the host closes only those that it opened, so the same one serves. */
#define F_DUPFD_CLOEXEC (-1)
#define fcntl(descriptor, what, ...) \
    ((what) == F_DUPFD_CLOEXEC ? (descriptor) : fcntl(descriptor, what))
