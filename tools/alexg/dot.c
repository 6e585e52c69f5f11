/* alexg dot: the graph at one stage, as DOT or as a picture. */
#include "command.h"

/* In lower case: that of -T, or an extension of -o that names a kind of picture, or "dot". */
static char *chosen_format(const Options *options) {
    static const char *const pictures[] = {"svg", "png", "pdf", "jpg", "jpeg", "gif", "webp",
                                           "eps", "ps",  "bmp", "tif", "tiff", NULL};
    if (options->given & TAKES(PICTURE_FORMAT)) {
        return g_ascii_strdown(options->view.picture_format, -1);
    }
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;
    g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    return g_strdup(g_strv_contains(pictures, extension) ? extension : "dot");
}

static AlexgStatus check_options(Invocation *invocation, const char *format) {
    const AlexgOptions *options = &invocation->options.view;
    if (options->step && options->stage < ALEXG_VALUES) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--step needs --stage=values, --stage=heap or --stage=term");
    } else if (invocation->options.given & TAKES(TYPING) && options->stage != ALEXG_TYPES) {
        alexg_report(invocation->messages, ALEXG_USAGE, "--edges-to-types needs --stage=types");
    } else if (options->no_program && options->stage != ALEXG_TYPES) {
        alexg_report(invocation->messages, ALEXG_USAGE, "--no-program needs --stage=types");
    } else if (invocation->options.given & TAKES(BINDING_EDGES) && options->stage >= ALEXG_HEAP) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "--binding-edges needs --stage=program, --stage=types or --stage=values");
    } else if (options->stage >= ALEXG_HEAP && options->definition) {
        alexg_report(
            invocation->messages, ALEXG_USAGE,
            "--def narrows the program graph, and has no meaning for the heap or the term");
    } else if (!g_strv_contains((const char *[]){"dot", "svg", "png", "pdf", NULL}, format)) {
        alexg_report(invocation->messages, ALEXG_USAGE,
                     "a picture can be dot, svg, png or pdf, but not %s", format);
    } else if (format[0] == 'p' && output_is_terminal(invocation->output)) {
        alexg_report(invocation->messages, ALEXG_USAGE, "a terminal cannot show %s", format);
        alexg_hint(invocation->messages, "add -o picture.%s", format);
    }
    return alexg_messages_status(invocation->messages);
}

static AlexgStatus dot(Invocation *invocation) {
    g_autofree char *format = chosen_format(&invocation->options);
    invocation->options.view.picture_format = format;
    return check_options(invocation, format) == ALEXG_DONE ? show(invocation) : ALEXG_USAGE;
}

const Command dot_command = {
    .name = "dot",
    .summary = "draw the program graph, its types, its values, the heap or the term",
    .details = "Draws the program graph: alone, with the type subgraph, or with the values that\n"
               "its vertices took. Or draws the heap or the term graph at one step of the\n"
               "evaluation. Without --expr, the last expression is the one evaluated.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(STAGE) | TAKES(TYPING) | TAKES(NO_PROGRAM) |
               TAKES(BINDING_EDGES) | TAKES(STEP) | TAKES(PICTURE_FORMAT) | TAKES(DEFINITION) |
               TAKES(ONLY_EXPRESSION) | TAKES(PRELUDE) | TAKES_EVALUATION,
    .needs = NEEDS_GRAPH, /* so that an ill-typed program can be drawn */
    .max_steps = 10000000,
    .explains_failure = true,
    .view = alexg_dot,
    .run = dot,
};
