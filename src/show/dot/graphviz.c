/* Hands DOT text to Graphviz's `dot`, and gives back the picture or reports why there is none. */
#include "show/dot/graphviz.h"

#include <stdio.h>

#include "platform/process.h"

enum { MOST_QUOTED = 400 };

/* The limits of a PNG. Graphviz holds four bytes for each pixel, and its library refuses a longer
   side. */
enum { MOST_PIXELS = 40000000, MOST_SIDE = 32000 };
/* In pixels an inch. Below the second, text is a blur; below the third, so are the vertices. */
enum { FULL_RESOLUTION = 96, LEGIBLE_RESOLUTION = 48, LEAST_RESOLUTION = 16 };

typedef struct {
    double width, height;
} Dimensions;

static const char fixed_places[] = "layout=nop2,";

static char *quoted(const GString *complaint) {
    return g_strstrip(g_utf8_make_valid(complaint->str, MIN(complaint->len, MOST_QUOTED)));
}

static void report_failure(const ProgramOutcome *outcome, const char *format,
                           Diagnostics *diagnostics) {
    const char *complaint = outcome->errors->str;
    char layout[16];
    const char *about_layout = strstr(complaint, "Layout type: ");
    Diagnostic *error = NULL;
    if (outcome->ending.signal) {
        error = report_usage(diagnostics, "Graphviz crashed: %s", outcome->ending.signal);
    } else if (about_layout && sscanf(about_layout, "Layout type: \"%15[a-z]", layout) == 1) {
        error = report_usage(diagnostics, "this Graphviz lacks the plug-in for the layout `%s`",
                             layout);
    } else if (strstr(complaint, "Format: ") && strstr(complaint, "not recognized")) {
        error = report_usage(diagnostics, "this Graphviz lacks the format `%s`", format);
    } else {
        error = report_usage(diagnostics, "Graphviz could not lay the picture out");
    }
    g_autofree char *words = quoted(outcome->errors);
    if (*words) {
        diagnostic_hint(error, "it says: %s", words);
    }
}

/* `setting` is one more argument, or NULL. */
static bool start_graphviz(const GString *dot, const char *format, const char *setting,
                           ProgramOutcome *outcome, Diagnostics *diagnostics) {
    char *arguments[] = {"dot", "-T", (char *)format, (char *)setting, NULL};
    g_autoptr(GError) error = NULL;
    if (run_program(arguments, NULL, dot->str, dot->len, outcome, &error)) {
        return true;
    }
    bool missing = g_error_matches(error, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT);
    Diagnostic *report = report_usage(diagnostics, "cannot start Graphviz: %s",
                                      missing ? "there is no `dot` on the PATH" : error->message);
    diagnostic_hint(report, "pictures need the package `graphviz`");
    return false;
}

static GString *render(const GString *dot, const char *format, const char *setting, bool warns,
                       Diagnostics *diagnostics);

/* Some systems package the plug-in that takes places as they are given apart from `dot`. */
static GString *render_anew(const GString *dot, const char *format, const char *setting, bool warns,
                            Diagnostics *diagnostics) {
    g_autoptr(GString) unplaced = g_string_new_len(dot->str, (gssize)dot->len);
    g_string_replace(unplaced, fixed_places, "layout=dot,", 0);
    if (warns) {
        report_warning(
            diagnostics, (Span){0},
            "this Graphviz lacks the `neato` plug-in, so each stage has a layout of its own");
    }
    return render(unplaced, format, setting, warns, diagnostics);
}

static GString *render(const GString *dot, const char *format, const char *setting, bool warns,
                       Diagnostics *diagnostics) {
    ProgramOutcome outcome;
    if (!start_graphviz(dot, format, setting, &outcome, diagnostics)) {
        return NULL;
    }
    g_autoptr(GString) picture = outcome.output;
    g_autoptr(GString) complaint = outcome.errors;
    if (strstr(complaint->str, "Layout type: \"nop2\"") && strstr(dot->str, fixed_places)) {
        return render_anew(dot, format, setting, warns, diagnostics);
    }
    /* Some versions end with status 0 after an error such as a lost edge. */
    if (outcome.ending.status != 0 || picture->len == 0 || strstr(complaint->str, "Error:")) {
        report_failure(&outcome, format, diagnostics);
        return NULL;
    }
    g_autofree char *words = quoted(complaint);
    if (warns && *words) {
        report_warning(diagnostics, (Span){0}, "Graphviz says: %s", words);
    }
    return g_steal_pointer(&picture);
}

static bool fits_png(Dimensions inches, int resolution) {
    return inches.width * inches.height * resolution * resolution <= MOST_PIXELS &&
           MAX(inches.width, inches.height) * resolution <= MOST_SIDE;
}

/* The format "plain" starts `graph SCALE WIDTH HEIGHT`. */
static Dimensions size_in_inches(const GString *plain) {
    char *rest = plain->str + strcspn(plain->str, " ");
    g_ascii_strtod(rest, &rest);
    double width = g_ascii_strtod(rest, &rest);
    return (Dimensions){width, g_ascii_strtod(rest, NULL)};
}

/* A first layout tells the size, before any memory is taken for pixels. */
static GString *render_png(const GString *dot, Diagnostics *diagnostics) {
    g_autoptr(GString) plain = render(dot, "plain", NULL, false, diagnostics);
    if (!plain) {
        return NULL;
    }
    Dimensions inches = size_in_inches(plain);
    int resolution = FULL_RESOLUTION;
    while (resolution >= LEAST_RESOLUTION && !fits_png(inches, resolution)) {
        resolution--;
    }
    static const char use_svg[] = "SVG has no such limit: use -o picture.svg";
    if (resolution < LEAST_RESOLUTION) {
        Diagnostic *error =
            report_error(diagnostics, STATUS_LIMIT, (Span){0},
                         "the picture is too large for PNG: %.0f × %.0f pixels",
                         inches.width * FULL_RESOLUTION, inches.height * FULL_RESOLUTION);
        diagnostic_hint(error, "%s", use_svg);
        return NULL;
    }
    if (resolution < LEGIBLE_RESOLUTION) {
        Diagnostic *warning = report_warning(
            diagnostics, (Span){0}, "the PNG is scaled down to %d%%, too far to read its text",
            100 * resolution / FULL_RESOLUTION);
        diagnostic_hint(warning, "%s", use_svg);
    }
    g_autofree char *setting = g_strdup_printf("-Gdpi=%d", resolution);
    return render(dot, "png", setting, true, diagnostics);
}

GString *graphviz_render(const GString *dot, const char *format, Diagnostics *diagnostics) {
    return g_str_equal(format, "png") ? render_png(dot, diagnostics)
                                      : render(dot, format, NULL, true, diagnostics);
}
