/* alexg walk: one evaluation as a page, a PDF or a folder of SVGs. */
#include <errno.h>
#include <string.h>

#include "commands.h"
#include "show/walk/page.h"
#include "show/walk/pdf.h"

typedef enum { MEDIUM_PAGE, MEDIUM_PDF, MEDIUM_FOLDER } Medium;

typedef struct {
    Invocation *invocation;
    Medium medium;
    uint64_t first, last; /* steps */
    Output *output;       /* but for a folder */
} Job;

/* Options */

static Medium medium_of(const char *path) {
    if (path && (g_str_has_suffix(path, "/") || g_file_test(path, G_FILE_TEST_IS_DIR))) {
        return MEDIUM_FOLDER;
    }
    return has_extension(path, "pdf") ? MEDIUM_PDF : MEDIUM_PAGE;
}

static bool read_bound(const char *text, uint64_t *bound) {
    return !*text || g_ascii_string_to_unsigned(text, 10, 1, UINT64_MAX, bound, NULL);
}

/* 7, 7-20, 7- or -20; also with .. for the dash. */
static bool read_range(const char *text, Job *job) {
    g_auto(GStrv) bounds = g_strsplit(text, strstr(text, "..") ? ".." : "-", 2);
    return bounds[0] && read_bound(bounds[0], &job->first) &&
           read_bound(bounds[1] ? bounds[1] : bounds[0], &job->last) && job->first <= job->last;
}

static Status check_options(Job *job) {
    Invocation *invocation = job->invocation;
    const Options *options = &invocation->options;
    if (options->steps && !read_range(options->steps, job)) {
        report_usage(invocation->diagnostics,
                     "--steps takes a range such as 7-20, 7- or 7, not `%s`", options->steps);
    } else if (options->steps && job->medium == MEDIUM_PAGE) {
        diagnostic_hint(report_usage(invocation->diagnostics,
                                     "--steps chooses slides, for -o x.pdf or -o DIR/"),
                        "a page holds every step, and x.html#step=7 opens it at one");
    } else if (job->medium == MEDIUM_PAGE &&
               (has_extension(options->output, "svg") || has_extension(options->output, "png"))) {
        diagnostic_hint(report_usage(invocation->diagnostics, "a walk-through is not one picture"),
                        "-o DIR/ writes an SVG for each step, and --steps=7 chooses one");
    } else if (!options->output && output_is_terminal(invocation->output)) {
        diagnostic_hint(
            report_usage(invocation->diagnostics, "a terminal cannot show a walk-through"),
            "add -o walk.html and open that in a browser, or use `alexg trace`");
    }
    return diagnostics_status(invocation->diagnostics);
}

/* Before the run, so that a wrong path is told at once. */
static bool open_destination(Job *job) {
    Invocation *invocation = job->invocation;
    const char *path = invocation->options.output;
    if (job->medium != MEDIUM_FOLDER) {
        job->output = output_open(path, input_path(&invocation->options), invocation->diagnostics);
        return job->output != NULL;
    }
    if (g_mkdir_with_parents(path, 0777) != 0) {
        report_usage(invocation->diagnostics, "cannot make the folder `%s`: %s", path,
                     strerror(errno));
        return false;
    }
    return true;
}

/* Writing */

static bool is_slide_name(const char *name) {
    return g_pattern_match_simple("step-*.svg", name);
}

/* They are the user's, so they stay; but they should not slip into a lecture unnoticed. */
static void warn_of_older_slides(Invocation *invocation, size_t written) {
    g_autoptr(GDir) folder = g_dir_open(invocation->options.output, 0, NULL);
    size_t count = 0;
    for (const char *name = NULL; folder && (name = g_dir_read_name(folder));) {
        count += is_slide_name(name);
    }
    if (count > written) {
        report_warning(invocation->diagnostics, (Span){0},
                       "`%s` also holds slides from an earlier run: %zu",
                       invocation->options.output, count - written);
    }
}

static bool write_folder(Invocation *invocation, const Deck *deck) {
    for (guint index = 0; index < deck->steps->len; index++) {
        uint32_t step = g_array_index(deck->steps, uint32_t, index);
        g_autofree char *name = g_strdup_printf("step-%04u.svg", step);
        g_autofree char *path = g_build_filename(invocation->options.output, name, NULL);
        Output *file = output_open(path, input_path(&invocation->options), invocation->diagnostics);
        if (!file) {
            return false;
        }
        g_autoptr(GString) slide = deck_slide(deck, step);
        output_print(file, slide);
        if (output_close(file, STATUS_DONE, invocation->diagnostics) != STATUS_DONE) {
            return false;
        }
    }
    warn_of_older_slides(invocation, deck->steps->len);
    return true;
}

static bool write_slides(const Job *job, const Recording *recording) {
    Invocation *invocation = job->invocation;
    size_t steps = recording_steps(recording);
    if (invocation->options.steps && job->first > steps) {
        report_usage(invocation->diagnostics,
                     "there is no step %" G_GUINT64_FORMAT ": the last is %zu", job->first, steps);
        return false;
    }
    Deck *deck = deck_new(recording, MIN(job->first, steps), MIN(job->last, steps),
                          invocation->options.grain);
    bool written = false;
    if (job->medium == MEDIUM_FOLDER) {
        written = write_folder(invocation, deck);
    } else {
        g_autoptr(GString) pdf = deck_pdf(deck, invocation->diagnostics);
        written = pdf && output_print(job->output, pdf);
    }
    deck_free(deck);
    return written;
}

static bool write_page(const Job *job, const Recording *recording) {
    Invocation *invocation = job->invocation;
    g_autoptr(GString) page = page_write(recording, invocation->graph, invocation->options.grain);
    return output_print(job->output, page);
}

/* The steps up to an error or a limit are written too, and the status then tells of it. */
static Status walk(Invocation *invocation) {
    const Options *options = &invocation->options;
    Job job = {invocation, medium_of(options->output), .first = 1, .last = UNLIMITED};
    const Vertex *result =
        check_options(&job) == STATUS_DONE ? chosen_expression(invocation) : NULL;
    if (!result || !open_destination(&job)) {
        return STATUS_USAGE;
    }
    RunOptions run_options = chosen_run_options(invocation);
    Recording *recording = recording_new(invocation->graph, result, &run_options, options->prelude,
                                         invocation->diagnostics);
    bool written =
        job.medium == MEDIUM_PAGE ? write_page(&job, recording) : write_slides(&job, recording);
    Status status = written ? recording->status : STATUS_USAGE;
    recording_free(recording);
    if (!job.output) {
        return status;
    }
    if (written) {
        output_keep(job.output);
    }
    return output_close(job.output, status, invocation->diagnostics);
}

const Command walk_command = {
    .name = "walk",
    .summary = "make a walk-through of an evaluation: a page, a PDF or SVGs",
    .details =
        "Shows one evaluation step by step: the source, the stack and the heap, and in words\n"
        "what happens. The page is one file that works offline. A PDF has a slide for each\n"
        "step, and a folder an SVG. After 5,000 steps it stops, and writes what it has.\n",
    .options = TAKES_PROGRAM | TAKES(WALK_OUTPUT) | TAKES(STEPS) | TAKES(GRAIN) | TAKES(TAKE) |
               TAKES(EXPRESSION) | TAKES(PRELUDE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 5000,
    .run = walk,
};
