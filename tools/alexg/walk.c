/* alexg walk: one evaluation as a page, a PDF or a folder of SVGs. */
#include <errno.h>
#include <stdio.h>

#include "command.h"

/* Options */

static AlexgMedium medium_of(const char *path) {
    if (path && (g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR))) {
        return ALEXG_SLIDES;
    }
    return has_extension(path, "pdf") ? ALEXG_PDF : ALEXG_PAGE;
}

static bool read_bound(const char *text, uint64_t *bound) {
    return !*text || g_ascii_string_to_unsigned(text, 10, 1, UINT64_MAX, bound, NULL);
}

/* 7, 7-20, 7- or -20; also with .. for the dash. */
static bool read_range(const char *text, AlexgOptions *view) {
    g_auto(GStrv) bounds = g_strsplit(text, strstr(text, "..") ? ".." : "-", 2);
    view->first_step = 1;
    return bounds[0] && read_bound(bounds[0], &view->first_step) &&
           read_bound(bounds[1] ? bounds[1] : bounds[0], &view->last_step) &&
           view->first_step <= view->last_step;
}

static AlexgStatus check_options(Invocation *invocation) {
    AlexgOptions *view = &invocation->options.view;
    const Options *options = &invocation->options;
    bool shapes_steps = options->given & (TAKES(SLIDE_VIEW) | TAKES(REGISTERS));
    if (options->steps && !read_range(options->steps, view)) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--steps takes a range such as 7-20, 7- or 7, not `%s`", options->steps);
    } else if (view->exercise && view->medium != ALEXG_PAGE) {
        alexg_report(invocation->messages, ALEXG_USAGE, "--exercise needs a page, not slides");
    } else if (options->steps && view->medium == ALEXG_PAGE) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--steps chooses slides, for -o x.pdf or -o DIR/");
        alexg_hint(invocation->messages,
                   "a page holds every step, and x.html#step=7 opens it at one");
    } else if (shapes_steps && view->medium == ALEXG_PAGE) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--view and --registers are for slides, with -o x.pdf or -o DIR/");
        alexg_hint(invocation->messages, "a page has all views, and its keys change between them");
    } else if (shapes_steps && view->grain == ALEXG_EQUATIONS) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--view and --registers show the machine's steps, not a derivation's lines");
        alexg_hint(invocation->messages, "leave out --grain=equations, --skip and --beside");
    } else if (view->medium == ALEXG_PAGE &&
               (has_extension(options->output, "svg") || has_extension(options->output, "png"))) {
        alexg_report(invocation->messages, ALEXG_USAGE, "a walk-through is not one picture");
        alexg_hint(invocation->messages,
                   "-o DIR/ writes an SVG for each step, and --steps=7 chooses one");
    } else if (!options->output && output_is_terminal(invocation->output)) {
        alexg_report(invocation->messages, ALEXG_USAGE, "a terminal cannot show a walk-through");
        alexg_hint(invocation->messages,
                   "add -o walk.html and open that in a browser, or use `alexg trace`");
    }
    return alexg_messages_status(invocation->messages);
}

/* Slides in a folder */

typedef struct {
    Invocation *invocation;
    size_t written;
} SlideFolder;

static bool write_slide(uint32_t step, const char *svg, size_t length, void *data) {
    SlideFolder *folder = data;
    const Options *options = &folder->invocation->options;
    AlexgMessages *messages = folder->invocation->messages;
    g_autofree char *name = g_strdup_printf("step-%04u.svg", step);
    g_autofree char *path = g_build_filename(options->output, name, NULL);
    Output *file = open_output(path, options, messages);
    if (!file) {
        return false;
    }
    output_hurry(file);
    output_write(file, svg, length);
    folder->written++;
    return close_output(file, path, true, ALEXG_DONE, messages) == ALEXG_DONE;
}

/* They are the user's, so they stay; but they should not slip into a lecture unnoticed. */
static void warn_of_older_slides(Invocation *invocation, size_t written) {
    g_autoptr(GDir) folder = g_dir_open(invocation->options.output, 0, NULL);
    size_t count = 0;
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        count += g_pattern_match_simple("step-*.svg", name);
    }
    if (count > written) {
        alexg_report(invocation->messages, ALEXG_DONE,
                     "`%s` also holds slides from an earlier run: %zu", invocation->options.output,
                     count - written);
    }
}

static AlexgStatus walk_into_folder(Invocation *invocation) {
    const char *path = invocation->options.output;
    bool is_new = !g_file_test(path, G_FILE_TEST_EXISTS);
    if (g_mkdir_with_parents(path, 0777) != 0) {
        return alexg_report(invocation->messages, ALEXG_USAGE, "cannot make the folder `%s`: %s",
                            path, strerror(errno));
    }
    SlideFolder folder = {invocation, 0};
    supervise(invocation);
    AlexgOptions view = invocation->options.view;
    view.write_slide = write_slide;
    view.output.data = &folder;
    AlexgStatus status = alexg_walk(invocation->program, &view, invocation->messages);
    if (status != ALEXG_USAGE && folder.written > 0) {
        warn_of_older_slides(invocation, folder.written);
    } else if (is_new && folder.written == 0) {
        remove(path);
    }
    return status;
}

/* The destination is opened before the run, so that a wrong path is reported at once. */
static AlexgStatus walk(Invocation *invocation) {
    Options *options = &invocation->options;
    options->view.medium = medium_of(options->output);
    bool derives =
        options->view.medium == ALEXG_PAGE || options->given & (TAKES(SKIP) | TAKES(BESIDE));
    if (derives && !(options->given & TAKES(GRAIN))) {
        options->view.grain = ALEXG_EQUATIONS;
    }
    if (check_options(invocation) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    if (!options->steps && (options->given & TAKES(MAX_STEPS))) {
        options->view.first_step = 1; /* who sets the limit asks for the slides up to it */
    }
    if (options->view.medium == ALEXG_SLIDES) {
        return walk_into_folder(invocation);
    }
    Invocation to_file = *invocation;
    to_file.output = open_output(options->output, options, invocation->messages);
    if (!to_file.output) {
        return ALEXG_USAGE;
    }
    AlexgStatus status = show(&to_file);
    return close_output(to_file.output, options->output, to_file.has_written, status,
                        invocation->messages);
}

const Command walk_command = {
    .name = "walk",
    .summary = "make a walk-through of an evaluation: a page, a PDF or SVGs",
    .details = "Shows one evaluation step by step: as a derivation beside its graph, and as the\n"
               "machine's stack and heap. The page is one file that works offline. A PDF has a\n"
               "slide for each step, and a folder an SVG. At an error or a limit it writes what\n"
               "it has.\n",
    .options = TAKES_PROGRAM | TAKES(WALK_OUTPUT) | TAKES(STEPS) | TAKES(GRAIN) |
               TAKES(SLIDE_VIEW) | TAKES(REGISTERS) | TAKES(BINDING_EDGES) | TAKES(EXERCISE) |
               TAKES(TAKE) | TAKES(EXPRESSION) | TAKES(PRELUDE) | TAKES(SKIP) | TAKES(BESIDE) |
               TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 5000,
    .view = alexg_walk,
    .run = walk,
};
