/* The view `reduce`. Given one expression, it has its value derived, by one strategy or by two, and
   writes that as text, LaTeX or JSON. `walk` gets its derivations here too. */
#include "platform/deep_stack.h"
#include "session/session.h"
#include "show/reduce/formats.h"

/* Where a line is cut. JSON is for programs, and is cut only where its depth would be a danger. */
enum { TEXT_TERMS = 2000, TEXT_CHARACTERS = 4000, JSON_TERMS = 100000, JSON_CHARACTERS = 10000000 };

static bool defines(const Graph *graph, const char *name) {
    FOR_EACH_POINTER (const Vertex, vertex, graph->vertices) {
        if ((vertex->kind == VERTEX_DEFINITION || vertex->kind == VERTEX_FIX) &&
            g_str_equal(vertex->name, name)) {
            return true;
        }
    }
    return false;
}

size_t make_derivations(Request request, WantedDerivations wanted, Diagnostics *ending,
                        Derivation **derivations) {
    const Graph *graph = request.program->graph;
    g_auto(GStrv) names = wanted.which.skip ? g_strsplit(wanted.which.skip, ",", 0) : NULL;
    for (char **name = names; name && *name; name++) {
        if (!defines(graph, g_strstrip(*name))) {
            report_usage(request.diagnostics,
                         "--skip names `%s`, but the program uses no such function", *name);
            return 0;
        }
    }
    if (wanted.which.has_beside && !graph->language->has_strategies) {
        report_usage(request.diagnostics, "%s has no other strategy to show beside its own",
                     graph->language->title);
        return 0;
    }
    wanted.options.skipped = (const char *const *)names;
    RunOptions run = request.run;
    derivations[0] =
        derivation_new(graph, wanted.result, &run, wanted.open_prelude, &wanted.options, ending);
    if (!wanted.which.has_beside || derivations[0]->status == STATUS_CANCELLED) {
        return 1;
    }
    /* That the other strategy fails or runs on is a finding, which its own column tells. */
    g_autoptr(Diagnostics) others = diagnostics_new();
    run.strategy = (Strategy)wanted.which.beside;
    derivations[1] =
        derivation_new(graph, wanted.result, &run, wanted.open_prelude, &wanted.options, others);
    return 2;
}

typedef struct {
    Request request;
    const AlexgReduceOptions *options;
    const Vertex *result;
    Status status;
} ReduceJob;

static void reduce(void *data) {
    static bool (*const formats[])(const DerivationOutput *output) = {
        [ALEXG_TEXT] = write_derivation_text,
        [ALEXG_LATEX] = write_derivation_latex,
        [ALEXG_JSON] = write_derivation_json};
    ReduceJob *job = data;
    const AlexgReduceOptions *options = job->options;
    bool is_json = options->format == ALEXG_JSON;
    DerivationOptions limits = {.most_terms = is_json ? JSON_TERMS : TEXT_TERMS,
                                .most_characters = is_json ? JSON_CHARACTERS : TEXT_CHARACTERS};
    WantedDerivations wanted = {job->result, options->prelude, options->derivations, limits};
    Derivation *derivations[2];
    size_t count = make_derivations(job->request, wanted, job->request.diagnostics, derivations);
    AlexgWriter writer = job->request.output;
    DerivationOutput output = {derivations,
                               count,
                               options->terminal.columns,
                               options->terminal.colour,
                               options->tests,
                               {writer.write, writer.data}};
    job->status =
        count > 0 && formats[options->format](&output) ? derivations[0]->status : STATUS_USAGE;
    for (size_t index = 0; index < count; index++) {
        job->status =
            derivations[index]->status == STATUS_CANCELLED ? STATUS_CANCELLED : job->status;
        derivation_free(derivations[index]);
    }
}

AlexgStatus show_reduce(Request request, const AlexgReduceOptions *options) {
    Diagnostics *messages = request.diagnostics;
    ReduceJob job = {request, options, .result = typed_expression(request, options->expression)};
    if (!job.result) {
        return alexg_messages_status(messages);
    }
    if (!call_with_deep_stack(options->format == ALEXG_JSON ? JSON_TERMS : TEXT_TERMS, reduce,
                              &job)) {
        return alexg_report(messages, ALEXG_LIMIT, "there is not enough memory for the derivation");
    }
    return (AlexgStatus)job.status;
}

AlexgStatus alexg_view_reduce(AlexgProgram *program, const AlexgReduceOptions *options,
                              AlexgWriter output, AlexgMessages *messages) {
    AlexgReduceOptions filled = *options;
    filled.terminal.columns = or_default(options->terminal.columns, DEFAULT_COLUMNS);
    return show_reduce(
        request_to_evaluate(program, &options->evaluation, ALEXG_REDUCE_STEPS, output, messages),
        &filled);
}
