/* alexg dot: the graph at one stage, as DOT or as a picture. */
#include <string.h>

#include "commands.h"
#include "show/dot/layout.h"
#include "show/dot/picture.h"
#include "show/narrate/narrator.h"
#include "show/walk/heap_dot.h"
#include "show/walk/recording.h"
#include "typegraph/infer.h"

enum {
    DEFAULT_MAX_STEPS = 10000000,
    MOST_PRINTED = 1000,
    MOST_HEAP_NODES = 20000,
    MOST_TRACED = 100000,
};

typedef struct {
    Invocation *invocation;
    ValueLog *values;
    GString *printed; /* the start of the result */
    GString *dot;     /* NULL until there is a picture */
    size_t vertices;
} Job;

/* Options */

/* In lower case: that of -T, or an extension of -o that names a kind of picture, or "dot". */
static char *chosen_format(const Options *options) {
    static const char *const pictures[] = {"svg", "png", "pdf", "jpg", "jpeg", "gif", "webp",
                                           "eps", "ps",  "bmp", "tif", "tiff", NULL};
    if (options->picture_format) {
        return g_ascii_strdown(options->picture_format, -1);
    }
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;
    g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    return g_strdup(g_strv_contains(pictures, extension) ? extension : "dot");
}

static Status check_options(Invocation *invocation, const char *format) {
    const Options *options = &invocation->options;
    if (options->step && options->stage < STAGE_VALUES) {
        report_usage(invocation->diagnostics, "--step needs --stage=values or --stage=heap");
    } else if (options->stage == STAGE_HEAP && options->definition) {
        report_usage(invocation->diagnostics,
                     "--def narrows the program graph, and has no meaning for the heap");
    } else if (!g_strv_contains((const char *[]){"dot", "svg", "png", "pdf", NULL}, format)) {
        report_usage(invocation->diagnostics, "a picture can be dot, svg, png or pdf, but not %s",
                     format);
    } else if (format[0] == 'p' && output_is_terminal(invocation->output)) {
        Diagnostic *error =
            report_usage(invocation->diagnostics, "a terminal cannot show %s", format);
        diagnostic_hint(error, "add -o picture.%s", format);
    } else if (options->stage == STAGE_TYPES && options->language->id == LANGUAGE_SEQOR) {
        report_warning(invocation->diagnostics, (Span){0},
                       "seqor has no types, so this is the program graph alone");
    }
    return diagnostics_status(invocation->diagnostics);
}

/* Evaluation */

static void on_valued(const Machine *machine, const Vertex *vertex, Value value, uint64_t times,
                      void *data) {
    value_log_add(((Job *)data)->values, machine, vertex, value, times);
}

static bool on_step(G_GNUC_UNUSED const Machine *machine, const Step *step, void *data) {
    value_log_step(((Job *)data)->values, step);
    return true;
}

static bool on_printed(const char *text, size_t length, void *data) {
    GString *printed = ((Job *)data)->printed;
    g_string_append_len(printed, text, (gssize)MIN(length, MOST_PRINTED - printed->len));
    return true;
}

static Status evaluate_whole(Job *job, const Vertex *result) {
    RunOptions options = chosen_run_options(job->invocation);
    options.sink = (Sink){on_printed, job};
    Observer observer = {.step = on_step, .valued = on_valued, .keep_heap = true, .data = job};
    Machine *machine = machine_new(job->invocation->graph, &options, &observer);
    Status status = machine_run(machine, result, job->invocation->diagnostics);
    value_log_finish(job->values, result, job->printed->str);
    machine_free(machine);
    return status;
}

static bool on_moment(Narrator *narrator, const Moment *moment, void *data) {
    Job *job = data;
    const Options *options = &job->invocation->options;
    if (options->stage == STAGE_HEAP && options->step <= MOST_TRACED) {
        /* Texts give out labels too, so these are asked for as `trace` and `walk` do. */
        narrator_says(narrator);
        narrator_reading(narrator, WALK_READING_LENGTH);
    }
    if (options->stage == STAGE_HEAP && moment->number == options->step) {
        job->dot = heap_dot(job->invocation->graph, options->prelude, narrator, moment,
                            MOST_HEAP_NODES, &job->vertices);
    }
    value_log_step(job->values, moment->step);
    return moment->number < options->step;
}

static Status evaluate_to_step(Job *job, const Vertex *result) {
    Invocation *invocation = job->invocation;
    RunOptions options = chosen_run_options(invocation);
    Listener listener = {on_moment, on_valued, job};
    Narrator *narrator =
        narrator_new(invocation->graph, &options, invocation->options.prelude, &listener);
    Status status = narrator_run(narrator, result, invocation->diagnostics);
    uint64_t steps = narrator_steps(narrator);
    value_log_finish(job->values, result, narrator_output(narrator));
    narrator_free(narrator);
    if (steps == invocation->options.step) {
        return diagnostics_status(invocation->diagnostics);
    }
    if (status != STATUS_LIMIT) {
        report_usage(invocation->diagnostics,
                     "there is no step %" G_GUINT64_FORMAT ": the last is %" G_GUINT64_FORMAT,
                     invocation->options.step, steps);
        return STATUS_USAGE;
    }
    return status;
}

/* Stages */

static Status draw_graph(Job *job) {
    Invocation *invocation = job->invocation;
    const Options *options = &invocation->options;
    Picture picture = {invocation->graph, .types = options->stage == STAGE_TYPES,
                       .open_prelude = options->prelude};
    if (options->definition) {
        picture.definition = chosen_definition(invocation);
    }
    if (options->expression) {
        picture.result = chosen_expression(invocation);
    }
    Status status = diagnostics_status(invocation->diagnostics);
    if (status == STATUS_DONE && options->stage == STAGE_VALUES) {
        const Vertex *result = chosen_expression(invocation);
        if (!result) {
            return STATUS_USAGE;
        }
        status = options->step ? evaluate_to_step(job, result) : evaluate_whole(job, result);
        picture.values = job->values;
    }
    /* The values up to a failure or a limit are worth seeing too. */
    if (status != STATUS_USAGE) {
        job->dot = picture_draw(&picture, &job->vertices);
    }
    return status;
}

static bool on_any_moment(G_GNUC_UNUSED Narrator *narrator, G_GNUC_UNUSED const Moment *moment,
                          G_GNUC_UNUSED void *data) {
    return true;
}

/* Whatever ends this run is reported by it, as the one that draws stops just before. */
static Status find_last_step(Invocation *invocation, const Vertex *result) {
    RunOptions options = chosen_run_options(invocation);
    Narrator *narrator = narrator_new(invocation->graph, &options, invocation->options.prelude,
                                      &(Listener){.moment = on_any_moment});
    Status status = narrator_run(narrator, result, invocation->diagnostics);
    invocation->options.step = narrator_steps(narrator);
    narrator_free(narrator);
    return status;
}

static Status draw_heap(Job *job) {
    Invocation *invocation = job->invocation;
    const Vertex *result = chosen_expression(invocation);
    if (!result) {
        return STATUS_USAGE;
    }
    Status status = invocation->options.step ? STATUS_DONE : find_last_step(invocation, result);
    status = invocation->options.step ? evaluate_to_step(job, result) : status;
    if (job->vertices > MOST_HEAP_NODES) {
        report_warning(invocation->diagnostics, (Span){0},
                       "only the first 20,000 nodes and frames are drawn; … stands for others");
    }
    return status;
}

static Status write_picture(const Job *job, const char *format) {
    Invocation *invocation = job->invocation;
    if (g_str_equal(format, "dot")) {
        output_print(invocation->output, job->dot);
        return STATUS_DONE;
    }
    if (job->vertices > MOST_LAID_OUT) {
        Diagnostic *error = report_error(
            invocation->diagnostics, STATUS_LIMIT, (Span){0},
            "the picture has %zu vertices, and the limit for a layout is 2,000", job->vertices);
        diagnostic_hint(error, "%s, or write DOT with -T dot",
                        invocation->options.stage == STAGE_HEAP
                            ? "`alexg walk` draws a part of a large heap; use that"
                            : "draw one definition with --def=NAME");
        return STATUS_LIMIT;
    }
    g_autoptr(GString) picture = lay_out(job->dot, format, invocation->diagnostics);
    return picture && output_print(invocation->output, picture) ? STATUS_DONE : STATUS_USAGE;
}

static Status draw(Invocation *invocation) {
    const Options *options = &invocation->options;
    g_autofree char *format = chosen_format(options);
    if (check_options(invocation, format) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    if (options->stage != STAGE_PROGRAM &&
        !infer_types(invocation->graph, invocation->diagnostics)) {
        return diagnostics_status(invocation->diagnostics);
    }
    g_autoptr(GString) printed = g_string_new(NULL);
    Job job = {invocation, value_log_new(invocation->graph), .printed = printed};
    Status status = options->stage == STAGE_HEAP ? draw_heap(&job) : draw_graph(&job);
    if (job.dot) {
        Status written = write_picture(&job, format);
        if (written == STATUS_DONE) {
            output_keep(invocation->output);
        }
        status = written == STATUS_DONE ? status : written;
        g_string_free(job.dot, true);
    }
    value_log_free(job.values);
    return status;
}

const Command dot_command = {
    .name = "dot",
    .summary = "draw the program graph, its types, its values or the heap",
    .details = "Draws the program graph: alone, with the type subgraph, or with the values that\n"
               "its vertices took. Or draws the heap at one step of the evaluation.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(STAGE) | TAKES(STEP) | TAKES(PICTURE_FORMAT) |
               TAKES(DEFINITION) | TAKES(EXPRESSION) | TAKES(PRELUDE) | TAKES_EVALUATION,
    .needs = NEEDS_GRAPH, /* so that an ill-typed program can be drawn */
    .max_steps = DEFAULT_MAX_STEPS,
    .run = draw,
};
