/* Gives out the names by which views call things, so that no name in a line means two things. A
   binder that hides another gets a subscript, once for the whole program. A closure gets a name,
   and a shared value a label such as #3, when it is first mentioned, and keeps it. */
#include "show/term/names.h"

#include "graph/functions.h"
#include "graph/walk.h"
#include "show/term/term.h"

/* A walk that counts, for each name, the binders of it that the current vertex can see. */
typedef struct {
    Wording *wording;
    GHashTable *values;
    GHashTable *exceptions;
    GPtrArray *visible; /* binders, and a NULL where each scope starts */
} VisibleNames;

static int add_to_count(const VisibleNames *visible_names, const Vertex *binder, int change) {
    GHashTable *counts =
        binder->kind == VERTEX_SIGNALS ? visible_names->exceptions : visible_names->values;
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, binder->name)) + change;
    g_hash_table_insert(counts, (char *)binder->name, GINT_TO_POINTER(count));
    return count;
}

const char *wording_subscripted(Wording *wording, const char *name, size_t subscript) {
    g_autoptr(GString) text = g_string_new(NULL);
    for (;; subscript += 10) {
        g_string_printf(text, "%s%zu", name, subscript);
        if (!g_hash_table_contains(wording->taken, text->str)) {
            break;
        }
    }
    g_autofree char *digits = g_strdup_printf("%zu", subscript);
    g_string_assign(text, name);
    for (const char *digit = digits; *digit; digit++) {
        g_string_append_unichar(text, U'₀' + (gunichar)(*digit - '0'));
    }
    return g_string_chunk_insert_const(wording->texts, text->str);
}

static void set_subscript(Wording *wording, const Vertex *binder, size_t subscript) {
    char *name = (char *)wording_subscripted(wording, binder->name, subscript);
    g_hash_table_insert(wording->names, (Vertex *)binder, name);
    g_hash_table_add(wording->taken, name);
}

static void declare(VisibleNames *visible_names, const Vertex *binder) {
    size_t count = (size_t)add_to_count(visible_names, binder, 1);
    g_ptr_array_add(visible_names->visible, (Vertex *)binder);
    if (count > 1) {
        set_subscript(visible_names->wording, binder, count);
    }
}

bool opens_scope(const Vertex *vertex) {
    switch (vertex->kind) {
    case VERTEX_LAMBDA:
    case VERTEX_FIX:
    case VERTEX_LET:
    case VERTEX_ARM:
    case VERTEX_TRY:
        return true;
    case VERTEX_STRING:
    case VERTEX_NAME:
    case VERTEX_IF:
    case VERTEX_APPLY:
    case VERTEX_SIGNAL:
    case VERTEX_OPERATION:
    case VERTEX_APPEND:
    case VERTEX_CONSTRUCT:
    case VERTEX_TUPLE:
    case VERTEX_LIST:
    case VERTEX_MATCH:
    case VERTEX_HOLE:
    case VERTEX_THROW:
    case VERTEX_ANNOTATED:
    case VERTEX_HANDLER:
    case VERTEX_SIGNALS:
    case ANY_OF(DECLARATION_KINDS):
    case ANY_OF(LITERAL_KINDS):
    case ANY_OF(STATEMENT_KINDS):
    case ANY_OF(PATTERN_KINDS):
    case ANY_OF(TYPE_KINDS):
        break;
    }
    return false;
}

/* In `def f := fix f.…` both are one function, and so they keep one name. */
static void declare_fix(VisibleNames *visible_names, const Vertex *fix) {
    const Vertex *binder = binder_of_expression(fix);
    if (binder && binder->name == fix->name) {
        g_hash_table_insert(visible_names->wording->names, (Vertex *)fix,
                            (char *)wording_name(visible_names->wording, binder));
    } else {
        declare(visible_names, fix);
    }
}

static bool enter(Vertex *vertex, void *data) {
    VisibleNames *visible_names = data;
    if (is_prelude(vertex)) {
        return false;
    }
    if (opens_scope(vertex)) {
        g_ptr_array_add(visible_names->visible, NULL);
    }
    if (vertex->kind == VERTEX_FIX) {
        declare_fix(visible_names, vertex);
    } else if (vertex->kind == VERTEX_LAMBDA) {
        FOR_EACH_INPUT (clause, vertex, ROLE_SIGNALS) {
            declare(visible_names, clause);
        }
    } else if (vertex_is(vertex, SORT_BINDER) && !is_top_level(vertex)) {
        declare(visible_names, vertex);
    }
    return true;
}

static void leave(Vertex *vertex, void *data) {
    VisibleNames *visible_names = data;
    while (opens_scope(vertex)) {
        const Vertex *binder =
            g_ptr_array_steal_index(visible_names->visible, visible_names->visible->len - 1);
        if (!binder) {
            break;
        }
        add_to_count(visible_names, binder, -1);
    }
}

/* The user's definitions come first, since a substitution can bring them into any scope. The last
   of a name keeps it, as it is the one that the name means at the end of the program. A definition
   of the prelude that one of them hides is then map₀. */
static void declare_definitions(VisibleNames *visible_names) {
    Wording *wording = visible_names->wording;
    Inputs items = vertex_inputs(wording->graph->program, ROLE_ITEM);
    for (size_t index = items.count; index-- > 0;) {
        FOR_EACH_INPUT (binding, input_at(items, index), ROLE_BINDING) {
            if (binding->name && !is_prelude(binding)) {
                g_hash_table_add(wording->defined, (char *)binding->name);
                declare(visible_names, binding);
            }
        }
    }
    FOR_EACH_INPUT (item, wording->graph->program, ROLE_ITEM) {
        FOR_EACH_INPUT (binding, item, ROLE_BINDING) {
            if (is_prelude(binding) && g_hash_table_contains(wording->defined, binding->name)) {
                set_subscript(wording, binding, 0);
            }
            if (binding->name) { /* so that no closure takes the plain name */
                g_hash_table_insert(wording->subscripts, (char *)binding->name,
                                    GSIZE_TO_POINTER(1));
            }
        }
    }
}

static void name_binders(Wording *wording) {
    g_autoptr(GHashTable) values = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) exceptions = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) visible = g_ptr_array_new();
    VisibleNames visible_names = {wording, values, exceptions, visible};
    declare_definitions(&visible_names);
    graph_walk(wording->graph->program, &(Visitor){.enter = enter, .leave = leave}, &visible_names);
}

/* GLib's own hash of 64 bits may look at the lower half alone. */
static guint hash_identity(const void *identity) {
    return (guint)(*(const Identity *)identity * 0x9E3779B97F4A7C15U >> 32);
}

GHashTable *identity_table_new(void) {
    return g_hash_table_new_full(hash_identity, g_int64_equal, g_free, NULL);
}

Wording *wording_new(const Graph *graph, bool numbered) {
    Wording *wording = g_new0(Wording, 1);
    wording->graph = graph;
    wording->numbered = numbered;
    wording->names = g_hash_table_new(NULL, NULL);
    wording->labels = identity_table_new();
    wording->function_names = identity_table_new();
    wording->labelled = g_array_new(false, false, sizeof(Identity));
    wording->taken = g_hash_table_new(g_str_hash, g_str_equal);
    wording->defined = g_hash_table_new(g_str_hash, g_str_equal);
    wording->subscripts = g_hash_table_new(g_str_hash, g_str_equal);
    wording->uncaptured = g_hash_table_new(g_str_hash, g_str_equal);
    FOR_EACH_POINTER (const Vertex, vertex, graph->vertices) {
        if (vertex->name && vertex_is(vertex, SORT_BINDER | SORT_SIGNALS)) {
            g_hash_table_add(wording->taken, (char *)vertex->name);
        }
    }
    wording->spare_graphs = g_ptr_array_new_with_free_func(free_spare_graph);
    wording->texts = g_string_chunk_new(1024);
    if (!graph->language->has_statements) { /* among statements no name hides another */
        name_binders(wording);
    }
    return wording;
}

void wording_free(Wording *wording) {
    g_hash_table_unref(wording->names);
    g_hash_table_unref(wording->labels);
    g_hash_table_unref(wording->function_names);
    g_array_unref(wording->labelled);
    g_hash_table_unref(wording->taken);
    g_hash_table_unref(wording->defined);
    g_hash_table_unref(wording->subscripts);
    g_hash_table_unref(wording->uncaptured);
    g_ptr_array_unref(wording->spare_graphs);
    g_string_chunk_free(wording->texts);
    g_free(wording);
}

const char *wording_name(const Wording *wording, const Vertex *binder) {
    const char *name = g_hash_table_lookup(wording->names, binder);
    return name ? name : binder->name;
}

const Vertex *definition_of_suspension(const Machine *machine, Value value) {
    if (!is_suspension(value)) {
        return NULL;
    }
    const Vertex *binder = binder_of_expression(machine_code_of(machine, value));
    return binder && is_top_level(binder) ? binder : NULL;
}

static void remember(GHashTable *table, Identity identity, const char *text) {
    g_hash_table_insert(table, g_memdup2(&identity, sizeof identity), (char *)text);
}

const char *wording_shared_label(Wording *wording, Identity identity, unsigned index) {
    const char *label = g_hash_table_lookup(wording->labels, &identity);
    if (!label) {
        g_autofree char *text =
            g_strdup_printf("#%u", wording->numbered ? wording->labelled->len + 1 : index);
        label = g_string_chunk_insert_const(wording->texts, text);
        if (wording->numbered) {
            remember(wording->labels, identity, label);
            g_array_append_val(wording->labelled, identity);
        }
    }
    return label;
}

const char *wording_label(Wording *wording, const Machine *machine, Value suspension) {
    const Vertex *definition = definition_of_suspension(machine, suspension);
    if (definition) {
        return wording_name(wording, definition);
    }
    return wording->numbered ? wording_shared_label(wording, (uintptr_t)address_of(suspension), 0)
                             : "?";
}

const char *wording_known_label(const Wording *wording, const Machine *machine, Value value) {
    const Vertex *definition = definition_of_suspension(machine, value);
    Identity identity = (uintptr_t)address_of(value);
    return definition ? wording_name(wording, definition)
                      : g_hash_table_lookup(wording->labels, &identity);
}

void wording_pass_label(Wording *wording, Identity suspension, Identity value) {
    const char *label = g_hash_table_lookup(wording->labels, &suspension);
    if (label && !g_hash_table_contains(wording->labels, &value)) {
        remember(wording->labels, value, label);
    }
}

/* The name with a subscript that it has never had. */
static const char *fresh_name(Wording *wording, const char *name) {
    size_t subscript = MAX(GPOINTER_TO_SIZE(g_hash_table_lookup(wording->subscripts, name)), 1);
    char *fresh = NULL;
    do {
        fresh = (char *)wording_subscripted(wording, name, ++subscript);
    } while (!g_hash_table_add(wording->taken, fresh));
    g_hash_table_insert(wording->subscripts, (char *)name, GSIZE_TO_POINTER(subscript));
    return fresh;
}

/* Whether a line may use the name though the program has no binder for it. */
static bool is_name_of_notation(const Notation *notation, const char *name) {
    for (size_t primitive = 0; primitive < PRIMITIVE_COUNT; primitive++) {
        if (g_strcmp0(name, notation->operators[primitive].symbol) == 0) {
            return true;
        }
    }
    return g_strcmp0(name, notation->tuple.first) == 0 ||
           g_strcmp0(name, notation->tuple.second) == 0;
}

const char *wording_shared_name(Wording *wording, const Vertex *binder, Identity identity) {
    if (is_top_level(binder) || !wording->numbered) {
        return wording_name(wording, binder);
    }
    const char *name = g_hash_table_lookup(wording->function_names, &identity);
    if (name) {
        return name;
    }
    name = binder->name;
    if (g_hash_table_contains(wording->subscripts, name) ||
        is_name_of_notation(wording->graph->language->notation, name)) {
        name = fresh_name(wording, name);
    } else {
        g_hash_table_insert(wording->subscripts, (char *)name, GSIZE_TO_POINTER(1));
    }
    remember(wording->function_names, identity, name);
    return name;
}

const char *wording_uncaptured(Wording *wording, const char *name) {
    if (!g_hash_table_contains(wording->uncaptured, name)) {
        g_hash_table_insert(wording->uncaptured, (char *)name, (char *)fresh_name(wording, name));
    }
    return g_hash_table_lookup(wording->uncaptured, name);
}

const char *pattern_selector(const Wording *wording, const Vertex *variable) {
    const Vertex *pair = outermost_pattern(variable);
    if (pair->degree != 2 || !is_irrefutable(input_number(pair, 0)) ||
        !is_irrefutable(input_number(pair, 1))) {
        return NULL;
    }
    const Notation *notation = wording->graph->language->notation;
    const char *selector =
        input_number(pair, 0) == variable ? notation->tuple.first : notation->tuple.second;
    return selector && !g_hash_table_contains(wording->defined, selector) ? selector : NULL;
}

Value wording_labelled_value(const Wording *wording, size_t number) {
    Identity identity = number - 1 < wording->labelled->len
                            ? g_array_index(wording->labelled, Identity, number - 1)
                            : 0;
    if (identity == 0 || identity >> 63) { /* no address */
        return VALUE_NONE;
    }
    Object *object = as_object((Value)identity);
    ObjectKind kind = object_kind(object);
    bool suspends = kind == OBJECT_WAITING || kind == OBJECT_RUNNING || kind == OBJECT_UPDATED;
    return suspends ? from_suspension(object) : from_object(object);
}
