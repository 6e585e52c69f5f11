/* The view `trace`. Given one expression, it writes the machine's steps as they are taken, as text,
   LaTeX or JSON. */
#include "show/trace/trace.h"
#include "session/session.h"

AlexgStatus show_trace(Request request, const AlexgTraceOptions *options) {
    static const TraceFormat *const formats[] = {
        [ALEXG_TEXT] = &text_trace, [ALEXG_LATEX] = &latex_trace, [ALEXG_JSON] = &json_trace};
    const Vertex *result = typed_expression(request, options->expression);
    if (!result) {
        return alexg_messages_status(request.diagnostics);
    }
    Trace trace = {
        .format = formats[options->format],
        .graph = request.program->graph,
        .options = request.run,
        .open_prelude = options->prelude,
        .colour = options->terminal.colour,
        .columns = options->terminal.columns,
    };
    return (AlexgStatus)trace_run(&trace, result, request.diagnostics);
}

AlexgStatus alexg_view_trace(AlexgProgram *program, const AlexgTraceOptions *options,
                             AlexgWriter output, AlexgMessages *messages) {
    AlexgTraceOptions filled = *options;
    filled.terminal.columns = or_default(options->terminal.columns, DEFAULT_COLUMNS);
    return show_trace(
        request_to_evaluate(program, &options->evaluation, ALEXG_TRACE_STEPS, output, messages),
        &filled);
}
