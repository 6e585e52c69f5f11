/* From source text to a typed program graph, and what a prompt asks about a program. */
#include "base/visible.h"
#include "graph/verify.h"
#include "session/session.h"
#include "translate/translate.h"
#include "typegraph/infer.h"
#include "typegraph/type_text.h"

ASSERT_SAME(ALEXG_BY_NEED, STRATEGY_NEED);
ASSERT_SAME(ALEXG_BY_NAME, STRATEGY_NAME);
ASSERT_SAME(ALEXG_BY_VALUE, STRATEGY_VALUE);
ASSERT_SAME(ALEXG_MOST_SOURCE_BYTES, SOURCE_LIMIT);

enum { LONGEST_TYPE = 10000 };

/* Languages */

const char *alexg_language_name(int language) {
    return language < LANGUAGE_COUNT ? languages[language].name : NULL;
}

const char *alexg_strategy_name(int strategy) {
    return strategy <= STRATEGY_VALUE ? strategy_name(strategy) : NULL;
}

AlexgLanguageFacts alexg_language_facts(AlexgLanguage language) {
    const Language *facts = &languages[language];
    return (AlexgLanguageFacts){facts->title,
                                (AlexgStrategy)facts->default_strategy,
                                facts->has_strategies,
                                facts->is_typed,
                                facts->has_state,
                                facts->prompt_help,
                                facts->notation->types.has_type};
}

AlexgLanguage alexg_language_of_file(const char *path) {
    const Language *language = language_of_file(path);
    return language ? (AlexgLanguage)language->id : ALEXG_NO_LANGUAGE;
}

/* Sources */

AlexgSource *alexg_source_new(const char *name, const char *bytes, size_t length,
                              AlexgMessages *messages) {
    return source_decode(name, bytes, length, messages);
}

const char *alexg_source_text(const AlexgSource *source) {
    return source->text;
}

AlexgSource *alexg_source_share(AlexgSource *source) {
    return source_share(source);
}

void alexg_source_free(AlexgSource *source) {
    source_free(source);
}

AlexgLanguage alexg_guess_language(const AlexgSource *source, AlexgLanguage tried) {
    for (AlexgLanguage language = 0; language < LANGUAGE_COUNT; language++) {
        g_autoptr(Diagnostics) ignored = diagnostics_new();
        Graph *graph =
            language == tried ? NULL : translate(&languages[language], &source, 1, ignored);
        if (graph) {
            graph_free(graph);
            return language;
        }
    }
    return ALEXG_NO_LANGUAGE;
}

/* The stages */

static void verify_after(const char *stage, const Graph *graph) {
    char *fault = ALEXG_VERIFIES ? graph_verify(graph) : NULL;
    if (fault) {
        g_error("after %s, %s", stage, fault);
    }
}

/* What is left of a rejected program is typed too, so that one run reports all its errors. */
static void add_type_errors(Graph *salvaged, size_t first_message, Diagnostics *diagnostics) {
    const GPtrArray *messages = diagnostics->items;
    verify_after("a rejected translation", salvaged);
    if (!infer_types(salvaged, diagnostics)) {
        /* A limit stays last, since the first error gives the status. */
        const Diagnostic *last = g_ptr_array_index(messages, messages->len - 1);
        diagnostics_sort(diagnostics, first_message,
                         messages->len - (last->status == STATUS_LIMIT));
    }
    graph_free(salvaged);
}

/* Takes the array, and a reference to each of its sources. */
static AlexgProgram *translate_sources(AlexgLanguage language, GPtrArray *sources,
                                       Diagnostics *diagnostics) {
    size_t first_message = diagnostics->items->len;
    Graph *salvaged = NULL;
    Graph *graph = translate_or_salvage(&languages[language], (const Source *const *)sources->pdata,
                                        sources->len, diagnostics, &salvaged);
    if (salvaged) {
        add_type_errors(salvaged, first_message, diagnostics);
    }
    AlexgProgram *program = g_new(AlexgProgram, 1);
    *program = (AlexgProgram){graph, sources, false};
    if (!graph) {
        alexg_program_free(program);
        return NULL;
    }
    verify_after("translation", graph);
    return program;
}

AlexgProgram *alexg_translate(AlexgLanguage language, const AlexgSource *source,
                              AlexgMessages *messages) {
    GPtrArray *sources = g_ptr_array_new();
    g_ptr_array_add(sources, source_share(source));
    return translate_sources(language, sources, messages);
}

/* At a prompt, those about earlier inputs were shown when these were typed. */
static void drop_earlier_warnings(Diagnostics *diagnostics, size_t first_message,
                                  const Source *newest) {
    for (size_t index = diagnostics->items->len; index-- > first_message;) {
        const Diagnostic *diagnostic = g_ptr_array_index(diagnostics->items, index);
        if (diagnostic->status == STATUS_DONE && diagnostic->span.source != newest) {
            g_ptr_array_remove_index(diagnostics->items, (guint)index);
        }
    }
}

AlexgProgram *alexg_translate_input(AlexgLanguage language, const AlexgSource *const *earlier,
                                    size_t count, const AlexgSource *input,
                                    AlexgMessages *messages) {
    if (alexg_check_size(language, input, ALEXG_FOR_TYPES, messages) != ALEXG_DONE) {
        return NULL;
    }
    GPtrArray *sources = g_ptr_array_new();
    /* Given several sources, a translator lets each be only a part of a program. */
    g_ptr_array_add(sources, source_new("<start>", "", 0));
    for (size_t index = 0; index <= count; index++) {
        g_ptr_array_add(sources, source_share(index < count ? earlier[index] : input));
    }
    size_t first_message = messages->items->len;
    AlexgProgram *program = translate_sources(language, sources, messages);
    drop_earlier_warnings(messages, first_message, input);
    return program;
}

void alexg_program_free(AlexgProgram *program) {
    if (!program) {
        return;
    }
    graph_free(program->graph);
    FOR_EACH_POINTER (Source, source, program->sources) {
        source_free(source);
    }
    g_ptr_array_unref(program->sources);
    g_free(program);
}

bool require_types(AlexgProgram *program, Diagnostics *diagnostics) {
    size_t first_message = diagnostics->items->len;
    if (!program->is_typed && infer_types(program->graph, diagnostics)) {
        drop_earlier_warnings(diagnostics, first_message,
                              program->sources->pdata[program->sources->len - 1]);
        verify_after("type inference", program->graph);
        program->is_typed = true;
    }
    return program->is_typed;
}

AlexgStatus alexg_infer_types(AlexgProgram *program, AlexgMessages *messages) {
    return require_types(program, messages) ? ALEXG_DONE : alexg_messages_status(messages);
}

/* What a prompt asks */

bool is_newest(const AlexgProgram *program, const Vertex *vertex) {
    if (vertex->kind == VERTEX_RESULT && program->graph->language->has_statements) {
        /* The goals of all sources are joined into one sequence, with the newest last. */
        vertex = vertex_input(vertex, ROLE_VALUE);
        if (vertex->kind == VERTEX_SEQUENCE) {
            vertex = input_number(vertex, vertex->degree - 1);
        }
    }
    const GPtrArray *sources = program->sources;
    return vertex->span.source == sources->pdata[sources->len - 1] && !is_prelude(vertex);
}

size_t alexg_count_items(const AlexgProgram *program, AlexgItem item) {
    static const VertexKind kinds[] = {[ALEXG_DEFINITION] = VERTEX_DEFINE,
                                       [ALEXG_DATA_TYPE] = VERTEX_DATA_TYPE,
                                       [ALEXG_EXPRESSION] = VERTEX_RESULT};
    size_t count = 0;
    FOR_EACH_INPUT (vertex, program->graph->program, ROLE_ITEM) {
        /* The goal that seqor supplies for a program without one has no text. */
        count += vertex->kind == kinds[item] && is_newest(program, vertex) &&
                 span_length(vertex->span) > 0;
    }
    return count;
}

bool alexg_has_item(const AlexgProgram *program, AlexgItem item) {
    return alexg_count_items(program, item) > 0;
}

static void append_type(GString *out, const Graph *graph, const char *name, const Vertex *typed) {
    g_autofree char *type = type_text(type_style(graph->language, false), typed, LONGEST_TYPE);
    append_visible(out, name, -1);
    g_string_append_printf(out, "%s%s\n", graph->language->notation->types.has_type, type);
}

void alexg_write_types(const AlexgProgram *program, AlexgItem item, AlexgWriter writer) {
    const Graph *graph = program->graph;
    g_autoptr(GString) out = g_string_new(NULL);
    FOR_EACH_INPUT (vertex, graph->program, ROLE_ITEM) {
        FOR_EACH_INPUT (binding, vertex, ROLE_BINDING) {
            if (item == ALEXG_DEFINITION && is_newest(program, binding) && vertex_type(binding)) {
                append_type(out, graph, binding->name, binding);
            }
        }
        const Vertex *value =
            vertex->kind == VERTEX_RESULT ? vertex_input(vertex, ROLE_VALUE) : NULL;
        if (item == ALEXG_EXPRESSION && value && is_newest(program, vertex) && vertex_type(value)) {
            g_autofree char *text = g_strndup(span_text(vertex->span), span_length(vertex->span));
            append_type(out, graph, strchr(text, '\n') ? "-" : text, value);
        }
    }
    write_text(writer, out);
}

void alexg_list_expressions(const AlexgProgram *program, AlexgWriter writer) {
    FOR_EACH_INPUT (item, program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_RESULT) {
            writer.write(span_text(item->span), span_length(item->span), writer.data);
        }
    }
}

void alexg_list_words(const AlexgProgram *program, AlexgWriter writer) {
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    add_vocabulary(program->graph->language, words);
    FOR_EACH_INPUT (item, program->graph->program, ROLE_ITEM) {
        if (item->kind == VERTEX_STATE_VARIABLE) {
            g_ptr_array_add(words, (char *)item->name);
        }
        for (size_t index = 0; index < item->degree; index++) {
            const Vertex *part = input_number(item, index);
            if ((part->kind == VERTEX_DEFINITION || part->kind == VERTEX_CONSTRUCTOR) &&
                part->name) {
                g_ptr_array_add(words, (char *)part->name);
            }
        }
    }
    FOR_EACH_POINTER (const char, word, words) {
        writer.write(word, strlen(word), writer.data);
    }
}
