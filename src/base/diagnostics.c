#include "base/diagnostics.h"

#include "base/arrays.h"
#include "base/excerpt.h"
#include "base/visible.h"

enum { MOST_PRINTED = 25 }; /* of errors, and as many of warnings */

/* A message may outlive the program that it is about, so it keeps its source. */
static Span share_span(Span span) {
    source_share(span.source);
    return span;
}

static void clear_remark(void *remark) {
    g_free(((Remark *)remark)->text);
    source_free((Source *)((Remark *)remark)->span.source);
}

static void free_diagnostic(void *item) {
    Diagnostic *diagnostic = item;
    g_free(diagnostic->message);
    source_free((Source *)diagnostic->span.source);
    g_array_unref(diagnostic->remarks);
    g_free(diagnostic);
}

Diagnostics *diagnostics_new(void) {
    Diagnostics *diagnostics = g_new(Diagnostics, 1);
    diagnostics->items = g_ptr_array_new_with_free_func(free_diagnostic);
    return diagnostics;
}

void diagnostics_free(Diagnostics *diagnostics) {
    if (diagnostics) {
        g_ptr_array_unref(diagnostics->items);
        g_free(diagnostics);
    }
}

/* Takes over the message. */
static Diagnostic *report(Diagnostics *diagnostics, Status status, Span span, char *message) {
    Diagnostic *diagnostic = g_new(Diagnostic, 1);
    *diagnostic = (Diagnostic){
        .status = status,
        .span = share_span(span),
        .message = message,
        .remarks = g_array_new(false, false, sizeof(Remark)),
    };
    g_array_set_clear_func(diagnostic->remarks, clear_remark);
    g_ptr_array_add(diagnostics->items, diagnostic);
    return diagnostic;
}

Diagnostic *report_error(Diagnostics *diagnostics, Status status, Span span, const char *format,
                         ...) {
    return report(diagnostics, status, span, FORMATTED(format));
}

Diagnostic *report_usage(Diagnostics *diagnostics, const char *format, ...) {
    return report(diagnostics, STATUS_USAGE, (Span){0}, FORMATTED(format));
}

Diagnostic *report_warning(Diagnostics *diagnostics, Span span, const char *format, ...) {
    return report(diagnostics, STATUS_DONE, span, FORMATTED(format));
}

void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...) {
    Remark note = {share_span(span), FORMATTED(format)};
    g_array_append_val(diagnostic->remarks, note);
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    Remark hint = {{0}, FORMATTED(format)};
    g_array_append_val(diagnostic->remarks, hint);
}

static int compare_places(const void *first, const void *second) {
    return span_order((*(Diagnostic *const *)first)->span, (*(Diagnostic *const *)second)->span);
}

void diagnostics_sort(Diagnostics *diagnostics, size_t first, size_t end) {
    if (end <= first) {
        return;
    }
    /* GLib sorts only whole arrays. Unlike qsort, it keeps equal items in their order. */
    void **items = diagnostics->items->pdata + first;
    g_autoptr(GArray) part = g_array_new(false, false, sizeof *items);
    g_array_append_vals(part, items, end - first);
    g_array_sort(part, compare_places);
    memcpy(items, part->data, part->len * sizeof *items);
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics) {
    FOR_EACH_POINTER (const Diagnostic, diagnostic, diagnostics->items) {
        if (diagnostic->status != STATUS_DONE) {
            return diagnostic;
        }
    }
    return NULL;
}

Status diagnostics_status(const Diagnostics *diagnostics) {
    const Diagnostic *error = diagnostics_first_error(diagnostics);
    return error ? error->status : STATUS_DONE;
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
