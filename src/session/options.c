/* What the options of all views have in common. Given those, it makes the Request for a run, with
   the defaults filled in, and finds the expression or the definition that they name. */
#include "base/normal_form.h"
#include "session/session.h"

AlexgStrategy alexg_choose_strategy(AlexgLanguage language, const AlexgEvaluation *evaluation,
                                    AlexgMessages *messages) {
    AlexgLanguageFacts facts = alexg_language_facts(language);
    if (!evaluation->has_strategy || evaluation->strategy == facts.default_strategy) {
        return facts.default_strategy;
    }
    if (facts.has_strategies) {
        return evaluation->strategy;
    }
    report_warning(messages, (Span){0}, "%s has no other strategy: its parameters are passed by %s",
                   facts.title, alexg_strategy_name(facts.default_strategy));
    return facts.default_strategy;
}

Request request_as_given(AlexgProgram *program, const AlexgEvaluation *evaluation,
                         AlexgWriter output, Diagnostics *diagnostics) {
    /* A collection needs addresses for several times the heap. With 32 bits, that binds. */
    const size_t most_heap = SIZE_MAX / 8 + 1;
    AlexgSupervisor supervisor = evaluation->supervisor;
    RunOptions run = {
        .strategy = (Strategy)evaluation->strategy,
        .max_steps = evaluation->max_steps,
        .take = evaluation->take,
        .raw = evaluation->raw,
        .max_heap = MIN(evaluation->max_heap, most_heap),
        .sink = {output.write, output.data},
        .cancellation = {supervisor.is_cancelled, supervisor.wants_progress,
                         supervisor.show_progress, supervisor.set_waker, supervisor.data},
    };
    return (Request){program, output, diagnostics, run};
}

Request request_to_evaluate(AlexgProgram *program, const AlexgEvaluation *evaluation,
                            uint64_t default_steps, AlexgWriter output, Diagnostics *diagnostics) {
    AlexgLanguage language = (AlexgLanguage)(program->graph->language - languages);
    AlexgEvaluation filled = *evaluation;
    filled.strategy = alexg_choose_strategy(language, evaluation, diagnostics);
    filled.max_steps = or_default(evaluation->max_steps, default_steps);
    filled.max_heap = or_default(evaluation->max_heap, DEFAULT_MAX_HEAP);
    filled.take = evaluation->has_take ? evaluation->take : ALEXG_UNLIMITED;
    return request_as_given(program, &filled, output, diagnostics);
}

AlexgStatus refuse_options(Diagnostics *diagnostics, const char *message, const char *hint) {
    Diagnostic *error = report_usage(diagnostics, "%s", message);
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    return ALEXG_USAGE;
}

const Vertex *chosen_expression(Request request, uint64_t number) {
    const Vertex *last = NULL;
    size_t count = 0;
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            last = item;
            if (++count == number) {
                return item;
            }
        }
    }
    if (!last) {
        Diagnostic *error =
            report_usage(request.diagnostics, "the program has nothing to evaluate");
        diagnostic_hint(error, "add %s after the definitions",
                        request.program->graph->language->evaluates);
    } else if (number) {
        report_usage(request.diagnostics,
                     "--expr=%" G_GUINT64_FORMAT ", but the program has only %zu expression%s",
                     number, count, count == 1 ? "" : "s");
        return NULL;
    }
    return last;
}

const Vertex *typed_expression(Request request, uint64_t number) {
    return require_types(request.program, request.diagnostics) ? chosen_expression(request, number)
                                                               : NULL;
}

static void refuse_definition(Request request, const char *name, GPtrArray *names) {
    enum { MOST_NAMES = 12 };
    Diagnostic *error = report_usage(request.diagnostics, "the program does not define `%s`", name);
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
           holder->kind == VERTEX_ANNOTATED) {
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

const Vertex *chosen_definition(Request request, const char *name) {
    g_autoptr(GPtrArray) bindings = g_ptr_array_new();
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_DEFINE || request.program->graph->language->is_one_expression) {
            list_bindings(item, bindings);
        }
    }
    g_autofree char *wanted = normal_form(name, G_NORMALIZE_NFKC);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const Vertex *found = NULL;
    FOR_EACH_POINTER (const Vertex, binding, bindings) {
        found = g_strcmp0(binding->name, wanted) == 0 ? binding : found;
        if (!is_prelude(binding)) {
            g_ptr_array_add(names, (char *)binding->name);
        }
    }
    if (!found) {
        refuse_definition(request, name, names);
    }
    return found;
}

/* Not an error, since scripts that give both options rely on status 0. */
void warn_of_unused_expression(Request request) {
    report_warning(request.diagnostics, (Span){0},
                   "--expr is ignored, since --def already chooses what is shown");
}
