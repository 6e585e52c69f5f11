#include "show/dot/stages.h"

#include "show/dot/value_log.h"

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

static void on_valued(const Machine *machine, const Vertex *vertex, Value value, uint64_t times,
                      void *data) {
    value_log_add(((LoggedRun *)data)->log, machine, vertex, value, times);
}

static bool on_step(G_GNUC_UNUSED const Machine *machine, const Step *step, void *data) {
    value_log_step(((LoggedRun *)data)->log, step);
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
    value_log_finish(logged->log, logged->run->result, logged->printed->str);
    return status;
}

static bool on_moment(G_GNUC_UNUSED Narrator *narrator, const Moment *moment, void *data) {
    const LoggedRun *logged = data;
    value_log_step(logged->log, moment->step);
    return moment->number < logged->run->step;
}

/* Only the narrator knows the numbers that `trace` gives to the steps. */
static Status run_to_step(LoggedRun *logged, Diagnostics *diagnostics) {
    const DrawnRun *run = logged->run;
    g_autoptr(Narrator) narrator =
        narrator_new(logged->graph, &run->options, run->open_prelude,
                     &(Listener){.moment = on_moment, .valued = on_valued, .data = logged});
    Status status = narrator_run(narrator, run->result, diagnostics);
    value_log_finish(logged->log, run->result, narrator_output(narrator));
    return status_at_step(run, narrator_steps(narrator), status, diagnostics);
}

Status draw_graph(const Picture *picture, const DrawnRun *run, DotText *dot,
                  Diagnostics *diagnostics) {
    Status status = STATUS_DONE;
    if (picture->values) {
        g_autoptr(GString) printed = g_string_new(NULL);
        LoggedRun logged = {picture->graph, run, value_log_new(picture->graph), printed};
        status = run->step ? run_to_step(&logged, diagnostics) : run_to_end(&logged, diagnostics);
    }
    /* The values up to a failure or a limit are worth seeing too. */
    if (status != STATUS_USAGE && status != STATUS_CANCELLED) {
        dot->text = picture_draw(picture, &dot->nodes);
    }
    return status;
}
