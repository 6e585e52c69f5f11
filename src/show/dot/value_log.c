/* Tells the history what the machine attributes, and puts each vertex's last values into words. A
   page asks for the words after every step, so only those are written again that can have changed.
 */
#include "show/dot/value_log.h"

#include <string.h>

#include "base/columns.h"
#include "show/dot/history.h"

enum { SHOWN_VALUES = 3, MOST_VALUE = 24, MOST_RESULT = 60 };

static const char earlier_values[] = "… ";

typedef struct {
    bool is_new;   /* it was reached since the last writing */
    bool is_stale; /* its history has changed */
    bool is_open;  /* an update of a suspension may change its words */
} WrittenState;

struct ValueLog {
    Graph *graph;
    const Vertex *result;
    bool open_prelude;
    ValueHistory *history;
    Wording *wording;
    WrittenState *states; /* by the vertex's id */
    GPtrArray *reached;   /* vertices */
    GPtrArray *changed;   /* by the last writing */
    GHashTable *texts[2]; /* of objects by address: those that are final, and those that are open */
    /* Since the last writing: */
    bool has_updated;
    bool has_jumped;
    bool is_all_stale; /* even the final texts */
    bool wrote_after_jump;
};

ValueLog *value_log_new(const Graph *graph, const Vertex *result, bool open_prelude) {
    FOR_EACH_POINTER (Vertex, vertex, graph->vertices) {
        vertex->valuation = NULL;
    }
    ValueLog *log = g_new(ValueLog, 1);
    *log = (ValueLog){(Graph *)graph,
                      result,
                      open_prelude,
                      history_new(graph),
                      wording_new(graph, false),
                      g_new0(WrittenState, graph->vertices->len),
                      g_ptr_array_new(),
                      g_ptr_array_new(),
                      .texts = {g_hash_table_new_full(NULL, NULL, NULL, g_free),
                                g_hash_table_new_full(NULL, NULL, NULL, g_free)}};
    return log;
}

void value_log_free(ValueLog *log) {
    history_free(log->history);
    wording_free(log->wording);
    g_free(log->states);
    g_ptr_array_unref(log->reached);
    g_ptr_array_unref(log->changed);
    g_hash_table_unref(log->texts[false]);
    g_hash_table_unref(log->texts[true]);
    g_free(log);
}

/* A literal or a λ would only repeat what it says. */
static bool is_evident(const Vertex *vertex) {
    VertexKind kind = vertex->kind;
    if (kind == VERTEX_CONSTRUCT || kind == VERTEX_TUPLE) {
        return !vertex_input(vertex, ROLE_FIELD);
    }
    return is_literal_kind(kind) || kind == VERTEX_LAMBDA;
}

bool can_show_value(const Vertex *vertex) {
    VertexKind kind = vertex->kind;
    if (kind == VERTEX_DEFINITION || kind == VERTEX_FIX) { /* a function would read as this name */
        const Vertex *value = input_number(vertex, 0);
        return (value->kind == VERTEX_FIX ? input_number(value, 0) : value)->kind != VERTEX_LAMBDA;
    }
    bool gives_none = kind == VERTEX_ASSIGN || kind == VERTEX_FAIL || kind == VERTEX_REQUIRE ||
                      kind == VERTEX_NEGATION || kind == VERTEX_FAILED || kind == VERTEX_THROW;
    return kind == VERTEX_RESULT ||
           (vertex_is(vertex, SORT_EXPRESSION | SORT_BINDER) && !is_evident(vertex) && !gives_none);
}

/* During the run */

/* Evaluation reaches a vertex through all those above it. */
static void touch(const ValueLog *log, const Vertex *vertex) {
    for (; vertex && !vertex->valuation; vertex = vertex_parent(vertex)) {
        Valuation *valuation = ARENA_NEW(&log->graph->arena, Valuation, 1);
        valuation->text = "";
        graph_vertex(log->graph, vertex->id)->valuation = valuation;
        log->states[vertex->id].is_new = true;
        g_ptr_array_add(log->reached, (Vertex *)vertex);
    }
}

static void touch_with_binder(const ValueLog *log, const Vertex *vertex) {
    touch(log, vertex);
    touch(log, vertex_input(vertex, ROLE_BINDER));
}

/* Whether the value belongs in the history. If so, the vertex's words are now out of date. */
static bool admit(const ValueLog *log, const Vertex *vertex, Value value) {
    bool is_drawn = log->open_prelude || !is_prelude(vertex) || is_prelude_definition(vertex);
    if (value == VALUE_NONE || !is_drawn || is_evident(vertex)) {
        return false;
    }
    touch(log, vertex);
    log->states[vertex->id].is_stale = true;
    return true;
}

static void log_binding(const ValueLog *log, const Vertex *binder, Value value) {
    if (admit(log, binder, value)) {
        history_add(log->history, binder, value_resolve(value), 0);
    }
}

void value_log_add(ValueLog *log, const Vertex *vertex, Value value, uint64_t times) {
    touch_with_binder(log, vertex);
    if (vertex->kind ==
        VERTEX_NAME) { /* it is drawn as an edge, so its binder shows what it found */
        log_binding(log, vertex_input(vertex, ROLE_BINDER), value);
    } else if (admit(log, vertex, value)) {
        history_add(log->history, vertex, value, times);
    }
}

/* Whether the step's value is that of its vertex, which should show it with that step's sentence.
 */
static bool gives_value(const Step *step) {
    VertexKind kind = step->vertex->kind;
    return step->rule == RULE_PRIMITIVE || step->rule == RULE_CONSTRUCT ||
           (step->rule == RULE_RETURN && (kind == VERTEX_APPLY || kind == VERTEX_APPEND));
}

/* Steps tell what was begun but gave no value, as a `signal` that terminates does. */
static void log_step(const ValueLog *log, const Step *step) {
    touch_with_binder(log, step->vertex);
    /* A name may be passed on and evaluated elsewhere, and a variable assigned and never read. */
    const Vertex *binder = vertex_input(step->vertex, ROLE_BINDER);
    if (binder && (step->rule == RULE_S2 || step->rule == RULE_ASSIGN)) {
        log_binding(log, binder, step->value);
    } else if (gives_value(step) && !is_suspension(step->value) &&
               admit(log, step->vertex, step->value)) {
        history_foretell(log->history, step->vertex, step->value);
    }
}

/* The parameter of a function with `signals` waits for that clause, so that a jump loses it. */
static bool binds_variables(const Machine *machine, const Step *step) {
    if (step->rule == RULE_AP) {
        return step->value == VALUE_NONE &&
               (!has_kind(step->subject, OBJECT_CLOSURE) ||
                !vertex_input(machine_code_of(machine, step->subject), ROLE_SIGNALS));
    }
    return step->rule == RULE_BIND || step->rule == RULE_MATCH || step->rule == RULE_CATCH ||
           (step->rule == RULE_TEST && vertex_parent(step->vertex)->kind != VERTEX_ARM);
}

/* Until its next use, a variable would show what it was in an earlier call. One that nothing has
   reached yet, and that holds only a suspension, stays unreached. */
static void log_variables(const ValueLog *log, const Machine *machine) {
    g_auto(Arena) arena = {0};
    Attributions variables = machine_frames(machine, 1, &arena).entries[0].environment;
    for (size_t index = 0; index < variables.count; index++) {
        Attribution variable = variables.entries[index];
        if (variable.vertex->kind == VERTEX_VARIABLE &&
            (variable.vertex->valuation || !is_suspension(value_resolve(variable.value)))) {
            log_binding(log, variable.vertex, variable.value);
        }
    }
}

void value_log_step(ValueLog *log, const Machine *machine, const Step *step) {
    if (step->rule == RULE_UPDATE) {
        log->has_updated = true;
        /* A definition keeps its value even if a jump loses the use that demanded it. */
        const Vertex *owner = vertex_parent(machine_code_of(machine, step->subject));
        if (owner && owner->kind == VERTEX_DEFINITION) {
            log_binding(log, owner, step->value);
            /* Until now, texts had the name of a top-level one in the place of a `?`. */
            log->is_all_stale |= vertex_parent(owner)->kind == VERTEX_DEFINE;
        }
    }
    log->is_all_stale |= step->rule == RULE_REWIND;
    log->has_jumped |= history_follow(log->history, machine, step);
    bool only_prepares = step->rule == RULE_SUSPEND || step->rule == RULE_HANDLE ||
                         step->rule == RULE_BIND || step->rule == RULE_LET;
    if (step->vertex && !only_prepares) {
        log_step(log, step);
    }
    if (binds_variables(machine, step)) {
        log_variables(log, machine);
    }
}

/* Writing */

/* `is_open` is set if the text stops short of a part, which may yet be evaluated. */
static char *text_of(const ValueLog *log, const Machine *machine, Value value, bool *is_open) {
    for (size_t open = 0; is_object(value) && open <= 1; open++) {
        const char *known = g_hash_table_lookup(log->texts[open], as_object(value));
        if (known) {
            *is_open |= open;
            return g_strdup(known);
        }
    }
    GString *text = g_string_new(NULL);
    write_value(log->wording, machine, value, MOST_VALUE, text);
    if (is_object(value)) {
        bool stops_short = strchr(text->str, '?') || strstr(text->str, "…");
        *is_open |= stops_short;
        g_hash_table_insert(log->texts[stops_short], as_object(value), g_strdup(text->str));
    }
    return g_string_free(text, false);
}

/* The last values as text, newest first, and one more if there is one. Under laziness the uses of a
   variable come in no useful order, so it shows each value once; any other vertex only merges
   neighbours. */
static GPtrArray *list_values(const ValueLog *log, const Machine *machine, const Vertex *vertex,
                              const RecentValues *recent) {
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    bool *is_open = &log->states[vertex->id].is_open;
    *is_open = false;
    for (size_t age = 0; age < recent->count && texts->len <= SHOWN_VALUES; age++) {
        Value value = value_resolve(recent->values[age]);
        *is_open |= is_suspension(value);
        /* There is no news in a suspension that nobody evaluated, or in a statement's "no value".
         */
        if (is_suspension(value) || (value == VALUE_UNIT && log->graph->language->has_statements)) {
            continue;
        }
        g_autofree char *text = text_of(log, machine, value, is_open);
        bool repeats = vertex->kind == VERTEX_VARIABLE
                           ? g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL)
                           : texts->len > 0 && g_str_equal(texts->pdata[texts->len - 1], text);
        bool is_own_name = vertex_is(vertex, SORT_BINDER) && !is_data(value) &&
                           g_str_equal(text, wording_name(log->wording, vertex));
        if (!repeats && !is_own_name) {
            g_ptr_array_add(texts, g_steal_pointer(&text));
        }
    }
    /* An earlier value must not pass for that of a variable which now holds a suspension. */
    if (vertex->kind == VERTEX_VARIABLE && texts->len > 0 &&
        is_suspension(value_resolve(recent->values[0]))) {
        g_ptr_array_insert(texts, 0, g_strdup("?"));
    }
    return texts;
}

static Valuation describe(const ValueLog *log, const Machine *machine, const Vertex *vertex) {
    RecentValues recent = history_recall(log->history, vertex);
    g_autoptr(GPtrArray) texts = list_values(log, machine, vertex, &recent);
    bool has_more = texts->len > SHOWN_VALUES || (texts->len > 1 && recent.count == MOST_RECALLED);
    g_autoptr(GString) text = g_string_new(has_more ? earlier_values : "");
    for (size_t age = MIN(texts->len, SHOWN_VALUES); age-- > 0;) {
        g_string_append(g_string_append(text, texts->pdata[age]), age > 0 ? "\n" : "");
    }
    return (Valuation){recent.times, graph_intern(log->graph, text->str)};
}

static Valuation describe_result(const ValueLog *log, const char *printed) {
    g_autofree char *valid =
        g_utf8_make_valid(printed, (gssize)strnlen(printed, (size_t)8 * MOST_RESULT));
    g_autoptr(GString) text = g_string_new(g_strchomp(valid));
    g_string_replace(text, "\n", ", ", 0); /* seqor prints a line for each variable */
    cut_text(text, 0, MOST_RESULT);
    return (Valuation){.text = graph_intern(log->graph, text->str)};
}

const GPtrArray *value_log_write(ValueLog *log, const Machine *machine, const char *printed) {
    if (log->is_all_stale) {
        g_hash_table_remove_all(log->texts[false]);
    }
    if (log->is_all_stale || log->has_updated) {
        g_hash_table_remove_all(log->texts[true]);
    }
    touch(log, log->result);
    g_ptr_array_set_size(log->changed, 0);
    FOR_EACH_POINTER (const Vertex, vertex, log->reached) {
        WrittenState *state = &log->states[vertex->id];
        Valuation *valuation = vertex->valuation;
        Valuation before = *valuation;
        if (vertex == log->result) {
            *valuation = describe_result(log, printed);
        } else if (state->is_stale || (state->is_open && log->has_updated) ||
                   ((log->is_all_stale || log->has_jumped) && (state->is_open || *before.text))) {
            *valuation = describe(log, machine, vertex);
        }
        if (state->is_new || valuation->count != before.count ||
            (valuation->text != before.text && !g_str_equal(valuation->text, before.text))) {
            g_ptr_array_add(log->changed, (Vertex *)vertex);
        }
        state->is_new = state->is_stale = false;
    }
    log->wrote_after_jump = log->has_jumped;
    log->has_updated = log->has_jumped = log->is_all_stale = false;
    return log->changed;
}

const GPtrArray *value_log_write_narrated(ValueLog *log, const Narrator *narrator) {
    /* The machine has only the end of a long line, and the narrator only what has left it. */
    const Machine *machine = narrator_machine(narrator);
    const char *output = narrator_output(narrator);
    bool has_enough = *skip_characters(output, MOST_RESULT);
    return value_log_write(log, machine, has_enough ? output : machine_printed(machine));
}

bool value_log_has_jumped(const ValueLog *log) {
    return log->wrote_after_jump;
}

/* One line */

ValueLine value_line(const Valuation *valuation, size_t columns) {
    const char *text = valuation->text;
    bool has_more = g_str_has_prefix(text, earlier_values) && strchr(text, '\n');
    text += has_more ? strlen(earlier_values) : 0;
    const char *newest = strrchr(text, '\n') ? strrchr(text, '\n') + 1 : text;
    GString *earlier = g_string_new(NULL);
    for (;; text = strchr(text, '\n') + 1, has_more = true) {
        g_string_truncate(earlier, 0);
        if (*newest && valuation->count > 1) {
            g_string_printf(earlier, "%" G_GUINT64_FORMAT "× ", valuation->count);
        }
        g_string_append(earlier, has_more ? earlier_values : "");
        g_string_replace(g_string_append_len(earlier, text, newest - text), "\n", "; ", 0);
        if (text == newest || text_columns(earlier->str) + text_columns(newest) <= columns) {
            return (ValueLine){g_string_free(earlier, false), g_strdup(newest)};
        }
    }
}

size_t value_line_columns(ValueLine line) {
    return text_columns(line.earlier) + text_columns(line.newest);
}

void value_line_clear(ValueLine *line) {
    g_free(line->earlier);
    g_free(line->newest);
}
