/* alexg walk: one evaluation as a page, a PDF or a folder of SVGs. */
#include <errno.h>
#include <stdio.h>

#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    {"output", ARGUMENT_TEXT, FIELD(output), "FILE", .letter = 'o',
     .help = "x.html, x.pdf, or DIR/ for an SVG a step"},
    OPTION_TAKE,
    OPTION_BINDING_EDGES(walk),
    {"steps", ARGUMENT_TEXT, FIELD(steps), "FIRST-LAST", .help = "slides of these steps only"},
    OPTION_EXERCISE(walk),
    {"grain", ARGUMENT_CHOICE, FIELD(walk.grain), "reductions|transitions|equations",
     .given = FIELD(walk.has_grain), .help = "default: equations on a page, else reductions"},
    {"view", ARGUMENT_CHOICE, FIELD(walk.slide_view), "heap|program",
     .given = FIELD(walk.has_slide_view), .help = "what slides of steps draw (default: heap)"},
    {"registers", ARGUMENT_NONE, FIELD(walk.registers),
     .help = "slides of steps also show S, E, C and D"},
    OPTION_EXPRESSION(walk),
    OPTION_PRELUDE,
    OPTION_SKIP(walk),
    OPTION_STRATEGY,
    OPTION_BESIDE(walk),
    OPTIONS_OF_LIMITS,
    {0},
};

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
static bool read_range(const char *text, AlexgWalkOptions *view) {
    g_auto(GStrv) bounds = g_strsplit(text, strstr(text, "..") ? ".." : "-", 2);
    view->first_step = 1;
    view->last_step = ALEXG_UNLIMITED;
    return bounds[0] && read_bound(bounds[0], &view->first_step) &&
           read_bound(bounds[1] ? bounds[1] : bounds[0], &view->last_step) &&
           view->first_step <= view->last_step;
}

static AlexgStatus check_destination(Invocation *invocation, AlexgMedium medium) {
    const Options *options = &invocation->options;
    if (medium == ALEXG_PAGE &&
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

static AlexgStatus walk_into_folder(Invocation *invocation, AlexgWalkOptions *view) {
    const char *path = invocation->options.output;
    bool is_new = !g_file_test(path, G_FILE_TEST_EXISTS);
    if (g_mkdir_with_parents(path, 0777) != 0) {
        return alexg_report(invocation->messages, ALEXG_USAGE, "cannot make the folder `%s`: %s",
                            path, strerror(errno));
    }
    SlideFolder folder = {invocation, 0};
    view->evaluation = supervised_evaluation(invocation);
    AlexgStatus status = alexg_view_walk(invocation->program, view, (AlexgWriter){.data = &folder},
                                         invocation->messages);
    if (status != ALEXG_USAGE && folder.written > 0) {
        warn_of_older_slides(invocation, folder.written);
    } else if (is_new && folder.written == 0) {
        remove(path);
    }
    return status;
}

/* The file is opened before the run, so that a wrong path is reported at once. */
static AlexgStatus walk_into_file(Invocation *invocation, AlexgWalkOptions *view) {
    const Options *options = &invocation->options;
    Invocation to_file = *invocation;
    to_file.output = open_output(options->output, options, invocation->messages);
    if (!to_file.output) {
        return ALEXG_USAGE;
    }
    view->evaluation = supervised_evaluation(&to_file);
    AlexgStatus status =
        alexg_view_walk(invocation->program, view, view_writer(&to_file), invocation->messages);
    return close_output(to_file.output, options->output, to_file.has_written, status,
                        invocation->messages);
}

static AlexgStatus walk(Invocation *invocation) {
    const Options *options = &invocation->options;
    AlexgWalkOptions view = options->walk;
    view.evaluation = options->evaluation;
    view.prelude = options->prelude;
    view.medium = medium_of(options->output);
    view.write_slide = write_slide;
    if (options->steps && !read_range(options->steps, &view)) {
        return alexg_report(invocation->messages, ALEXG_USAGE,
                            "--steps takes a range such as 7-20, 7- or 7, not `%s`",
                            options->steps);
    }
    if (alexg_validate_walk(&view, invocation->messages) != ALEXG_DONE ||
        check_destination(invocation, view.medium) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    return view.medium == ALEXG_SLIDES ? walk_into_folder(invocation, &view)
                                       : walk_into_file(invocation, &view);
}

const Command walk_command = {
    .name = "walk",
    .summary = "make a walk-through of an evaluation: a page, a PDF or SVGs",
    .details = "Shows one evaluation step by step: as a derivation beside its graph, and as the\n"
               "machine's stack and heap. The page is one file that works offline. A PDF has a\n"
               "slide for each step, and a folder an SVG. At an error or a limit it writes what\n"
               "it has.\n",
    .options = option_rows,
    .needs = NEEDS_TYPES,
    .max_steps = ALEXG_WALK_STEPS,
    .opens_output = true,
    .run = walk,
};
