/* Keeps the trail of rewind.h, and jumps. A jump abandons the frames that the return point's dump
   does not share. If it is late, it then gives suspensions and the output their earlier state. The
   last part lets the collector drop the entries that no jump can need. */
#include "runtime/control/rewind.h"

#include "runtime/runtime.h"

/* The start of a suspension whose dump is entered again: any return point might abandon it. */
#define UNKNOWN_START from_small(INT64_MAX / 2)

static TrailEntry *entry_at(const Trail *trail, size_t index) {
    return &g_array_index(trail->entries, TrailEntry, index);
}

static uint64_t point_field(const Object *point, size_t field) {
    return as_small(point->fields[field]);
}

static void forget_entry(TrailEntry *entry) {
    if (entry->text) {
        g_string_free(entry->text, true);
    }
}

void trail_init(Trail *trail) {
    *trail = (Trail){.entries = g_array_new(false, false, sizeof(TrailEntry))};
    trail_reset(trail);
}

void trail_reset(Trail *trail) {
    for (size_t index = 0; index < trail->entries->len; index++) {
        forget_entry(entry_at(trail, index));
    }
    *trail = (Trail){.entries = g_array_set_size(trail->entries, 0),
                     .first_point = UINT64_MAX,
                     .first_printed = UINT64_MAX,
                     .changes = trail->changes};
}

void trail_clear(Trail *trail) {
    trail_reset(trail);
    g_array_unref(trail->entries);
}

size_t trail_bytes(const Trail *trail) {
    return trail->entries->len * sizeof(TrailEntry);
}

uint64_t trail_first_departure(const Trail *trail) {
    for (size_t index = 0; index < trail->entries->len; index++) {
        if (entry_at(trail, index)->kind == TRAIL_DEPARTURE) {
            return entry_at(trail, index)->time;
        }
    }
    return UINT64_MAX;
}

static void append(Trail *trail, TrailEntry entry) {
    g_array_append_val(trail->entries, entry);
}

void rewind_add_return_point(Runtime *runtime) {
    Dump *dump = &runtime->dump;
    dump_spill(runtime);
    /* After a tail call or a retry, both applications return at once: one return point serves, and
       the loop takes no space. */
    if (!has_kind(dump->saved, OBJECT_RETURN_POINT)) {
        runtime_reserve(runtime, object_words(POINT_SIZE));
        Object *point = heap_take(&runtime->heap, OBJECT_RETURN_POINT, POINT_SIZE, 0);
        point->fields[POINT_NEXT] = dump->saved;
        point->fields[POINT_DEPTH] = from_small((int64_t)saved_depth(dump->saved));
        point->fields[POINT_MADE] = from_small((int64_t)++runtime->trail.clock);
        point->fields[POINT_LEFT] = from_small(0);
        point->fields[POINT_PRINTED] = from_small((int64_t)line_hold(&runtime->line));
        dump->saved = from_object(point);
    }
}

void rewind_leave(Runtime *runtime, Object *point) {
    Trail *trail = &runtime->trail;
    trail->last_departure = ++trail->clock;
    point->fields[POINT_LEFT] = from_small((int64_t)trail->clock);
    append(trail, (TrailEntry){.kind = TRAIL_DEPARTURE, .object = point, .time = trail->clock});
}

static Value result_of(const Object *suspension) {
    return object_kind(suspension) == OBJECT_UPDATED ? suspension->fields[SUSPENSION_RESULT]
                                                     : VALUE_NONE;
}

void rewind_record_update(Trail *trail, Object *suspension, uint64_t birth) {
    suspension->header |= FLAG_TRAILED;
    append(trail, (TrailEntry){.kind = TRAIL_CHANGE,
                               .object = suspension,
                               .time = birth,
                               .before = result_of(suspension)});
}

static void undo_change(Runtime *runtime, TrailEntry change) {
    Object *suspension = change.object;
    Value now = result_of(suspension);
    if (now == change.before) {
        return;
    }
    rewind_record_update(&runtime->trail, suspension, change.time);
    if (change.before == VALUE_NONE) {
        object_set_kind(suspension, OBJECT_WAITING);
        suspension->fields[SUSPENSION_RESULT] = from_small((int64_t)change.time);
    } else {
        heap_set_result(&runtime->heap, suspension, change.before);
    }
    if (runtime->trail.changes) {
        APPEND_ELEMENT(runtime->trail.changes, Change, from_suspension(suspension), NULL, now,
                       change.before);
    }
}

static void rewind_suspensions(Runtime *runtime, size_t departure, size_t end) {
    const Trail *trail = &runtime->trail;
    uint64_t moment = entry_at(trail, departure)->time;
    for (size_t index = departure; index < end; index++) {
        TrailEntry entry = *entry_at(trail, index);
        if (entry.kind == TRAIL_CHANGE && entry.time < moment &&
            !(entry.object->header & FLAG_REWOUND)) {
            entry.object->header |= FLAG_REWOUND;
            undo_change(runtime, entry);
        }
    }
    for (size_t index = departure; index < end; index++) {
        if (entry_at(trail, index)->kind == TRAIL_CHANGE) {
            entry_at(trail, index)->object->header &= ~(uint64_t)FLAG_REWOUND;
        }
    }
}

/* The line as it was at the departure may since have been cut by other rewinds. */
static void rewind_output(Runtime *runtime, size_t departure, uint64_t printed) {
    Trail *trail = &runtime->trail;
    uint64_t unchanged = printed;
    for (size_t index = departure; index < trail->entries->len; index++) {
        if (entry_at(trail, index)->kind == TRAIL_CUT) {
            unchanged = MIN(unchanged, entry_at(trail, index)->time);
        }
    }
    GString *cut = line_copy_from(&runtime->line, unchanged);
    for (size_t index = trail->entries->len; index-- > departure;) {
        const TrailEntry *entry = entry_at(trail, index);
        if (entry->kind == TRAIL_CUT) {
            line_cut(&runtime->line, entry->time);
            g_string_append_len(runtime->line.text, entry->text->str, (gssize)entry->text->len);
        }
    }
    line_cut(&runtime->line, printed);
    append(trail, (TrailEntry){.kind = TRAIL_CUT, .time = unchanged, .text = cut});
}

static void rewind_to(Runtime *runtime, const Object *point) {
    const Trail *trail = &runtime->trail;
    size_t end = trail->entries->len;
    size_t departure = end - 1;
    while (entry_at(trail, departure)->kind != TRAIL_DEPARTURE ||
           entry_at(trail, departure)->object != point) {
        departure--;
    }
    rewind_suspensions(runtime, departure, end);
    rewind_output(runtime, departure, point_field(point, POINT_PRINTED));
}

/* Orders the links of one dump: a return point has the depth of the frame under it. */
static size_t height(Value saved) {
    return 2 * saved_depth(saved) + has_kind(saved, OBJECT_RETURN_POINT);
}

static Value below(Value saved) {
    return as_object(saved)->fields[FRAME_NEXT];
}

static Value common_part(Value one, Value other) {
    while (one != other) {
        if (height(one) >= height(other)) {
            one = below(one);
        } else {
            other = below(other);
        }
    }
    return one;
}

static size_t abandon_down_to(Runtime *runtime, Value common) {
    Dump *dump = &runtime->dump;
    size_t dropped = saved_depth(dump->saved) - saved_depth(common);
    for (Cursor at = dump_top(runtime); at.on_stack; dump_descend(runtime, &at), dropped++) {
        if (at.site->updates) {
            suspension_abandon(runtime, at.slots);
        }
    }
    for (Value saved = dump->saved; saved != common; saved = below(saved)) {
        Object *link = as_object(saved);
        if (object_kind(link) == OBJECT_RETURN_POINT) {
            rewind_leave(runtime, link);
        } else if (saved_site(dump, link)->updates) {
            suspension_abandon(runtime, link->fields + FRAME_SLOTS);
        }
    }
    return dropped;
}

static void enter_again(Runtime *runtime, Value saved, Value common) {
    for (; saved != common; saved = below(saved)) {
        Object *link = as_object(saved);
        if (object_kind(link) == OBJECT_RETURN_POINT) {
            link->fields[POINT_LEFT] = from_small(0);
        } else if (saved_site(&runtime->dump, link)->updates) {
            Object *suspension = as_object(link->fields[FRAME_SLOTS + SLOT_SUSPENSION]);
            object_set_kind(suspension, OBJECT_RUNNING);
            suspension->fields[SUSPENSION_RESULT] = UNKNOWN_START;
        }
    }
}

size_t rewind_jump(Runtime *runtime, Value point) {
    Value common = common_part(runtime->dump.saved, point);
    size_t dropped = abandon_down_to(runtime, common);
    if (return_point_is_left(point)) {
        rewind_to(runtime, as_object(point));
        enter_again(runtime, point, common);
    }
    dump_reset(&runtime->dump);
    runtime->dump.saved = point;
    return dropped;
}

void rewind_forget_points(Runtime *runtime, bool major) {
    Trail *trail = &runtime->trail;
    if (major) {
        trail->first_point = trail->first_printed = UINT64_MAX;
        trail->old_entries = trail->last_old_departure = 0;
    }
}

void rewind_found_point(Runtime *runtime, const Object *point) {
    Trail *trail = &runtime->trail;
    trail->first_point = MIN(trail->first_point, point_field(point, POINT_MADE));
    trail->first_printed = MIN(trail->first_printed, point_field(point, POINT_PRINTED));
}

/* The return point, unless it is dead or has been entered again since. */
static Object *departed_point(const TrailEntry *departure, const TrailSweep *sweep) {
    Object *point = sweep->survivor(departure->object, sweep->collector);
    return point && point_field(point, POINT_LEFT) == departure->time ? point : NULL;
}

void rewind_keep_changes(Runtime *runtime, const TrailSweep *sweep, bool exact) {
    const Trail *trail = &runtime->trail;
    uint64_t last_departure = trail->last_old_departure;
    for (size_t index = trail->old_entries; index < trail->entries->len; index++) {
        TrailEntry *entry = entry_at(trail, index);
        if (entry->kind == TRAIL_DEPARTURE && departed_point(entry, sweep)) {
            last_departure = entry->time;
        } else if (entry->kind == TRAIL_CHANGE && !entry->kept &&
                   (entry->time < last_departure || !exact)) {
            entry->kept = true;
            sweep->keep(entry, sweep->collector);
        }
    }
}

bool rewind_may_abandon(const Runtime *runtime, const Object *suspension) {
    uint64_t start = as_small(suspension->fields[SUSPENSION_RESULT]);
    return runtime->trail.first_point <= start;
}

static bool survives(Trail *trail, TrailEntry *entry, const TrailSweep *sweep) {
    switch (entry->kind) {
    case TRAIL_DEPARTURE:
        entry->object = departed_point(entry, sweep);
        trail->last_old_departure = entry->object ? entry->time : trail->last_old_departure;
        return entry->object != NULL;
    case TRAIL_CUT:
        if (trail->last_old_departure > 0) {
            trail->first_printed = MIN(trail->first_printed, entry->time);
        }
        return trail->last_old_departure > 0;
    case TRAIL_CHANGE:
        break;
    }
    return entry->kept;
}

/* Once no live return point needs its changes, a suspension that was reset is like any other. */
static void release_reset(const TrailEntry *dropped, const TrailSweep *sweep) {
    Object *suspension = sweep->major && dropped->kind == TRAIL_CHANGE
                             ? sweep->survivor(dropped->object, sweep->collector)
                             : NULL;
    if (suspension && !(suspension->header & FLAG_RESETTABLE)) {
        suspension->header &= ~(uint64_t)FLAG_TRAILED;
    }
}

void rewind_drop_the_rest(Runtime *runtime, const TrailSweep *sweep) {
    Trail *trail = &runtime->trail;
    size_t count = trail->old_entries;
    for (size_t index = count; index < trail->entries->len; index++) {
        TrailEntry entry = *entry_at(trail, index);
        if (survives(trail, &entry, sweep)) {
            entry.kept = false;
            *entry_at(trail, count++) = entry;
        } else {
            release_reset(&entry, sweep);
            forget_entry(&entry);
        }
    }
    g_array_set_size(trail->entries, count);
    trail->old_entries = count;
    trail->last_departure = trail->last_old_departure;
    runtime->line.held_from = trail->first_printed;
}
