/* Gives each type a node after those of its parts. A type that has the kind, the name and the parts
   of an earlier one takes that one's node. */
#include "show/dot/chart/type_nodes.h"

#include "base/columns.h"
#include "typegraph/types.h"

enum { MOST_IN_SLOT = 26, MOST_IN_KEY = 200 }; /* characters */

typedef struct {
    const Labeller *labeller;
    Chart *chart;
    GHashTable *by_structure; /* nodes, by the text that `structure_of` gives */
    GPtrArray *pending;       /* types, each under those that it waits for */
} TypeCharter;

/* Unification leaves equal exceptions apart, so a clause takes the one in its function's type. */
const Vertex *drawn_type(const Vertex *vertex) {
    if (vertex_is(vertex, SORT_TYPE)) {
        return NULL;
    }
    const Vertex *function = vertex->kind == VERTEX_SIGNALS ? vertex_parent(vertex) : NULL;
    const Vertex *exception =
        function ? function_exception(vertex_type(function), vertex->name) : NULL;
    return vertex_type(exception ? exception : vertex);
}

/* The type that this input of a type is, or NULL if it is not drawn. */
static const Vertex *drawn_part(const Vertex *type, size_t index) {
    const Edge *edge = type->out[index];
    bool is_drawn = edge->role != ROLE_PRESENCE && vertex_is(edge->to, SORT_TYPE) &&
                    !is_absent_exception(edge->to);
    return is_drawn ? vertex_type(edge->to) : NULL;
}

/* Returns whether any part has no node yet. */
static bool wait_for_parts(const TypeCharter *charter, const Vertex *type) {
    guint before = charter->pending->len;
    for (size_t index = type->degree; index-- > 0;) {
        const Vertex *part = drawn_part(type, index);
        if (part && !charter->chart->by_vertex[part->id]) {
            g_ptr_array_add(charter->pending, (Vertex *)part);
        }
    }
    return charter->pending->len > before;
}

static char *structure_of(const Chart *chart, const Vertex *type) {
    const Vertex *identity =
        type->kind == VERTEX_TYPE_VARIABLE ? type : vertex_input(type, ROLE_DECLARATION);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%d %u %s", type->kind, identity ? identity->id : 0,
                    type->kind == VERTEX_TYPE_EXCEPTION ? type->name : "");
    if (vertex_input(type, ROLE_PRESENCE)) {
        g_string_append_printf(text, "?%d", exception_presence(type));
    }
    for (size_t index = 0; index < type->degree; index++) {
        const Vertex *part = drawn_part(type, index);
        if (part) {
            g_string_append_printf(text, " %u", chart->by_vertex[part->id]->index);
        }
    }
    return g_string_free(text, false);
}

/* τ ⊗ exc(…) is just τ if all its exceptions are absent. */
static bool is_only_its_argument(const Vertex *type) {
    FOR_EACH_INPUT (exception, type, ROLE_EXCEPTION) {
        if (!is_absent_exception(exception)) {
            return false;
        }
    }
    return type->kind == VERTEX_TYPE_SIGNALLING;
}

static ChartNode *node_after_parts(const TypeCharter *charter, const Vertex *type) {
    Chart *chart = charter->chart;
    if (is_only_its_argument(type)) {
        return chart->by_vertex[vertex_type(vertex_input(type, ROLE_ARGUMENT))->id];
    }
    g_autofree char *structure = structure_of(chart, type);
    ChartNode *node = g_hash_table_lookup(charter->by_structure, structure);
    if (!node) {
        node = chart_add_node(chart, type);
        g_hash_table_insert(charter->by_structure, g_steal_pointer(&structure), node);
    }
    return node;
}

/* A type may be deeper than the C stack. */
static ChartNode *node_of_type(const TypeCharter *charter, const Vertex *whole) {
    ChartNode **by_vertex = charter->chart->by_vertex;
    GPtrArray *pending = charter->pending;
    g_ptr_array_add(pending, (Vertex *)whole);
    while (pending->len > 0) {
        const Vertex *type = pending->pdata[pending->len - 1];
        if (by_vertex[type->id]) {
            g_ptr_array_remove_index(pending, pending->len - 1);
        } else if (!wait_for_parts(charter, type)) {
            by_vertex[type->id] = node_after_parts(charter, type);
        }
    }
    return by_vertex[whole->id];
}

static const char *text_or_name(const TypeCharter *charter, const Vertex *type) {
    Chart *chart = charter->chart;
    g_autofree char *text = type_writer_text(charter->labeller->type_writer, type, MOST_IN_KEY);
    if (text_columns(text) <= MOST_IN_SLOT) {
        return g_string_chunk_insert(chart->texts, text);
    }
    g_autofree char *name = g_strdup_printf("τ%u", chart->key->len + 1);
    g_autofree char *entry = g_strconcat(name, " = ", text, NULL);
    APPEND_ELEMENT(chart->key, KeyEntry, .text = g_string_chunk_insert(chart->texts, entry));
    return g_string_chunk_insert(chart->texts, name);
}

/* The type's own node gets the text too, so that the reader finds it by that. */
static const char *mention_type(const TypeCharter *charter, const Vertex *type) {
    ChartNode *node = node_of_type(charter, type);
    if (!node->type) {
        node->type = text_or_name(charter, node->vertex);
    }
    return node->type;
}

/* Each type hangs from the lowest of those that it is a part of, so that all arcs point down. */
static void join_types(const Labeller *labeller) {
    Chart *chart = labeller->chart;
    guint first_arc = chart->arcs->len;
    for (size_t index = chart->nodes->len; index-- > chart->program_count;) {
        ChartNode *node = chart->nodes->pdata[index];
        g_autoptr(GArray) holes = label_node(labeller, node);
        bool form_says_all = !node->type || !g_str_has_prefix(node->type, "τ");
        FOR_EACH_ELEMENT (const Hole, hole, holes) {
            ChartNode *part = chart->by_vertex[vertex_type(hole->edge->to)->id];
            APPEND_ELEMENT(chart->arcs, ChartArc, ARC_COMPONENT, node, part,
                           &node->words[hole->word], .number = hole->number);
            part->row = MAX(part->row, node->row + 1);
            form_says_all &= is_plain_type(part->vertex);
        }
        node->type = form_says_all ? NULL : node->type;
    }
    for (guint index = first_arc; index < chart->arcs->len; index++) {
        const ChartArc *arc = &g_array_index(chart->arcs, ChartArc, index);
        if (!arc->to->parent && arc->to->row == arc->from->row + 1) {
            hang_node(arc->to, arc->from, arc->hole);
        }
    }
}

void add_type_nodes(const Labeller *labeller, const GArray *written) {
    Chart *chart = labeller->chart;
    g_autoptr(GHashTable) by_structure =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    TypeCharter charter = {labeller, chart, by_structure, pending};
    for (size_t index = 0; index < chart->program_count; index++) {
        ChartNode *node = chart->nodes->pdata[index];
        const Vertex *type = drawn_type(node->vertex);
        node->type = type ? mention_type(&charter, type) : NULL;
    }
    FOR_EACH_ELEMENT (const WrittenType, type, written) {
        mention_type(&charter, vertex_type(type->type));
    }
    join_types(labeller);
}
