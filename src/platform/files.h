/* Files and the standard streams. A function that can fail gives an errno, or 0. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* For the start of `main`. If a standard stream is closed, the next file to be opened would get its
   number, and with it what is meant for the stream. */
void reserve_standard_streams(void);

/* As `read`, but it waits even if another program has left the descriptor non-blocking. */
gssize read_waiting(int descriptor, void *bytes, size_t most);
/* Appends a file, or standard input for "-". Stops soon after `most` bytes, so that an endless
   stream can be refused too. */
int read_file(const char *path, size_t most, GString *bytes);
/* Adds copies of the paths that begin with `start`; that of a folder ends in a slash. */
void list_paths(const char *start, GPtrArray *paths);
/* Whether `path` is a regular file, and under any name the same as `input`, which may be "-". */
bool is_same_file(const char *path, const char *input);

/* Where results go: a stream, such as standard output, /dev/fd/3 or a pipe, or else a file that is
   replaced whole or left as it was. */
typedef struct Output Output;

/* `path` is NULL or "-" for standard output. */
int output_open(const char *path, Output **opened);
/* For one of many files: unless it replaces an older one, closing does not wait for the disk. */
void output_hurry(Output *output);
/* Writes through at once. After one failure every write fails, and output_close tells why. */
bool output_write(Output *output, const char *text, size_t length);
/* Frees it. Only with `whole` does what was written replace the file. */
int output_close(Output *output, bool whole);

bool output_is_terminal(const Output *output);
/* The width of its terminal, or 0. */
size_t output_columns(const Output *output);
/* Whether it is a terminal, and the user has not refused colour. */
bool output_has_colour(const Output *output);
bool standard_error_has_colour(void);
bool standard_input_is_terminal(void);
bool standard_error_is_terminal(void);
/* Whether it was closed, or is a pipe that nobody reads any more. */
bool standard_output_is_closed(void);
