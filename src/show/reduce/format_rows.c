/* A derivation as rows of fixed width, for a terminal or for LaTeX:

       square (1 + 2)
       ‾‾‾‾‾‾‾‾‾‾‾‾‾‾
     = { square }
       #1 * #1 where #1 = 1 + 2
*/
#include <inttypes.h>
#include <string.h>

#include "base/columns.h"
#include "base/latex.h"
#include "base/visible.h"
#include "show/reduce/formats.h"

enum { LINE_INDENT = 2, TEST_INDENT = 4, GUTTER = 3, FEWEST_COLUMNS = 20, LATEX_COLUMNS = 96 };

#define REDEX_STYLE "\033[1;4;36m"
#define REASON_STYLE "\033[2m"
#define PLAIN_STYLE "\033[0m"

typedef struct {
    char *text;
    size_t mark_start, mark_end;
    bool is_reason;
} PrintedRow;

/* The rows of one line, with the reason before it. */
typedef struct {
    GArray *rows;
    size_t columns;
    bool opens_tests;
    bool underlines; /* on a row of its own */
} Block;

static void clear_row(void *row) {
    g_free(((PrintedRow *)row)->text);
}

static void add_row(Block *block, PrintedRow row) {
    g_array_append_val(block->rows, row);
}

static size_t room_after(const Block *block, size_t indent) {
    return block->columns > indent + FEWEST_COLUMNS ? block->columns - indent : FEWEST_COLUMNS;
}

/* Wraps the text, of which the first row starts with `lead`. */
static void add_prose(Block *block, size_t indent, const char *lead, const char *text,
                      bool is_reason) {
    g_autoptr(GString) out = g_string_new(NULL);
    size_t hanging = indent + text_columns(lead);
    g_string_printf(out, "%*s%s", (int)indent, "", lead);
    append_wrapped(out, text, hanging, room_after(block, hanging));
    g_auto(GStrv) rows = g_strsplit(out->str, "\n", 0);
    for (char **row = rows; *row; row++) {
        add_row(block, (PrintedRow){.text = g_strdup(*row), .is_reason = is_reason});
    }
}

static void add_underline(Block *block, PrintedRow marked) {
    g_autofree char *before = g_strndup(marked.text, marked.mark_start);
    g_autofree char *redex =
        g_strndup(marked.text + marked.mark_start, marked.mark_end - marked.mark_start);
    GString *row = g_string_new(NULL);
    append_padded(row, "", text_columns(before));
    for (size_t column = text_columns(redex); column > 0; column--) {
        g_string_append(row, "‾");
    }
    add_row(block, (PrintedRow){.text = g_string_free(row, false)});
}

static void add_expression(Block *block, const Equation *line, size_t indent) {
    g_autoptr(GArray) rows = equation_rows(line, room_after(block, indent));
    FOR_EACH_ELEMENT (const TextRow, part, rows) {
        size_t margin = indent + part->indent;
        PrintedRow row = {g_strdup_printf("%*s%.*s", (int)margin, "",
                                          (int)(part->end - part->start), line->text + part->start),
                          margin + CLAMP(line->mark_start, part->start, part->end) - part->start,
                          margin + CLAMP(line->mark_end, part->start, part->end) - part->start,
                          false};
        add_row(block, row);
        if (block->underlines && row.mark_end > row.mark_start) {
            add_underline(block, row);
        }
    }
    if (line->state && *line->state) {
        g_autofree char *state = g_strjoinv(", ", (char **)line->state);
        add_prose(block, indent, "state: ", state, false);
    }
}

static void add_line(Block *block, const Equation *line, size_t depth);

static void add_test(Block *block, const Test *test, size_t depth) {
    for (const Equation *line = test->lines.first; line && depth < DEEPEST_TEST;
         line = line->next) {
        add_line(block, line, depth + 1);
    }
}

static void add_line(Block *block, const Equation *line, size_t depth) {
    size_t indent = depth * TEST_INDENT;
    if (line->reason.text) {
        g_autofree char *reason = g_strconcat(line->reason.text, " }", NULL);
        add_prose(block, indent, line->reason.is_rewind ? "↺ { " : "= { ", reason, true);
    }
    g_autoptr(GPtrArray) tests = tests_with_lines(&line->reason);
    for (size_t index = 0; block->opens_tests && index < tests->len; index++) {
        add_test(block, tests->pdata[index], depth);
    }
    add_expression(block, line, indent + LINE_INDENT);
}

static void add_ending(Block *block, const Derivation *derivation) {
    if (derivation->unfinished) {
        add_prose(block, 0, "", "The call is still in this test:", true);
        add_test(block, derivation->unfinished, 0);
    }
    if (derivation->problem) {
        g_autofree char *heading = g_strconcat(ending_word(derivation->status), ": ", NULL);
        g_autoptr(GString) problem = g_string_new(NULL);
        append_visible(problem, derivation->problem, -1);
        add_prose(block, 0, heading, problem->str, true);
    }
}

/* Writing */

typedef struct {
    void (*write_cell)(const DerivationOutput *output, const PrintedRow *row, size_t padded_to,
                       GString *out);
    const char *between_cells;
    const char *after_row;
    bool underlines;
    size_t columns;
} RowFormat;

static void write_blocks(const DerivationOutput *output, const RowFormat *format, Block *blocks,
                         GString *out) {
    size_t height = 0;
    for (size_t side = 0; side < output->count; side++) {
        height = MAX(height, blocks[side].rows->len);
    }
    for (size_t row = 0; row < height; row++) {
        size_t sides = output->count - (output->count > 1 && row >= blocks[1].rows->len);
        for (size_t side = 0; side < sides; side++) {
            const GArray *rows = blocks[side].rows;
            g_string_append(out, side ? format->between_cells : "");
            format->write_cell(output,
                               row < rows->len ? &g_array_index(rows, PrintedRow, row)
                                               : &(PrintedRow){.text = ""},
                               side + 1 < sides ? blocks[side].columns : 0, out);
        }
        g_string_append(out, format->after_row);
    }
    for (size_t side = 0; side < output->count; side++) {
        g_array_set_size(blocks[side].rows, 0);
    }
}

static bool send(const DerivationOutput *output, GString *out) {
    bool taken = output->sink.write(out->str, out->len, output->sink.data);
    g_string_truncate(out, 0);
    return taken;
}

/* Side by side, the nth lines of both start on one row. */
static bool write_rows(const DerivationOutput *output, const RowFormat *format, GString *out) {
    Block blocks[2] = {0};
    const Equation *lines[2] = {NULL, NULL};
    for (size_t side = 0; side < output->count; side++) {
        const Derivation *derivation = output->derivations[side];
        blocks[side] = (Block){g_array_new(false, false, sizeof(PrintedRow)),
                               output->count > 1 ? (format->columns - GUTTER) / 2 : format->columns,
                               output->opens_tests, format->underlines};
        g_array_set_clear_func(blocks[side].rows, clear_row);
        lines[side] = derivation->lines.first;
        if (output->count > 1) {
            g_autofree char *heading = g_strdup_printf(
                "by %s: %" PRIu64 " reduction%s", strategy_name(derivation->strategy),
                derivation->reductions, derivation->reductions == 1 ? "" : "s");
            add_prose(&blocks[side], 0, "", heading, true);
        }
    }
    bool goes_on = true;
    while (goes_on && (lines[0] || lines[1])) {
        for (size_t side = 0; side < output->count; side++) {
            if (lines[side]) {
                add_line(&blocks[side], lines[side], 0);
                lines[side] = lines[side]->next;
                if (!lines[side]) {
                    add_ending(&blocks[side], output->derivations[side]);
                }
            }
        }
        write_blocks(output, format, blocks, out);
        goes_on = send(output, out);
    }
    for (size_t side = 0; side < output->count; side++) {
        g_array_unref(blocks[side].rows);
    }
    return goes_on;
}

static void write_text_cell(const DerivationOutput *output, const PrintedRow *row, size_t padded_to,
                            GString *out) {
    if (output->colour && row->mark_end > row->mark_start) {
        g_string_append_printf(out, "%.*s" REDEX_STYLE "%.*s" PLAIN_STYLE "%s",
                               (int)row->mark_start, row->text,
                               (int)(row->mark_end - row->mark_start), row->text + row->mark_start,
                               row->text + row->mark_end);
    } else {
        g_string_append_printf(
            out, output->colour && row->is_reason ? REASON_STYLE "%s" PLAIN_STYLE : "%s",
            row->text);
    }
    append_padded(out, "", padded_to - MIN(padded_to, text_columns(row->text)));
}

bool write_derivation_text(const DerivationOutput *output) {
    g_autoptr(GString) out = g_string_new(NULL);
    return write_rows(
        output, &(RowFormat){write_text_cell, "   ", "\n", !output->colour, output->columns}, out);
}

static void write_latex_part(const char *text, size_t start, size_t end, GString *out) {
    g_autofree char *part = g_strndup(text + start, end - start);
    latex_escape(out, part);
}

static void write_latex_cell(G_GNUC_UNUSED const DerivationOutput *output, const PrintedRow *row,
                             G_GNUC_UNUSED size_t padded_to, GString *out) {
    size_t indent = strspn(row->text, " ");
    bool is_marked = row->mark_end > row->mark_start;
    g_string_append_printf(out, "\\indented{%zu}%s{", indent,
                           row->is_reason ? "\\reason" : "\\term");
    if (is_marked) {
        write_latex_part(row->text, MIN(indent, row->mark_start), row->mark_start, out);
        g_autofree char *redex =
            g_strndup(row->text + row->mark_start, row->mark_end - row->mark_start);
        latex_underline(out, redex);
    }
    write_latex_part(row->text, is_marked ? row->mark_end : indent, strlen(row->text), out);
    g_string_append_c(out, '}');
}

bool write_derivation_latex(const DerivationOutput *output) {
    g_autoptr(GString) out = g_string_new(NULL);
    g_string_printf(out,
                    "\\documentclass{article}\n"
                    "\\usepackage[a4paper,margin=15mm]{geometry}\n"
                    "\\usepackage{longtable}\n"
                    "%s"
                    "\\newcommand{\\indented}[1]{\\hspace*{\\dimexpr #1em/2\\relax}}\n"
                    "\\newcommand{\\term}[1]{\\texttt{#1}}\n"
                    "\\newcommand{\\reason}[1]{\\textsf{#1}}\n"
                    "\\begin{document}\n"
                    "\\small\\frenchspacing\n"
                    "\\begin{longtable}[l]{@{}%s@{}}\n",
                    latex_preamble(), output->count > 1 ? "l|l" : "l");
    return write_rows(output,
                      &(RowFormat){write_latex_cell, " & ", " \\\\\n", false, LATEX_COLUMNS},
                      out) &&
           send(output, g_string_append(out, "\\end{longtable}\n\\end{document}\n"));
}
