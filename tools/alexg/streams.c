/* Reading programs and writing results, with a message for each way in which that can fail. */
#include <stdio.h>

#include "command.h"

AlexgSource *read_source(const char *path, AlexgMessages *messages) {
    g_autofree char *name = g_utf8_make_valid(g_str_equal(path, "-") ? "<stdin>" : path, -1);
    g_autoptr(GString) bytes = g_string_new(NULL);
    int error = read_file(path, ALEXG_MOST_SOURCE_BYTES, bytes);
    if (error == EISDIR) {
        alexg_report(messages, ALEXG_USAGE, "%s is a folder, not a program", name);
        alexg_hint(messages, "name one of the files in it");
    } else if (error) {
        alexg_report(messages, ALEXG_USAGE, "cannot read %s: %s", name, strerror(error));
    }
    return error ? NULL : alexg_source_new(name, bytes->str, bytes->len, messages);
}

AlexgSource *source_of(const Options *options, AlexgMessages *messages) {
    const char *text = options->text;
    return text ? alexg_source_new("<command line>", text, strlen(text), messages)
                : read_source(options->file ? options->file : "-", messages);
}

static AlexgStatus report_unwritable(const char *path, int error, AlexgMessages *messages) {
    if (path && !g_str_equal(path, "-")) {
        return alexg_report(messages, ALEXG_USAGE, "cannot write `%s`: %s", path, strerror(error));
    }
    return alexg_report(messages, ALEXG_USAGE, "cannot write to standard output: %s",
                        strerror(error));
}

Output *open_output(const char *path, const Options *options, AlexgMessages *messages) {
    const char *input = options->file ? options->file : "-";
    if (path && !g_str_equal(path, "-") && !options->text && is_same_file(path, input)) {
        alexg_report(messages, ALEXG_USAGE, "`%s` is the input file, and is not overwritten", path);
        alexg_hint(messages, "give -o another name");
        return NULL;
    }
    Output *output = NULL;
    int error = output_open(path, &output);
    if (error) {
        report_unwritable(path, error, messages);
    }
    return output;
}

AlexgStatus close_output(Output *output, const char *path, bool whole, AlexgStatus status,
                         AlexgMessages *messages) {
    int error = output_close(output, whole);
    if (error == EPIPE) {
        return alexg_messages_status(messages);
    }
    return error ? report_unwritable(path, error, messages) : status;
}

static bool write_to_output(const char *text, size_t length, void *output) {
    return output_write(output, text, length);
}

AlexgWriter output_writer(Output *output) {
    return (AlexgWriter){write_to_output, output};
}

static bool write_to_error(const char *text, size_t length, G_GNUC_UNUSED void *data) {
    return fwrite(text, 1, length, stderr) == length;
}

AlexgWriter error_writer(void) {
    return (AlexgWriter){write_to_error, NULL};
}

void flush_messages(AlexgMessages *messages) {
    if (alexg_message_count(messages) > 0) {
        alexg_messages_write(messages, standard_error_has_colour(), error_writer());
        alexg_messages_clear(messages);
    }
}
