#include "translate/alex/parse.h"
#include "translate/alex/resolve.h"
#include "translate/translation.h"

static int compare_places(const void *first, const void *second, G_GNUC_UNUSED void *data) {
    uint32_t a = (*(Diagnostic *const *)first)->span.start;
    uint32_t b = (*(Diagnostic *const *)second)->span.start;
    return (a > b) - (a < b);
}

/* Parsing and resolving each report in order; a reader wants one order. */
static void sort_messages_since(Diagnostics *diagnostics, size_t first) {
    GPtrArray *items = diagnostics->items;
    if (items->len > first) {
        g_qsort_with_data(items->pdata + first, (int)(items->len - first), sizeof(void *),
                          compare_places, NULL);
    }
}

void translate_alex(Translation *translation, const Source *const *sources, size_t count) {
    GHashTable *prelude = g_hash_table_new(NULL, NULL);
    scope_bind(translation->types, translation->graph->char_type);
    scope_bind(translation->types, translation->graph->list_type);
    for (size_t index = 0; index < count && !translation->failed; index++) {
        size_t first_message = translation->diagnostics->items->len;
        GPtrArray *items =
            parse_alex(translation, (Span){sources[index], 0, sources[index]->length});
        resolve_items(translation, prelude, items);
        g_ptr_array_unref(items);
        sort_messages_since(translation->diagnostics, first_message);
    }
    g_hash_table_unref(prelude);
}
