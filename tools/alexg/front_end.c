#include "front_end.h"

#include "translate/translate.h"
#include "typegraph/infer.h"

Graph *translate_reporting_all(const Language *language, const Source *const *sources, size_t count,
                               Diagnostics *diagnostics) {
    const GPtrArray *messages = diagnostics->items;
    size_t first = messages->len;
    Graph *salvaged = NULL;
    Graph *graph = translate_or_salvage(language, sources, count, diagnostics, &salvaged);
    if (salvaged && !infer_types(salvaged, diagnostics)) {
        /* A limit stays last, since the first error gives the exit status. */
        const Diagnostic *last = g_ptr_array_index(messages, messages->len - 1);
        diagnostics_sort(diagnostics, first, messages->len - (last->status == STATUS_LIMIT));
    }
    graph_free(salvaged);
    return graph;
}
