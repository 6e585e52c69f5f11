#include "translate/translate.h"

#include "translate/translation.h"

typedef void FrontEnd(Translation *translation, const Source *const *sources, size_t count);

static FrontEnd *const front_ends[LANGUAGE_SEQOR + 1] = {
    [LANGUAGE_ALEX] = translate_alex,
    [LANGUAGE_DPL] = translate_dpl,
    [LANGUAGE_SEQOR] = translate_seqor,
};

Graph *translate(Language language, const Source *const *sources, size_t count,
                 Diagnostics *diagnostics) {
    Graph *graph = graph_new(language);
    Translation translation = {
        .graph = graph,
        .diagnostics = diagnostics,
        .values = scope_new(),
        .types = scope_new(),
        .items = g_ptr_array_new(),
        .constructor_functions = g_hash_table_new(NULL, NULL),
    };
    scope_bind(translation.types, graph->int_type);
    scope_bind(translation.types, graph->bool_type);

    front_ends[language](&translation, sources, count);
    for (size_t index = 0; index < translation.items->len; index++) {
        graph_connect(graph, graph->program, ROLE_ITEM, translation.items->pdata[index]);
    }

    scope_free(translation.values);
    scope_free(translation.types);
    g_ptr_array_unref(translation.items);
    g_hash_table_unref(translation.constructor_functions);
    if (translation.failed) {
        graph_free(graph);
        return NULL;
    }
    return graph;
}
