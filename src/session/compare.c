/* The view `compare`. Given one expression, it evaluates that by value, by name and by need, and
   writes a table of what each run gave and cost. */
#include <inttypes.h>

#include "base/columns.h"
#include "interp/redexes.h"
#include "session/session.h"

enum { STRATEGIES = 3, LABEL_COLUMNS = 18, CELL_LENGTH = 22, REMARK_LENGTH = 400 };

/* How the evaluation went under one strategy. */
typedef struct {
    Strategy strategy;
    Status status;
    GString *printed;
    const Redexes *redexes; /* during the run */
    uint64_t reductions;
    RunStatistics counted;
    Diagnostics *diagnostics;
} Trial;

static const struct {
    const char *label;
    size_t field; /* in Trial */
} rows[] = {
    {"reductions", offsetof(Trial, reductions)},
    {"steps", offsetof(Trial, counted.steps)},
    {"suspensions made", offsetof(Trial, counted.suspensions_made)},
    {"suspensions forced", offsetof(Trial, counted.suspensions_forced)},
    {"suspensions reused", offsetof(Trial, counted.suspensions_reused)},
    {"peak heap (bytes)", offsetof(Trial, counted.peak_heap)},
};

/* Keeps a little more than is ever shown, so that the cut can be seen. */
static bool keep_printed(const char *text, size_t length, void *data) {
    GString *printed = data;
    if (printed->len <= (size_t)REMARK_LENGTH * 4) {
        g_string_append_len(printed, text, (gssize)length);
    }
    return true;
}

static bool count_reduction(const Machine *machine, const Step *step, void *data) {
    Trial *trial = data;
    trial->reductions += reduction_by(trial->redexes, machine, step) != REDUCTION_NONE;
    return true;
}

static void try_strategy(Request request, const Vertex *result, Trial *trial) {
    trial->printed = g_string_new(NULL);
    trial->diagnostics = diagnostics_new();
    RunOptions options = request.run;
    options.strategy = trial->strategy;
    options.count = true;
    options.sink = (Sink){keep_printed, trial->printed};
    g_autoptr(Redexes) redexes = redexes_new(request.program->graph, trial->strategy);
    trial->redexes = redexes;
    g_autoptr(Machine) machine = machine_new(request.program->graph, &options,
                                             &(Observer){.step = count_reduction, .data = trial});
    trial->status = machine_run(machine, result, trial->diagnostics);
    trial->counted = machine_statistics(machine);
    g_string_truncate(trial->printed, strlen(g_strchomp(trial->printed->str)));
    g_string_replace(trial->printed, "\n", ", ", 0);
    cut_text(trial->printed, 0, REMARK_LENGTH);
}

static char *outcome_of(const Trial *trial) {
    if (trial->status != STATUS_DONE) {
        return g_strdup(trial->status == STATUS_LIMIT ? "(stopped)" : "(fails)");
    }
    GString *cell = g_string_new(trial->printed->str);
    cut_text(cell, 0, CELL_LENGTH);
    return g_string_free(cell, false);
}

/* The cells of one strategy from the top down, aligned to the right. */
static GPtrArray *column_of(const Trial *trial) {
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(cells, g_strconcat("by ", strategy_name(trial->strategy), NULL));
    g_ptr_array_add(cells, outcome_of(trial));
    for (size_t row = 0; row < G_N_ELEMENTS(rows); row++) {
        uint64_t figure = G_STRUCT_MEMBER(const uint64_t, trial, rows[row].field);
        g_ptr_array_add(cells, g_strdup_printf("%" PRIu64, figure));
    }
    return cells;
}

static void append_column(GString *const *lines, const Trial *trial) {
    g_autoptr(GPtrArray) cells = column_of(trial);
    size_t widest = 0;
    FOR_EACH_POINTER (const char, cell, cells) {
        widest = MAX(widest, text_columns(cell));
    }
    for (size_t line = 0; line < cells->len; line++) {
        append_padded(lines[line], "", 3 + widest - text_columns(cells->pdata[line]));
        g_string_append(lines[line], cells->pdata[line]);
    }
}

static void write_table(GString *out, const Trial *trials, size_t count) {
    GString *lines[2 + G_N_ELEMENTS(rows)];
    for (size_t line = 0; line < G_N_ELEMENTS(lines); line++) {
        lines[line] = g_string_new(NULL);
        append_padded(lines[line],
                      line >= 2 ? rows[line - 2].label
                      : line    ? "result"
                                : "",
                      LABEL_COLUMNS);
    }
    for (size_t index = 0; index < count; index++) {
        append_column(lines, &trials[index]);
    }
    for (size_t line = 0; line < G_N_ELEMENTS(lines); line++) {
        g_string_append_printf(out, "%s\n", lines[line]->str);
        g_string_free(lines[line], true);
    }
}

/* What the table has no room for. */
static void write_remark(GString *out, const Trial *trial) {
    const Diagnostic *error = diagnostics_first_error(trial->diagnostics);
    if (!error) {
        if (*skip_characters(trial->printed->str, CELL_LENGTH)) {
            g_string_append_printf(out, "by %s gives %s\n", strategy_name(trial->strategy),
                                   trial->printed->str);
        }
        return;
    }
    g_string_append_printf(out, "by %s %s", strategy_name(trial->strategy),
                           trial->status == STATUS_LIMIT ? "is stopped" : "fails");
    if (error->span.source && trial->status != STATUS_LIMIT) {
        Position position = span_position(error->span);
        g_string_append_printf(out, " at %u:%u", position.line, position.column);
    }
    g_string_append_printf(out, ": %s\n", error->message);
    if (trial->printed->len > 0) {
        cut_text(trial->printed, 0, (size_t)CELL_LENGTH * 3);
        g_string_append_printf(out, "  after printing %s\n", trial->printed->str);
    }
}

static void write_way_on(GString *out, const RunOptions *options, const Trial *trials,
                         size_t count) {
    bool lacks_steps = false;
    bool lacks_heap = false;
    for (size_t index = 0; index < count; index++) {
        if (trials[index].status == STATUS_LIMIT) {
            *(trials[index].counted.steps == options->max_steps ? &lacks_steps : &lacks_heap) =
                true;
        }
    }
    if (lacks_steps || lacks_heap) {
        g_string_append_printf(
            out, "a run that was stopped may still end: to go further, raise %s%s%s\n",
            lacks_steps ? "--max-steps" : "", lacks_steps && lacks_heap ? " and " : "",
            lacks_heap ? "--max-heap" : "");
    }
}

static size_t choose_trials(Request request, bool only_one, Trial *trials) {
    static const Strategy all[STRATEGIES] = {STRATEGY_VALUE, STRATEGY_NAME, STRATEGY_NEED};
    const Language *language = request.program->graph->language;
    if (!language->has_strategies || only_one) {
        Strategy asked = request.run.strategy;
        trials[0].strategy = language->has_strategies ? asked : language->default_strategy;
        return 1;
    }
    for (size_t index = 0; index < STRATEGIES; index++) {
        trials[index].strategy = all[index];
    }
    return STRATEGIES;
}

AlexgStatus show_compare(Request request, const AlexgCompareOptions *options) {
    Diagnostics *messages = request.diagnostics;
    const Vertex *result = typed_expression(request, options->expression);
    if (!result) {
        return alexg_messages_status(messages);
    }
    Trial trials[STRATEGIES] = {0};
    size_t count = choose_trials(request, options->evaluation.has_strategy, trials);
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GString) remarks = g_string_new(NULL);
    bool cancelled = false;
    for (size_t index = 0; index < count; index++) {
        try_strategy(request, result, &trials[index]);
        if (trials[index].status == STATUS_CANCELLED) {
            g_ptr_array_add(messages->items,
                            g_ptr_array_steal_index(trials[index].diagnostics->items, 0));
            cancelled = true;
            count = index + 1;
        }
    }
    write_table(out, trials, count);
    for (size_t index = 0; index < count; index++) {
        write_remark(remarks, &trials[index]);
        g_string_free(trials[index].printed, true);
        diagnostics_free(trials[index].diagnostics);
    }
    write_way_on(remarks, &request.run, trials, count);
    const Language *language = request.program->graph->language;
    if (!language->has_strategies) {
        g_string_append_printf(remarks,
                               "%s has no other strategy: its parameters are passed by %s\n",
                               language->title, strategy_name(language->default_strategy));
    }
    g_string_append_printf(out, "%s%s", remarks->len ? "\n" : "", remarks->str);
    if (cancelled) {
        return ALEXG_CANCELLED;
    }
    return write_text(request.output, out) ? ALEXG_DONE : ALEXG_USAGE;
}

AlexgStatus alexg_view_compare(AlexgProgram *program, const AlexgCompareOptions *options,
                               AlexgWriter output, AlexgMessages *messages) {
    return show_compare(
        request_to_evaluate(program, &options->evaluation, ALEXG_COMPARE_STEPS, output, messages),
        options);
}
