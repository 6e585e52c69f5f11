#include "runtime/control/rewind.h"

#include "runtime/runtime.h"

/* The start of a suspension whose dump is entered again: any mark might abandon it. */
#define UNKNOWN_START from_small(INT64_MAX / 2)

static TrailEntry *entry_at(const Trail *trail, size_t index) {
    return &g_array_index(trail->entries, TrailEntry, index);
}

static uint64_t mark_field(const Object *mark, size_t field) {
    return as_small(mark->fields[field]);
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
                     .first_mark = UINT64_MAX,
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

void rewind_mark(Runtime *runtime) {
    Dump *dump = &runtime->dump;
    dump_spill(runtime);
    /* After a tail call or a retry, both applications return at once: one mark serves, and the
       loop takes no space. */
    if (!has_kind(dump->saved, OBJECT_MARK)) {
        runtime_reserve(runtime, object_words(MARK_SIZE));
        Object *mark = heap_take(&runtime->heap, OBJECT_MARK, MARK_SIZE, 0);
        mark->fields[MARK_NEXT] = dump->saved;
        mark->fields[MARK_DEPTH] = from_small((int64_t)saved_depth(dump->saved));
        mark->fields[MARK_MADE] = from_small((int64_t)++runtime->trail.clock);
        mark->fields[MARK_LEFT] = from_small(0);
        mark->fields[MARK_PRINTED] = from_small((int64_t)line_hold(&runtime->line));
        dump->saved = from_object(mark);
    }
}

void rewind_leave(Runtime *runtime, Object *mark) {
    Trail *trail = &runtime->trail;
    trail->last_departure = ++trail->clock;
    mark->fields[MARK_LEFT] = from_small((int64_t)trail->clock);
    append(trail, (TrailEntry){.kind = TRAIL_DEPARTURE, .object = mark, .time = trail->clock});
}

static Value result_of(const Object *suspension) {
    return object_kind(suspension) == OBJECT_UPDATED ? suspension->fields[SUSPENSION_RESULT]
                                                     : VALUE_NONE;
}

void rewind_note_update(Trail *trail, Object *suspension, uint64_t birth) {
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
    rewind_note_update(&runtime->trail, suspension, change.time);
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

static void rewind_to(Runtime *runtime, const Object *mark) {
    const Trail *trail = &runtime->trail;
    size_t end = trail->entries->len;
    size_t departure = end - 1;
    while (entry_at(trail, departure)->kind != TRAIL_DEPARTURE ||
           entry_at(trail, departure)->object != mark) {
        departure--;
    }
    rewind_suspensions(runtime, departure, end);
    rewind_output(runtime, departure, mark_field(mark, MARK_PRINTED));
}

/* Orders the links of one dump: a mark has the depth of the frame under it. */
static size_t height(Value saved) {
    return 2 * saved_depth(saved) + has_kind(saved, OBJECT_MARK);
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
        if (object_kind(link) == OBJECT_MARK) {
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
        if (object_kind(link) == OBJECT_MARK) {
            link->fields[MARK_LEFT] = from_small(0);
        } else if (saved_site(&runtime->dump, link)->updates) {
            Object *suspension = as_object(link->fields[FRAME_SLOTS + SLOT_SUSPENSION]);
            object_set_kind(suspension, OBJECT_RUNNING);
            suspension->fields[SUSPENSION_RESULT] = UNKNOWN_START;
        }
    }
}

size_t rewind_jump(Runtime *runtime, Value mark) {
    Value common = common_part(runtime->dump.saved, mark);
    size_t dropped = abandon_down_to(runtime, common);
    if (mark_is_left(mark)) {
        rewind_to(runtime, as_object(mark));
        enter_again(runtime, mark, common);
    }
    dump_reset(&runtime->dump);
    runtime->dump.saved = mark;
    return dropped;
}

void rewind_forget_marks(Runtime *runtime, bool major) {
    Trail *trail = &runtime->trail;
    if (major) {
        trail->first_mark = trail->first_printed = UINT64_MAX;
        trail->old_entries = trail->last_old_departure = 0;
    }
}

void rewind_note_live_mark(Runtime *runtime, const Object *mark) {
    Trail *trail = &runtime->trail;
    trail->first_mark = MIN(trail->first_mark, mark_field(mark, MARK_MADE));
    trail->first_printed = MIN(trail->first_printed, mark_field(mark, MARK_PRINTED));
}

/* The mark, unless it is dead or has been entered again since. */
static Object *departed_mark(const TrailEntry *departure, const TrailSweep *sweep) {
    Object *mark = sweep->survivor(departure->object, sweep->collector);
    return mark && mark_field(mark, MARK_LEFT) == departure->time ? mark : NULL;
}

void rewind_keep_changes(Runtime *runtime, const TrailSweep *sweep, bool exact) {
    const Trail *trail = &runtime->trail;
    uint64_t last_departure = trail->last_old_departure;
    for (size_t index = trail->old_entries; index < trail->entries->len; index++) {
        TrailEntry *entry = entry_at(trail, index);
        if (entry->kind == TRAIL_DEPARTURE && departed_mark(entry, sweep)) {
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
    return runtime->trail.first_mark <= start;
}

static bool survives(Trail *trail, TrailEntry *entry, const TrailSweep *sweep) {
    switch (entry->kind) {
    case TRAIL_DEPARTURE:
        entry->object = departed_mark(entry, sweep);
        trail->last_old_departure = entry->object ? entry->time : trail->last_old_departure;
        return entry->object != NULL;
    case TRAIL_CUT:
        if (trail->last_old_departure > 0) {
            trail->first_printed = MIN(trail->first_printed, entry->time);
        }
        return trail->last_old_departure > 0;
    default:
        return entry->kept;
    }
}

/* A suspension that a rewind has reset is like any other once no live mark needs its changes. */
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
