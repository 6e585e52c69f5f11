/* The graph at one stage, as DOT or as a picture. */
#include "session/session.h"
#include "show/dot/graphviz.h"
#include "show/dot/stages.h"

static Status draw_stage(Request request, DotText *dot) {
    const AlexgOptions *options = request.options;
    Diagnostics *diagnostics = request.diagnostics;
    Picture picture = {request.program->graph,
                       .types = options->stage == ALEXG_TYPES,
                       .values = options->stage == ALEXG_VALUES,
                       .open_prelude = options->prelude,
                       .typing = (TypingEdges)options->typing,
                       .bindings = (BindingEdges)options->binding_edges,
                       .no_program = options->no_program && options->stage == ALEXG_TYPES,
                       .is_typed = request.program->is_typed};
    DrawnRun run = {NULL, run_options_of(options), options->prelude, options->step};
    if (options->definition) {
        picture.definition = chosen_definition(request);
    }
    if (options->expression) {
        picture.result = chosen_expression(request);
    }
    if (options->stage >= ALEXG_VALUES && diagnostics_status(diagnostics) == STATUS_DONE) {
        run.result = chosen_expression(request);
    }
    if (diagnostics_status(diagnostics) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    if (options->stage < ALEXG_VALUES) {
        warn_of_unused_expression(request);
    }
    if (options->stage == ALEXG_TERM) {
        return draw_term(picture.graph, &run, pictured_reduction(), dot, diagnostics);
    }
    return options->stage == ALEXG_HEAP ? draw_heap(picture.graph, &run, dot, diagnostics)
                                        : draw_graph(&picture, &run, dot, diagnostics);
}

static Status write_picture(Request request, DotText dot) {
    const AlexgOptions *options = request.options;
    if (g_str_equal(options->picture_format, "dot")) {
        return write_text(options->output, dot.text) ? STATUS_DONE : STATUS_USAGE;
    }
    if (dot.nodes > MOST_LAID_OUT) {
        Diagnostic *error = report_error(
            request.diagnostics, STATUS_LIMIT, (Span){0},
            "the picture has %zu vertices, and the limit for a layout is 2,000", dot.nodes);
        diagnostic_hint(error, "%s, or write DOT with -T dot",
                        options->stage == ALEXG_HEAP
                            ? "`alexg walk` draws a part of a large heap; use that"
                            : "draw one definition with --def=NAME");
        return STATUS_LIMIT;
    }
    g_autoptr(GString) picture =
        graphviz_render(dot.text, options->picture_format, request.diagnostics);
    if (!picture) {
        const GPtrArray *reported = request.diagnostics->items;
        return ((const Diagnostic *)reported->pdata[reported->len - 1])->status;
    }
    return write_text(options->output, picture) ? STATUS_DONE : STATUS_USAGE;
}

AlexgStatus alexg_dot(AlexgProgram *program, const AlexgOptions *options, AlexgMessages *messages) {
    const Language *language = program->graph->language;
    if (options->stage == ALEXG_TYPES && !language->is_typed) {
        report_warning(messages, (Span){0}, "%s has no types, so this is the program graph alone",
                       language->title);
    }
    /* The program graph alone needs no types, so an ill-typed program can be drawn. */
    if (options->stage != ALEXG_PROGRAM && !require_types(program, messages)) {
        return alexg_messages_status(messages);
    }
    Request request = {program, options, messages};
    DotText dot = {0};
    Status status = draw_stage(request, &dot);
    g_autoptr(GString) text = dot.text;
    Status written = text ? write_picture(request, dot) : STATUS_DONE;
    return (AlexgStatus)(written == STATUS_DONE ? status : written);
}
