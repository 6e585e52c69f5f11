/* Lists the types of a typed program: one line for each top-level definition and expression, as
   `check` prints them, and the type of every phrase with its place, for an editor or a page to show
   on hover. */
#include "show/explain/type_lists.h"

#include "graph/walk.h"
#include "typegraph/type_text.h"
#include "typegraph/types.h"

static bool write_signature(GString *out, const Language *language, bool ascii, const Vertex *typed,
                            Diagnostics *diagnostics) {
    const TypeStyle *style = type_style(language, ascii);
    if (!type_fits(style, typed, MOST_TYPE_VERTICES)) {
        Diagnostic *error =
            report_error(diagnostics, STATUS_LIMIT, typed->span,
                         "written out, the type of this passes the limit of 1,000,000 vertices");
        g_autofree char *start = type_text(style, typed, 60);
        diagnostic_hint(error, "it begins `%s`", start);
        return false;
    }
    g_autofree char *type = type_text(style, typed, SIZE_MAX);
    g_string_append_printf(out, "%s%s%s\n", typed->name ? typed->name : "-",
                           language->notation->types.has_type, type);
    return true;
}

bool write_signatures(GString *out, const Graph *graph, bool ascii, Diagnostics *diagnostics) {
    if (!graph->language->is_typed) {
        g_string_append_printf(out, "%s has no types; the program's names are in order\n",
                               graph->language->title);
        return true;
    }
    bool fits = true;
    FOR_EACH_INPUT (item, graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            fits = fits && write_signature(out, graph->language, ascii, item, diagnostics);
        } else if (!is_prelude(item)) {
            FOR_EACH_INPUT (binding, item, ROLE_BINDING) {
                fits = fits && write_signature(out, graph->language, ascii, binding, diagnostics);
            }
        }
    }
    return fits;
}

enum { MOST_TYPED = 20000, TYPE_LENGTH = 240 };

typedef struct {
    const TypeStyle *style;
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
