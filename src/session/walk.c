/* The view `walk`. Given one expression, it records the run and its derivations, and writes them as
   a page, as a PDF, or as an SVG for each step. */
#include "session/session.h"
#include "show/walk/page/page.h"
#include "show/walk/slides/slide.h"

ASSERT_SAME(ALEXG_REDUCTIONS, GRAIN_REDUCTIONS);
ASSERT_SAME(ALEXG_TRANSITIONS, GRAIN_TRANSITIONS);
ASSERT_SAME(ALEXG_EQUATIONS, GRAIN_EQUATIONS);

/* A run that meets a limit gets slides of these first steps, unless a range is asked for. */
enum { STEPS_OF_A_RUNAWAY = 100 };

static bool write_each_slide(Request request, const AlexgWalkOptions *options, const Deck *deck) {
    FOR_EACH_ELEMENT (const uint32_t, step, deck->steps) {
        g_autoptr(GString) slide = deck_slide(deck, *step);
        if (!options->write_slide(*step, slide->str, slide->len, request.output.data)) {
            return false;
        }
    }
    return true;
}

static Status write_slides(Request request, const AlexgWalkOptions *options,
                           const Recording *recording) {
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
    bool written = options->medium == ALEXG_PDF ? pdf && write_text(request.output, pdf)
                                                : write_each_slide(request, options, deck);
    deck_free(deck);
    return written ? STATUS_DONE : STATUS_USAGE;
}

static Status write_walk(Request request, const AlexgWalkOptions *options,
                         const Recording *recording) {
    if (options->medium != ALEXG_PAGE) {
        return write_slides(request, options, recording);
    }
    g_autoptr(GString) page =
        page_write(recording, request.program->graph, (Grain)options->grain, options->exercise);
    return write_text(request.output, page) ? STATUS_DONE : STATUS_USAGE;
}

/* The run has reported how it ends. A derivation that is cut adds its own limit, unless the run met
   one too. */
static bool add_derivations(Request request, const AlexgWalkOptions *options,
                            Recording *recording) {
    if (options->medium != ALEXG_PAGE && options->grain != ALEXG_EQUATIONS) {
        return true;
    }
    WantedDerivations wanted = {recording->result, options->prelude, options->derivations,
                                pictured_derivation()};
    Derivation *derivations[2];
    g_autoptr(Diagnostics) told_already = diagnostics_new();
    size_t count = make_derivations(request, wanted, told_already, derivations);
    for (size_t index = 0; index < count; index++) {
        recording_add_derivation(recording, derivations[index]);
    }
    if (count > 0 && derivations[0]->is_cut && recording->status != STATUS_LIMIT) {
        report_copy(request.diagnostics, diagnostics_first_error(derivations[0]->messages));
    }
    return count > 0;
}

AlexgStatus show_walk(Request request, const AlexgWalkOptions *options) {
    Diagnostics *messages = request.diagnostics;
    const Vertex *result = typed_expression(request, options->expression);
    if (!result) {
        return alexg_messages_status(messages);
    }
    Recording *recording =
        recording_new(request.program->graph, result, &request.run, options->prelude, messages);
    recording->bindings = (BindingEdges)options->binding_edges;
    Status status = recording->status;
    if (status != STATUS_CANCELLED) {
        Status written = add_derivations(request, options, recording)
                             ? write_walk(request, options, recording)
                             : STATUS_USAGE;
        status = written == STATUS_DONE ? status : written;
    }
    if (status == STATUS_DONE) {
        status = diagnostics_status(messages);
    }
    recording_free(recording);
    return (AlexgStatus)status;
}

static AlexgGrain grain_of(const AlexgWalkOptions *options) {
    if (options->has_grain) {
        return options->grain;
    }
    bool derives = options->medium == ALEXG_PAGE || options->derivations.skip ||
                   options->derivations.has_beside;
    return derives ? ALEXG_EQUATIONS : ALEXG_REDUCTIONS;
}

AlexgStatus alexg_validate_walk(const AlexgWalkOptions *options, AlexgMessages *messages) {
    bool is_page = options->medium == ALEXG_PAGE;
    bool shapes_steps = options->has_slide_view || options->registers;
    if (options->exercise && !is_page) {
        return refuse_options(messages, "--exercise needs a page, not slides", NULL);
    }
    if ((options->first_step || options->last_step) && is_page) {
        return refuse_options(messages, "--steps chooses slides, for -o x.pdf or -o DIR/",
                              "a page holds every step, and x.html#step=7 opens it at one");
    }
    if (options->last_step && options->last_step < options->first_step) {
        return refuse_options(messages, "the last step comes before the first", NULL);
    }
    if (shapes_steps && is_page) {
        return refuse_options(messages,
                              "--view and --registers are for slides, with -o x.pdf or -o DIR/",
                              "a page has all views, and its keys change between them");
    }
    if (shapes_steps && grain_of(options) == ALEXG_EQUATIONS) {
        return refuse_options(
            messages, "--view and --registers show the machine's steps, not a derivation's lines",
            "leave out --grain=equations, --skip and --beside");
    }
    if (options->medium == ALEXG_SLIDES && !options->write_slide) {
        return refuse_options(messages, "slides need a `write_slide`", NULL);
    }
    return ALEXG_DONE;
}

AlexgStatus alexg_view_walk(AlexgProgram *program, const AlexgWalkOptions *options,
                            AlexgWriter output, AlexgMessages *messages) {
    if (alexg_validate_walk(options, messages) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    AlexgWalkOptions filled = *options;
    filled.grain = grain_of(options);
    filled.binding_edges = options->has_binding_edges ? options->binding_edges : ALEXG_BINDINGS_ALL;
    filled.slide_view = options->has_slide_view ? options->slide_view : ALEXG_SLIDES_OF_HEAP;
    filled.last_step = or_default(options->last_step, ALEXG_UNLIMITED);
    /* Who sets the last step or the limit asks for the slides up to there, even of a runaway. */
    if (options->last_step || options->evaluation.max_steps) {
        filled.first_step = or_default(options->first_step, 1);
    }
    return show_walk(
        request_to_evaluate(program, &options->evaluation, ALEXG_WALK_STEPS, output, messages),
        &filled);
}
