#include "show/explain/phrase_types.h"

#include "graph/walk.h"
#include "typegraph/type_text.h"

enum { MOST_TYPED = 20000, TYPE_LENGTH = 240 };

typedef struct {
    TypeStyle style;
    TypeWriter *writer; /* one for each top-level definition, so that its variables agree */
    size_t count;
    PhraseTypeTaker *take;
    void *data;
} TypeList;

static bool list_type(Vertex *vertex, void *data) {
    TypeList *list = data;
    if ((is_prelude(vertex) && vertex->kind != VERTEX_PROGRAM) || list->count == MOST_TYPED) {
        return false;
    }
    const Vertex *parent = vertex_parent(vertex);
    if (!parent || parent->kind == VERTEX_PROGRAM || parent->kind == VERTEX_DEFINE) {
        g_clear_pointer(&list->writer, type_writer_free);
        list->writer = type_writer_new(list->style);
    }
    if (vertex->span.source && !is_implicit(vertex) && vertex_type(vertex) &&
        vertex_is(vertex, SORT_EXPRESSION | SORT_PATTERN | SORT_BINDER)) {
        g_autofree char *type = type_writer_text(list->writer, vertex, TYPE_LENGTH);
        list->take(vertex->span, type, list->data);
        list->count++;
    }
    return true;
}

void list_phrase_types(const Graph *graph, PhraseTypeTaker *take, void *data) {
    TypeList list = {type_style(graph->language, false), .take = take, .data = data};
    graph_walk(graph->program, &(Visitor){.enter = list_type}, &list);
    g_clear_pointer(&list.writer, type_writer_free);
}
