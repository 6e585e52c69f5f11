/* The trace as a LaTeX document: one long table, with three rows a step. */
#include <inttypes.h>
#include <string.h>

#include "base/columns.h"
#include "base/latex.h"
#include "show/trace/trace.h"

enum {
    MOST_ITEMS = 4,
    ITEM_LENGTH = 32,     /* what a register's column holds */
    READING_LENGTH = 130, /* and the four together */
    RESULT_LENGTH = 2000,
};

static const char opening[] =
    "\\documentclass{article}\n"
    "\\usepackage[a4paper,landscape,margin=15mm]{geometry}\n"
    "\\usepackage{array,longtable}\n"
    "%s"
    "\\newcolumntype{R}{>{\\raggedright\\arraybackslash\\ttfamily}p{55mm}}\n"
    "\\newcommand{\\across}[1]{\\multicolumn{4}{p{232mm}}{\\raggedright #1}}\n"
    "\\begin{document}\n"
    "\\small\\frenchspacing\\setlength{\\extrarowheight}{2pt}\n"
    "\\begin{longtable}{rlRRRR}\n"
    "step & rule & S & E & C & D \\\\ \\hline\\endhead\n";

static void write_code(GString *out, const char *text, size_t length) {
    g_autofree char *code = g_strndup(text, length);
    latex_code(out, code);
}

static void write_prose(GString *out, const char *text) {
    g_autofree char *copy = g_strdup(text);
    char *rest = copy;
    for (char *opening_quote; (opening_quote = strstr(rest, "‘"));) {
        char *code = opening_quote + strlen("‘");
        char *closing_quote = strstr(code, "’");
        if (!closing_quote) {
            break;
        }
        *opening_quote = '\0';
        latex_escape(out, rest);
        write_code(out, code, (size_t)(closing_quote - code));
        rest = closing_quote + strlen("’");
    }
    latex_escape(out, rest);
}

static void write_reading(GString *out, Reading reading) {
    g_string_append(out, "& reads & \\across{");
    write_code(out, reading.text, reading.mark_start);
    g_autofree char *marked =
        g_strndup(reading.text + reading.mark_start, reading.mark_end - reading.mark_start);
    g_string_append(out, "\\texttt{");
    latex_underline(out, marked);
    g_string_append_c(out, '}');
    write_code(out, reading.text + reading.mark_end, strlen(reading.text + reading.mark_end));
    g_string_append(out, "} \\\\*\n");
}

static void write_items(GString *out, const GPtrArray *items, const char *separator) {
    for (size_t index = 0; index < items->len; index++) {
        g_string_append(out, index ? separator : "");
        latex_escape(out, g_ptr_array_index(items, index));
    }
}

static void write_registers(const Trace *trace) {
    const RegisterTexts *registers = narrator_registers(trace->narrator, MOST_ITEMS, ITEM_LENGTH);
    if (trace->graph->language->has_state) {
        g_string_append(trace->out, "& state & \\across{\\ttfamily ");
        write_items(trace->out, registers->state, ", ");
        g_string_append(trace->out, "} \\\\*\n");
    }
    const GPtrArray *columns[] = {registers->stack, registers->environment, registers->control,
                                  registers->dump};
    g_string_append(trace->out, "\\cline{3-6}&");
    for (size_t index = 0; index < G_N_ELEMENTS(columns); index++) {
        g_string_append(trace->out, " & ");
        write_items(trace->out, columns[index], "\\newline ");
    }
    g_string_append(trace->out, " \\\\ \\hline\n");
}

static void write_row(const Trace *trace, const char *heading, const char *text) {
    g_autoptr(GString) cut = g_string_new(text);
    g_string_replace(cut, "\n", ", ", 0);
    cut_text(cut, 0, RESULT_LENGTH);
    g_string_append_printf(trace->out, "& \\textbf{%s} & \\across{", heading);
    write_code(trace->out, cut->str, cut->len);
    g_string_append(trace->out, "} \\\\ \\hline\n");
}

static void begin(Trace *trace, const Vertex *result) {
    g_autoptr(GString) expression = g_string_new(NULL);
    write_expression(narrator_wording(trace->narrator), result, READING_LENGTH, expression);
    g_string_append_printf(trace->out, opening, latex_preamble());
    write_row(trace, "start", expression->str);
}

static void step(Trace *trace, const Moment *moment) {
    g_string_append_printf(trace->out, "%" PRIu64 " & \\textbf{%s} & \\across{", moment->number,
                           moment->rule);
    write_prose(trace->out, narrator_says(trace->narrator));
    g_string_append(trace->out, "} \\\\*\n");
    write_reading(trace->out, narrator_reading(trace->narrator, READING_LENGTH));
    write_registers(trace);
}

static void end(Trace *trace, Status status, const char *problem) {
    const char *output = narrator_output(trace->narrator);
    if (status == STATUS_DONE || *output) {
        write_row(trace, status == STATUS_DONE ? "result" : "printed", output);
    }
    if (problem) {
        write_row(trace, ending_word(status), problem);
    }
    g_string_append(trace->out, "\\end{longtable}\n\\end{document}\n");
}

const TraceFormat latex_trace = {begin, step, end};
