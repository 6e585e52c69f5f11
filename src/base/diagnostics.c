/* The list of errors and warnings: adding to it, and asking what it holds. */
#include "base/diagnostics.h"

#include "base/arrays.h"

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
    Diagnostic *diagnostic = g_new0(Diagnostic, 1);
    diagnostic->status = status;
    diagnostic->span = share_span(span);
    diagnostic->message = message;
    diagnostic->remarks = g_array_new(false, false, sizeof(Remark));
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

Diagnostic *report_copy(Diagnostics *diagnostics, const Diagnostic *original) {
    Diagnostic *copy =
        report(diagnostics, original->status, original->span, g_strdup(original->message));
    copy->ends_early = original->ends_early;
    copy->bare = original->bare;
    FOR_EACH_ELEMENT (const Remark, remark, original->remarks) {
        char *text = g_strdup(remark->text);
        APPEND_ELEMENT(copy->remarks, Remark, share_span(remark->span), text,
                       remark->plain == remark->text ? text : remark->plain);
    }
    return copy;
}

void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...) {
    char *text = FORMATTED(format);
    APPEND_ELEMENT(diagnostic->remarks, Remark, share_span(span), text, text);
}

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) {
    char *text = FORMATTED(format);
    APPEND_ELEMENT(diagnostic->remarks, Remark, {0}, text, text);
}

void diagnostic_option_hint(Diagnostic *diagnostic, const char *plain, const char *format, ...) {
    APPEND_ELEMENT(diagnostic->remarks, Remark, {0}, FORMATTED(format), plain);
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
