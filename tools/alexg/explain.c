/* alexg explain: the type derivation, rule by rule. */
#include "commands.h"
#include "show/explain/formats.h"

enum { MOST_STEPS = 20000 };

static void report_cut(const Invocation *invocation) {
    Diagnostic *error = report_error(invocation->diagnostics, STATUS_LIMIT, (Span){0},
                                     "the derivation stops at the limit of 20,000 steps");
    if (!invocation->options.definition) {
        diagnostic_hint(error, "--def=NAME shows that of one definition");
    }
}

static Status explain(Invocation *invocation) {
    const Options *options = &invocation->options;
    DerivationOptions wanted = {.with_prelude = options->prelude, .most_steps = MOST_STEPS};
    if (options->language->id != LANGUAGE_SEQOR && (options->definition || options->expression)) {
        wanted.item =
            options->definition ? chosen_definition(invocation) : chosen_expression(invocation);
        if (!wanted.item) {
            return STATUS_USAGE;
        }
    }
    Derivation *derivation = derivation_new(invocation->graph, &wanted, invocation->diagnostics);
    g_autoptr(GString) text = g_string_new(NULL);
    if (options->format == FORMAT_LATEX) {
        write_derivation_latex(text, derivation, options->language);
    } else {
        write_derivation_text(text, derivation, options->language);
    }
    output_print(invocation->output, text);
    output_keep(invocation->output); /* a derivation up to its clash is whole */
    if (derivation->cut) {
        report_cut(invocation);
    }
    derivation_free(derivation);
    return diagnostics_status(invocation->diagnostics);
}

const Command explain_command = {
    .name = "explain",
    .summary = "show how the types are derived, rule by rule",
    .details = "Prints the derivation of each definition and expression from the bottom up: the\n"
               "rule, the judgement, the type assignment at that point, and the reason. For an\n"
               "ill-typed program it goes up to the clash.\n",
    .options = TAKES_PROGRAM | TAKES(OUTPUT) | TAKES(EXPLAIN_FORMAT) | TAKES(DEFINITION) |
               TAKES(EXPRESSION) | TAKES(PRELUDE),
    .needs = NEEDS_GRAPH,
    .run = explain,
};
