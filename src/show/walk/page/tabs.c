#include "show/walk/page/tabs.h"

#include "graph/walk.h"
#include "show/dot/graphviz.h"
#include "show/dot/picture.h"
#include "show/explain/derivation.h"
#include "typegraph/type_text.h"

enum { MOST_TYPED = 20000, TYPE_LENGTH = 240, MOST_JUDGEMENTS = 3000 };
enum { FAR_TOO_MANY = 10 * MOST_LAID_OUT }; /* vertices: even their DOT would take long */

#define PUT json_object_object_add
#define ADD json_object_array_add

static bool count_vertex(Vertex *vertex, void *count) {
    bool is_users = !is_prelude(vertex) || vertex->kind == VERTEX_PROGRAM;
    return is_users && ++*(size_t *)count < FAR_TOO_MANY;
}

static GString *draw_program(const Recording *recording, Diagnostics *diagnostics) {
    Picture picture = {.graph = recording->graph,
                       .result = recording->result,
                       .values = recording->values,
                       .open_prelude = recording->open_prelude};
    size_t vertices = 0;
    graph_walk(recording->graph->program, &(Visitor){.enter = count_vertex}, &vertices);
    g_autoptr(GString) dot = vertices < FAR_TOO_MANY ? picture_draw(&picture, &vertices) : NULL;
    if (vertices > MOST_LAID_OUT) {
        report_error(diagnostics, STATUS_LIMIT, (Span){0},
                     "it has more than %d vertices; `alexg dot --stage=values --def=NAME` draws "
                     "one definition",
                     MOST_LAID_OUT);
        return NULL;
    }
    return graphviz_render(dot, "svg", diagnostics);
}

json_object *pack_program(const Recording *recording) {
    Diagnostics *diagnostics = diagnostics_new();
    g_autoptr(GString) svg = draw_program(recording, diagnostics);
    const Diagnostic *problem = svg ? NULL : diagnostics->items->pdata[0];
    json_object *program = json_object_new_object();
    PUT(program, "svg", json_object_new_string(svg ? svg->str : ""));
    PUT(program, "problem", json_object_new_string(problem ? problem->message : ""));
    diagnostics_free(diagnostics);
    return program;
}

typedef struct {
    Packer *packer;
    TypeStyle style;
    TypeWriter *writer; /* one for each top-level definition, so that its variables agree */
    json_object *types;
} TypeList;

static bool list_type(Vertex *vertex, void *data) {
    TypeList *list = data;
    if ((is_prelude(vertex) && vertex->kind != VERTEX_PROGRAM) ||
        json_object_array_length(list->types) == MOST_TYPED) {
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
        json_object *typed = json_object_new_object();
        PUT(typed, "place", pack_span(list->packer, vertex->span));
        PUT(typed, "type", json_object_new_int(pack_text(list->packer, type)));
        ADD(list->types, typed);
    }
    return true;
}

json_object *pack_types(Packer *packer, const Graph *graph) {
    TypeList list = {packer, type_style(graph->language, false), NULL, json_object_new_array()};
    graph_walk(graph->program, &(Visitor){.enter = list_type}, &list);
    g_clear_pointer(&list.writer, type_writer_free);
    return list.types;
}

static json_object *pack_assignment(Packer *packer, const DerivationStep *step) {
    json_object *assignment = json_object_new_array();
    for (guint index = 0; index < step->assignment->len; index++) {
        const Assumption *assumption = &g_array_index(step->assignment, Assumption, index);
        g_autofree char *text = g_strconcat(assumption->name, " : ", assumption->type, NULL);
        ADD(assignment, json_object_new_int(pack_text(packer, text)));
    }
    if (step->unlisted) {
        g_autofree char *text = g_strdup_printf("… and %zu more", step->unlisted);
        ADD(assignment, json_object_new_int(pack_text(packer, text)));
    }
    return assignment;
}

static json_object *pack_judgement(Packer *packer, const DerivationStep *step) {
    json_object *judgement = json_object_new_object();
    PUT(judgement, "rule", json_object_new_string(step->rule));
    PUT(judgement, "place", pack_span(packer, step->vertex->span));
    PUT(judgement, "depth", json_object_new_int64((int64_t)step->depth));
    PUT(judgement, "phrase", json_object_new_int(pack_text(packer, step->phrase)));
    PUT(judgement, "type", json_object_new_int(pack_text(packer, step->type ? step->type : "?")));
    PUT(judgement, "says", json_object_new_int(pack_text(packer, step->sentence)));
    json_object *premises = json_object_new_array();
    for (guint index = 0; index < step->premises->len; index++) {
        ADD(premises,
            json_object_new_int64((int64_t)g_array_index(step->premises, size_t, index) - 1));
    }
    PUT(judgement, "premises", premises);
    PUT(judgement, "assignment", pack_assignment(packer, step));
    return judgement;
}

json_object *pack_derivation(Packer *packer, Graph *graph) {
    Diagnostics *diagnostics = diagnostics_new();
    DerivationOptions options = {.most_steps = MOST_JUDGEMENTS};
    Derivation *derivation = derivation_new(graph, &options, diagnostics);
    json_object *judgements = json_object_new_array();
    for (guint index = 0; index < derivation->steps->len; index++) {
        ADD(judgements,
            pack_judgement(packer, &g_array_index(derivation->steps, DerivationStep, index)));
    }
    json_object *packed = json_object_new_object();
    PUT(packed, "judgements", judgements);
    PUT(packed, "cut", json_object_new_boolean(derivation->cut));
    derivation_free(derivation);
    diagnostics_free(diagnostics);
    return packed;
}
