/* Errors and warnings as a terminal shows them, each with its line of source. */
#include "base/arrays.h"
#include "base/columns.h"
#include "base/diagnostics.h"
#include "base/visible.h"

enum { MOST_PRINTED = 25 }; /* of errors, and as many of warnings */
/* The three lengths are in characters. */
enum { LONGEST_WHOLE_LINE = 120, MOST_BEFORE = 40, MOST_SHOWN = 100, TAB_WIDTH = 4 };

static const char *forward(const char *text, const char *limit, size_t characters) {
    for (; characters > 0 && text < limit; characters--) {
        text = g_utf8_next_char(text);
    }
    return text;
}

static const char *backward(const char *text, const char *limit, size_t characters) {
    for (; characters > 0 && text > limit; characters--) {
        text = g_utf8_prev_char(text);
    }
    return text;
}

/* Appends the first character of the text, and returns the column after it. */
static size_t append_character(GString *out, const char *text, size_t column) {
    gunichar character = g_utf8_get_char(text);
    if (character == '\t') {
        size_t width = TAB_WIDTH - column % TAB_WIDTH;
        g_string_append_printf(out, "%*s", (int)width, "");
        return column + width;
    }
    if (g_unichar_type(character) == G_UNICODE_FORMAT) {
        return column;
    }
    size_t start = out->len;
    append_visible(out, text, g_utf8_next_char(text) - text);
    return column + text_columns(out->str + start);
}

static size_t append_text(GString *out, const char *text, const char *end, size_t column) {
    for (; text < end; text = g_utf8_next_char(text)) {
        column = append_character(out, text, column);
    }
    return column;
}

typedef struct {
    GString *text; /* the caller frees it */
    size_t indent; /* terminal cells before the span */
    size_t width;  /* cells that the span covers on this line, at least 1 */
} Excerpt;

/* The first line of the span, with tabs expanded, controls made visible and long lines cut. */
static Excerpt excerpt_of(Span span) {
    Span line = source_line(span.source, span_position(span).line);
    const char *line_start = span_text(line);
    const char *line_end = line_start + span_length(line);
    const char *start = span_text(span);
    const char *from = line_start;
    const char *to = line_end;
    if (forward(line_start, line_end, LONGEST_WHOLE_LINE) < line_end) {
        from = backward(start, line_start, MOST_BEFORE);
        to = forward(from, line_end, MOST_SHOWN);
    }
    const char *end = MIN(start + span_length(span), to);

    GString *text = g_string_new(from > line_start ? "…" : "");
    size_t indent = append_text(text, from, start, from > line_start);
    size_t column = append_text(text, start, end, indent);
    append_text(text, end, to, column);
    g_string_append(text, to < line_end ? "…" : "");
    return (Excerpt){text, indent, MAX(column - indent, 1)};
}

typedef struct {
    const char *label;
    const char *colour;
} Severity;

static const Severity as_error = {"error", "\033[1;31m"};
static const Severity as_warning = {"warning", "\033[1;35m"};
static const Severity as_note = {"note", "\033[1;36m"};
static const Severity as_hint = {"hint", "\033[1;32m"};
static const char bold[] = "\033[1m";
static const char plain[] = "\033[0m";

typedef struct {
    GString *out;
    bool colour;
} MessageWriter;

static void paint(MessageWriter writer, const char *colour) {
    if (writer.colour) {
        g_string_append(writer.out, colour);
    }
}

static void print_message(MessageWriter writer, Severity severity, const char *message) {
    paint(writer, severity.colour);
    g_string_append_printf(writer.out, "%s:", severity.label);
    paint(writer, plain);
    g_string_append_c(writer.out, ' ');
    append_visible_lines(writer.out, message, "\n        ");
    g_string_append_c(writer.out, '\n');
}

static void print_excerpt(MessageWriter writer, Severity severity, Span span) {
    char number[16];
    int margin = g_snprintf(number, sizeof number, " %4u", span_position(span).line);
    Excerpt excerpt = excerpt_of(span);
    g_string_append_printf(writer.out, "%s | %s\n", number, excerpt.text->str);
    g_string_append_printf(writer.out, "%*s | %*s", margin, "", (int)excerpt.indent, "");
    paint(writer, severity.colour);
    for (size_t cell = 0; cell < excerpt.width; cell++) {
        g_string_append_c(writer.out, '^');
    }
    paint(writer, plain);
    g_string_append_c(writer.out, '\n');
    g_string_free(excerpt.text, true);
}

static void print_located(MessageWriter writer, Severity severity, Span span, const char *message) {
    Position place = span_position(span);
    paint(writer, bold);
    append_visible(writer.out, span.source->name, -1);
    g_string_append_printf(writer.out, ":%u:%u: ", place.line, place.column);
    print_message(writer, severity, message);
    print_excerpt(writer, severity, span);
}

/* Any bytes are some Windows-1252 text, so another code page shows only by the errors it causes. */
static bool may_be_misdecoded(Span span) {
    if (!span.source || !span.source->has_guessed_encoding) {
        return false;
    }
    Span line = source_line(span.source, span_position(span).line);
    return g_utf8_strlen(span_text(line), span_length(line)) < (glong)span_length(line);
}

static void print_hint(MessageWriter writer, const char *hint) {
    g_string_append(writer.out, "  ");
    print_message(writer, as_hint, hint);
}

static void print_diagnostic(MessageWriter writer, const Diagnostic *diagnostic) {
    Severity severity = diagnostic->status == STATUS_DONE ? as_warning : as_error;
    if (diagnostic->bare) {
        append_visible_lines(writer.out, diagnostic->message, "\n");
        g_string_append_c(writer.out, '\n');
    } else if (diagnostic->span.source) {
        print_located(writer, severity, diagnostic->span, diagnostic->message);
    } else {
        g_string_append(writer.out, "alexg: ");
        print_message(writer, severity, diagnostic->message);
    }
    FOR_EACH_ELEMENT (const Remark, remark, diagnostic->remarks) {
        if (remark->span.source) {
            print_located(writer, as_note, remark->span, remark->text);
        } else {
            print_hint(writer, remark->text);
        }
    }
    if (diagnostic->status == STATUS_REJECTED && may_be_misdecoded(diagnostic->span)) {
        print_hint(writer, "this file was read as Windows-1252; if the line looks wrong, save the "
                           "file as UTF-8");
    }
}

void diagnostics_format(const Diagnostics *diagnostics, bool colour, GString *out) {
    size_t errors = 0;
    size_t warnings = 0;
    size_t omitted = 0;
    for (size_t index = 0; index < diagnostics->items->len; index++) {
        const Diagnostic *diagnostic = g_ptr_array_index(diagnostics->items, index);
        size_t *count = diagnostic->status == STATUS_DONE ? &warnings : &errors;
        if (++*count > MOST_PRINTED) {
            omitted++;
            continue;
        }
        g_string_append(out, index > 0 ? "\n" : "");
        print_diagnostic((MessageWriter){out, colour}, diagnostic);
    }
    if (omitted > 0) {
        g_string_append_printf(out, "\nalexg: and %zu more, not shown\n", omitted);
    }
}
