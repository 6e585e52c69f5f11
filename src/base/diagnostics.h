/* Errors and warnings: collected by every stage, and handed to the client. */
#pragma once

#include "base/formatted.h"
#include "base/source.h"

/* How a stage ended. The numbers are the exit statuses of the command line. */
typedef enum {
    STATUS_DONE = 0,
    STATUS_FAILED = 1,   /* the program failed while running */
    STATUS_USAGE = 2,    /* wrong usage, or a file that cannot be read or written */
    STATUS_REJECTED = 3, /* syntax, scope or type */
    STATUS_LIMIT = 4,
    STATUS_CANCELLED = 130, /* as shells report Ctrl-C */
} Status;

/* What a view calls the end of a run that gave no result. */
static inline const char *ending_word(Status status) {
    return status == STATUS_FAILED ? "error" : "stopped";
}

typedef struct {
    Span span; /* without a source for a hint */
    char *text;
    /* The same for a reader who has no command line: `text` itself, unless that names an option.
       NULL if nothing is left to say. */
    const char *plain;
} Remark;

typedef struct {
    Status status; /* STATUS_DONE for a warning */
    Span span;     /* without a source if it concerns no place */
    char *message;
    GArray *remarks; /* of Remark */
    bool ends_early; /* the text stops short, so the REPL reads another line */
    bool bare;       /* printed as the message alone, as seqor's `failure: […]` is */
} Diagnostic;

struct Diagnostics {
    GPtrArray *items; /* of Diagnostic, in the order reported */
};

Diagnostics *diagnostics_new(void);
void diagnostics_free(Diagnostics *diagnostics);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Diagnostics, diagnostics_free)

Diagnostic *report_error(Diagnostics *diagnostics, Status status, Span span, const char *format,
                         ...) G_GNUC_PRINTF(4, 5);
/* An error of STATUS_USAGE, which concerns no place in the program. */
Diagnostic *report_usage(Diagnostics *diagnostics, const char *format, ...) G_GNUC_PRINTF(2, 3);
Diagnostic *report_warning(Diagnostics *diagnostics, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
Diagnostic *report_copy(Diagnostics *diagnostics, const Diagnostic *original);
/* A second place that explains the first. */
void diagnostic_note(Diagnostic *diagnostic, Span span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
/* What to do next. */
void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A hint that names an option of the command line. `plain` is a literal or NULL: see Remark. */
void diagnostic_option_hint(Diagnostic *diagnostic, const char *plain, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Puts those from `first` to before `end` in the order of their places. */
void diagnostics_sort(Diagnostics *diagnostics, size_t first, size_t end);
/* NULL if there are only warnings. */
const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics);
/* The status of the first error, or STATUS_DONE. */
Status diagnostics_status(const Diagnostics *diagnostics);
void diagnostics_format(const Diagnostics *diagnostics, bool colour, GString *out);
