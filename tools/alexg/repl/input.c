#include "input.h"

#include "evaluate.h"
#include "typegraph/type_text.h"

enum { LONGEST_TYPE = 10000 };

const char *language_name(const Language *language) {
    static const char *const names[] = {"alex", "dpl", "seqor"};
    return names[language->id];
}

void answer(const Session *session, const char *format, ...) {
    g_autoptr(GString) text = g_string_new(NULL);
    va_list arguments;
    va_start(arguments, format);
    g_string_vprintf(text, format, arguments);
    va_end(arguments);
    output_print(session->output, g_string_append_c(text, '\n'));
}

InputResult refuse(const char *message, const char *hint) {
    Diagnostics *diagnostics = diagnostics_new();
    Diagnostic *error = report_usage(diagnostics, "%s", message);
    if (hint) {
        diagnostic_hint(error, "%s", hint);
    }
    diagnostics_flush(diagnostics, stderr);
    diagnostics_free(diagnostics);
    return INPUT_DONE;
}

void answer_with_type(const Session *session, const char *name, const Vertex *typed) {
    TypeStyle style = type_style(session->options.language, false);
    g_autofree char *type = type_text(style, typed, LONGEST_TYPE);
    answer(session, "%s : %s", name, type);
}

void echo_definitions(const Session *session, const Attempt *attempt) {
    FOR_EACH_INPUT (item, attempt->graph->program, ROLE_ITEM) {
        FOR_EACH_INPUT (binding, item, ROLE_BINDING) {
            if (attempt_wrote(attempt, binding) && vertex_type(binding)) {
                answer_with_type(session, binding->name, binding);
            }
        }
    }
}

/* seqor's state lasts because the goals that succeeded are kept, and run again. */
static void admit(Session *session, Attempt *attempt, const char *path) {
    bool is_seqor = session->options.language->id == LANGUAGE_SEQOR;
    Status status = STATUS_DONE;
    if (attempt_has(attempt, VERTEX_RESULT)) {
        status = evaluate_results(session, attempt);
    }
    bool defines = attempt_has(attempt, VERTEX_DEFINE) || attempt_has(attempt, VERTEX_DATA_TYPE);
    if (is_seqor ? status == STATUS_DONE : defines || path) {
        session_keep(session, attempt, path);
    }
}

InputResult with_attempt(Input input, void (*use)(Input input, Attempt *attempt)) {
    Diagnostics *diagnostics = diagnostics_new();
    g_autofree char *name = g_strdup_printf("<input %u>", input.session->inputs + 1);
    Source *source = source_decode(name, input.text, input.length, diagnostics);
    diagnostics_flush(diagnostics, stderr);
    diagnostics_free(diagnostics);
    if (!source) {
        return INPUT_DONE;
    }
    Attempt attempt = session_try(input.session, source);
    const Diagnostic *error = diagnostics_first_error(attempt.diagnostics);
    if (error && error->ends_early && input.may_go_on) {
        attempt_discard(&attempt);
        return INPUT_UNFINISHED;
    }
    input.session->inputs++;
    diagnostics_flush(attempt.diagnostics, stderr);
    if (attempt.graph) {
        use(input, &attempt);
    }
    attempt_finish(&attempt);
    return INPUT_DONE;
}

static void use_program(Input input, Attempt *attempt) {
    if (input.echo) {
        echo_definitions(input.session, attempt);
    }
    admit(input.session, attempt, NULL);
}

InputResult take_program(Input input) {
    return with_attempt(input, use_program);
}

static void load_source(Session *session, Source *source, const char *path,
                        const Language *language) {
    Session fresh;
    session_init(&fresh, &(Invocation){.options.language = language});
    bool switches = language != session->options.language;
    Attempt attempt = session_try(switches ? &fresh : session, source);
    session_clear(&fresh);
    if (attempt.graph && switches) {
        fprintf(stderr, "the language is now %s, and earlier definitions are forgotten\n",
                language_name(language));
        session_restart(session, language);
    }
    if (attempt.graph) {
        admit(session, &attempt, path);
    }
    attempt_finish(&attempt);
}

void load_file(Session *session, const char *path, const Language *language) {
    Diagnostics *diagnostics = diagnostics_new();
    Source *source = source_read(path, diagnostics);
    diagnostics_flush(diagnostics, stderr);
    diagnostics_free(diagnostics);
    if (source) {
        load_source(session, source, path, language);
    }
}
