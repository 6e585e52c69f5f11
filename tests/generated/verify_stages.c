/* usage: verify_stages alex|dpl|seqor < PROGRAM
   Takes a well-typed program through every stage, and verifies its graph after each. */
#include <stdlib.h>

#include "graph/verify.h"
#include "graph/walk.h"
#include "interp/machine.h"
#include "platform/files.h"
#include "translate/translate.h"
#include "typegraph/infer.h"

static void fail(const char *stage, const char *fault) {
    g_printerr("after %s: %s\n", stage, fault);
    exit(EXIT_FAILURE);
}

static void verify(const char *stage, const Graph *graph) {
    char *fault = graph_verify(graph);
    if (fault) {
        fail(stage, fault);
    }
}

static bool require_type(Vertex *vertex, void *data G_GNUC_UNUSED) {
    if (vertex_is(vertex, SORT_EXPRESSION | SORT_PATTERN | SORT_BINDER) && !vertex_type(vertex)) {
        fail("inference", "a vertex has no type");
    }
    return true;
}

static bool discard(const char *text G_GNUC_UNUSED, size_t length G_GNUC_UNUSED,
                    void *data G_GNUC_UNUSED) {
    return true;
}

static void evaluate(const Graph *graph, Diagnostics *diagnostics) {
    RunOptions options = {.strategy = graph->language->default_strategy,
                          .max_steps = 100000,
                          .take = UNLIMITED,
                          .max_heap = DEFAULT_MAX_HEAP,
                          .sink = {discard, NULL}};
    Machine *machine = machine_new(graph, &options, NULL);
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            machine_run(machine, item, diagnostics);
        }
    }
    machine_free(machine);
    verify("the graph machine", graph);
}

int main(int count, char **arguments) {
    g_autofree char *file = g_strconcat("program.", count > 1 ? arguments[1] : "alex", NULL);
    const Language *language = language_of_file(file);
    Diagnostics *diagnostics = diagnostics_new();
    g_autoptr(GString) text = g_string_new(NULL);
    read_file("-", SOURCE_LIMIT, text);
    Source *source = source_decode(file, text->str, text->len, diagnostics);
    Graph *graph = source ? translate(language, (const Source *[]){source}, 1, diagnostics) : NULL;
    if (!graph) {
        fail("translation", "there is no graph");
    }
    verify("translation", graph);
    if (!infer_types(graph, diagnostics)) {
        fail("inference", "the program is ill-typed");
    }
    verify("inference", graph);
    if (language->is_typed) {
        graph_walk(graph->program, &(Visitor){.enter = require_type}, NULL);
    }
    evaluate(graph, diagnostics);
    diagnostics_free(diagnostics);
    graph_free(graph);
    source_free(source);
    return EXIT_SUCCESS;
}
