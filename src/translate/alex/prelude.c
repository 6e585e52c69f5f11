#include "translate/alex/prelude.h"

extern const char embedded_prelude_alex[];

typedef struct {
    Source *source;
    GHashTable *texts; /* name to Span */
    GPtrArray *names;  /* but those of operators, ended by NULL */
} Index;

/* A definition starts a line, and runs until the next line that is not indented. */
static void index_definition(Index *index, uint32_t line) {
    const Source *source = index->source;
    Span *text = g_new(Span, 1);
    *text = source_line(source, line);
    while (source->text[text->end] == '\n' && source->text[text->end + 1] == ' ') {
        text->end = source_line(source, ++line).end;
    }
    const char *start = strchr(span_text(*text), ' ') + 1;
    char *name = g_strndup(start, strcspn(start, " "));
    g_hash_table_insert(index->texts, name, text);
    if (name[0] != '(') {
        g_ptr_array_add(index->names, name);
    }
}

static void *build_index(G_GNUC_UNUSED void *nothing) {
    Index *index = g_new(Index, 1);
    index->source = source_new("<prelude>", embedded_prelude_alex, strlen(embedded_prelude_alex));
    index->texts = g_hash_table_new(g_str_hash, g_str_equal);
    index->names = g_ptr_array_new();
    for (uint32_t line = 1; line <= index->source->line_starts->len; line++) {
        if (strncmp(span_text(source_line(index->source, line)), "def", strlen("def")) == 0) {
            index_definition(index, line);
        }
    }
    g_ptr_array_add(index->names, NULL);
    return index;
}

/* Made on first use and never changed, since the spans of every graph may point into it. */
static const Index *prelude_index(void) {
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, build_index, NULL);
}

Span prelude_definition_text(const char *name) {
    const Span *text = g_hash_table_lookup(prelude_index()->texts, name);
    return text ? *text : (Span){0};
}

const char *const *alex_prelude_names(void) {
    return (const char *const *)prelude_index()->names->pdata;
}
