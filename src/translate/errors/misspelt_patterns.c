/* Warns of a variable in a pattern that is probably a misspelt constructor: it is never used, and
   it is spelt nearly like one. */
#include "translate/errors/coverage.h"

#include "translate/errors/suggestion.h"

/* Whether it is an unused variable whose name is not a usual one for "anything else". */
static bool is_suspect(const Vertex *pattern) {
    static const char *const catch_alls[] = {"other", "others", "otherwise", "rest", "any", NULL};
    return pattern->kind == VERTEX_VARIABLE && !binder_is_used(pattern) &&
           pattern->name[0] != '_' && g_utf8_strlen(pattern->name, -1) >= 2 &&
           !g_strv_contains(catch_alls, pattern->name);
}

/* Stricter than for an unknown name, as the program may be right: `best` is no slip for `West`, nor
   `node` for a `Node` with fields. */
static void consider_constructor(Suggestion *suggestion, const Vertex *constructor) {
    gunichar initial = g_utf8_get_char(suggestion->word);
    gunichar wanted = g_utf8_get_char(constructor->name);
    bool both_capital = g_unichar_isupper(initial) && g_unichar_isupper(wanted);
    bool may_be_slip =
        both_capital ||
        (constructor->degree == 0 &&
         (initial == wanted || g_ascii_strcasecmp(suggestion->word, constructor->name) == 0));
    if (may_be_slip) {
        suggestion_consider(suggestion, constructor->name);
    }
}

static void consider_type(Suggestion *suggestion, const Vertex *data_type) {
    FOR_EACH_INPUT (constructor, data_type, ROLE_ALTERNATIVE) {
        consider_constructor(suggestion, constructor);
    }
}

const char *constructor_meant_by(const Translation *translation, const Vertex *pattern) {
    if (!is_suspect(pattern)) {
        return NULL;
    }
    Suggestion suggestion = {.word = pattern->name};
    for (ScopeHeight height = scope_height(translation->values); height > 0; height--) {
        const Vertex *binder = scope_binder_at(translation->values, height - 1);
        if (binder->kind == VERTEX_CONSTRUCTOR) {
            consider_constructor(&suggestion, binder);
        }
    }
    consider_type(&suggestion, translation->graph->bool_type);
    return suggestion.best == pattern->name ? NULL : suggestion.best;
}

static void check_variable(Translation *translation, const Vertex *variable,
                           const Vertex *data_type) {
    Suggestion suggestion = {.word = variable->name};
    consider_type(&suggestion, data_type);
    if (!suggestion.best || suggestion.best == variable->name) {
        return;
    }
    Diagnostic *warning = report_warning(
        translation->diagnostics, variable->span,
        "`%s` is no constructor, so it is a new name that matches anything", variable->name);
    diagnostic_hint(warning, "did you mean `%s`? To match anything, write `_`", suggestion.best);
}

/* Whether the warning about the arms below it names this pattern already. */
static bool hides_later_arms(const Vertex *pattern) {
    const Vertex *arm = vertex_parent(pattern);
    if (arm->kind != VERTEX_ARM) {
        return false;
    }
    Inputs arms = vertex_inputs(vertex_parent(arm), ROLE_ARM);
    return arm != input_at(arms, arms.count - 1);
}

/* A column holds the patterns that the arms have for one place of the value. */
static void check_column(Translation *translation, const GPtrArray *column) {
    const Vertex *constructor = NULL;
    for (size_t index = 0; index < column->len && !constructor; index++) {
        constructor = vertex_input(column->pdata[index], ROLE_CONSTRUCTOR);
    }
    for (size_t index = 0; index < column->len && constructor; index++) {
        const Vertex *pattern = column->pdata[index];
        if (is_suspect(pattern) && !hides_later_arms(pattern)) {
            check_variable(translation, pattern, vertex_parent(constructor));
        }
    }
}

/* Adds a column for each field of each constructor or tuple in this one. */
static void add_field_columns(GPtrArray *columns, const GPtrArray *column) {
    g_autoptr(GHashTable) starts = g_hash_table_new(NULL, NULL); /* a head to its first column */
    FOR_EACH_POINTER (const Vertex, pattern, column) {
        Inputs fields = vertex_inputs(pattern, ROLE_FIELD);
        void *head = pattern->kind == VERTEX_TUPLE_PATTERN
                         ? GSIZE_TO_POINTER(fields.count)
                         : vertex_input(pattern, ROLE_CONSTRUCTOR);
        if (!g_hash_table_contains(starts, head)) {
            g_hash_table_insert(starts, head, GSIZE_TO_POINTER(columns->len));
            for (size_t field = 0; field < fields.count; field++) {
                g_ptr_array_add(columns, g_ptr_array_new());
            }
        }
        size_t start = GPOINTER_TO_SIZE(g_hash_table_lookup(starts, head));
        for (size_t field = 0; field < fields.count; field++) {
            g_ptr_array_add(columns->pdata[start + field], input_at(fields, field));
        }
    }
}

void check_misspelt_patterns(Translation *translation, const Vertex *match) {
    g_autoptr(GPtrArray) columns = g_ptr_array_new();
    g_ptr_array_add(columns, g_ptr_array_new());
    FOR_EACH_INPUT (arm, match, ROLE_ARM) {
        g_ptr_array_add(columns->pdata[0], vertex_input(arm, ROLE_PATTERN));
    }
    FOR_EACH_POINTER (GPtrArray, column, columns) {
        if (column->len > 1) {
            check_column(translation, column);
            add_field_columns(columns, column);
        }
        g_ptr_array_unref(column);
    }
}
