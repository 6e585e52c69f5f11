/* alexg trace: the machine's steps, as text, JSON Lines or LaTeX. */
#include "show/trace/trace.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include "commands.h"

enum { FEWEST_COLUMNS = 60, COLUMNS_OF_A_FILE = 100, MOST_COLUMNS = 160 };

static size_t columns_of(const Output *output) {
    struct winsize window = {0};
    if (!output_is_terminal(output) || ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0 ||
        window.ws_col == 0) {
        return COLUMNS_OF_A_FILE;
    }
    return CLAMP(window.ws_col, FEWEST_COLUMNS, MOST_COLUMNS);
}

static Status run(Invocation *invocation) {
    static const TraceFormat *const formats[] = {
        [FORMAT_TEXT] = &text_trace,
        [FORMAT_LATEX] = &latex_trace,
        [FORMAT_JSON] = &json_trace,
    };
    const Vertex *result = chosen_expression(invocation);
    if (!result) {
        return STATUS_USAGE;
    }
    Trace trace = {
        .format = formats[invocation->options.format],
        .graph = invocation->graph,
        .options = chosen_run_options(invocation),
        .open_prelude = invocation->options.prelude,
        .colour = output_has_colour(invocation->output),
        .columns = columns_of(invocation->output),
    };
    output_keep(invocation->output);
    return trace_run(&trace, result, invocation->diagnostics);
}

const Command trace_command = {
    .name = "trace",
    .summary = "list the machine's steps, each with its rule and S, E, C and D",
    .details = "Evaluates one expression and lists the steps: the rule, what happens and why, the\n"
               "expression as it now reads, and the machine's S, E, C and D. A call into the\n"
               "prelude is one step.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(TRACE_FORMAT) | TAKES(EXPRESSION) |
               TAKES(PRELUDE) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .run = run,
};
