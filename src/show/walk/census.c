#include "show/walk/census.h"

#include "graph/functions.h"
#include "graph/walk.h"
#include "runtime/control/handler.h"

enum {
    MOST_PARTS = 64,
    MOST_VISITS = 200, /* of vertices, in the search for definitions that code mentions */
    MOST_UNPRINTED = 3,
    PLAIN_DEPTH = 2,
};

static guint hash_handler(gconstpointer handler) {
    return g_int64_hash(&((const HandlerView *)handler)->function);
}

static gboolean same_handler(gconstpointer first, gconstpointer second) {
    const HandlerView *a = first;
    const HandlerView *b = second;
    return a->vertex == b->vertex && a->function == b->function;
}

Census *census_new(size_t most) {
    Census *census = g_new0(Census, 1);
    census->most = most;
    census->members = g_array_new(false, false, sizeof(Member));
    census->indices = g_hash_table_new(NULL, NULL);
    census->mentions = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    census->handlers = g_hash_table_new_full(hash_handler, same_handler, g_free, NULL);
    return census;
}

void census_free(Census *census) {
    g_clear_pointer(&census->definitions, g_array_unref);
    g_array_unref(census->members);
    g_hash_table_unref(census->indices);
    g_hash_table_unref(census->mentions);
    g_hash_table_unref(census->handlers);
    g_free(census);
}

void census_begin(Census *census, const Machine *machine) {
    g_clear_pointer(&census->definitions, g_array_unref);
    census->machine = machine;
    census->definitions = machine_definitions(machine);
    census->cut = false;
    census->explored = 0;
    g_array_set_size(census->members, 0);
    g_hash_table_remove_all(census->indices);
}

/* What a node is */

/* A closure that holds only itself, as that of a `fix` does, and other such closures. */
// NOLINTNEXTLINE(misc-no-recursion): at most PLAIN_DEPTH deep
static bool is_plain_function(const Machine *machine, Value value, int depth) {
    if (!has_kind(value, OBJECT_CLOSURE)) {
        return false;
    }
    g_autoptr(GArray) captures = machine_captures(machine, value);
    for (guint index = 0; index < captures->len; index++) {
        Value held = value_resolve(g_array_index(captures, Attribution, index).value);
        if (held != value && (depth == 0 || !is_plain_function(machine, held, depth - 1))) {
            return false;
        }
    }
    return true;
}

Value node_value(const Machine *machine, Value value) {
    Value resolved = value_resolve(value);
    if (is_suspension(resolved)) {
        return resolved;
    }
    if (!is_object(resolved) || is_integer(resolved)) {
        return is_suspension(value) ? value : VALUE_NONE;
    }
    switch (object_kind(as_object(resolved))) {
    case OBJECT_CLOSURE:
        return is_plain_function(machine, resolved, PLAIN_DEPTH) ? VALUE_NONE : resolved;
    case OBJECT_DATA:
    case OBJECT_PARTIAL:
    case OBJECT_HANDLER:
    case OBJECT_BOUND:
        return resolved;
    default:
        return VALUE_NONE;
    }
}

/* What a node holds */

typedef struct {
    GPtrArray *found;
    int visits;
} Search;

static bool is_function_definition(const Vertex *definition) {
    const Vertex *value = without_notes(vertex_input(definition, ROLE_VALUE));
    while (value->kind == VERTEX_FIX) {
        value = without_notes(vertex_input(value, ROLE_BODY));
    }
    return value->kind == VERTEX_LAMBDA;
}

static bool is_data_definition(const Vertex *binder) {
    return binder->kind == VERTEX_DEFINITION && !is_prelude(binder) && is_top_level(binder) &&
           !is_function_definition(binder);
}

static bool note_mention(Vertex *vertex, void *data) {
    Search *search = data;
    Vertex *binder = vertex->kind == VERTEX_NAME ? vertex_input(vertex, ROLE_BINDER) : NULL;
    if (binder && is_data_definition(binder) && !g_ptr_array_find(search->found, binder, NULL)) {
        g_ptr_array_add(search->found, binder);
    }
    return ++search->visits < MOST_VISITS;
}

static const GPtrArray *mentions_of(Census *census, const Vertex *code) {
    GPtrArray *mentions = g_hash_table_lookup(census->mentions, code);
    if (!mentions) {
        Search search = {g_ptr_array_new(), 0};
        graph_walk(code, &(Visitor){.enter = note_mention}, &search);
        mentions = search.found;
        g_hash_table_insert(census->mentions, (gpointer)code, mentions);
    }
    return mentions;
}

static GArray *parts_of_code(Census *census, Value value) {
    GArray *parts = machine_captures(census->machine, value);
    const GPtrArray *mentions = mentions_of(census, machine_code_of(census->machine, value));
    for (guint index = 0; index < MIN(mentions->len, MOST_PARTS); index++) {
        for (guint known = 0; known < census->definitions->len; known++) {
            if (g_array_index(census->definitions, Part, known).vertex == mentions->pdata[index]) {
                g_array_append_val(parts, g_array_index(census->definitions, Part, known));
            }
        }
    }
    return parts;
}

static bool has_code(Value value) {
    return has_kind(value, OBJECT_CLOSURE) || is_in_state(value, OBJECT_WAITING);
}

GArray *census_parts(Census *census, Value value) {
    if (is_handler(value)) {
        value = value_resolve(machine_handler(census->machine, value).function);
    }
    if (has_code(value)) {
        return parts_of_code(census, value);
    }
    GArray *parts = g_array_new(false, false, sizeof(Part));
    if (has_kind(value, OBJECT_DATA) || has_kind(value, OBJECT_PARTIAL)) {
        for (size_t index = 0; index < object_size(as_object(value)); index++) {
            Part part = {NULL, as_object(value)->fields[index]};
            g_array_append_val(parts, part);
        }
    }
    return parts;
}

/* Of values that no variable names, only nodes are worth their room. */
static void add_unnamed(const Census *census, GArray *parts, const GArray *unnamed) {
    for (guint index = unnamed->len; index-- > 0;) {
        Part part = g_array_index(unnamed, Part, index);
        if (node_value(census->machine, value_resolve(part.value)) == VALUE_NONE) {
            continue;
        }
        g_array_append_val(parts, part);
        while (has_kind(part.value, OBJECT_HANDLER)) { /* an application passes a list of them */
            part.value = as_object(part.value)->fields[HANDLER_NEXT];
            if (part.value != VALUE_NIL) {
                g_array_append_val(parts, part);
            }
        }
    }
}

GArray *census_frame_parts(const Census *census, const Frame *frame) {
    GArray *parts = g_array_new(false, false, sizeof(Part));
    g_array_append_vals(parts, frame->environment->data, frame->environment->len);
    add_unnamed(census, parts, frame->matched);
    add_unnamed(census, parts, frame->stack);
    if (frame->depth == 0) {
        g_autoptr(GArray) unprinted = machine_unprinted(census->machine, MOST_UNPRINTED);
        for (guint index = 0; index < unprinted->len; index++) {
            Part part = {NULL, g_array_index(unprinted, Value, index)};
            g_array_append_val(parts, part);
        }
    }
    return parts;
}

/* The search */

static Value identity_of(const Census *census, Value node) {
    if (!is_handler(node)) {
        return node;
    }
    HandlerView handler = machine_handler(census->machine, node);
    if (!g_hash_table_contains(census->handlers, &handler)) {
        g_hash_table_insert(census->handlers, g_memdup2(&handler, sizeof handler), value_key(node));
    }
    return from_object(g_hash_table_lookup(census->handlers, &handler));
}

/* A handler's node shows its function, which therefore has none of its own. */
static Value node_in(const Census *census, Value value) {
    Value node = node_value(census->machine, value);
    if (!has_kind(node, OBJECT_CLOSURE)) {
        return node;
    }
    HandlerView handler = {vertex_parent(machine_code_of(census->machine, node)), .function = node};
    const Object *known = g_hash_table_lookup(census->handlers, &handler);
    return known ? from_object(known) : node;
}

static Member *member_of(const Census *census, Value node) {
    gpointer key = value_key(identity_of(census, node));
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(census->indices, key));
    return number ? census_member(census, number - 1) : NULL;
}

Member *census_find(const Census *census, Value value) {
    return member_of(census, node_in(census, value));
}

static Member *add_member(Census *census, Value node, int holder) {
    if (census->members->len == census->most) {
        census->cut = true;
        return NULL;
    }
    Member added = {.value = node,
                    .identity = identity_of(census, node),
                    .holder = holder,
                    .through = {VALUE_NONE, VALUE_NONE}};
    g_array_append_val(census->members, added);
    size_t number = census->members->len;
    g_hash_table_insert(census->indices, value_key(added.identity), GSIZE_TO_POINTER(number));
    return census_member(census, census->members->len - 1);
}

/* NULL if the value is no node, or there is no more room. */
static Member *enrol(Census *census, Value value, int holder) {
    Value node = node_in(census, value);
    if (node == VALUE_NONE) {
        return NULL;
    }
    Member *member = member_of(census, node);
    member = member ? member : add_member(census, node, holder);
    if (member && has_kind(node, OBJECT_BOUND)) {
        member->value = node; /* it tells more than the handler that it binds */
    }
    if (member && is_in_state(value, OBJECT_UPDATED) && value != member->through[0]) {
        member->through[member->through[0] != VALUE_NONE] = value;
    }
    return member;
}

static void enrol_parts(Census *census, const GArray *parts, int holder) {
    for (guint index = 0; index < parts->len; index++) {
        Member *member = enrol(census, g_array_index(parts, Part, index).value, holder);
        if (member) {
            member->holders++;
            member->in_frame |= holder < 0;
        }
    }
}

void census_add(Census *census, Value value) {
    enrol(census, value, -1);
}

void census_add_frame(Census *census, const Frame *frame) {
    g_autoptr(GArray) parts = census_frame_parts(census, frame);
    census_add(census, frame->updates);
    enrol_parts(census, parts, -1);
}

void census_add_state(Census *census) {
    g_autoptr(GArray) state = machine_state(census->machine);
    enrol_parts(census, state, -1);
}

void census_add_definitions(Census *census) {
    for (guint index = 0; index < census->definitions->len; index++) {
        Part definition = g_array_index(census->definitions, Part, index);
        Member *member =
            is_data_definition(definition.vertex) ? enrol(census, definition.value, -1) : NULL;
        if (member && !member->definition) {
            member->definition = definition.vertex;
        }
    }
}

void census_explore(Census *census) {
    for (; census->explored < census->members->len; census->explored++) {
        Value value = census_member(census, census->explored)->value;
        g_autoptr(GArray) parts = census_parts(census, value);
        enrol_parts(census, parts, (int)census->explored);
    }
}
