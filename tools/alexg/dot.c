/* alexg dot: the graph at one stage, as DOT or as a picture. */
#include <string.h>

#include "commands.h"
#include "show/dot/layout.h"
#include "show/dot/stages.h"
#include "typegraph/infer.h"

enum { DEFAULT_MAX_STEPS = 10000000 };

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

/* Stages */

static Status draw_stage(Invocation *invocation, DotText *dot) {
    const Options *options = &invocation->options;
    Picture picture = {invocation->graph, .types = options->stage == STAGE_TYPES,
                       .values = options->stage == STAGE_VALUES, .open_prelude = options->prelude};
    DrawnRun run = {NULL, chosen_run_options(invocation), options->prelude, options->step};
    if (options->definition) {
        picture.definition = chosen_definition(invocation);
    }
    if (options->expression) {
        picture.result = chosen_expression(invocation);
    }
    if (options->stage >= STAGE_VALUES &&
        diagnostics_status(invocation->diagnostics) == STATUS_DONE) {
        run.result = chosen_expression(invocation);
    }
    if (diagnostics_status(invocation->diagnostics) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    return options->stage == STAGE_HEAP
               ? draw_heap(invocation->graph, &run, dot, invocation->diagnostics)
               : draw_graph(&picture, &run, dot, invocation->diagnostics);
}

static Status write_picture(Invocation *invocation, DotText dot, const char *format) {
    if (g_str_equal(format, "dot")) {
        output_print(invocation->output, dot.text);
        return STATUS_DONE;
    }
    if (dot.nodes > MOST_LAID_OUT) {
        Diagnostic *error = report_error(
            invocation->diagnostics, STATUS_LIMIT, (Span){0},
            "the picture has %zu vertices, and the limit for a layout is 2,000", dot.nodes);
        diagnostic_hint(error, "%s, or write DOT with -T dot",
                        invocation->options.stage == STAGE_HEAP
                            ? "`alexg walk` draws a part of a large heap; use that"
                            : "draw one definition with --def=NAME");
        return STATUS_LIMIT;
    }
    g_autoptr(GString) picture = lay_out(dot.text, format, invocation->diagnostics);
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
    DotText dot = {0};
    Status status = draw_stage(invocation, &dot);
    if (dot.text) {
        Status written = write_picture(invocation, dot, format);
        if (written == STATUS_DONE) {
            output_keep(invocation->output);
        }
        status = written == STATUS_DONE ? status : written;
        g_string_free(dot.text, true);
    }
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
