#include "typegraph/errors.h"

#include "typegraph/type_text.h"

void report_clash(Inference *inference, const Vertex *site, const Clash *clash) {
    TypeWriter *writer = type_writer_new(type_style(inference->graph->language, false));
    g_autofree char *found = type_writer_text(writer, clash->found.whole, 300);
    g_autofree char *wanted = type_writer_text(writer, clash->wanted.whole, 300);
    report_error(inference->diagnostics, STATUS_REJECTED, site->span,
                 "this has type `%s`, but `%s` is needed", found, wanted);
    inference->failures++;
    type_writer_free(writer);
}

void report_missing_handler(Inference *inference, const Vertex *application,
                            const Vertex *exception) {
    report_error(inference->diagnostics, STATUS_REJECTED, application->span,
                 "this call has no handler for `%s`", exception->name);
    inference->failures++;
}

void report_needless_handler(Inference *inference, const Vertex *application,
                             const Vertex *handler) {
    report_error(inference->diagnostics, STATUS_REJECTED, application->span,
                 "this function does not signal `%s`", handler->name);
    inference->failures++;
}

void report_handler_no_function(Inference *inference, const Vertex *handler) {
    report_error(inference->diagnostics, STATUS_REJECTED, handler->span,
                 "a handler must be a function");
    inference->failures++;
}

void check_type_sizes(Inference *inference, const Vertex *vertex) {
    if (inference->types.verdict != SIZE_FINE && !inference->stopped) {
        report_error(inference->diagnostics, STATUS_LIMIT, vertex->span,
                     "this type passes the limit of 1,000,000 vertices");
        inference->failures++;
        inference->stopped = true;
    }
}
