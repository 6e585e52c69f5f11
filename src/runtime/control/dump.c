/* Moves frames between the stack and the heap, as dump.h describes, and walks through them wherever
   they are. A saved frame keeps only its live slots. */
#include "runtime/control/dump.h"

#include "runtime/control/chains.h"
#include "runtime/runtime.h"

#ifdef ALEXG_EAGER_COLLECTOR
enum { STACK_WORDS = 64 };
#else
enum { STACK_WORDS = 32 * 1024 };
#endif

/* Engines write a return word, and the arguments of a partial application, before they check. */
enum { STACK_MARGIN = 8 };

void site_set_live(Site *site, IndexSet live, uint32_t first_operand) {
    uint32_t operands = first_operand < LEAF_INDICES ? UINT32_MAX << first_operand : 0;
    site->live = live;
    site->first_operand = first_operand;
    site->first_live = index_set_leaf(live, 0) | operands;
}

/* The current frame must be at the base. */
static void resize_stack(Dump *dump, size_t words) {
    Value *memory = g_renew(Value, dump->base ? dump->base - 1 : NULL, 1 + words + STACK_MARGIN);
    memory[0] = 0;
    dump->frame = dump->base = memory + 1;
    dump->limit = dump->base + words;
}

void dump_init(Dump *dump, Frames frames) {
    *dump = (Dump){.frames = frames};
    resize_stack(dump, STACK_WORDS);
    dump_reset(dump);
}

void dump_clear(Dump *dump) {
    g_free(dump->base - 1);
}

void dump_reset(Dump *dump) {
    static const Site empty = {0};
    dump->frame = dump->base;
    dump->site = &empty;
    dump->saved = VALUE_NONE;
}

size_t dump_stack_bytes(const Runtime *runtime) {
    const Dump *dump = &runtime->dump;
    return (dump->frame - dump->base + dump->site->size) * sizeof(Value);
}

/* A return word is saved with its low bit set, so that the collector takes it for a number. */
static Value saved_return(const Object *frame) {
    return frame->fields[FRAME_RETURN] - 1;
}

const Site *saved_site(const Dump *dump, const Object *frame) {
    return dump->frames.site_of(saved_return(frame));
}

Cursor dump_top(const Runtime *runtime) {
    const Dump *dump = &runtime->dump;
    return (Cursor){dump->frame, dump->site, true, dump->saved};
}

void dump_descend(const Runtime *runtime, Cursor *cursor) {
    const Dump *dump = &runtime->dump;
    if (cursor->on_stack && cursor->slots > dump->base) {
        cursor->site = dump->frames.site_of(cursor->slots[-1]);
        cursor->slots -= cursor->site->size + 1;
        return;
    }
    Value below = cursor->below;
    if (has_kind(below, OBJECT_RETURN_POINT)) {
        below = as_object(below)->fields[POINT_NEXT];
    }
    if (below == VALUE_NONE) {
        *cursor = (Cursor){0};
        return;
    }
    Object *frame = as_object(below);
    *cursor = (Cursor){frame->fields + FRAME_SLOTS, saved_site(dump, frame), false,
                       frame->fields[FRAME_NEXT]};
}

void dump_descend_to_caller(const Runtime *runtime, Cursor *cursor) {
    if (cursor->site->caller) {
        cursor->site = cursor->site->caller;
    } else {
        dump_descend(runtime, cursor);
    }
}

static size_t frames_under_current(const Dump *dump) {
    size_t count = 0;
    for (const Value *slots = dump->frame; slots > dump->base; count++) {
        slots -= dump->frames.site_of(slots[-1])->size + 1;
    }
    return count;
}

size_t dump_covered_frames(const Runtime *runtime) {
    size_t covered = 0;
    size_t above = 0;
    Cursor at = dump_top(runtime);
    for (; at.on_stack; dump_descend(runtime, &at), above++) {
        covered = at.site->catcher ? above : covered;
    }
    Value saved = runtime->dump.saved;
    bool catches_lower = at.site && (at.site->catcher || frame_is_covered(as_object(saved)));
    return catches_lower ? above : covered;
}

static Object *save_frame(Heap *heap, const Value *slots, const Site *site, size_t depth,
                          bool covered) {
    Object *frame = heap_take(heap, OBJECT_FRAME, FRAME_SLOTS + site->size, covered);
    frame->fields[FRAME_DEPTH] = from_small((int64_t)depth);
    frame->fields[FRAME_RETURN] = slots[site->size] + 1;
    for (size_t slot = 0; slot < site->size; slot++) {
        frame->fields[FRAME_SLOTS + slot] = site_keeps(site, slot) ? slots[slot] : VALUE_NONE;
    }
    return frame;
}

/* The VM leaves a suspension in its slot while it evaluates it. A frame that will only return the
   value never reads that copy, which would make the suspension look shared: see chains.h. */
static void forget_awaited(Object *frame, const Value *updating) {
    Value awaited = from_suspension(as_object(updating[SLOT_SUSPENSION]));
    for (size_t field = FRAME_SLOTS; field < object_size(frame); field++) {
        frame->fields[field] = frame->fields[field] == awaited ? VALUE_NONE : frame->fields[field];
    }
}

static void save_frames(Runtime *runtime, size_t count) {
    Dump *dump = &runtime->dump;
    /* See chains.h. While steps are counted, each update is one. */
    bool merges = !runtime->jumps && !runtime->catches && !runtime->counts_reuse;
    Object *updater = NULL; /* the last frame saved that updates, if all since only pass on */
    Value older = dump->saved;
    Value *link = &dump->saved;
    const Value *slots = dump->frame;
    size_t depth = saved_depth(older) + count;
    size_t covered = runtime->catches ? dump_covered_frames(runtime) : 0;
    const Site *site = dump->site;
    for (size_t above = 1; above <= count; above++, depth--) {
        const Value *updating = site->updates ? slots : NULL;
        site = dump->frames.site_of(slots[-1]);
        slots -= site->size + 1;
        updater = site->passes_on ? updater : NULL;
        if (updater && site->updates) {
            take_over_update(runtime, updater->fields + FRAME_SLOTS, slots, site);
            link = &updater->fields[FRAME_NEXT];
            continue;
        }
        Object *frame = save_frame(&runtime->heap, slots, site, depth, above < covered);
        if (runtime->catches && updating && site->passes_on && !site->catcher) {
            forget_awaited(frame, updating);
        }
        updater = merges && site->updates ? frame : updater;
        *link = from_object(frame);
        link = &frame->fields[FRAME_NEXT];
    }
    *link = older;
}

void dump_spill(Runtime *runtime) {
    Dump *dump = &runtime->dump;
    size_t count = frames_under_current(dump);
    if (count == 0) {
        return;
    }
    /* The return words move into the frames, which is why one word less is added for each. */
    runtime_reserve(runtime, (dump->frame - dump->base) + count * (object_words(FRAME_SLOTS) - 1));
    save_frames(runtime, count);
    memmove(dump->base, dump->frame, dump->site->size * sizeof(Value));
    dump->frame = dump->base;
}

void dump_make_room(Runtime *runtime, size_t slots) {
    Dump *dump = &runtime->dump;
    dump_spill(runtime);
    /* Twice, or a large frame would be spilled again by every call that it makes. */
    if (dump->base + 2 * slots > dump->limit) {
        resize_stack(dump, 2 * slots + STACK_WORDS);
    }
}

Value dump_restore(Runtime *runtime) {
    Dump *dump = &runtime->dump;
    if (has_kind(dump->saved, OBJECT_RETURN_POINT)) {
        rewind_leave(runtime, as_object(dump->saved));
        dump->saved = as_object(dump->saved)->fields[POINT_NEXT];
    }
    const Object *frame = as_object(dump->saved);
    dump->saved = frame->fields[FRAME_NEXT];
    dump->frame = dump->base;
    dump->site = saved_site(dump, frame);
    memcpy(dump->frame, frame->fields + FRAME_SLOTS, dump->site->size * sizeof(Value));
    return saved_return(frame);
}

void dump_drop_frame(Runtime *runtime) {
    Dump *dump = &runtime->dump;
    if (dump->site->updates) {
        suspension_abandon(runtime, dump->frame);
    }
    if (dump->frame == dump->base) {
        dump_restore(runtime);
    } else {
        dump->site = dump->frames.site_of(dump->frame[-1]);
        dump->frame -= dump->site->size + 1;
    }
}
