/* The views of one evaluation, step by step: the trace and the walk-through. */
#include "session/session.h"
#include "show/trace/trace.h"
#include "show/walk/page/page.h"
#include "show/walk/slides/slide.h"

ASSERT_SAME(ALEXG_REDUCTIONS, GRAIN_REDUCTIONS);
ASSERT_SAME(ALEXG_TRANSITIONS, GRAIN_TRANSITIONS);
ASSERT_SAME(ALEXG_EQUATIONS, GRAIN_EQUATIONS);

/* A run that meets a limit gets slides of these first steps, unless a range is asked for. */
enum { STEPS_OF_A_RUNAWAY = 100 };

AlexgStatus alexg_trace(AlexgProgram *program, const AlexgOptions *options,
                        AlexgMessages *messages) {
    static const TraceFormat *const formats[] = {
        [ALEXG_TEXT] = &text_trace, [ALEXG_LATEX] = &latex_trace, [ALEXG_JSON] = &json_trace};
    Request request = {program, options, messages};
    const Vertex *result = require_types(program, messages) ? chosen_expression(request) : NULL;
    if (!result) {
        return alexg_messages_status(messages);
    }
    Trace trace = {
        .format = formats[options->format],
        .graph = program->graph,
        .options = run_options_of(options),
        .open_prelude = options->prelude,
        .colour = options->colour,
        .columns = options->columns,
    };
    return (AlexgStatus)trace_run(&trace, result, messages);
}

static bool write_each_slide(const AlexgOptions *options, const Deck *deck) {
    FOR_EACH_ELEMENT (const uint32_t, step, deck->steps) {
        g_autoptr(GString) slide = deck_slide(deck, *step);
        if (!options->write_slide(*step, slide->str, slide->len, options->output.data)) {
            return false;
        }
    }
    return true;
}

static Status write_slides(Request request, const Recording *recording) {
    const AlexgOptions *options = request.options;
    bool has_lines = options->grain == ALEXG_EQUATIONS;
    size_t steps = has_lines ? lines_of_derivations(recording) : recording_steps(recording);
    if (options->first_step > steps) {
        report_usage(request.diagnostics, "there is no %s %" G_GUINT64_FORMAT ": the last is %zu",
                     has_lines ? "line" : "step", options->first_step, steps);
        return STATUS_USAGE;
    }
    if (recording->status == STATUS_LIMIT && !options->first_step && steps > STEPS_OF_A_RUNAWAY) {
        Diagnostic *warning = report_warning(request.diagnostics, (Span){0},
                                             "the run did not end, so the slides stop at step %d",
                                             STEPS_OF_A_RUNAWAY);
        diagnostic_hint(warning, "--steps=1-%zu gives all of them", steps);
        steps = STEPS_OF_A_RUNAWAY;
    }
    DeckOptions wanted = {.first = MIN(MAX(options->first_step, 1), steps),
                          .last = MIN(options->last_step, steps),
                          .grain = (Grain)options->grain,
                          .shows_program = options->slide_view == ALEXG_SLIDES_OF_PROGRAM,
                          .shows_registers = options->registers};
    Deck *deck = deck_new(recording, wanted, request.diagnostics);
    if (!deck) {
        return STATUS_LIMIT;
    }
    g_autoptr(GString) pdf =
        options->medium == ALEXG_PDF ? deck_pdf(deck, request.diagnostics) : NULL;
    bool written = options->medium == ALEXG_PDF ? pdf && write_text(options->output, pdf)
                                                : write_each_slide(options, deck);
    deck_free(deck);
    return written ? STATUS_DONE : STATUS_USAGE;
}

static Status write_walk(Request request, const Recording *recording) {
    if (request.options->medium != ALEXG_PAGE) {
        return write_slides(request, recording);
    }
    g_autoptr(GString) page = page_write(recording, request.program->graph,
                                         (Grain)request.options->grain, request.options->exercise);
    return write_text(request.options->output, page) ? STATUS_DONE : STATUS_USAGE;
}

/* The run has reported how it ends. A derivation that is cut adds its own limit, unless the run met
   one too. */
static bool add_reductions(Request request, Recording *recording) {
    if (request.options->medium != ALEXG_PAGE && request.options->grain != ALEXG_EQUATIONS) {
        return true;
    }
    Reduction *reductions[2];
    g_autoptr(Diagnostics) told_already = diagnostics_new();
    size_t count =
        make_reductions(request, recording->result, pictured_reduction(), told_already, reductions);
    for (size_t index = 0; index < count; index++) {
        recording_add_reduction(recording, reductions[index]);
    }
    if (count > 0 && reductions[0]->is_cut && recording->status != STATUS_LIMIT) {
        report_copy(request.diagnostics, diagnostics_first_error(reductions[0]->messages));
    }
    return count > 0;
}

AlexgStatus alexg_walk(AlexgProgram *program, const AlexgOptions *options,
                       AlexgMessages *messages) {
    Request request = {program, options, messages};
    const Vertex *result = require_types(program, messages) ? chosen_expression(request) : NULL;
    if (!result) {
        return alexg_messages_status(messages);
    }
    RunOptions run = run_options_of(options);
    Recording *recording = recording_new(program->graph, result, &run, options->prelude, messages);
    recording->bindings = (BindingEdges)options->binding_edges;
    Status status = recording->status;
    if (status != STATUS_CANCELLED) {
        Status written =
            add_reductions(request, recording) ? write_walk(request, recording) : STATUS_USAGE;
        status = written == STATUS_DONE ? status : written;
    }
    if (status == STATUS_DONE) {
        status = diagnostics_status(messages);
    }
    recording_free(recording);
    return (AlexgStatus)status;
}
