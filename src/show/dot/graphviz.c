#include "show/dot/graphviz.h"

#include "platform/process.h"

enum { MOST_QUOTED = 400 };

static void report_failure(ProcessEnding ending, const char *format, const GString *complaint,
                           Diagnostics *diagnostics) {
    Diagnostic *error = NULL;
    if (ending.signal) {
        error = report_usage(diagnostics, "Graphviz crashed: %s", ending.signal);
    } else if (strstr(complaint->str, "not recognized")) {
        error = report_usage(diagnostics, "this Graphviz lacks the format `%s`", format);
    } else {
        error = report_usage(diagnostics, "Graphviz could not lay the picture out");
    }
    g_autofree char *quoted = g_utf8_make_valid(complaint->str, MIN(complaint->len, MOST_QUOTED));
    if (*g_strstrip(quoted)) {
        diagnostic_hint(error, "it says: %s", quoted);
    }
}

GString *graphviz_render(const GString *dot, const char *format, Diagnostics *diagnostics) {
    char *arguments[] = {"dot", "-T", (char *)format, NULL};
    g_autoptr(GError) error = NULL;
    ProgramOutcome outcome;
    if (!run_program(arguments, NULL, dot->str, dot->len, &outcome, &error)) {
        bool missing = g_error_matches(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT);
        Diagnostic *report =
            report_usage(diagnostics, "cannot start Graphviz: %s",
                         missing ? "there is no `dot` on the PATH" : error->message);
        diagnostic_hint(report, "pictures need the package `graphviz`");
        return NULL;
    }
    g_autoptr(GString) picture = outcome.output;
    g_autoptr(GString) complaint = outcome.errors;
    /* Some versions end with status 0 after an error such as a lost edge. */
    if (outcome.ending.status != 0 || picture->len == 0 || strstr(complaint->str, "Error:")) {
        report_failure(outcome.ending, format, complaint, diagnostics);
        return NULL;
    }
    return g_steal_pointer(&picture);
}
