/* Any text in FUZZED_LANGUAGE is rejected, or becomes a well-formed graph whose types can be
   written. A form feed splits the text into sources, as the REPL's inputs are. */
#include "fuzz.h"
#include "graph/verify.h"
#include "graph/walk.h"
#include "translate/translate.h"
#include "typegraph/infer.h"
#include "typegraph/type_text.h"

enum { MOST_SOURCES = 4, LONGEST_TYPE = 200 };

static bool check_span(Vertex *vertex, void *data) {
    (void)data;
    Span span = vertex->span;
    g_assert_true(!span.source || (span.start <= span.end && span.end <= span.source->length));
    return true;
}

static bool write_type(Vertex *vertex, void *data) {
    const Graph *graph = data;
    if (vertex->kind == VERTEX_DEFINITION || vertex->kind == VERTEX_LAMBDA) {
        g_free(type_text(type_style(graph->language, false), vertex, LONGEST_TYPE));
    }
    return !(vertex->flags & VERTEX_PRELUDE);
}

static void check_graph(const Graph *graph) {
    const char *fault = graph_verify(graph);
    if (fault) {
        g_error("%s", fault);
    }
    graph_walk(graph->program, &(Visitor){.enter = check_span}, NULL);
}

static void check_program(const GPtrArray *sources, Diagnostics *diagnostics) {
    Graph *salvaged = NULL;
    Graph *graph =
        translate_or_salvage(&languages[FUZZED_LANGUAGE], (const Source *const *)sources->pdata,
                             sources->len, diagnostics, &salvaged);
    if (salvaged) {
        check_graph(salvaged);
        infer_types(salvaged, diagnostics);
        graph_free(salvaged);
    }
    bool accepted = graph != NULL;
    if (accepted) {
        check_graph(graph);
        accepted = infer_types(graph, diagnostics);
    }
    if (accepted && graph->language->id != LANGUAGE_SEQOR) {
        check_graph(graph);
        graph_walk(graph->program, &(Visitor){.enter = write_type}, graph);
    }
    check_messages(diagnostics, accepted);
    graph_free(graph);
}

static GPtrArray *split_source(const Source *whole) {
    GPtrArray *sources = g_ptr_array_new_with_free_func((GDestroyNotify)source_free);
    char **texts = g_strsplit(whole->text, "\f", MOST_SOURCES);
    for (char **text = texts; *text; text++) {
        g_ptr_array_add(sources, source_new("input", *text, strlen(*text)));
    }
    if (sources->len == 0) {
        g_ptr_array_add(sources, source_new("input", "", 0));
    }
    g_strfreev(texts);
    return sources;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Diagnostics *diagnostics = diagnostics_new();
    Source *whole = source_decode("input", (const char *)bytes, length, diagnostics);
    if (whole) {
        GPtrArray *sources = split_source(whole);
        check_program(sources, diagnostics);
        g_ptr_array_unref(sources);
    }
    diagnostics_free(diagnostics);
    source_free(whole);
    return 0;
}
