/* Runs the expressions by the language's own strategy and within small limits, and measures each
   vertex's line of values after every transition. */
#include "show/dot/rehearsal.h"

#include "show/dot/value_log.h"

enum { MOST_EXPRESSIONS = 50, STEPS_IN_ALL = 30000, STEPS_OF_ONE = 10000, MOST_HEAP = 4 << 20 };

/* In columns. The last two are for a run that goes on beyond its rehearsal. */
enum { LEAST_SLOT = 5, UNSEEN_SLOT = 12, UNSEEN_RESULT = 32 };

typedef struct {
    ValueLog *log;
    int *columns;
    size_t steps; /* of all runs so far */
} Rehearsal;

static void on_valued(G_GNUC_UNUSED const Machine *machine, const Vertex *vertex, Value value,
                      uint64_t times, void *data) {
    value_log_add(((Rehearsal *)data)->log, vertex, value, times);
}

static bool on_step(const Machine *machine, const Step *step, void *data) {
    Rehearsal *rehearsal = data;
    value_log_step(rehearsal->log, machine, step);
    const GPtrArray *changed = value_log_write(rehearsal->log, machine, machine_printed(machine));
    FOR_EACH_POINTER (const Vertex, vertex, changed) {
        g_auto(ValueLine) line = value_line(vertex->valuation, VALUE_LINE);
        int *columns = &rehearsal->columns[vertex->id];
        *columns = MAX(*columns, (int)value_line_columns(line));
    }
    return ++rehearsal->steps < STEPS_IN_ALL;
}

static bool discard(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED size_t length,
                    G_GNUC_UNUSED void *data) {
    return true;
}

/* Returns whether the run came to its end. */
static bool rehearse_one(const Picture *picture, const Vertex *result, Rehearsal *rehearsal) {
    RunOptions options = {.strategy = picture->graph->language->default_strategy,
                          .max_steps = STEPS_OF_ONE,
                          .take = UNLIMITED,
                          .max_heap = MOST_HEAP,
                          .sink = {discard, NULL}};
    g_autoptr(ValueLog) log = value_log_new(picture->graph, result, picture->open_prelude);
    rehearsal->log = log;
    Observer observer = {
        .step = on_step, .valued = on_valued, .keep_heap = true, .data = rehearsal};
    g_autoptr(Machine) machine = machine_new(picture->graph, &options, &observer);
    g_autoptr(Diagnostics) unheard = diagnostics_new();
    return machine_run(machine, result, unheard) != STATUS_LIMIT;
}

int *rehearse(const Picture *picture, bool can_run) {
    const Graph *graph = picture->graph;
    Rehearsal rehearsal = {.columns = g_new0(int, graph->vertices->len)};
    bool has_seen_all = true;
    size_t count = 0;
    Inputs items = vertex_inputs(graph->program, ROLE_ITEM);
    for (size_t index = items.count; can_run && index-- > 0;) {
        const Vertex *item = input_at(items, index);
        /* With a definition, the expression only chooses the run, which must move nothing. */
        bool is_drawn = picture->definition || !picture->result || picture->result == item;
        if (item->kind == VERTEX_RESULT && is_drawn) {
            bool has_ended = count++ < MOST_EXPRESSIONS && rehearsal.steps < STEPS_IN_ALL &&
                             rehearse_one(picture, item, &rehearsal);
            int *columns = &rehearsal.columns[item->id];
            *columns = MAX(*columns, has_ended ? 0 : UNSEEN_RESULT);
            has_seen_all &= has_ended;
        }
    }
    FOR_EACH_POINTER (const Vertex, vertex, graph->vertices) {
        int *columns = &rehearsal.columns[vertex->id];
        if (can_show_value(vertex)) {
            *columns = MAX(*columns, has_seen_all ? LEAST_SLOT : UNSEEN_SLOT);
        }
    }
    return rehearsal.columns;
}
