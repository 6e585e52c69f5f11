/* Finds the live heap of one step. From the values that it is given it follows fields, variables
   and the definitions that code mentions, nearest first and up to a limit, and leaves a node for
   each object that deserves a box in the picture. */
#include "show/walk/cards/live_heap.h"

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

LiveHeap *live_new(size_t most) {
    LiveHeap *live = g_new0(LiveHeap, 1);
    live->most = most;
    live->nodes = g_array_new(false, false, sizeof(LiveNode));
    live->parts = g_array_new(false, false, sizeof(Part));
    live->indices = g_hash_table_new(NULL, NULL);
    live->mentions = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    live->handlers = g_hash_table_new_full(hash_handler, same_handler, g_free, NULL);
    return live;
}

void live_free(LiveHeap *live) {
    g_clear_pointer(&live->definitions, g_array_unref);
    g_array_unref(live->nodes);
    g_hash_table_unref(live->indices);
    g_hash_table_unref(live->mentions);
    g_hash_table_unref(live->handlers);
    g_array_unref(live->parts);
    arena_clear(&live->arena);
    g_free(live);
}

void live_begin(LiveHeap *live, const Machine *machine) {
    g_clear_pointer(&live->definitions, g_array_unref);
    live->machine = machine;
    live->definitions = machine_definitions(machine);
    arena_reuse(&live->arena);
    live->cut = false;
    live->explored = 0;
    g_array_set_size(live->nodes, 0);
    g_hash_table_remove_all(live->indices);
}

/* What a node is */

/* A closure that holds only itself, as that of a `fix` does, and other such closures. */
// NOLINTNEXTLINE(misc-no-recursion): at most PLAIN_DEPTH deep
static bool is_plain_function(LiveHeap *live, Value value, int depth) {
    if (!has_kind(value, OBJECT_CLOSURE)) {
        return false;
    }
    Attributions captures = machine_captures(live->machine, value, &live->arena);
    for (guint index = 0; index < captures.count; index++) {
        Value held = value_resolve(captures.entries[index].value);
        if (held != value && (depth == 0 || !is_plain_function(live, held, depth - 1))) {
            return false;
        }
    }
    return true;
}

Value node_value(LiveHeap *live, Value value) {
    Value resolved = value_resolve(value);
    if (is_suspension(resolved)) {
        return resolved;
    }
    if (!is_object(resolved) || is_integer(resolved)) {
        return is_suspension(value) ? value : VALUE_NONE;
    }
    switch (object_kind(as_object(resolved))) {
    case OBJECT_CLOSURE:
        return is_plain_function(live, resolved, PLAIN_DEPTH) ? VALUE_NONE : resolved;
    case OBJECT_DATA:
    case OBJECT_PARTIAL:
    case OBJECT_HANDLER:
    case OBJECT_BOUND:
        return resolved;
    case OBJECT_BIG: /* a number is written where it is held */
    case OBJECT_INT64:
    case OBJECT_DOUBLE:
    case OBJECT_ARRAY:   /* no language makes one yet, and it has no card */
    case OBJECT_WAITING: /* suspensions are dealt with above */
    case OBJECT_RUNNING:
    case OBJECT_UPDATED:
    case OBJECT_ALIAS:
    case OBJECT_FRAME: /* the rest is the machine's own */
    case OBJECT_RETURN_POINT:
    case OBJECT_AGENDA:
    case OBJECT_MOVED:
        break;
    }
    return VALUE_NONE;
}

/* What a node holds */

typedef struct {
    GPtrArray *found;
    int visits;
} MentionSearch;

static bool is_function_definition(const Vertex *definition) {
    const Vertex *value = unannotated(vertex_input(definition, ROLE_VALUE));
    while (value->kind == VERTEX_FIX) {
        value = unannotated(vertex_input(value, ROLE_BODY));
    }
    return value->kind == VERTEX_LAMBDA;
}

static bool is_data_definition(const Vertex *binder) {
    return binder->kind == VERTEX_DEFINITION && !is_prelude(binder) && is_top_level(binder) &&
           !is_function_definition(binder);
}

static bool add_mention(Vertex *vertex, void *data) {
    MentionSearch *search = data;
    Vertex *binder = binder_of_name(vertex);
    if (binder && is_data_definition(binder) && !g_ptr_array_find(search->found, binder, NULL)) {
        g_ptr_array_add(search->found, binder);
    }
    return ++search->visits < MOST_VISITS;
}

static const GPtrArray *mentions_of(LiveHeap *live, const Vertex *code) {
    GPtrArray *mentions = g_hash_table_lookup(live->mentions, code);
    if (!mentions) {
        MentionSearch search = {g_ptr_array_new(), 0};
        graph_walk(code, &(Visitor){.enter = add_mention}, &search);
        mentions = search.found;
        g_hash_table_insert(live->mentions, (gpointer)code, mentions);
    }
    return mentions;
}

static GArray *parts_of_code(LiveHeap *live, Value value) {
    Attributions captures = machine_captures(live->machine, value, &live->arena);
    GArray *parts =
        g_array_append_vals(g_array_set_size(live->parts, 0), captures.entries, captures.count);
    const GPtrArray *mentions = mentions_of(live, machine_code_of(live->machine, value));
    for (guint index = 0; index < MIN(mentions->len, MOST_PARTS); index++) {
        for (guint known = 0; known < live->definitions->len; known++) {
            if (g_array_index(live->definitions, Part, known).vertex == mentions->pdata[index]) {
                g_array_append_val(parts, g_array_index(live->definitions, Part, known));
            }
        }
    }
    return parts;
}

const GArray *live_parts(LiveHeap *live, Value value) {
    if (is_handler(value)) {
        value = value_resolve(machine_handler(live->machine, value).function);
    }
    if (has_code(value)) {
        return parts_of_code(live, value);
    }
    GArray *parts = g_array_set_size(live->parts, 0);
    if (has_kind(value, OBJECT_DATA) || has_kind(value, OBJECT_PARTIAL)) {
        for (size_t index = 0; index < object_size(as_object(value)); index++) {
            APPEND_ELEMENT(parts, Part, NULL, as_object(value)->fields[index]);
        }
    }
    return parts;
}

/* Of values that no variable names, only nodes are worth their room. */
static void add_unnamed(LiveHeap *live, GArray *parts, Attributions unnamed) {
    for (guint index = unnamed.count; index-- > 0;) {
        Part part = unnamed.entries[index];
        if (node_value(live, value_resolve(part.value)) == VALUE_NONE) {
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

const GArray *live_frame_parts(LiveHeap *live, const Frame *frame) {
    GArray *parts = g_array_set_size(live->parts, 0);
    g_array_append_vals(parts, frame->environment.entries, frame->environment.count);
    add_unnamed(live, parts, frame->matched);
    add_unnamed(live, parts, frame->stack);
    if (frame->depth == 0) {
        g_autoptr(GArray) unprinted = machine_unprinted(live->machine, MOST_UNPRINTED);
        FOR_EACH_ELEMENT (const Value, value, unprinted) {
            APPEND_ELEMENT(parts, Part, NULL, *value);
        }
    }
    return parts;
}

/* The search */

/* Binding a handler makes a new object. All of them go by the first that was seen. */
static Value identity_of(const LiveHeap *live, Value node) {
    if (!is_handler(node)) {
        return node;
    }
    HandlerView handler = machine_handler(live->machine, node);
    if (!g_hash_table_contains(live->handlers, &handler)) {
        g_hash_table_insert(live->handlers, g_memdup2(&handler, sizeof handler), value_key(node));
    }
    return from_object(g_hash_table_lookup(live->handlers, &handler));
}

/* A handler's node shows its function, which therefore has none of its own. */
static Value node_in(LiveHeap *live, Value value) {
    Value node = node_value(live, value);
    if (!has_kind(node, OBJECT_CLOSURE)) {
        return node;
    }
    HandlerView handler = {vertex_parent(machine_code_of(live->machine, node)), .function = node};
    const Object *known = g_hash_table_lookup(live->handlers, &handler);
    return known ? from_object(known) : node;
}

static LiveNode *member_of(const LiveHeap *live, Value node) {
    gpointer key = value_key(identity_of(live, node));
    size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(live->indices, key));
    return number ? live_node_at(live, number - 1) : NULL;
}

LiveNode *live_find(LiveHeap *live, Value value) {
    return member_of(live, node_in(live, value));
}

static LiveNode *add_member(LiveHeap *live, Value node, int holder) {
    if (live->nodes->len == live->most) {
        live->cut = true;
        return NULL;
    }
    LiveNode added = {.value = node,
                      .identity = identity_of(live, node),
                      .holder = holder,
                      .through = {VALUE_NONE, VALUE_NONE}};
    g_array_append_val(live->nodes, added);
    size_t number = live->nodes->len;
    g_hash_table_insert(live->indices, value_key(added.identity), GSIZE_TO_POINTER(number));
    return live_node_at(live, live->nodes->len - 1);
}

/* NULL if the value is no node, or there is no more room. */
static LiveNode *add_live_node(LiveHeap *live, Value value, int holder) {
    Value node = node_in(live, value);
    if (node == VALUE_NONE) {
        return NULL;
    }
    LiveNode *live_node = member_of(live, node);
    live_node = live_node ? live_node : add_member(live, node, holder);
    if (live_node && has_kind(node, OBJECT_BOUND)) {
        live_node->value = node; /* it tells more than the handler that it binds */
    }
    if (live_node && is_in_state(value, OBJECT_UPDATED) && value != live_node->through[0]) {
        live_node->through[live_node->through[0] != VALUE_NONE] = value;
    }
    return live_node;
}

static void add_parts(LiveHeap *live, const GArray *parts, int holder) {
    FOR_EACH_ELEMENT (const Part, part, parts) {
        LiveNode *live_node = add_live_node(live, part->value, holder);
        if (live_node) {
            live_node->holders++;
            live_node->in_frame |= holder < 0;
        }
    }
}

void live_add(LiveHeap *live, Value value) {
    add_live_node(live, value, -1);
}

void live_add_frame(LiveHeap *live, const Frame *frame) {
    live_add(live, frame->updates);
    add_parts(live, live_frame_parts(live, frame), -1);
}

void live_add_globals(LiveHeap *live) {
    g_autoptr(GArray) state = machine_state(live->machine);
    add_parts(live, state, -1);
    FOR_EACH_ELEMENT (const Part, definition, live->definitions) {
        LiveNode *live_node = is_data_definition(definition->vertex)
                                  ? add_live_node(live, definition->value, -1)
                                  : NULL;
        if (live_node && !live_node->definition) {
            live_node->definition = definition->vertex;
        }
    }
}

void live_explore(LiveHeap *live) {
    for (; live->explored < live->nodes->len; live->explored++) {
        Value value = live_node_at(live, live->explored)->value;
        add_parts(live, live_parts(live, value), (int)live->explored);
    }
}
