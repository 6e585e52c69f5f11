/* Cheney's copying collector: the copies are their own queue, so nothing recurses.

   It treats suspensions specially. An updated one is replaced by its result, unless a rewind may
   reset it. One that has started no longer needs its captured variables, and dropping them is what
   lets a consumer run through a long list in constant space; they are kept only if a jump could
   make the suspension unevaluated again. One that only selects may be resolved: see selection.h.

   A major collection keeps a top-level definition only if code that it has found alive names it. */
#include "runtime/heap/collector.h"

#include "platform/memory.h"
#include "runtime/heap/roots.h"

enum {
    WORDS_AT_ONCE = 1 << 17,
    /* Each round lets the return points found so far keep more. A long chain of them would take as
       many rounds, so after these everything in doubt is kept. */
    EXACT_ROUNDS = 4,
};

typedef struct {
    Runtime *runtime;
    Space nursery;
    Space old; /* empty in a minor collection */
    Value *scanned;
    Value *next;
    bool major;
    bool may_restart;
    uint64_t replaceable;
    IndexWorklist *needed; /* the definitions of the code found so far; NULL if all are kept */
    Resolver *resolver;
    GPtrArray *started; /* copies of started suspensions, whose captures are in doubt */
} Collector;

static inline bool is_condemned(const Collector *collector, const Object *object) {
    return space_holds(&collector->nursery, object) || space_holds(&collector->old, object);
}

static inline Object *copy(Collector *collector, Object *object) {
    size_t size = object_size(object);
    Object *new = (Object *)collector->next;
    collector->next += object_words(size);
    new->header = object->header & ~(uint64_t)(FLAG_SHARED | FLAG_RESETTABLE | FLAG_COVERED);
    for (size_t index = 0; index < size; index++) {
        new->fields[index] = object->fields[index];
        KEEP_LOOP();
    }
    object->header = from_object(new) << MOVED_SHIFT | OBJECT_MOVED;
    return new;
}

static inline Value forward(Collector *collector, Value value) {
    while (is_address(value)) {
        Value tag = value & TAG_MASK;
        Object *object = as_object(value - tag);
        if (!is_condemned(collector, object)) {
            if (collector->needed) { /* the VM has closures outside the heap */
                worklist_add(collector->needed, definitions_of(collector->runtime, object));
            }
            break;
        }
        if (tag == TAG_SUSPENSION && waiting_selection(collector->runtime, object)) {
            selection_resolve(collector->resolver, object);
        }
        if (tag == TAG_SUSPENSION && is_replaced(object, collector->replaceable)) {
            value = object->fields[SUSPENSION_RESULT];
            continue;
        }
        object = object_kind(object) == OBJECT_MOVED ? moved_to(object) : copy(collector, object);
        if (collector->may_restart && tag == TAG_SUSPENSION) {
            object->header |= FLAG_SHARED;
        }
        return from_object(object) + tag;
    }
    return value;
}

static inline void forward_all(Collector *collector, Value *values, size_t count) {
    for (const Value *end = values + count; values < end; values++) {
        if (is_address(*values)) {
            *values = forward(collector, *values);
        }
    }
}

static void drop_captures(Object *suspension) {
    for (size_t index = SUSPENSION_CAPTURES; index < object_size(suspension); index++) {
        suspension->fields[index] = VALUE_NONE;
    }
}

static void scan_started(Collector *collector, Object *suspension) {
    forward_all(collector, &suspension->fields[SUSPENSION_RESULT], 1);
    if (collector->may_restart) {
        g_ptr_array_add(collector->started, suspension);
    } else {
        drop_captures(suspension);
    }
}

static void flag_covered(const Site *site, const Value *slots) {
    if (site->updates) {
        as_object(slots[SLOT_SUSPENSION])->header |= FLAG_COVERED;
    }
}

/* Scans the copies, until none is left or they reach `end`. */
static void scan_part(Collector *shared, const Value *end) {
    Collector collector = *shared; /* a copy that the compiler can keep in registers */
    while (collector.scanned < collector.next && collector.next < end) {
        Object *object = (Object *)collector.scanned;
        ObjectKind kind = object_kind(object);
        collector.scanned += object_words(object_size(object));
        switch (fields_of(kind)) {
        case FIELDS_VALUES:
            forward_all(&collector, object->fields, object_size(object));
            break;
        case FIELDS_STARTED:
            scan_started(&collector, object);
            break;
        case FIELDS_RAW:
            break;
        }
        if (G_UNLIKELY(kind == OBJECT_RETURN_POINT)) {
            rewind_found_point(collector.runtime, object);
        } else if (G_UNLIKELY(kind == OBJECT_FRAME && frame_is_covered(object))) {
            flag_covered(saved_site(&collector.runtime->dump, object),
                         object->fields + FRAME_SLOTS);
        }
        if (collector.needed) {
            worklist_add(collector.needed, definitions_of(collector.runtime, object));
        }
    }
    *shared = collector;
}

/* In parts, since one collection can take more memory than the machine has left. */
static void scan_copies(Collector *collector) {
    while (collector->scanned < collector->next) {
        const Value *start = collector->next;
        scan_part(collector, start + WORDS_AT_ONCE);
        count_memory_taken((collector->next - start) * sizeof(Value));
    }
}

INLINE void forward_root(Value *root, void *collector) {
    *root = forward(collector, *root);
}

static void forward_roots(Collector *collector) {
    Runtime *runtime = collector->runtime;
    visit_roots(runtime, collector->major, forward_root, collector);
    runtime->state.old_undos = runtime->state.undo_count;
    if (!collector->needed) {
        visit_globals(runtime, collector->major, forward_root, collector);
    }
    size_t covered = runtime->catches ? dump_covered_frames(runtime) : 0;
    for (Cursor at = dump_top(runtime); covered > 0; dump_descend(runtime, &at), covered--) {
        flag_covered(at.site, at.slots);
    }
}

/* Returns whether more were needed than before. */
static bool forward_needed_definitions(Collector *collector) {
    bool more = false;
    while (collector->needed &&
           visit_definitions(collector->runtime, collector->needed, forward_root, collector)) {
        scan_copies(collector);
        more = true;
    }
    return more;
}

/* Functions are forwarded only now, because being defined does not make their code alive. */
static void drop_other_definitions(Collector *collector) {
    Runtime *runtime = collector->runtime;
    GArray *used = runtime->used_globals;
    size_t kept = 0;
    const IndexWorklist *needed = g_steal_pointer(&collector->needed);
    for (size_t index = 0; index < used->len; index++) {
        uint32_t id = g_array_index(used, uint32_t, index);
        uint32_t number = definition_number(&runtime->definitions, id);
        if (number == ALWAYS_KEPT) {
            forward_root(&runtime->globals[id], collector);
        }
        if (number != ALWAYS_KEPT && !worklist_was_added(needed, number)) {
            runtime->globals[id] = 0;
        } else {
            g_array_index(used, uint32_t, kept++) = id;
        }
    }
    g_array_set_size(used, kept);
    scan_copies(collector);
}

static void forward_remembered(Collector *collector) {
    FOR_EACH_POINTER (Value, field, collector->runtime->heap.remembered) {
        *field = forward(collector, *field);
    }
}

/* Where the object is now, or NULL if nothing has reached it. */
static Object *survivor(Object *object, void *data) {
    if (!is_condemned(data, object)) {
        return object;
    }
    return object_kind(object) == OBJECT_MOVED ? moved_to(object) : NULL;
}

static void keep_change(TrailEntry *change, void *data) {
    Collector *collector = data;
    change->object = as_object(forward(collector, from_object(change->object)));
    change->before = forward(collector, change->before);
    change->object->header |= FLAG_RESETTABLE;
}

static bool may_start_again(const Collector *collector, const Object *suspension, bool exact) {
    if (!exact || (suspension->header & FLAG_RESETTABLE)) {
        return true;
    }
    return object_kind(suspension) == OBJECT_RUNNING &&
           suspension_may_restart(collector->runtime, suspension);
}

/* Returns whether it kept any. Even if that copied nothing, it may have shown a suspension that was
   passed over to be shared. */
static bool keep_captures(Collector *collector, bool exact) {
    GPtrArray *started = collector->started;
    bool kept = false;
    for (size_t index = 0; index < started->len;) {
        Object *suspension = g_ptr_array_index(started, index);
        if (may_start_again(collector, suspension, exact)) {
            g_ptr_array_remove_index_fast(started, index);
            if (collector->needed) {
                worklist_add(collector->needed,
                             code_traits(collector->runtime, suspension)->definitions);
            }
            forward_all(collector, &suspension->fields[SUSPENSION_CAPTURES],
                        object_size(suspension) - SUSPENSION_CAPTURES);
            scan_copies(collector);
            kept = true;
        } else {
            index++;
        }
    }
    return kept;
}

/* The trail and the captures of started suspensions matter only to live return points, but what
   they keep may hold more return points. */
static void keep_what_jumps_need(Collector *collector, const TrailSweep *sweep) {
    for (size_t round = 0;; round++) {
        const Value *before = collector->next;
        rewind_keep_changes(collector->runtime, sweep, round < EXACT_ROUNDS);
        scan_copies(collector);
        bool kept = keep_captures(collector, round < EXACT_ROUNDS);
        if (!forward_needed_definitions(collector) && !kept && collector->next == before) {
            break;
        }
    }
}

static void drop_what_no_jump_needs(const Collector *collector, const TrailSweep *sweep) {
    for (size_t index = 0; index < collector->started->len; index++) {
        Object *suspension = g_ptr_array_index(collector->started, index);
        suspension->header &= ~(uint64_t)FLAG_TRAILED;
        drop_captures(suspension);
    }
    rewind_drop_the_rest(collector->runtime, sweep);
}

static void copy_all_that_lives(Collector *collector) {
    TrailSweep sweep = {collector->major, survivor, keep_change, collector};
    forward_roots(collector);
    if (!collector->major) {
        forward_remembered(collector);
    }
    scan_copies(collector);
    forward_needed_definitions(collector);
    if (collector->may_restart) {
        keep_what_jumps_need(collector, &sweep);
    }
    if (collector->needed) {
        drop_other_definitions(collector);
    }
    if (collector->may_restart) {
        drop_what_no_jump_needs(collector, &sweep);
    }
}

bool collect_into(Runtime *runtime, Space *to) {
    bool major = to != &runtime->heap.old;
    Resolver resolver = {runtime, runtime->heap.nursery, major ? runtime->heap.old : (Space){0},
                         trail_first_departure(&runtime->trail), false};
    bool drops = major && drops_definitions(runtime);
    IndexWorklist needed = drops ? needed_by_stack(runtime) : (IndexWorklist){0};
    Collector collector = {
        .runtime = runtime,
        .nursery = resolver.nursery,
        .old = resolver.old,
        .scanned = to->next,
        .next = to->next,
        .major = major,
        .may_restart = runtime->jumps || runtime->catches,
        .replaceable = replaceable_kind(runtime),
        .needed = drops ? &needed : NULL,
        .resolver = &resolver,
        .started = g_ptr_array_new(),
    };
    rewind_forget_points(runtime, major);
    copy_all_that_lives(&collector);
    runtime->old_globals = runtime->used_globals->len;
    g_ptr_array_unref(collector.started);
    worklist_clear(&needed);
    to->next = collector.next;
    return resolver.postponed && trail_first_departure(&runtime->trail) > resolver.first_departure;
}
