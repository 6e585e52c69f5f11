/* Cheney's copying collector: the copies are their own queue, so nothing recurses.

   It treats suspensions specially. An updated one is replaced by its result, unless a rewind may
   reset it. One that has started no longer needs its captured variables, and dropping them is what
   lets a consumer run through a long list in constant space; they are kept only if a jump could
   make the suspension unevaluated again. */
#include "runtime/collector.h"

enum {
    MOVED_SHIFT = 8,
    /* Each round lets the marks found so far keep more. A long chain of them would take as many
       rounds, so after these everything in doubt is kept. */
    EXACT_ROUNDS = 4,
};

typedef struct {
    Runtime *runtime;
    Space nursery;
    Space old; /* empty in a minor collection */
    Value *scanned;
    Value *next;
    bool major;
    bool revisits;
    uint64_t replaceable; /* the kind of a suspension that gives way to its result */
    GPtrArray *started;   /* copies of started suspensions, whose captures are in doubt */
} Collector;

static inline bool is_condemned(const Collector *collector, const Object *object) {
    return space_holds(&collector->nursery, object) || space_holds(&collector->old, object);
}

static inline Object *moved_to(const Object *object) {
    return as_object(object->header >> MOVED_SHIFT);
}

static inline Object *copy(Collector *collector, Object *object) {
    size_t size = object_size(object);
    Object *new = (Object *)collector->next;
    collector->next += object_words(size);
    new->header = object->header & ~(uint64_t)(FLAG_SHARED | FLAG_RESETTABLE);
    for (size_t index = 0; index < size; index++) {
        new->fields[index] = object->fields[index];
        KEEP_LOOP();
    }
    object->header = from_object(new) << MOVED_SHIFT | OBJECT_MOVED;
    return new;
}

static inline Value forward(Collector *collector, Value value) {
    /* Both kinds of address, and nothing else, end in two zero bits. */
    while ((value & 3) == 0) {
        Value tag = value & TAG_MASK;
        Object *object = as_object(value - tag);
        if (!is_condemned(collector, object)) {
            break;
        }
        uint64_t state = object->header & (KIND_MASK | FLAG_TRAILED);
        if (tag == TAG_SUSPENSION && (state == collector->replaceable || state == OBJECT_ALIAS)) {
            value = object->fields[SUSPENSION_RESULT];
            continue;
        }
        object = object_kind(object) == OBJECT_MOVED ? moved_to(object) : copy(collector, object);
        if (collector->revisits && tag == TAG_SUSPENSION) {
            object->header |= FLAG_SHARED;
        }
        return from_object(object) + tag;
    }
    return value;
}

static inline void forward_all(Collector *collector, Value *values, size_t count) {
    for (size_t index = 0; index < count; index++) {
        values[index] = forward(collector, values[index]);
    }
}

static void drop_captures(Object *suspension) {
    for (size_t index = SUSPENSION_CAPTURES; index < object_size(suspension); index++) {
        suspension->fields[index] = VALUE_NONE;
    }
}

static void scan_started(Collector *collector, Object *suspension) {
    forward_all(collector, &suspension->fields[SUSPENSION_RESULT], 1);
    if (collector->revisits) {
        g_ptr_array_add(collector->started, suspension);
    } else {
        drop_captures(suspension);
    }
}

static void scan_copies(Collector *shared) {
    Collector collector = *shared; /* a copy that the compiler can keep in registers */
    while (collector.scanned < collector.next) {
        Object *object = (Object *)collector.scanned;
        ObjectKind kind = object_kind(object);
        collector.scanned += object_words(object_size(object));
        if (kind == OBJECT_RUNNING || kind == OBJECT_UPDATED) {
            scan_started(&collector, object);
        } else if (kind != OBJECT_BIG) {
            forward_all(&collector, object->fields, object_size(object));
        }
        if (G_UNLIKELY(kind == OBJECT_MARK)) {
            rewind_note_live_mark(collector.runtime, object);
        }
    }
    *shared = collector;
}

static void forward_stack(Collector *collector) {
    Runtime *runtime = collector->runtime;
    for (Cursor at = dump_top(runtime); at.on_stack; dump_descend(runtime, &at)) {
        for (size_t slot = 0; slot < at.site->size; slot++) {
            if (site_keeps(at.site, slot)) {
                forward_all(collector, &at.slots[slot], 1);
            }
        }
    }
    forward_all(collector, &runtime->dump.saved, 1);
}

/* In these lists, what a collection has seen is old, and cannot be changed. */
static void forward_definitions(Collector *collector) {
    Runtime *runtime = collector->runtime;
    GArray *used = runtime->used_globals;
    for (size_t index = collector->major ? 0 : runtime->old_globals; index < used->len; index++) {
        forward_all(collector, &runtime->globals[g_array_index(used, uint32_t, index)], 1);
    }
    runtime->old_globals = used->len;
}

static void forward_state(Collector *collector) {
    State *state = &collector->runtime->state;
    for (size_t index = 0; index < state->cell_count; index++) {
        forward_all(collector, &state->cells[index].value, 1);
    }
    for (size_t index = collector->major ? 0 : state->old_undos; index < state->undos->len;
         index++) {
        forward_all(collector, &g_array_index(state->undos, Undo, index).value, 1);
    }
    state->old_undos = state->undos->len;
    forward_all(collector, &state->codes, 1);
}

static void forward_remembered(Collector *collector) {
    const GPtrArray *remembered = collector->runtime->heap.remembered;
    for (size_t index = 0; index < remembered->len; index++) {
        Object *suspension = g_ptr_array_index(remembered, index);
        forward_all(collector, &suspension->fields[SUSPENSION_RESULT], 1);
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
    return object_kind(suspension) == OBJECT_RUNNING && (suspension->header & FLAG_SHARED) &&
           (collector->runtime->catches || rewind_may_abandon(collector->runtime, suspension));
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

/* The trail and the captures of started suspensions matter only to live marks, but what they keep
   may hold more marks. */
static void keep_what_jumps_need(Collector *collector) {
    Runtime *runtime = collector->runtime;
    TrailSweep sweep = {collector->major, survivor, keep_change, collector};
    for (size_t round = 0;; round++) {
        const Value *before = collector->next;
        rewind_keep_changes(runtime, &sweep, round < EXACT_ROUNDS);
        scan_copies(collector);
        if (!keep_captures(collector, round < EXACT_ROUNDS) && collector->next == before) {
            break;
        }
    }
    for (size_t index = 0; index < collector->started->len; index++) {
        Object *suspension = g_ptr_array_index(collector->started, index);
        suspension->header &= ~(uint64_t)FLAG_TRAILED;
        drop_captures(suspension);
    }
    rewind_drop_the_rest(runtime, &sweep);
}

void collect_into(Runtime *runtime, Space *to) {
    bool major = to != &runtime->heap.old;
    Collector collector = {
        .runtime = runtime,
        .nursery = runtime->heap.nursery,
        .old = major ? runtime->heap.old : (Space){0},
        .scanned = to->next,
        .next = to->next,
        .major = major,
        .revisits = runtime->jumps || runtime->catches,
        .replaceable = runtime->counts_reuse ? KIND_MASK : OBJECT_UPDATED,
        .started = g_ptr_array_new(),
    };
    rewind_forget_marks(runtime, major);
    forward_stack(&collector);
    forward_all(&collector, &runtime->handlers, 1);
    forward_all(&collector, &runtime->held, 1);
    forward_all(&collector, runtime->shown, G_N_ELEMENTS(runtime->shown));
    forward_definitions(&collector);
    forward_state(&collector);
    if (!major) {
        forward_remembered(&collector);
    }
    scan_copies(&collector);
    if (collector.revisits) {
        keep_what_jumps_need(&collector);
    }
    g_ptr_array_unref(collector.started);
    to->next = collector.next;
}
