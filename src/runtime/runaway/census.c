/* The census of a run that has been stopped: it counts the frames of the dump by function, looks
   for the longest chain in the live heap, and reads how far the printer has come. It changes
   nothing, and searches only near the roots, so it is quick even when the heap is full. */
#include "runtime/runaway/census.h"

#include "graph/functions.h"
#include "runtime/agenda.h"

enum {
    FRAMES_SEARCHED = 32,
    VALUES_SEARCHED = 512,
    LONG_ENOUGH = 100000, /* no longer chain is looked for, as each takes time to measure */
};

/* ---- Counting frames */

const Vertex *function_around(const Vertex *vertex) {
    while (vertex && vertex->kind != VERTEX_LAMBDA) {
        vertex = vertex_parent(vertex);
    }
    while (vertex && parent_past_annotations(vertex)->kind == VERTEX_LAMBDA) {
        vertex = parent_past_annotations(vertex);
    }
    return vertex;
}

/* By name a suspension's frame updates nothing, so only the graph tells it from a call's. */
static bool evaluates_suspension(const Runtime *runtime, const Site *site) {
    if (site->updates || runtime->options.strategy != STRATEGY_NAME) {
        return site->updates;
    }
    for (const Edge *edge = vertex_owner(site->vertex); edge; edge = vertex_owner(edge->from)) {
        Evaluation evaluation = edge_evaluation(edge);
        if (evaluation == EVALUATION_ENTERED || edge->to->kind == VERTEX_LAMBDA) {
            return false;
        }
        if (evaluation == EVALUATION_LAZY || evaluation == EVALUATION_SUSPENDED) {
            return true;
        }
    }
    return false;
}

/* Adds the group of this site if it is new, and returns its index. */
static size_t group_of(const Runtime *runtime, GArray *groups, const Site *site) {
    FrameGroup wanted = {function_around(site->vertex), evaluates_suspension(runtime, site), 0};
    for (size_t index = 0; index < groups->len; index++) {
        const FrameGroup *group = &g_array_index(groups, FrameGroup, index);
        if (group->function == wanted.function && group->suspended == wanted.suspended) {
            return index;
        }
    }
    g_array_append_val(groups, wanted);
    return groups->len - 1;
}

/* A dump may have a hundred million frames, but they stand at few sites. */
GArray *group_frames(const Runtime *runtime) {
    GArray *groups = g_array_new(false, false, sizeof(FrameGroup));
    g_autoptr(GHashTable) groups_of_sites = g_hash_table_new(NULL, NULL);
    const Site *previous = NULL;
    void *index = NULL;
    for (Cursor at = dump_top(runtime); at.site; dump_descend_to_caller(runtime, &at)) {
        if (!at.site->vertex) {
            continue;
        }
        if (at.site != previous &&
            !g_hash_table_lookup_extended(groups_of_sites, at.site, NULL, &index)) {
            index = GSIZE_TO_POINTER(group_of(runtime, groups, at.site));
            g_hash_table_insert(groups_of_sites, (Site *)at.site, index);
        }
        previous = at.site;
        g_array_index(groups, FrameGroup, GPOINTER_TO_SIZE(index)).count++;
    }
    return groups;
}

Value latest_argument(const Runtime *runtime, const Vertex *parameter) {
    Value value = VALUE_NONE;
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && value == VALUE_NONE && seen < FRAMES_SEARCHED; seen++) {
        if (at.site->vertex) {
            value = runtime->dump.frames.parameter_in(runtime, at, parameter);
        }
        dump_descend(runtime, &at);
    }
    return value;
}

/* ---- Measuring chains */

/* The object, if all its fields are values that the collector keeps up to date. */
static const Object *object_with_fields(Value value) {
    const Object *object = is_address(value) ? as_object(value & ~(Value)TAG_MASK) : NULL;
    bool has_fields = object && holds_data(object_kind(object)) &&
                      fields_of(object_kind(object)) == FIELDS_VALUES;
    return has_fields ? object : NULL;
}

/* The last field that is of the same constructor or the same code as the object, or NULL. */
static const Object *next_link(const Object *link) {
    for (size_t index = object_size(link); index-- > 0;) {
        const Object *field = object_with_fields(value_resolve(link->fields[index]));
        if (field && object_kind(field) == object_kind(link) &&
            object_info(field) == object_info(link)) {
            return field;
        }
        if (object_kind(link) == OBJECT_DATA && object_info(link) == CONSTRUCTOR_CONS) {
            break; /* the head of a list is no part of it, even if it is a list too */
        }
    }
    return NULL;
}

/* A cycle does not grow, and counts as 0. Brent's method finds it. */
static size_t chain_length(const Object *link) {
    const Object *landmark = NULL;
    size_t length = 0;
    for (; link; link = next_link(link)) {
        if (link == landmark) {
            return 0;
        }
        length++;
        landmark = (length & (length - 1)) == 0 ? link : landmark;
    }
    return length;
}

static void add_candidate(GArray *candidates, Value value, const Vertex *holder) {
    HeldChain candidate = {value_resolve(value), 0, holder};
    if (candidates->len < VALUES_SEARCHED && object_with_fields(candidate.first)) {
        g_array_append_val(candidates, candidate);
    }
}

static void add_roots(const Runtime *runtime, GArray *candidates) {
    for (size_t index = 0; index < runtime->state.cell_count; index++) {
        const Cell *cell = &runtime->state.cells[index];
        add_candidate(candidates, cell->value, cell->variable);
    }
    FOR_EACH_ELEMENT (const uint32_t, id, runtime->used_globals) {
        const Vertex *global = graph_vertex(runtime->graph, *id);
        if (global->kind == VERTEX_DEFINITION) {
            add_candidate(candidates, runtime->globals[*id], global);
        }
    }
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && seen < FRAMES_SEARCHED; seen++, dump_descend(runtime, &at)) {
        for (size_t slot = 0; slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot)) {
                add_candidate(candidates, at.slots[slot], at.site->vertex);
            }
        }
    }
}

HeldChain longest_chain(const Runtime *runtime) {
    g_autoptr(GArray) candidates = g_array_new(false, false, sizeof(HeldChain));
    add_roots(runtime, candidates);
    HeldChain longest = {0};
    for (size_t next = 0; next < candidates->len && longest.length < LONG_ENOUGH; next++) {
        HeldChain chain = g_array_index(candidates, HeldChain, next);
        const Object *object = object_with_fields(chain.first);
        if (object_kind(object) == OBJECT_DATA || object_kind(object) == OBJECT_WAITING) {
            chain.length = chain_length(object);
            longest = chain.length > longest.length ? chain : longest;
        }
        for (size_t index = 0; index < object_size(object); index++) {
            add_candidate(candidates, object->fields[index], chain.holder);
        }
    }
    return longest;
}

/* ---- Counting what is printed */

static uint64_t items_on_agenda(Value agenda) {
    uint64_t most = 0;
    for (Value task[TASK_SLOTS] = {agenda}; task[TASK_AGENDA] != VALUE_NIL;) {
        AgendaItem item = agenda_pop(task);
        if (item.kind == PRINT_ITEMS || item.kind == PRINT_CHARACTERS ||
            item.kind == PRINT_LIST_REST) {
            most = MAX(most, item.count);
        }
    }
    return most;
}

uint64_t items_printed(const Runtime *runtime) {
    Cursor at = dump_top(runtime);
    for (size_t seen = 0; at.site && seen < FRAMES_SEARCHED; seen++, dump_descend(runtime, &at)) {
        for (size_t slot = 0; at.site->vertex == runtime->result && slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot) && has_kind(at.slots[slot], OBJECT_AGENDA)) {
                return items_on_agenda(at.slots[slot]);
            }
        }
    }
    return 0;
}
