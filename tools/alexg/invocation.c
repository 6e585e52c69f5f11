#include "invocation.h"

#include <string.h>

#include "commands.h"
#include "front_end.h"
#include "translate/translate.h"
#include "typegraph/infer.h"

const char *input_path(const Options *options) {
    if (options->text) {
        return NULL;
    }
    return options->file ? options->file : "-";
}

static Source *read_source(const Options *options, Diagnostics *diagnostics) {
    if (options->text) {
        return source_decode("<command line>", options->text, strlen(options->text), diagnostics);
    }
    return source_read(input_path(options), diagnostics);
}

static bool translates_as(const Language *language, const Source *source) {
    Diagnostics *ignored = diagnostics_new();
    Graph *graph = translate(language, &source, 1, ignored);
    bool translates = graph != NULL;
    g_clear_pointer(&graph, graph_free);
    diagnostics_free(ignored);
    return translates;
}

/* Standard input, or a file such as exercise.txt, is read as ALEX only for want of a better idea.
 */
static void suggest_language(const Invocation *invocation) {
    const Options *options = &invocation->options;
    if (options->language->id != LANGUAGE_ALEX ||
        options->given & (TAKES(LANGUAGE) | TAKES(TEXT)) || has_extension(options->file, "alex")) {
        return;
    }
    if (translates_as(&languages[LANGUAGE_DPL], invocation->source)) {
        report_warning(invocation->diagnostics, (Span){0},
                       "this was read as ALEX, but is a dPL program: add --lang=dpl");
    } else if (translates_as(&languages[LANGUAGE_SEQOR], invocation->source)) {
        report_warning(invocation->diagnostics, (Span){0},
                       "this was read as ALEX, but is a seqor program: add --lang=seqor");
    }
}

Status load_program(Invocation *invocation) {
    const Options *options = &invocation->options;
    Diagnostics *diagnostics = invocation->diagnostics;
    if (options->command->needs >= NEEDS_GRAPH) {
        invocation->source = read_source(options, diagnostics);
    }
    if (invocation->source) {
        const Source *sources[] = {invocation->source};
        invocation->graph = translate_reporting_all(options->language, sources, 1, diagnostics);
        if (!invocation->graph && diagnostics_status(diagnostics) == STATUS_REJECTED) {
            suggest_language(invocation);
        }
    }
    if (invocation->graph && options->command->needs >= NEEDS_TYPES) {
        infer_types(invocation->graph, diagnostics);
    }
    Status status = diagnostics_status(diagnostics);
    diagnostics_flush(diagnostics, stderr); /* warnings come before a run that may not end */
    return status;
}

const Vertex *chosen_expression(Invocation *invocation) {
    uint64_t wanted = invocation->options.expression;
    const Vertex *last = NULL;
    size_t count = 0;
    FOR_EACH_INPUT (item, invocation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            last = item;
            if (++count == wanted) {
                return item;
            }
        }
    }
    if (!last) {
        Diagnostic *error =
            report_usage(invocation->diagnostics, "the program has nothing to evaluate");
        diagnostic_hint(error, "add %s after the definitions",
                        invocation->graph->language->id == LANGUAGE_SEQOR ? "a goal"
                                                                          : "an expression");
    } else if (wanted) {
        report_usage(invocation->diagnostics,
                     "--expr=%" G_GUINT64_FORMAT ", but the program has only %zu expression%s",
                     wanted, count, count == 1 ? "" : "s");
        return NULL;
    }
    return last;
}

static void refuse_definition(Invocation *invocation, GPtrArray *names) {
    enum { MOST_NAMES = 12 };
    Diagnostic *error = report_usage(invocation->diagnostics, "the program does not define `%s`",
                                     invocation->options.definition);
    if (names->len > MOST_NAMES) {
        g_ptr_array_set_size(names, MOST_NAMES);
        g_ptr_array_add(names, "…");
    }
    if (names->len > 0) {
        g_ptr_array_add(names, NULL);
        g_autofree char *list = g_strjoinv(", ", (char **)names->pdata);
        diagnostic_hint(error, "it defines %s", list);
    }
}

/* A dPL program is one expression, so its definitions are the bindings of its outer `let`s. */
static void list_bindings(const Vertex *item, GPtrArray *bindings) {
    const Vertex *holder = item->kind == VERTEX_RESULT ? vertex_input(item, ROLE_VALUE) : item;
    while (holder->kind == VERTEX_DEFINE || holder->kind == VERTEX_LET ||
           holder->kind == VERTEX_NOTED) {
        FOR_EACH_INPUT (binding, holder, ROLE_BINDING) {
            if (binding->kind == VERTEX_DEFINITION) {
                g_ptr_array_add(bindings, binding);
            }
        }
        if (holder->kind == VERTEX_DEFINE) {
            break;
        }
        holder = vertex_input(holder, ROLE_BODY);
    }
}

const Vertex *chosen_definition(Invocation *invocation) {
    g_autoptr(GPtrArray) bindings = g_ptr_array_new();
    FOR_EACH_INPUT (item, invocation->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_DEFINE || invocation->graph->language->id == LANGUAGE_DPL) {
            list_bindings(item, bindings);
        }
    }
    g_autofree char *wanted =
        g_utf8_normalize(invocation->options.definition, -1, G_NORMALIZE_DEFAULT_COMPOSE);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const Vertex *found = NULL;
    for (size_t index = 0; index < bindings->len; index++) {
        const Vertex *binding = g_ptr_array_index(bindings, index);
        found = g_strcmp0(binding->name, wanted) == 0 ? binding : found;
        if (!is_prelude(binding)) {
            g_ptr_array_add(names, (char *)binding->name);
        }
    }
    if (!found) {
        refuse_definition(invocation, names);
    }
    return found;
}

RunOptions chosen_run_options(const Invocation *invocation) {
    const Options *options = &invocation->options;
    return (RunOptions){
        .strategy = options->strategy,
        .max_steps = options->max_steps,
        .take = options->take,
        .max_heap = options->max_heap,
        .count = options->stats,
        .sink = output_sink(invocation->output),
    };
}
