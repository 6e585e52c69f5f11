/* The front end for ALEX. */
#include "translate/alex/parse.h"
#include "translate/alex/prelude.h"
#include "translate/alex/resolve.h"
#include "translate/translation.h"

static void translate_alex(Translation *translation, const Source *const *sources, size_t count) {
    g_autoptr(GHashTable) prelude = g_hash_table_new(NULL, NULL);
    scope_bind(translation->types, translation->graph->char_type);
    scope_bind(translation->types, translation->graph->list_type);
    for (size_t index = 0; index < count && !translation->failed; index++) {
        size_t first_message = translation->diagnostics->items->len;
        g_autoptr(GPtrArray) items = parse_alex(translation, source_span(sources[index]));
        resolve_items(translation, prelude, items);
        /* Parsing and resolving each report in order; a reader wants one order. */
        diagnostics_sort(translation->diagnostics, first_message,
                         translation->diagnostics->items->len);
    }
}

const FrontEnd alex_front_end = {translate_alex, &alex_vocabulary, alex_prelude_names};
