#include "show/dot/value_log.h"

#include "base/columns.h"
#include "show/term/wording.h"

enum {
    SHOWN_VALUES = 3,
    KEPT_VALUES = 12, /* more, since a suspension and its value turn out to read the same */
    MOST_VALUE = 24,
    MOST_RESULT = 60,
};

typedef struct {
    Value last[KEPT_VALUES]; /* a ring, in which no two neighbours are the same */
    uint64_t changes;        /* how many went into it */
} RecentValues;

struct ValueLog {
    Graph *graph;
    const Machine *machine;
    RecentValues *recent; /* by the vertex's id */
};

ValueLog *value_log_new(const Graph *graph) {
    FOR_EACH_POINTER (Vertex, vertex, graph->vertices) {
        vertex->valuation = NULL;
    }
    ValueLog *log = g_new(ValueLog, 1);
    *log = (ValueLog){(Graph *)graph, NULL, g_new0(RecentValues, graph->vertices->len)};
    return log;
}

/* During the run */

/* Evaluation reaches a vertex through all those above it. */
static void touch(ValueLog *log, const Vertex *vertex) {
    for (; vertex && !vertex->valuation; vertex = vertex_parent(vertex)) {
        Valuation *valuation = ARENA_NEW(&log->graph->arena, Valuation, 1);
        valuation->text = "";
        graph_vertex(log->graph, vertex->id)->valuation = valuation;
    }
}

static void touch_with_binder(ValueLog *log, const Vertex *vertex) {
    touch(log, vertex);
    touch(log, vertex_input(vertex, ROLE_BINDER));
}

static void keep(ValueLog *log, const Vertex *vertex, Value value) {
    RecentValues *record = &log->recent[vertex->id];
    if (value != VALUE_NONE &&
        (record->changes == 0 || record->last[(record->changes - 1) % KEPT_VALUES] != value)) {
        record->last[record->changes++ % KEPT_VALUES] = value;
    }
}

void value_log_add(ValueLog *log, const Machine *machine, const Vertex *vertex, Value value,
                   uint64_t times) {
    log->machine = machine;
    touch_with_binder(log, vertex);
    vertex->valuation->count += times;
    /* A use is drawn as an edge, so its binder shows what it found. */
    keep(log, vertex->kind == VERTEX_NAME ? vertex_input(vertex, ROLE_BINDER) : vertex, value);
}

void value_log_step(ValueLog *log, const Step *step) {
    bool only_prepares = step->rule == RULE_SUSPEND || step->rule == RULE_HANDLE ||
                         step->rule == RULE_BIND || step->rule == RULE_LET;
    if (!step->vertex || only_prepares) {
        return;
    }
    touch_with_binder(log, step->vertex);
    /* A name may be passed on and evaluated elsewhere, and a variable assigned and never read. */
    const Vertex *binder = vertex_input(step->vertex, ROLE_BINDER);
    if (binder && (step->rule == RULE_S2 || step->rule == RULE_ASSIGN)) {
        keep(log, binder, value_resolve(step->value));
    } else if (step->rule == RULE_PRIMITIVE || step->rule == RULE_CONSTRUCT) {
        keep(log, step->vertex, step->value); /* `valued` comes too late if the run stops here */
    }
}

/* After the run */

/* A literal or a λ would only repeat what it says. */
static bool is_evident(const Vertex *vertex) {
    VertexKind kind = vertex->kind;
    if (kind == VERTEX_CONSTRUCT || kind == VERTEX_TUPLE) {
        return !vertex_input(vertex, ROLE_FIELD);
    }
    return is_literal_kind(kind) || kind == VERTEX_LAMBDA;
}

/* Nor is there news in a suspension that nobody evaluated, or in a statement's "no value". */
static bool is_worth_showing(const ValueLog *log, Value value) {
    return !is_suspension(value) && (value != VALUE_UNIT || !log->graph->language->has_statements);
}

/* The last values as text, oldest first. Under laziness the uses of a variable come in no useful
   order, so it shows each value once; any other vertex only merges neighbours. */
static GPtrArray *list_values(const ValueLog *log, Wording *wording, const Vertex *vertex) {
    const RecentValues *record = &log->recent[vertex->id];
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) text = g_string_new(NULL);
    for (uint64_t age = MIN(record->changes, KEPT_VALUES); age > 0; age--) {
        Value value = value_resolve(record->last[(record->changes - age) % KEPT_VALUES]);
        if (!is_worth_showing(log, value)) {
            continue;
        }
        write_value(wording, log->machine, value, MOST_VALUE, g_string_truncate(text, 0));
        bool repeats = vertex->kind == VERTEX_VARIABLE
                           ? g_ptr_array_find_with_equal_func(texts, text->str, g_str_equal, NULL)
                           : texts->len > 0 && g_str_equal(texts->pdata[texts->len - 1], text->str);
        bool is_own_name = vertex_is(vertex, SORT_BINDER) && !is_data(value) &&
                           g_str_equal(text->str, wording_name(wording, vertex));
        if (!repeats && !is_own_name) {
            g_ptr_array_add(texts, g_strdup(text->str));
        }
    }
    return texts;
}

static char *describe(const ValueLog *log, Wording *wording, const Vertex *vertex) {
    g_autoptr(GPtrArray) texts = list_values(log, wording, vertex);
    bool forgot = texts->len > 1 && log->recent[vertex->id].changes > KEPT_VALUES;
    size_t first = texts->len > SHOWN_VALUES ? texts->len - SHOWN_VALUES : 0;
    g_ptr_array_add(texts, NULL);
    g_autofree char *lines = g_strjoinv("\n", (char **)texts->pdata + first);
    return g_strconcat(first > 0 || forgot ? "… " : "", lines, NULL);
}

static char *shortened(const char *printed) {
    g_autofree char *text = g_strchomp(g_utf8_make_valid(printed, -1));
    const char *end = skip_characters(text, MOST_RESULT);
    return g_strdup_printf("%.*s%s", (int)(end - text), text, *end ? "…" : "");
}

void value_log_finish(ValueLog *log, const Vertex *result, const char *printed) {
    Graph *graph = log->graph;
    Wording *wording = wording_new(graph, false);
    for (size_t id = 0; log->machine && id < graph->vertices->len; id++) {
        const Vertex *vertex = graph_vertex(graph, id);
        if (log->recent[id].changes > 0 && !is_evident(vertex)) {
            g_autofree char *text = describe(log, wording, vertex);
            vertex->valuation->text = graph_intern(graph, text);
        }
    }
    wording_free(wording);
    g_autofree char *text = shortened(printed);
    touch(log, result);
    *result->valuation = (Valuation){.text = graph_intern(graph, text)};
    g_free(log->recent);
    g_free(log);
}
