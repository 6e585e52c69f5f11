/* alexg compare: one expression by value, by name and by need, side by side. */
#include <inttypes.h>

#include "base/columns.h"
#include "commands.h"
#include "interp/machine.h"

enum { STRATEGIES = 3, LABEL_COLUMNS = 18, CELL_LENGTH = 22, NOTE_LENGTH = 400 };

/* How the evaluation went under one strategy. */
typedef struct {
    const char *title;
    Strategy strategy;
    Status status;
    GString *printed;
    RunStatistics counted;
    Diagnostics *diagnostics;
} Trial;

static const struct {
    const char *label;
    size_t field; /* in RunStatistics */
} rows[] = {
    {"steps", offsetof(RunStatistics, steps)},
    {"suspensions made", offsetof(RunStatistics, suspensions_made)},
    {"suspensions forced", offsetof(RunStatistics, suspensions_forced)},
    {"suspensions reused", offsetof(RunStatistics, suspensions_reused)},
    {"peak heap (bytes)", offsetof(RunStatistics, peak_heap)},
};

/* Keeps a little more than is ever shown, so that the cut can be seen. */
static bool keep_printed(const char *text, size_t length, void *data) {
    GString *printed = data;
    if (printed->len <= (size_t)NOTE_LENGTH * 4) {
        g_string_append_len(printed, text, (gssize)length);
    }
    return true;
}

static void try_strategy(const Invocation *invocation, const Vertex *result, Trial *trial) {
    trial->printed = g_string_new(NULL);
    trial->diagnostics = diagnostics_new();
    RunOptions options = chosen_run_options(invocation);
    options.strategy = trial->strategy;
    options.count = true;
    options.sink = (Sink){keep_printed, trial->printed};
    Machine *machine = machine_new(invocation->graph, &options, NULL);
    trial->status = machine_run(machine, result, trial->diagnostics);
    trial->counted = machine_statistics(machine);
    machine_free(machine);
    g_string_truncate(trial->printed, strlen(g_strchomp(trial->printed->str)));
    g_string_replace(trial->printed, "\n", ", ", 0);
    cut_text(trial->printed, 0, NOTE_LENGTH);
}

static char *outcome_of(const Trial *trial) {
    if (trial->status != STATUS_DONE) {
        return g_strdup(trial->status == STATUS_LIMIT ? "(runs on)" : "(fails)");
    }
    GString *cell = g_string_new(trial->printed->str);
    cut_text(cell, 0, CELL_LENGTH);
    return g_string_free(cell, false);
}

/* The cells of one strategy from the top down, aligned to the right. */
static GPtrArray *column_of(const Trial *trial) {
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(cells, g_strdup(trial->title));
    g_ptr_array_add(cells, outcome_of(trial));
    for (size_t row = 0; row < G_N_ELEMENTS(rows); row++) {
        uint64_t figure = G_STRUCT_MEMBER(const uint64_t, &trial->counted, rows[row].field);
        g_ptr_array_add(cells, g_strdup_printf("%" PRIu64, figure));
    }
    return cells;
}

static void append_column(GString *const *lines, const Trial *trial) {
    g_autoptr(GPtrArray) cells = column_of(trial);
    size_t widest = 0;
    for (size_t line = 0; line < cells->len; line++) {
        widest = MAX(widest, text_columns(cells->pdata[line]));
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
static void write_note(GString *out, const Trial *trial) {
    const Diagnostic *error = diagnostics_first_error(trial->diagnostics);
    if (!error) {
        if (*skip_characters(trial->printed->str, CELL_LENGTH)) {
            g_string_append_printf(out, "%s gives %s\n", trial->title, trial->printed->str);
        }
        return;
    }
    g_string_append_printf(out, "%s %s", trial->title,
                           trial->status == STATUS_LIMIT ? "runs on" : "fails");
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

static size_t choose_trials(const Options *options, Trial *trials) {
    static const Trial all[STRATEGIES] = {
        {.title = "by value", .strategy = STRATEGY_VALUE},
        {.title = "by name", .strategy = STRATEGY_NAME},
        {.title = "by need", .strategy = STRATEGY_NEED},
    };
    size_t count = 0;
    for (size_t index = 0; index < STRATEGIES; index++) {
        bool asked =
            !(options->given & TAKES(STRATEGY)) || all[index].strategy == options->strategy;
        if (options->language->id == LANGUAGE_SEQOR ? index == 0 : asked) {
            trials[count++] = all[index];
        }
    }
    return count;
}

static Status run(Invocation *invocation) {
    const Vertex *result = chosen_expression(invocation);
    if (!result) {
        return STATUS_USAGE;
    }
    Trial trials[STRATEGIES];
    size_t count = choose_trials(&invocation->options, trials);
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GString) notes = g_string_new(NULL);
    for (size_t index = 0; index < count; index++) {
        try_strategy(invocation, result, &trials[index]);
    }
    write_table(out, trials, count);
    for (size_t index = 0; index < count; index++) {
        write_note(notes, &trials[index]);
        g_string_free(trials[index].printed, true);
        diagnostics_free(trials[index].diagnostics);
    }
    if (invocation->graph->language->id == LANGUAGE_SEQOR) {
        g_string_append(notes, "seqor has no other strategy: its parameters are passed by value\n");
    }
    g_string_append_printf(out, "%s%s", notes->len ? "\n" : "", notes->str);
    output_print(invocation->output, out);
    return STATUS_DONE;
}

const Command compare_command = {
    .name = "compare",
    .summary = "evaluate by value, by name and by need, side by side",
    .details =
        "Evaluates one expression under each strategy, and tabulates the result, the steps,\n"
        "the suspensions and the peak heap. A strategy that fails or runs on is a finding,\n"
        "not an error: the status is still 0.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(EXPRESSION) | TAKES(TAKE) | TAKES_EVALUATION,
    .needs = NEEDS_TYPES,
    .max_steps = 100000,
    .run = run,
};
