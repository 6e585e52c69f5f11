#include "show/walk/page/tabs.h"

#include "graph/walk.h"
#include "show/dot/graphviz.h"
#include "show/dot/picture.h"
#include "show/explain/derivation.h"
#include "show/explain/phrase_types.h"
#include "typegraph/type_text.h"

enum { MOST_JUDGEMENTS = 3000 };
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
                       .values = true,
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
    json_object *types;
} PackedTypes;

static void pack_type(Span span, const char *type, void *data) {
    const PackedTypes *packed = data;
    json_object *typed = json_object_new_object();
    PUT(typed, "place", pack_span(packed->packer, span));
    PUT(typed, "type", json_object_new_int(pack_text(packed->packer, type)));
    ADD(packed->types, typed);
}

json_object *pack_types(Packer *packer, const Graph *graph) {
    PackedTypes packed = {packer, json_object_new_array()};
    list_phrase_types(graph, pack_type, &packed);
    return packed.types;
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
