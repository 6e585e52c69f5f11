#include "show/dot/value_log.h"

#include "show/text/wording.h"

enum { KEPT_VALUES = 3, MOST_VALUE = 28, MOST_RESULT = 60 };

typedef struct {
    GString *last[KEPT_VALUES]; /* oldest first, NULL at the start; no two neighbours are equal */
    uint64_t count;
    bool dropped; /* there were earlier ones */
    bool touched;
} Record;

struct ValueLog {
    Record *records; /* by the vertex's id */
    size_t record_count;
    Wording *wording;
    GString *text;
};

ValueLog *value_log_new(const Graph *graph) {
    ValueLog *log = g_new(ValueLog, 1);
    *log = (ValueLog){g_new0(Record, graph->vertices->len), graph->vertices->len,
                      wording_new(graph, false), g_string_new(NULL)};
    return log;
}

void value_log_free(ValueLog *log) {
    for (size_t id = 0; id < log->record_count; id++) {
        for (size_t index = 0; index < KEPT_VALUES; index++) {
            if (log->records[id].last[index]) {
                g_string_free(log->records[id].last[index], true);
            }
        }
    }
    g_free(log->records);
    wording_free(log->wording);
    g_string_free(log->text, true);
    g_free(log);
}

/* Evaluation reaches a vertex through all those above it. */
static void touch(ValueLog *log, const Vertex *vertex) {
    for (; vertex && !log->records[vertex->id].touched; vertex = vertex_parent(vertex)) {
        log->records[vertex->id].touched = true;
    }
}

static void touch_with_binder(ValueLog *log, const Vertex *vertex) {
    if (!log->records[vertex->id].touched) {
        touch(log, vertex);
    }
    touch(log, vertex_input(vertex, ROLE_BINDER));
}

static void keep_text(Record *record, const char *text) {
    GString *newest = record->last[KEPT_VALUES - 1];
    if (newest && g_str_equal(newest->str, text)) {
        return;
    }
    GString *oldest = record->last[0];
    record->dropped = oldest != NULL;
    for (size_t index = 1; index < KEPT_VALUES; index++) {
        record->last[index - 1] = record->last[index];
    }
    record->last[KEPT_VALUES - 1] = oldest ? g_string_assign(oldest, text) : g_string_new(text);
}

/* A literal or a λ would only repeat what it says, and a statement has no value to speak of. */
static bool is_evident(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_INTEGER:
    case VERTEX_CHARACTER:
    case VERTEX_STRING:
    case VERTEX_LAMBDA:
        return true;
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
        return !vertex_input(vertex, ROLE_FIELD);
    default:
        return false;
    }
}

void value_log_add(ValueLog *log, const Machine *machine, const Vertex *vertex, Value value,
                   uint64_t times) {
    touch_with_binder(log, vertex);
    if (is_evident(vertex) || value == VALUE_NONE) {
        return;
    }
    g_string_truncate(log->text, 0);
    write_value(log->wording, machine, value, MOST_VALUE, log->text);
    /* A use is drawn as an edge, so its binder shows what it found. */
    const Vertex *shown = vertex->kind == VERTEX_NAME ? vertex_input(vertex, ROLE_BINDER) : vertex;
    keep_text(&log->records[shown->id], log->text->str);
    log->records[vertex->id].count += times;
}

void value_log_step(ValueLog *log, const Step *step) {
    bool only_prepares = step->rule == RULE_SUSPEND || step->rule == RULE_HANDLE ||
                         step->rule == RULE_BIND || step->rule == RULE_LET;
    if (step->vertex && !only_prepares) {
        touch_with_binder(log, step->vertex);
    }
}

void value_log_set_result(ValueLog *log, const Vertex *result, const char *printed) {
    g_autofree char *text = g_utf8_make_valid(printed, -1);
    g_string_assign(log->text, g_strchomp(text));
    if (g_utf8_strlen(text, -1) > MOST_RESULT) {
        g_string_truncate(log->text, g_utf8_offset_to_pointer(text, MOST_RESULT) - text);
        g_string_append(log->text, "…");
    }
    touch(log, result);
    Record *record = &log->records[result->id];
    for (size_t index = 0; index < KEPT_VALUES; index++) {
        if (record->last[index]) {
            g_string_free(g_steal_pointer(&record->last[index]), true);
        }
    }
    *record = (Record){.last[KEPT_VALUES - 1] = g_string_new(log->text->str), .touched = true};
}

bool value_log_touched(const ValueLog *log, const Vertex *vertex) {
    return log->records[vertex->id].touched;
}

uint64_t value_log_write(const ValueLog *log, const Vertex *vertex, GString *out) {
    const Record *record = &log->records[vertex->id];
    const char *separator = record->dropped ? "… " : "";
    for (size_t index = 0; index < KEPT_VALUES; index++) {
        if (record->last[index]) {
            g_string_append_printf(out, "%s%s", separator, record->last[index]->str);
            separator = "\n";
        }
    }
    return record->count;
}
