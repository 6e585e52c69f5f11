/* Hands the sources to the front end of their language, and joins the items that it makes into a
   program graph. After errors it can salvage a graph with holes, so that the program's types can
   still be checked. */
#include "translate/translate.h"

#include "translate/holes.h"
#include "translate/tokens.h"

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
    language->front_end->translate(&translation, sources, count);
    FOR_EACH_POINTER (Vertex, item, translation.items) {
        graph_connect(graph, graph->program, ROLE_ITEM, item);
    }
    Graph *accepted = translation.failed ? NULL : g_steal_pointer(&translation.graph);
    if (!accepted && salvaged && language->is_typed && !translation.reached_limit) {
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

TokenCounts count_tokens(const Language *language, const Source *source) {
    const Vocabulary *vocabulary = language->front_end->vocabulary;
    g_autoptr(Diagnostics) ignored = diagnostics_new();
    Translation translation = translation_open(language, ignored);
    TokenCounts counts = {0};
    Tokens tokens = tokens_open(&translation, vocabulary, source_span(source));
    tokens.counts = &counts;
    vocabulary->scan(&tokens);
    tokens_close(&tokens);
    translation_close(&translation);
    return counts;
}

void add_vocabulary(const Language *language, GPtrArray *words) {
    const FrontEnd *front_end = language->front_end;
    const char *const *lists[] = {front_end->vocabulary->keywords,
                                  front_end->prelude_names ? front_end->prelude_names() : NULL};
    for (size_t index = 0; index < G_N_ELEMENTS(lists); index++) {
        for (const char *const *word = lists[index]; word && *word; word++) {
            g_ptr_array_add(words, (char *)*word);
        }
    }
}
