/* What the options of a view choose in a program. */
#include "base/normal_form.h"
#include "session/session.h"

AlexgOptions alexg_default_options(AlexgLanguage language) {
    return (AlexgOptions){
        .strategy = (AlexgStrategy)languages[language].default_strategy,
        .max_steps = ALEXG_UNLIMITED,
        .max_heap = DEFAULT_MAX_HEAP,
        .take = ALEXG_UNLIMITED,
        .max_result_bytes = ALEXG_UNLIMITED,
        .picture_format = "dot",
        .columns = 100,
        .last_step = ALEXG_UNLIMITED,
    };
}

RunOptions run_options_of(const AlexgOptions *options) {
    /* A collection needs addresses for several times the heap. With 32 bits, that binds. */
    const size_t most_heap = SIZE_MAX / 8 + 1;
    return (RunOptions){
        .strategy = (Strategy)options->strategy,
        .max_steps = options->max_steps,
        .take = options->take,
        .raw = options->raw,
        .max_heap = MIN(options->max_heap, most_heap),
        .sink = {options->output.write, options->output.data},
        .cancellation = {options->is_cancelled, options->wants_progress, options->show_progress,
                         options->set_waker, options->cancellation_data},
    };
}

const Vertex *chosen_expression(Request request) {
    uint64_t wanted = request.options->expression;
    const Vertex *last = NULL;
    size_t count = 0;
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            last = item;
            if (++count == wanted) {
                return item;
            }
        }
    }
    if (!last) {
        Diagnostic *error =
            report_usage(request.diagnostics, "the program has nothing to evaluate");
        diagnostic_hint(error, "add %s after the definitions",
                        request.program->graph->language->evaluates);
    } else if (wanted) {
        report_usage(request.diagnostics,
                     "--expr=%" G_GUINT64_FORMAT ", but the program has only %zu expression%s",
                     wanted, count, count == 1 ? "" : "s");
        return NULL;
    }
    return last;
}

static void refuse_definition(Request request, GPtrArray *names) {
    enum { MOST_NAMES = 12 };
    Diagnostic *error = report_usage(request.diagnostics, "the program does not define `%s`",
                                     request.options->definition);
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

const Vertex *chosen_definition(Request request) {
    g_autoptr(GPtrArray) bindings = g_ptr_array_new();
    FOR_EACH_INPUT (item, request.program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_DEFINE || request.program->graph->language->is_one_expression) {
            list_bindings(item, bindings);
        }
    }
    g_autofree char *wanted = normal_form(request.options->definition, G_NORMALIZE_NFKC);
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    const Vertex *found = NULL;
    FOR_EACH_POINTER (const Vertex, binding, bindings) {
        found = g_strcmp0(binding->name, wanted) == 0 ? binding : found;
        if (!is_prelude(binding)) {
            g_ptr_array_add(names, (char *)binding->name);
        }
    }
    if (!found) {
        refuse_definition(request, names);
    }
    return found;
}

/* Not an error, since scripts that give both options rely on status 0. */
void warn_of_unused_expression(Request request) {
    if (request.options->definition && request.options->expression) {
        report_warning(request.diagnostics, (Span){0},
                       "--expr is ignored, since --def already chooses what is shown");
    }
}
