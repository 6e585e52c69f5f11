/* The program graph at one stage: charts it, makes the run if values are asked for, and writes the
   DOT text. */
#include "show/dot/stages.h"

#include "show/dot/chart_dot.h"
#include "show/dot/graphviz.h"
#include "show/dot/rehearsal.h"
#include "show/dot/value_log.h"
#include "typegraph/infer.h"

enum { MOST_PRINTED = 1000 };

Status status_at_step(const DrawnRun *run, uint64_t steps, Status status,
                      Diagnostics *diagnostics) {
    if (steps == run->step) {
        return diagnostics_status(diagnostics);
    }
    if (status == STATUS_LIMIT || status == STATUS_CANCELLED) {
        return status;
    }
    report_usage(diagnostics,
                 "there is no step %" G_GUINT64_FORMAT ": the last is %" G_GUINT64_FORMAT,
                 run->step, steps);
    return STATUS_USAGE;
}

typedef struct {
    const Graph *graph;
    const DrawnRun *run;
    ValueLog *log;
    GString *printed; /* the start of the result */
} LoggedRun;

static void on_valued(G_GNUC_UNUSED const Machine *machine, const Vertex *vertex, Value value,
                      uint64_t times, void *data) {
    value_log_add(((LoggedRun *)data)->log, vertex, value, times);
}

static void on_stepped(const Machine *machine, const Step *step, void *data) {
    value_log_step(((LoggedRun *)data)->log, machine, step);
}

static bool on_step(const Machine *machine, const Step *step, void *data) {
    on_stepped(machine, step, data);
    return true;
}

static bool on_printed(const char *text, size_t length, void *data) {
    GString *printed = ((LoggedRun *)data)->printed;
    g_string_append_len(printed, text, (gssize)MIN(length, MOST_PRINTED - printed->len));
    return true;
}

static Status run_to_end(LoggedRun *logged, Diagnostics *diagnostics) {
    RunOptions options = logged->run->options;
    options.sink = (Sink){on_printed, logged};
    Observer observer = {.step = on_step, .valued = on_valued, .keep_heap = true, .data = logged};
    g_autoptr(Machine) machine = machine_new(logged->graph, &options, &observer);
    Status status = machine_run(machine, logged->run->result, diagnostics);
    value_log_write(logged->log, machine, logged->printed->str);
    return status;
}

static bool on_moment(Narrator *narrator, const Moment *moment, void *data) {
    const LoggedRun *logged = data;
    if (moment->number < logged->run->step) {
        return true;
    }
    value_log_write_narrated(logged->log, narrator);
    return false;
}

/* Only the narrator knows the numbers that `trace` gives to the steps. */
static Status run_to_step(LoggedRun *logged, Diagnostics *diagnostics) {
    const DrawnRun *run = logged->run;
    Listener listener = {
        .moment = on_moment, .valued = on_valued, .stepped = on_stepped, .data = logged};
    g_autoptr(Narrator) narrator =
        narrator_new(logged->graph, &run->options, run->open_prelude, &listener);
    Status status = narrator_run(narrator, run->result, diagnostics);
    if (narrator_steps(narrator) < run->step) {
        value_log_write_narrated(logged->log, narrator);
    }
    return status_at_step(run, narrator_steps(narrator), status, diagnostics);
}

static Status give_values(const Graph *graph, const DrawnRun *run, Diagnostics *diagnostics) {
    g_autoptr(GString) printed = g_string_new(NULL);
    g_autoptr(ValueLog) log = value_log_new(graph, run->result, run->open_prelude);
    LoggedRun logged = {graph, run, log, printed};
    return run->step ? run_to_step(&logged, diagnostics) : run_to_end(&logged, diagnostics);
}

/* The first stage shows no types, but keeps room for them if the program has any. */
static bool infer_quietly(const Graph *graph) {
    g_autoptr(Diagnostics) unheard = diagnostics_new();
    return infer_types((Graph *)graph, unheard);
}

Status draw_graph(const Picture *picture, const DrawnRun *run, DotText *dot,
                  Diagnostics *diagnostics) {
    Picture charted = *picture;
    bool can_run = picture->is_typed || infer_quietly(picture->graph);
    charted.is_typed = can_run && picture->graph->language->is_typed;
    charted.no_program &= charted.is_typed;
    g_autoptr(Chart) chart = chart_new(&charted);
    FOR_EACH_POINTER (const ChartNode, node, chart->nodes) {
        dot->nodes += chart_shows(chart, node);
    }
    bool fits = dot->nodes <= MOST_LAID_OUT;
    g_autofree int *columns = rehearse(&charted, can_run && fits && !charted.no_program);
    chart_size_boxes(chart, columns);
    if (fits) {
        chart_lay_out(chart);
    }
    Status status = picture->values ? give_values(picture->graph, run, diagnostics) : STATUS_DONE;
    /* The values up to a failure or a limit are worth seeing too. */
    if (status != STATUS_USAGE && status != STATUS_CANCELLED) {
        dot->text = chart_dot(chart);
    }
    return status;
}
