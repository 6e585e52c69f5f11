/* The trace for a terminal. A step is a block:

       7  ap         ‘double’ is applied …
          1:13    =  ⟦#1 + #1⟧ where #1 = 1 + 2
                  S  –
                  E  x = #1
*/
#include <inttypes.h>

#include "base/columns.h"
#include "show/trace/trace.h"

enum { NUMBER_COLUMNS = 6, RULE_COLUMNS = 12, INDENT = NUMBER_COLUMNS + 2 + RULE_COLUMNS };
enum { MOST_ITEMS = 8 };

#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define HIGHLIGHT "\033[1;36m"
#define PLAIN "\033[0m"

static void style(const Trace *trace, const char *escape) {
    g_string_append(trace->out, trace->colour ? escape : "");
}

static size_t room(const Trace *trace) {
    return trace->columns - INDENT;
}

static void write_heading(const Trace *trace, const char *number, const char *rule) {
    style(trace, BOLD);
    g_string_append_printf(trace->out, "%*s  ", NUMBER_COLUMNS, number);
    append_padded(trace->out, rule, RULE_COLUMNS);
    style(trace, PLAIN);
}

static void write_label(const Trace *trace, const char *place, const char *label) {
    style(trace, FAINT);
    size_t before_label = INDENT - 2 - text_columns(label);
    g_autofree char *indented = g_strdup_printf("%*s  %s", NUMBER_COLUMNS, "", place);
    append_padded(trace->out, *place ? indented : "", before_label);
    g_string_append_printf(trace->out, "%s  ", label);
    style(trace, PLAIN);
}

static void write_reading(const Trace *trace, const Moment *moment) {
    Position position = span_position(moment->place->span);
    g_autofree char *place = g_strdup_printf("%u:%u", position.line, position.column);
    Reading reading = narrator_reading(trace->narrator, room(trace) - 2);
    write_label(trace, is_prelude(moment->place) ? "prelude" : place, "=");
    g_string_append_len(trace->out, reading.text, (gssize)reading.mark_start);
    if (reading.mark_end > reading.mark_start) {
        style(trace, HIGHLIGHT);
        g_string_append_printf(trace->out, "⟦%.*s⟧", (int)(reading.mark_end - reading.mark_start),
                               reading.text + reading.mark_start);
        style(trace, PLAIN);
    }
    g_string_append_printf(trace->out, "%s\n", reading.text + reading.mark_end);
}

/* Items follow each other on a line as long as they fit. */
static void write_register(const Trace *trace, const char *label, const GPtrArray *items) {
    write_label(trace, "", label);
    g_string_append(trace->out, items->len ? "" : "–");
    for (size_t index = 0, used = 0; index < items->len; index++) {
        const char *item = g_ptr_array_index(items, index);
        if (index > 0 && used + 5 + text_columns(item) > room(trace)) {
            g_string_append_printf(trace->out, "\n%*s", INDENT, "");
            used = 0;
        } else if (index > 0) {
            g_string_append(trace->out, "  ·  ");
            used += 5;
        }
        g_string_append(trace->out, item);
        used += text_columns(item);
    }
    g_string_append_c(trace->out, '\n');
}

static void begin(Trace *trace, const Vertex *result) {
    write_heading(trace, "", "start");
    write_expression(narrator_wording(trace->narrator), result, room(trace), trace->out);
    g_string_append(trace->out, "\n\n");
}

static void step(Trace *trace, const Moment *moment) {
    g_autofree char *number = g_strdup_printf("%" PRIu64, moment->number);
    write_heading(trace, number, moment->rule);
    append_wrapped(trace->out, narrator_says(trace->narrator), INDENT, room(trace));
    g_string_append_c(trace->out, '\n');
    write_reading(trace, moment);
    const RegisterTexts *registers =
        narrator_registers(trace->narrator, MOST_ITEMS, room(trace) * 2 / 3);
    write_register(trace, "S", registers->stack);
    write_register(trace, "E", registers->environment);
    write_register(trace, "C", registers->control);
    write_register(trace, "D", registers->dump);
    if (trace->graph->language->has_state) {
        write_register(trace, "state", registers->state);
    }
    g_string_append_c(trace->out, '\n');
}

static void write_ending(const Trace *trace, const char *heading, const char *text) {
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    write_heading(trace, "", heading);
    g_string_append(trace->out, *lines ? "" : "–\n");
    for (char **line = lines; *line; line++) {
        g_string_append_printf(trace->out, "%*s%s\n", line == lines ? 0 : INDENT, "", *line);
    }
}

static void end(Trace *trace, Status status, const char *problem) {
    const char *output = narrator_output(trace->narrator);
    if (status == STATUS_DONE || *output) {
        write_ending(trace, status == STATUS_DONE ? "result" : "printed", output);
    }
    if (problem) {
        write_ending(trace, ending_word(status), problem);
    }
}

const TraceFormat text_trace = {begin, step, end};
