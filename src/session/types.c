/* The views `check` and `explain`, which run nothing. Given a program, they write the types of its
   items, or how those types are derived. An editor also gets the type of each phrase here. */
#include "session/session.h"
#include "show/explain/type_derivation.h"
#include "show/explain/type_lists.h"

enum { MOST_STEPS = 20000 };

AlexgStatus alexg_view_check(AlexgProgram *program, const AlexgCheckOptions *options,
                             AlexgWriter output, AlexgMessages *messages) {
    g_autoptr(GString) text = g_string_new(NULL);
    if (!require_types(program, messages) ||
        !write_signatures(text, program->graph, options->ascii, messages)) {
        return alexg_messages_status(messages);
    }
    return write_text(output, text) ? ALEXG_DONE : ALEXG_USAGE;
}

typedef struct {
    void (*take)(AlexgPlace place, const char *type, void *data);
    void *data;
} PhraseTaker;

static void pass_phrase_on(Span span, const char *type, void *data) {
    const PhraseTaker *taker = data;
    taker->take(place_of(span), type, taker->data);
}

void alexg_list_phrases(const AlexgProgram *program,
                        void (*take)(AlexgPlace place, const char *type, void *data), void *data) {
    list_phrase_types(program->graph, pass_phrase_on, &(PhraseTaker){take, data});
}

static void report_cut(Request request, const AlexgExplainOptions *options) {
    Diagnostic *error = report_error(request.diagnostics, STATUS_LIMIT, (Span){0},
                                     "the derivation stops at the limit of 20,000 steps");
    if (!options->definition) {
        diagnostic_hint(error, "--def=NAME shows that of one definition");
    }
}

AlexgStatus alexg_view_explain(AlexgProgram *program, const AlexgExplainOptions *options,
                               AlexgWriter output, AlexgMessages *messages) {
    Request request = {.program = program, .output = output, .diagnostics = messages};
    const Language *language = program->graph->language;
    TypeDerivationOptions wanted = {.with_prelude = options->prelude, .most_steps = MOST_STEPS};
    if (language->is_typed && (options->definition || options->expression)) {
        wanted.item = options->definition ? chosen_definition(request, options->definition)
                                          : chosen_expression(request, options->expression);
        if (!wanted.item) {
            return ALEXG_USAGE;
        }
        if (options->definition && options->expression) {
            warn_of_unused_expression(request);
        }
    }
    TypeDerivation *derivation = type_derivation_new(program->graph, &wanted, messages);
    g_autoptr(GString) text = g_string_new(NULL);
    if (options->format == ALEXG_LATEX) {
        write_type_derivation_latex(text, derivation, language);
    } else {
        write_type_derivation_text(text, derivation, language);
    }
    if (derivation->cut) {
        report_cut(request, options);
    }
    type_derivation_free(derivation);
    return write_text(output, text) ? alexg_messages_status(messages) : ALEXG_USAGE;
}
