/* The view `dot`. Given a program and a stage, it has that stage drawn as DOT, and writes that text
   or the picture that Graphviz makes of it. */
#include "session/session.h"
#include "show/dot/graphviz.h"
#include "show/dot/stages.h"
#include "show/walk/heap_dot.h"

static Status draw_stage(Request request, const AlexgDotOptions *options, DotText *dot) {
    Diagnostics *diagnostics = request.diagnostics;
    Picture picture = {request.program->graph,
                       .types = options->stage == ALEXG_TYPES,
                       .values = options->stage == ALEXG_VALUES,
                       .open_prelude = options->prelude,
                       .typing = (TypingEdges)options->typing,
                       .bindings = (BindingEdges)options->binding_edges,
                       .no_program = options->no_program,
                       .is_typed = request.program->is_typed};
    DrawnRun run = {NULL, request.run, options->prelude, options->step};
    if (options->definition) {
        picture.definition = chosen_definition(request, options->definition);
    }
    if (options->expression) {
        picture.result = chosen_expression(request, options->expression);
    }
    if (options->stage >= ALEXG_VALUES && diagnostics_status(diagnostics) == STATUS_DONE) {
        run.result = chosen_expression(request, options->expression);
    }
    if (diagnostics_status(diagnostics) != STATUS_DONE) {
        return STATUS_USAGE;
    }
    if (options->stage < ALEXG_VALUES && options->definition && options->expression) {
        warn_of_unused_expression(request);
    }
    if (options->stage == ALEXG_TERM) {
        return draw_term(picture.graph, &run, pictured_derivation(), dot, diagnostics);
    }
    return options->stage == ALEXG_HEAP ? draw_heap(picture.graph, &run, dot, diagnostics)
                                        : draw_graph(&picture, &run, dot, diagnostics);
}

static Status write_picture(Request request, const AlexgDotOptions *options, DotText dot) {
    if (g_str_equal(options->format, "dot")) {
        return write_text(request.output, dot.text) ? STATUS_DONE : STATUS_USAGE;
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
    g_autoptr(GString) picture = graphviz_render(dot.text, options->format, request.diagnostics);
    if (!picture) {
        const GPtrArray *reported = request.diagnostics->items;
        return ((const Diagnostic *)reported->pdata[reported->len - 1])->status;
    }
    return write_text(request.output, picture) ? STATUS_DONE : STATUS_USAGE;
}

AlexgStatus show_dot(Request request, const AlexgDotOptions *options) {
    AlexgProgram *program = request.program;
    Diagnostics *messages = request.diagnostics;
    const Language *language = program->graph->language;
    if (options->stage == ALEXG_TYPES && !language->is_typed) {
        report_warning(messages, (Span){0}, "%s has no types, so this is the program graph alone",
                       language->title);
    }
    /* The program graph alone needs no types, so an ill-typed program can be drawn. */
    if (options->stage != ALEXG_PROGRAM && !require_types(program, messages)) {
        return alexg_messages_status(messages);
    }
    DotText dot = {0};
    Status status = draw_stage(request, options, &dot);
    g_autoptr(GString) text = dot.text;
    Status written = text ? write_picture(request, options, dot) : STATUS_DONE;
    return (AlexgStatus)(written == STATUS_DONE ? status : written);
}

/* Why an option does not go with the stage, or NULL. */
static const char *misfit_of(const AlexgDotOptions *options) {
    if (options->step && options->stage < ALEXG_VALUES) {
        return "--step needs --stage=values, --stage=heap or --stage=term";
    }
    if (options->has_typing && options->stage != ALEXG_TYPES) {
        return "--edges-to-types needs --stage=types";
    }
    if (options->no_program && options->stage != ALEXG_TYPES) {
        return "--no-program needs --stage=types";
    }
    if (options->has_binding_edges && options->stage >= ALEXG_HEAP) {
        return "--binding-edges needs --stage=program, --stage=types or --stage=values";
    }
    if (options->definition && options->stage >= ALEXG_HEAP) {
        return "--def narrows the program graph, and has no meaning for the heap or the term";
    }
    return NULL;
}

AlexgStatus alexg_validate_dot(const AlexgDotOptions *options, AlexgMessages *messages) {
    static const char *const formats[] = {"dot", "svg", "png", "pdf", NULL};
    const char *misfit = misfit_of(options);
    if (misfit) {
        return refuse_options(messages, misfit, NULL);
    }
    if (options->format && !g_strv_contains(formats, options->format)) {
        return alexg_report(messages, ALEXG_USAGE,
                            "a picture can be dot, svg, png or pdf, but not %s", options->format);
    }
    return ALEXG_DONE;
}

AlexgStatus alexg_view_dot(AlexgProgram *program, const AlexgDotOptions *options,
                           AlexgWriter output, AlexgMessages *messages) {
    if (alexg_validate_dot(options, messages) != ALEXG_DONE) {
        return ALEXG_USAGE;
    }
    AlexgDotOptions filled = *options;
    filled.format = options->format ? options->format : "dot";
    filled.typing = options->has_typing ? options->typing : ALEXG_TYPING_FEW;
    filled.binding_edges = options->has_binding_edges ? options->binding_edges : ALEXG_BINDINGS_ALL;
    return show_dot(
        request_to_evaluate(program, &options->evaluation, ALEXG_DOT_STEPS, output, messages),
        &filled);
}
