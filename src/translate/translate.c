#include "translate/translate.h"

#include "translate/alex/vocabulary.h"
#include "translate/holes.h"

typedef void FrontEnd(Translation *translation, const Source *const *sources, size_t count);

static FrontEnd *const front_ends[LANGUAGE_COUNT] = {
    [LANGUAGE_ALEX] = translate_alex,
    [LANGUAGE_DPL] = translate_dpl,
    [LANGUAGE_SEQOR] = translate_seqor,
};

static Translation translation_open(const Language *language, Diagnostics *diagnostics) {
    Translation translation = {
        .graph = graph_new(language),
        .diagnostics = diagnostics,
        .doubts = g_array_new(false, false, sizeof(Span)),
        .values = scope_new(),
        .types = scope_new(),
        .items = g_ptr_array_new(),
        .constructor_functions = g_hash_table_new(NULL, NULL),
    };
    scope_bind(translation.types, translation.graph->int_type);
    scope_bind(translation.types, translation.graph->bool_type);
    return translation;
}

static void translation_close(Translation *translation) {
    graph_free(translation->graph);
    g_array_unref(translation->doubts);
    scope_free(translation->values);
    scope_free(translation->types);
    g_ptr_array_unref(translation->items);
    g_hash_table_unref(translation->constructor_functions);
}

Graph *translate_or_salvage(const Language *language, const Source *const *sources, size_t count,
                            Diagnostics *diagnostics, Graph **salvaged) {
    Translation translation = translation_open(language, diagnostics);
    Graph *graph = translation.graph;
    front_ends[language->id](&translation, sources, count);
    for (size_t index = 0; index < translation.items->len; index++) {
        graph_connect(graph, graph->program, ROLE_ITEM, translation.items->pdata[index]);
    }
    Graph *accepted = translation.failed ? NULL : g_steal_pointer(&translation.graph);
    if (!accepted && salvaged && language->id != LANGUAGE_SEQOR && !translation.reached_limit) {
        cut_holes(&translation);
        *salvaged = g_steal_pointer(&translation.graph);
    }
    translation_close(&translation);
    return accepted;
}

Graph *translate(const Language *language, const Source *const *sources, size_t count,
                 Diagnostics *diagnostics) {
    return translate_or_salvage(language, sources, count, diagnostics, NULL);
}

void add_vocabulary(const Language *language, GPtrArray *words) {
    (void)language;
    for (const char *const *word = alex_prelude_names(); *word; word++) {
        g_ptr_array_add(words, (char *)*word);
    }
}
