/* Records a type derivation. It observes inference: each rule that is entered waits on a stack for
   its premises, and each conclusion becomes a step with its type, its type assignment and a
   sentence. formats.c prints the steps, and the page of `walk` shows them too. */
#include "show/explain/type_derivation.h"

#include "graph/walk.h"
#include "show/explain/sentences.h"
#include "typegraph/infer.h"

enum { MOST_ASSUMPTIONS = 12 }; /* listed in one step */

typedef struct {
    const Vertex *binder;
    const Vertex *scope; /* the vertex outside which it is no longer free */
} FreeName;

/* A rule that has begun. */
typedef struct {
    const Vertex *vertex;
    GArray *premises; /* of size_t */
    GArray *names;    /* of FreeName, in the order of the binders' ids */
} OpenRule;

typedef struct {
    const TypeDerivationOptions *options;
    TypeDerivation *derivation;
    TypeSpeaker speaker;
    const Vertex *item;
    GArray *rules;               /* of OpenRule, innermost last. Empty outside the chosen items. */
    GArray *last_names;          /* those of the last conclusion */
    GHashTable *recursive_steps; /* a recursive binding to the number of its r8 */
    bool done;
} TypeDerivationBuilder;

static void clear_assumption(void *assumption) {
    g_free(((Assumption *)assumption)->name);
    g_free(((Assumption *)assumption)->type);
}

static void clear_step(void *item) {
    TypingStep *step = item;
    g_free(step->phrase);
    g_free(step->type);
    g_free(step->sentence);
    g_array_unref(step->premises);
    g_array_unref(step->assignment);
}

static void clear_rule(void *rule) {
    g_array_unref(((OpenRule *)rule)->premises);
    g_array_unref(((OpenRule *)rule)->names);
}

static OpenRule *innermost(const TypeDerivationBuilder *builder) {
    GArray *rules = builder->rules;
    return rules->len > 0 ? &LAST_ELEMENT(rules, OpenRule) : NULL;
}

/* The type assignment */

static const Vertex *scope_of(const Vertex *binder) {
    while (!vertex_is(binder, SORT_ITEM) &&
           (!vertex_is(binder, SORT_EXPRESSION) || vertex_is(binder, SORT_PATTERN))) {
        binder = vertex_parent(binder);
    }
    return binder;
}

static int compare_names(const void *left, const void *right) {
    uint32_t left_id = ((const FreeName *)left)->binder->id;
    uint32_t right_id = ((const FreeName *)right)->binder->id;
    return (left_id > right_id) - (left_id < right_id);
}

static bool add_if_variable(Vertex *pattern, void *data) {
    OpenRule *rule = data;
    if (pattern->kind == VERTEX_VARIABLE) {
        APPEND_ELEMENT(rule->names, FreeName, pattern, scope_of(rule->vertex));
    }
    return true;
}

/* Sorts them, and drops those that repeat or that the rule's vertex binds. */
static void tidy_names(const OpenRule *rule) {
    g_array_sort(rule->names, compare_names);
    FreeName *names = (FreeName *)(void *)rule->names->data;
    size_t kept = 0;
    for (size_t index = 0; index < rule->names->len; index++) {
        bool repeated = kept > 0 && names[kept - 1].binder == names[index].binder;
        if (!repeated && names[index].scope != rule->vertex) {
            names[kept++] = names[index];
        }
    }
    g_array_set_size(rule->names, kept);
}

static void add_own_name(const OpenRule *rule) {
    const Vertex *binder = vertex_input(rule->vertex, ROLE_BINDER);
    if (binder && !is_prelude_definition(binder)) {
        APPEND_ELEMENT(rule->names, FreeName, binder, scope_of(binder));
    }
}

static Assumption assumption_for(const TypeSpeaker *speaker, const Vertex *binder) {
    g_autofree char *generics = type_writer_generics(speaker->types, binder, MOST_TYPE_CHARACTERS);
    GString *type = g_string_new(NULL);
    if (generics) {
        g_string_printf(type, "∀%s. ", generics);
    }
    type_write(speaker->types, type, binder, MOST_TYPE_CHARACTERS);
    bool is_exception = binder->kind == VERTEX_SIGNALS;
    char *name = g_strdup(is_exception ? binder->name : wording_name(speaker->wording, binder));
    return (Assumption){name, g_string_free(type, false)};
}

static void list_assumptions(const TypeDerivationBuilder *builder, TypingStep *step,
                             const GArray *names) {
    size_t listed = MIN(names->len, MOST_ASSUMPTIONS);
    for (size_t index = 0; index < listed; index++) {
        const Vertex *binder = g_array_index(names, FreeName, index).binder;
        Assumption assumption = assumption_for(&builder->speaker, binder);
        g_array_append_val(step->assignment, assumption);
    }
    step->unlisted = names->len - listed;
}

/* Steps */

static char *phrase_of(const TypeDerivationBuilder *builder, const Vertex *vertex) {
    if (vertex->kind == VERTEX_DEFINITION) {
        return g_strdup(wording_name(builder->speaker.wording, vertex));
    }
    if (vertex->kind == VERTEX_UNPACK || vertex->kind == VERTEX_RESULT) {
        vertex = input_number(vertex, 0);
    }
    GString *phrase = g_string_new(NULL);
    write_expression(builder->speaker.wording, vertex, MOST_PHRASE_CHARACTERS, phrase);
    return g_string_free(phrase, false);
}

/* The caller gives it its sentence and premises. It stays where it is until the next. */
static TypingStep *add_step(TypeDerivationBuilder *builder, const char *rule, const Vertex *vertex,
                            size_t depth) {
    TypingStep step = {
        .rule = rule,
        .vertex = vertex,
        .item = builder->item,
        .depth = depth,
        .phrase = phrase_of(builder, vertex),
        .premises = g_array_new(false, false, sizeof(size_t)),
        .assignment = g_array_new(false, false, sizeof(Assumption)),
    };
    g_array_set_clear_func(step.assignment, clear_assumption);
    GArray *steps = g_array_append_val(builder->derivation->steps, step);
    return &LAST_ELEMENT(steps, TypingStep);
}

static bool has_room(TypeDerivationBuilder *builder) {
    if (!builder->done && builder->derivation->steps->len >= builder->options->most_steps) {
        builder->done = builder->derivation->cut = true;
    }
    return !builder->done;
}

static char *type_of(const TypeDerivationBuilder *builder, const Vertex *vertex) {
    return type_writer_text(builder->speaker.types, vertex, MOST_JUDGED_CHARACTERS);
}

/* A rule may fix the type of one premise before it looks at the next. That is a step too. */
static void record_unification(TypeDerivationBuilder *builder, OpenRule *rule) {
    g_autofree char *news = type_writer_news(builder->speaker.types, MOST_TYPE_CHARACTERS);
    if (!news || rule->premises->len == 0 || !has_room(builder)) {
        return;
    }
    size_t *premise = &LAST_ELEMENT(rule->premises, size_t);
    GArray *steps = builder->derivation->steps;
    const Vertex *vertex = g_array_index(steps, TypingStep, *premise - 1).vertex;
    const Language *language = builder->speaker.language;
    TypingStep *step = add_step(builder, language->rule_names == RULES_NAMED ? "Unify" : "unify",
                                vertex, builder->rules->len);
    step->type = type_of(builder, vertex);
    step->sentence = g_strdup_printf("The rule around it, %s, needs `%s`.",
                                     typing_rule_name(language, rule->vertex), news);
    g_array_append_val(step->premises, *premise);
    list_assumptions(builder, step, builder->last_names);
    *premise = steps->len;
}

/* Each item names its variables from α on, and so does the line that gives its final type. */
static void forget_variable_names(TypeDerivationBuilder *builder) {
    g_clear_pointer(&builder->speaker.types, type_writer_free);
    builder->speaker.types = type_writer_new(type_style(builder->speaker.language, false));
    type_writer_avoid(builder->speaker.types,
                      builder->speaker.language->notation->types.assignment);
}

static void open_rule(TypeDerivationBuilder *builder, const Vertex *vertex) {
    OpenRule rule = {vertex, g_array_new(false, false, sizeof(size_t)),
                     g_array_new(false, false, sizeof(FreeName))};
    add_own_name(&rule);
    g_array_append_val(builder->rules, rule);
}

/* The step of the innermost rule. The caller gives it its type, if it has one. */
static TypingStep *add_rule_step(TypeDerivationBuilder *builder, const char *name,
                                 GString *sentence) {
    OpenRule *rule = innermost(builder);
    TypingStep *step = add_step(builder, name, rule->vertex, builder->rules->len - 1);
    step->sentence = g_string_free(sentence, false);
    g_array_append_vals(step->premises, rule->premises->data, rule->premises->len);
    tidy_names(rule);
    list_assumptions(builder, step, rule->names);
    return step;
}

static void close_rule(TypeDerivationBuilder *builder, bool as_premise) {
    g_array_unref(builder->last_names);
    GArray *names = builder->last_names = g_array_ref(innermost(builder)->names);
    drop_last_element(builder->rules);
    OpenRule *outer = innermost(builder);
    if (outer) {
        g_array_append_vals(outer->names, names->data, names->len);
    }
    if (outer && as_premise) {
        size_t number = builder->derivation->steps->len;
        g_array_append_val(outer->premises, number);
    }
}

/* The observer */

static bool is_chosen(const TypeDerivationBuilder *builder, const Vertex *vertex) {
    const TypeDerivationOptions *options = builder->options;
    if (options->item) {
        return vertex == options->item;
    }
    return options->with_prelude || !is_prelude(vertex);
}

static bool is_inside_pattern(const Vertex *vertex) {
    return vertex_is(vertex_parent(vertex), SORT_PATTERN);
}

static void entered(const Vertex *vertex, void *data) {
    TypeDerivationBuilder *builder = data;
    if (builder->done || is_inside_pattern(vertex)) {
        return;
    }
    if (innermost(builder)) {
        record_unification(builder, innermost(builder));
        open_rule(builder, vertex);
    } else if (vertex_is(vertex, SORT_ITEM | SORT_BINDING) && is_chosen(builder, vertex)) {
        builder->item = vertex;
        forget_variable_names(builder);
        open_rule(builder, vertex);
    }
}

static void concluded(const Vertex *vertex, void *data) {
    TypeDerivationBuilder *builder = data;
    OpenRule *rule = innermost(builder);
    bool is_binding = vertex_is(vertex, SORT_BINDING);
    bool recursive = is_binding && vertex_parent(vertex)->flags & VERTEX_RECURSIVE;
    if (!rule || rule->vertex != vertex || (is_binding && !recursive) || !has_room(builder)) {
        return;
    }
    if (vertex->kind == VERTEX_RESULT) {
        forget_variable_names(builder);
    } else if (vertex_owner(vertex)->role == ROLE_PATTERN) {
        graph_walk(vertex, &(Visitor){.enter = add_if_variable}, rule);
    }
    g_autofree char *news = type_writer_news(builder->speaker.types, MOST_TYPE_CHARACTERS);
    char *type =
        type_of(builder, vertex); /* first, since variables are named as they are written */
    GString *sentence = g_string_new(NULL);
    write_conclusion(&builder->speaker, vertex, sentence);
    if (news) {
        g_string_append_printf(sentence, " Hence `%s`.", news);
    }
    add_rule_step(builder, typing_rule_name(builder->speaker.language, vertex), sentence)->type =
        type;
    close_rule(builder, !recursive);
    if (recursive) {
        g_hash_table_insert(builder->recursive_steps, (void *)vertex,
                            GUINT_TO_POINTER(builder->derivation->steps->len));
    }
}

static void generalised(const Vertex *binding, bool restricted, void *data) {
    TypeDerivationBuilder *builder = data;
    size_t premise = GPOINTER_TO_UINT(g_hash_table_lookup(builder->recursive_steps, binding));
    if (premise) {
        builder->item = innermost(builder) ? builder->item : binding;
        open_rule(builder, binding);
        g_array_append_val(innermost(builder)->premises, premise);
    }
    if (!innermost(builder) || innermost(builder)->vertex != binding || !has_room(builder)) {
        return;
    }
    if (builder->rules->len == 1) {
        forget_variable_names(builder);
    }
    GString *sentence = g_string_new(NULL);
    char *type = type_of(builder, binding);
    write_generalisation(&builder->speaker, binding, restricted, sentence);
    bool is_capital = builder->speaker.language->rule_names == RULES_NAMED;
    add_rule_step(builder, is_capital ? "Define" : "define", sentence)->type = type;
    close_rule(builder, true);
}

static void failed(const Diagnostic *error, const Vertex *found, const Vertex *wanted, void *data) {
    TypeDerivationBuilder *builder = data;
    OpenRule *rule = innermost(builder);
    if (!rule || !has_room(builder)) {
        return;
    }
    const char *name = typing_rule_name(builder->speaker.language, rule->vertex);
    GString *sentence = g_string_new(NULL);
    write_failure(&builder->speaker, error->message, found, wanted, sentence);
    add_rule_step(builder, name, sentence)->clash = true;
    builder->done = true;
}

TypeDerivation *type_derivation_new(Graph *graph, const TypeDerivationOptions *options,
                                    Diagnostics *diagnostics) {
    TypeDerivation *derivation = g_new0(TypeDerivation, 1);
    derivation->steps = g_array_new(false, false, sizeof(TypingStep));
    g_array_set_clear_func(derivation->steps, clear_step);
    TypeDerivationBuilder builder = {
        .options = options,
        .derivation = derivation,
        .speaker = {graph->language, wording_new(graph, false), NULL},
        .rules = g_array_new(false, false, sizeof(OpenRule)),
        .last_names = g_array_new(false, false, sizeof(FreeName)),
        .recursive_steps = g_hash_table_new(NULL, NULL),
    };
    g_array_set_clear_func(builder.rules, clear_rule);
    TypingObserver observer = {entered, concluded, generalised, failed, &builder};
    infer_types_observed(graph, &observer, diagnostics);
    g_clear_pointer(&builder.speaker.types, type_writer_free);
    wording_free(builder.speaker.wording);
    g_array_unref(builder.rules);
    g_array_unref(builder.last_names);
    g_hash_table_unref(builder.recursive_steps);
    return derivation;
}

void type_derivation_free(TypeDerivation *derivation) {
    g_array_unref(derivation->steps);
    g_free(derivation);
}
