/* alexg dot: the graph at one stage, as DOT or as a picture. */
#include "command.h"

static const OptionRow option_rows[] = {
    OPTIONS_OF_PROGRAM,
    OPTION_OUTPUT,
    {"stage", ARGUMENT_CHOICE, FIELD(dot.stage), "program|types|values|heap|term",
     .help = "what to draw (default: program)"},
    {"edges-to-types", ARGUMENT_CHOICE, FIELD(dot.typing), "few|all|none",
     .given = FIELD(dot.has_typing), .help = "dotted edges of --stage=types (default: few)"},
    {"no-program", ARGUMENT_NONE, FIELD(dot.no_program),
     .help = "--stage=types draws the type subgraph alone"},
    OPTION_BINDING_EDGES(dot),
    {"step", ARGUMENT_POSITIVE, FIELD(dot.step), "N",
     .help = "the run after step N of `alexg trace`"},
    {"type", ARGUMENT_WORD, FIELD(dot.format), "dot|svg|png|pdf", .letter = 'T',
     .help = "the format (by the extension of -o, else dot)"},
    OPTIONS_OF_ONE_ITEM(dot),
    OPTION_PRELUDE,
    OPTIONS_OF_EVALUATION,
    {0},
};

/* In lower case: that of -T, or an extension of -o that names a kind of picture, or "dot". */
static char *chosen_format(const Options *options) {
    static const char *const pictures[] = {"svg", "png", "pdf", "jpg", "jpeg", "gif", "webp",
                                           "eps", "ps",  "bmp", "tif", "tiff", NULL};
    if (options->dot.format) {
        return g_ascii_strdown(options->dot.format, -1);
    }
    const char *dot = options->output ? strrchr(options->output, '.') : NULL;
    g_autofree char *extension = g_ascii_strdown(dot ? dot + 1 : "", -1);
    return g_strdup(g_strv_contains(pictures, extension) ? extension : "dot");
}

static AlexgStatus dot(Invocation *invocation) {
    g_autofree char *format = chosen_format(&invocation->options);
    AlexgDotOptions view = invocation->options.dot;
    view.evaluation = supervised_evaluation(invocation);
    view.prelude = invocation->options.prelude;
    view.format = format;
    if (alexg_validate_dot(&view, invocation->messages) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    if (format[0] == 'p' && output_is_terminal(invocation->output)) {
        alexg_report(invocation->messages, ALEXG_USAGE, "a terminal cannot show %s", format);
        alexg_hint(invocation->messages, "add -o picture.%s", format);
        return ALEXG_USAGE;
    }
    return alexg_view_dot(invocation->program, &view, view_writer(invocation),
                          invocation->messages);
}

const Command dot_command = {
    .name = "dot",
    .summary = "draw the program graph, its types, its values, the heap or the term",
    .details = "Draws the program graph: alone, with the type subgraph, or with the values that\n"
               "its vertices took. Or draws the heap or the term graph at one step of the\n"
               "evaluation. Without --expr, the last expression is the one evaluated.\n",
    .options = option_rows,
    .needs = NEEDS_GRAPH, /* so that an ill-typed program can be drawn */
    .max_steps = ALEXG_DOT_STEPS,
    .explains_failure = true,
    .run = dot,
};
