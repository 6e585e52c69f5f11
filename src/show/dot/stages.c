#include "show/dot/stages.h"

#include "show/dot/value_log.h"
#include "show/walk/cards/heap_dot.h"
#include "show/walk/recording.h"

enum { MOST_HEAP_NODES = 20000, MOST_TRACED = 100000, MOST_PRINTED = 1000 };

/* The heap of a run that meets a limit is drawn after at most so many steps. */
enum { STEPS_OF_A_RUNAWAY = 1000 };

/* The status of a run that was to stop at `run->step`, and ended with `status` after `steps`. */
static Status status_at_step(const DrawnRun *run, uint64_t steps, Status status,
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

/* The program graph */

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
    Machine *machine = machine_new(logged->graph, &options, &observer);
    Status status = machine_run(machine, logged->run->result, diagnostics);
    value_log_finish(logged->log, logged->run->result, logged->printed->str);
    machine_free(machine);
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
    Narrator *narrator =
        narrator_new(logged->graph, &run->options, run->open_prelude,
                     &(Listener){.moment = on_moment, .valued = on_valued, .data = logged});
    Status status = narrator_run(narrator, run->result, diagnostics);
    value_log_finish(logged->log, run->result, narrator_output(narrator));
    status = status_at_step(run, narrator_steps(narrator), status, diagnostics);
    narrator_free(narrator);
    return status;
}

static Status attribute_values(const Graph *graph, const DrawnRun *run, Diagnostics *diagnostics) {
    g_autoptr(GString) printed = g_string_new(NULL);
    LoggedRun logged = {graph, run, value_log_new(graph), printed};
    Status status =
        run->step ? run_to_step(&logged, diagnostics) : run_to_end(&logged, diagnostics);
    value_log_free(logged.log);
    return status;
}

Status draw_graph(const Picture *picture, const DrawnRun *run, DotText *dot,
                  Diagnostics *diagnostics) {
    Status status =
        picture->values ? attribute_values(picture->graph, run, diagnostics) : STATUS_DONE;
    /* The values up to a failure or a limit are worth seeing too. */
    if (status != STATUS_USAGE && status != STATUS_CANCELLED) {
        dot->text = picture_draw(picture, &dot->nodes);
    }
    return status;
}

/* The heap */

typedef struct {
    const Graph *graph;
    DrawnRun run;
    DotText *dot;
} HeapDrawing;

/* While the step is 0, this lets the run go to its end. */
static bool draw_if_due(Narrator *narrator, const Moment *moment, void *data) {
    const HeapDrawing *drawing = data;
    uint64_t step = drawing->run.step;
    if (step > 0 && step <= MOST_TRACED) {
        /* A suspension gets its #n when a text first mentions it. Asking for the texts of `trace`
           and `walk` makes the picture's numbers agree with theirs. */
        narrator_says(narrator);
        narrator_reading(narrator, WALK_READING_LENGTH);
    }
    if (moment->number == step) {
        drawing->dot->text = heap_dot(drawing->graph, drawing->run.open_prelude, narrator, moment,
                                      MOST_HEAP_NODES, &drawing->dot->nodes);
    }
    return moment->number != step;
}

static Status narrate(HeapDrawing *drawing, uint64_t *steps, Diagnostics *diagnostics) {
    const DrawnRun *run = &drawing->run;
    Narrator *narrator = narrator_new(drawing->graph, &run->options, run->open_prelude,
                                      &(Listener){.moment = draw_if_due, .data = drawing});
    Status status = narrator_run(narrator, run->result, diagnostics);
    *steps = narrator_steps(narrator);
    narrator_free(narrator);
    return status;
}

static bool discard(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED size_t length,
                    G_GNUC_UNUSED void *data) {
    return true;
}

/* Runs without an observer, which is many times quicker than a narrated run and keeps no garbage.
   Returns STATUS_DONE, and reports nothing, unless it meets a limit or is cancelled. */
static Status find_runaway(const Graph *graph, const DrawnRun *run, Diagnostics *diagnostics) {
    RunOptions options = run->options;
    options.sink = (Sink){discard, NULL};
    guint earlier = diagnostics->items->len;
    Machine *machine = machine_new(graph, &options, NULL);
    Status status = machine_run(machine, run->result, diagnostics);
    machine_free(machine);
    if (status == STATUS_LIMIT || status == STATUS_CANCELLED) {
        return status;
    }
    g_ptr_array_set_size(diagnostics->items, (gint)earlier);
    return STATUS_DONE;
}

static Status draw_heap_at_step(const Graph *graph, const DrawnRun *run, DotText *dot,
                                Diagnostics *diagnostics) {
    HeapDrawing drawing = {graph, *run, dot};
    uint64_t steps = 0;
    if (run->step == 0) {
        /* A first run finds the last step. It also reports how the program ends, since the run
           that draws stops just before that. */
        Status status = narrate(&drawing, &steps, diagnostics);
        if (steps == 0 || status == STATUS_CANCELLED) {
            return status;
        }
        drawing.run.step = steps;
    }
    Status status = narrate(&drawing, &steps, diagnostics);
    status = status_at_step(&drawing.run, steps, status, diagnostics);
    if (dot->nodes > MOST_HEAP_NODES) {
        report_warning(diagnostics, (Span){0},
                       "only the first 20,000 nodes and frames are drawn; … stands for others");
    }
    return status;
}

Status draw_heap(const Graph *graph, const DrawnRun *run, DotText *dot, Diagnostics *diagnostics) {
    bool may_be_long = run->step == 0 && run->options.max_steps > MOST_TRACED;
    Status status = may_be_long ? find_runaway(graph, run, diagnostics) : STATUS_DONE;
    if (status != STATUS_LIMIT) {
        return status == STATUS_DONE ? draw_heap_at_step(graph, run, dot, diagnostics) : status;
    }
    DrawnRun start = *run;
    start.options.max_steps = STEPS_OF_A_RUNAWAY;
    Diagnostics *same_limit = diagnostics_new();
    status = draw_heap_at_step(graph, &start, dot, same_limit);
    diagnostics_free(same_limit);
    Diagnostic *warning =
        report_warning(diagnostics, (Span){0},
                       "the run did not end, so the heap is drawn within its first 1,000 steps");
    diagnostic_hint(warning, "--step=N draws it after step N");
    return status == STATUS_CANCELLED ? status : STATUS_LIMIT;
}

/* The term graph */

Status draw_term(const Graph *graph, const DrawnRun *run, ReductionOptions options, DotText *dot,
                 Diagnostics *diagnostics) {
    RunOptions limited = run->options;
    limited.max_steps = MIN(limited.max_steps, MAX(run->step, MOST_TRACED) + MOST_TRACED);
    options.last_step = run->step;
    options.first_pictured = run->step ? run->step : UNLIMITED;
    Reduction *reduction =
        reduction_new(graph, run->result, &limited, run->open_prelude, &options, diagnostics);
    const Diagram *diagram = NULL;
    for (const Equation *line = reduction->lines.first; line; line = line->next) {
        diagram = run->step == 0 || line->reason.step <= run->step ? line->diagram : diagram;
    }
    Status status = run->step ? status_at_step(run, MIN(reduction->steps, run->step),
                                               reduction->status, diagnostics)
                              : reduction->status;
    if (diagram && status != STATUS_USAGE) {
        *dot = (DotText){diagram_dot(diagram), diagram->count};
    }
    reduction_free(reduction);
    return status;
}
