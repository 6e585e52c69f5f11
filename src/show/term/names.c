#include "show/term/names.h"

#include "graph/functions.h"
#include "graph/walk.h"

/* A walk that counts, for each name, the binders of it that the current vertex can see. */
typedef struct {
    Wording *wording;
    GHashTable *values;
    GHashTable *exceptions;
    GPtrArray *visible; /* binders, and a NULL where each scope starts */
} VisibleNames;

static GHashTable *counts_for(const VisibleNames *visible_names, const Vertex *binder) {
    return binder->kind == VERTEX_SIGNALS ? visible_names->exceptions : visible_names->values;
}

static size_t add_to_count(const VisibleNames *visible_names, const Vertex *binder, int change) {
    GHashTable *counts = counts_for(visible_names, binder);
    size_t *count = g_hash_table_lookup(counts, binder->name);
    if (!count) {
        count = g_new0(size_t, 1);
        g_hash_table_insert(counts, (char *)binder->name, count);
    }
    return *count += (size_t)change;
}

static void set_subscript(Wording *wording, const Vertex *binder, size_t subscript) {
    g_autofree char *digits = g_strdup_printf("%zu", subscript);
    g_autoptr(GString) name = g_string_new(binder->name);
    for (const char *digit = digits; *digit; digit++) {
        g_string_append_unichar(name, U'₀' + (gunichar)(*digit - '0'));
    }
    g_hash_table_insert(wording->names, (Vertex *)binder,
                        g_string_chunk_insert_const(wording->texts, name->str));
}

static void declare(VisibleNames *visible_names, const Vertex *binder) {
    size_t count = add_to_count(visible_names, binder, 1);
    g_ptr_array_add(visible_names->visible, (Vertex *)binder);
    if (count > 1) {
        set_subscript(visible_names->wording, binder, count);
    }
}

static bool opens_scope(const Vertex *vertex) {
    return vertex->kind == VERTEX_LAMBDA || vertex->kind == VERTEX_FIX ||
           vertex->kind == VERTEX_LET || vertex->kind == VERTEX_ARM || vertex->kind == VERTEX_TRY;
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
    } else if (vertex->kind == VERTEX_VARIABLE ||
               (vertex->kind == VERTEX_DEFINITION && !is_top_level(vertex))) {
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

/* The user's definitions come first, since a substitution can bring them into any scope.
   A definition of the prelude that one of them hides is then map₀. */
static void declare_definitions(VisibleNames *visible_names, uint32_t prelude_flag) {
    FOR_EACH_INPUT (item, visible_names->wording->graph->program, ROLE_ITEM) {
        FOR_EACH_INPUT (binding, item, ROLE_BINDING) {
            if ((binding->flags & VERTEX_PRELUDE) != prelude_flag || !binding->name) {
                continue;
            }
            if (!prelude_flag) {
                declare(visible_names, binding);
            } else if (g_hash_table_contains(visible_names->values, binding->name)) {
                set_subscript(visible_names->wording, binding, 0);
            }
        }
    }
}

static void name_binders(Wording *wording) {
    g_autoptr(GHashTable) values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GHashTable) exceptions = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) visible = g_ptr_array_new();
    VisibleNames visible_names = {wording, values, exceptions, visible};
    declare_definitions(&visible_names, 0);
    declare_definitions(&visible_names, VERTEX_PRELUDE);
    graph_walk(wording->graph->program, &(Visitor){.enter = enter, .leave = leave}, &visible_names);
}

Wording *wording_new(const Graph *graph, bool numbered) {
    Wording *wording = g_new0(Wording, 1);
    wording->graph = graph;
    wording->numbered = numbered;
    wording->names = g_hash_table_new(NULL, NULL);
    wording->labels = g_hash_table_new(NULL, NULL);
    wording->texts = g_string_chunk_new(1024);
    if (!graph->language->has_statements) { /* among statements no name hides another */
        name_binders(wording);
    }
    return wording;
}

void wording_free(Wording *wording) {
    g_hash_table_unref(wording->names);
    g_hash_table_unref(wording->labels);
    g_string_chunk_free(wording->texts);
    g_free(wording);
}

const char *wording_name(const Wording *wording, const Vertex *binder) {
    const char *name = g_hash_table_lookup(wording->names, binder);
    return name ? name : binder->name;
}

const Vertex *binder_of_expression(const Vertex *expression) {
    const Vertex *parent = vertex_parent(expression);
    while (parent && parent->kind == VERTEX_NOTED) {
        parent = vertex_parent(parent);
    }
    return parent && vertex_is(parent, SORT_BINDER) ? parent : NULL;
}

const Vertex *definition_of_suspension(const Machine *machine, Value value) {
    if (!is_suspension(value)) {
        return NULL;
    }
    const Vertex *binder = binder_of_expression(machine_code_of(machine, value));
    return binder && is_top_level(binder) ? binder : NULL;
}

static const char *numbered_label(Wording *wording, unsigned number) {
    g_autofree char *label = g_strdup_printf("#%u", number);
    return g_string_chunk_insert_const(wording->texts, label);
}

static Object *address_of(Value value) {
    return as_object(value & ~(Value)TAG_MASK);
}

const char *wording_label(Wording *wording, const Machine *machine, Value suspension) {
    const Vertex *definition = definition_of_suspension(machine, suspension);
    if (definition) {
        return wording_name(wording, definition);
    }
    if (!wording->numbered) {
        return "?";
    }
    const char *label = g_hash_table_lookup(wording->labels, address_of(suspension));
    if (!label) {
        label = numbered_label(wording, ++wording->label_count);
        g_hash_table_insert(wording->labels, address_of(suspension), (char *)label);
    }
    return label;
}

const char *wording_known_label(const Wording *wording, const Machine *machine, Value value) {
    const Vertex *definition = definition_of_suspension(machine, value);
    return definition ? wording_name(wording, definition)
                      : g_hash_table_lookup(wording->labels, address_of(value));
}

void wording_pass_label(Wording *wording, const Machine *machine, Value suspension) {
    Value value = value_resolve(suspension);
    if (is_object(value) && !g_hash_table_contains(wording->labels, as_object(value))) {
        g_hash_table_insert(wording->labels, as_object(value),
                            (char *)wording_label(wording, machine, suspension));
    }
}

const char *wording_name_shared(Wording *wording, const Machine *machine, Value value,
                                unsigned index) {
    if (wording->numbered || definition_of_suspension(machine, value)) {
        return wording_label(wording, machine, value);
    }
    return numbered_label(wording, index);
}
