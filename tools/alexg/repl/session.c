#include "session.h"

#include "../front_end.h"
#include "translate/alex/vocabulary.h"
#include "typegraph/infer.h"

static void entry_free(void *data) {
    Entry *entry = data;
    source_free(entry->source);
    g_free(entry->path);
    g_free(entry);
}

void session_init(Session *session, const Invocation *invocation) {
    *session = (Session){
        .options = invocation->options,
        .output = invocation->output,
        .entries = g_ptr_array_new_with_free_func(entry_free),
    };
}

void session_clear(Session *session) {
    g_ptr_array_unref(session->entries);
}

void session_restart(Session *session, const Language *language) {
    g_ptr_array_set_size(session->entries, 0);
    session->options.language = language;
    if (!(session->options.given & TAKES(STRATEGY)) || language->id == LANGUAGE_SEQOR) {
        session->options.strategy = default_strategy(language);
    }
}

static void drop_old_warnings(const Attempt *attempt) {
    GPtrArray *items = attempt->diagnostics->items;
    for (size_t index = items->len; index-- > 0;) {
        const Diagnostic *diagnostic = g_ptr_array_index(items, index);
        if (diagnostic->status == STATUS_DONE && diagnostic->span.source != attempt->newest) {
            g_ptr_array_remove_index(items, (guint)index);
        }
    }
}

Attempt session_try(const Session *session, Source *source) {
    Attempt attempt = {.source = source, .newest = source, .diagnostics = diagnostics_new()};
    /* Several sources tell a translator that each may be a part of a program. */
    Source *nothing = source_new("<start>", "", 0);
    g_autoptr(GPtrArray) sources = g_ptr_array_new();
    g_ptr_array_add(sources, nothing);
    for (size_t index = 0; index < session->entries->len; index++) {
        g_ptr_array_add(sources, ((Entry *)session->entries->pdata[index])->source);
    }
    g_ptr_array_add(sources, source);
    attempt.graph =
        translate_reporting_all(session->options.language, (const Source *const *)sources->pdata,
                                sources->len, attempt.diagnostics);
    if (attempt.graph && !infer_types(attempt.graph, attempt.diagnostics)) {
        g_clear_pointer(&attempt.graph, graph_free);
    }
    drop_old_warnings(&attempt);
    source_free(nothing);
    return attempt;
}

void attempt_discard(Attempt *attempt) {
    diagnostics_free(attempt->diagnostics);
    g_clear_pointer(&attempt->graph, graph_free);
    g_clear_pointer(&attempt->source, source_free);
}

void attempt_finish(Attempt *attempt) {
    diagnostics_flush(attempt->diagnostics, stderr);
    attempt_discard(attempt);
}

/* seqor's goals are joined into one sequence, of which the newest statement stands last. */
bool attempt_wrote(const Attempt *attempt, const Vertex *vertex) {
    if (vertex->kind == VERTEX_RESULT && attempt->graph->language->id == LANGUAGE_SEQOR) {
        vertex = vertex_input(vertex, ROLE_VALUE);
        if (vertex->kind == VERTEX_SEQUENCE) {
            vertex = input_number(vertex, vertex->degree - 1);
        }
    }
    return vertex->span.source == attempt->newest && !is_prelude(vertex);
}

bool attempt_has(const Attempt *attempt, VertexKind kind) {
    FOR_EACH_INPUT (item, attempt->graph->program, ROLE_ITEM) {
        if (item->kind == kind && attempt_wrote(attempt, item)) {
            return true;
        }
    }
    return false;
}

void session_keep(Session *session, Attempt *attempt, const char *path) {
    Entry *entry = g_new(Entry, 1);
    *entry = (Entry){g_steal_pointer(&attempt->source), g_strdup(path)};
    g_ptr_array_add(session->entries, entry);
}

bool session_has_file(const Session *session, const char *path) {
    g_autofree char *wanted = g_canonicalize_filename(path, NULL);
    for (size_t index = 0; index < session->entries->len; index++) {
        const Entry *entry = g_ptr_array_index(session->entries, index);
        g_autofree char *loaded = entry->path ? g_canonicalize_filename(entry->path, NULL) : NULL;
        if (g_strcmp0(loaded, wanted) == 0) {
            return true;
        }
    }
    return false;
}

static Source *read_again(const Entry *entry) {
    if (!entry->path) {
        return source_new(entry->source->name, entry->source->text, entry->source->length);
    }
    Diagnostics *diagnostics = diagnostics_new();
    Source *source = source_read(entry->path, diagnostics);
    diagnostics_flush(diagnostics, stderr);
    diagnostics_free(diagnostics);
    return source;
}

/* False if it is a file, and cannot be taken. */
static bool take_again(Session *session, const Entry *entry) {
    Source *source = read_again(entry);
    if (!source) {
        return false;
    }
    Attempt attempt = session_try(session, source);
    bool accepted = attempt.graph != NULL;
    if (accepted) {
        session_keep(session, &attempt, entry->path);
    } else if (!entry->path) {
        report_warning(attempt.diagnostics, source_line(source, 1),
                       "this input no longer fits, and is forgotten");
    }
    if (!accepted || entry->path) {
        diagnostics_flush(attempt.diagnostics, stderr);
    }
    attempt_discard(&attempt);
    return accepted || !entry->path;
}

int session_reload(Session *session) {
    g_autoptr(GPtrArray) old = session->entries;
    session->entries = g_ptr_array_new_with_free_func(entry_free);
    int files = 0;
    for (size_t index = 0; index < old->len; index++) {
        const Entry *entry = g_ptr_array_index(old, index);
        if (!take_again(session, entry)) {
            g_ptr_array_unref(session->entries);
            session->entries = g_steal_pointer(&old);
            return -1;
        }
        files += entry->path != NULL;
    }
    return files;
}

static void add_words(GPtrArray *names, const char *const *words) {
    for (; *words; words++) {
        g_ptr_array_add(names, g_strdup(*words));
    }
}

static void add_defined_names(GPtrArray *names, const Vertex *item) {
    if (item->kind == VERTEX_STATE_VARIABLE) {
        g_ptr_array_add(names, g_strdup(item->name));
    }
    for (size_t index = 0; index < item->degree; index++) {
        const Vertex *part = input_number(item, index);
        if ((part->kind == VERTEX_DEFINITION || part->kind == VERTEX_CONSTRUCTOR) && part->name) {
            g_ptr_array_add(names, g_strdup(part->name));
        }
    }
}

void session_list_names(const Session *session, GPtrArray *names) {
    static const char *const dpl_words[] = {"catch", "else", "end",   "false",  "fun",  "if",
                                            "in",    "let",  "match", "recfun", "then", "throw",
                                            "true",  "try",  "type",  "with",   NULL};
    static const char *const seqor_words[] = {"failed", "mod",    "nil",   "procedure",
                                              "return", "seqand", "seqor", NULL};
    if (session->options.language->id == LANGUAGE_ALEX) {
        add_words(names, alex_keywords());
        add_words(names, alex_prelude_names());
    } else {
        add_words(names, session->options.language->id == LANGUAGE_DPL ? dpl_words : seqor_words);
    }
    Attempt attempt = session_try(session, source_new("<input>", "", 0));
    if (attempt.graph) {
        FOR_EACH_INPUT (item, attempt.graph->program, ROLE_ITEM) {
            add_defined_names(names, item);
        }
    }
    attempt_discard(&attempt);
}
