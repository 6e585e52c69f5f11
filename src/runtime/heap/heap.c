/* The spaces, and when to collect which. An engine comes here when the nursery is full, and leaves
   with an empty one that has room for what it asked, unless the heap limit ends the run. */
#include "runtime/heap/heap.h"

#include "platform/memory.h"
#include "runtime/control/chains.h"
#include "runtime/failure.h"
#include "runtime/heap/collector.h"

#ifdef ALEXG_EAGER_COLLECTOR
static const bool eager = true;
#else
static const bool eager = false;
#endif

enum {
    WORDS_PER_MEBIBYTE = (1 << 20) / sizeof(Value),
    NURSERY_WORDS = WORDS_PER_MEBIBYTE,
    OLD_SLACK_WORDS = 4 * WORDS_PER_MEBIBYTE,
    SPARE_MOST_WORDS = 8 * WORDS_PER_MEBIBYTE,
    GROWTH = 2, /* the old space may grow to this many times what was alive */
    LEAST_WORDS_TO_COUNT = 16 * WORDS_PER_MEBIBYTE,
    MOST_MINORS_SKIPPED = 16,
    LONGEST_EAGER_PAUSE = 101, /* in words */
    POISON = 0xD8,             /* eight of these are an address that no process has */
};

static size_t mapped_bytes(size_t words) {
    return (words + HEAP_OVERREAD) * sizeof(Value);
}

static void space_release(Space *space) {
    if (space->start) {
        unmap_pages(space->start, mapped_bytes(space->end - space->start));
    }
    *space = (Space){0};
}

static bool space_map(Space *space, size_t words) {
    bool is_addressable = words < SIZE_MAX / sizeof(Value) - HEAP_OVERREAD;
    Value *start = is_addressable ? map_pages(mapped_bytes(words)) : NULL;
    if (!start) {
        return false;
    }
    *space = (Space){start, start, start + words};
    return true;
}

/* Empties the space, and maps it anew, as large as `wanted`, if it has less than `needed`. */
static void space_prepare(Runtime *runtime, Space *space, size_t needed, size_t wanted) {
    space->next = space->start;
    if ((size_t)(space->end - space->start) >= needed) {
        return;
    }
    space_release(space);
    for (; !space_map(space, wanted); wanted = wanted / 2 > needed * GROWTH ? wanted / 2 : needed) {
        if (wanted == needed) {
            stop_without_memory(runtime);
        }
    }
    if (needed > OLD_SLACK_WORDS + 2 * NURSERY_WORDS) {
        prefer_huge_pages(space->start, (space->end - space->start) * sizeof(Value));
    }
}

/* Gives back the addresses that it has not used, as `ulimit -v` counts them too. */
static void space_trim(Space *space) {
    size_t bytes = mapped_bytes(space->end - space->start);
    if (trim_pages(space->start, bytes, mapped_bytes(space_used(space))) < bytes) {
        space->end = space->next;
    }
}

static void space_poison(const Space *space) {
    if (eager && space->start) {
        memset(space->start, POISON, space_used(space) * sizeof(Value));
    }
}

void heap_init(Heap *heap) {
    *heap = (Heap){.remembered = g_ptr_array_new(),
                   .retired = g_array_new(false, false, sizeof(Space))};
    g_array_set_clear_func(heap->retired, (GDestroyNotify)space_release);
}

void heap_clear(Heap *heap) {
    space_release(&heap->nursery);
    space_release(&heap->old);
    space_release(&heap->spare);
    g_ptr_array_unref(heap->remembered);
    g_array_unref(heap->retired);
}

/* The peak of the heap is measured by collections. So that a short run has one too, a run with
   statistics collects often at first. */
static size_t words_before_collection(const Runtime *runtime) {
    size_t allocated = runtime->statistics.bytes_allocated / sizeof(Value);
    return runtime->options.count ? MIN(allocated / 64, NURSERY_WORDS) : NURSERY_WORDS;
}

/* Now and then the eager collector pauses, since some faults show only when a collection finds work
   that an earlier one would have done. */
static size_t eager_pause(const Runtime *runtime) {
    uint64_t collections = runtime->statistics.collections;
    return collections % 3 == 0 ? collections * 37 % LONGEST_EAGER_PAUSE : 0;
}

static void open_nursery(Runtime *runtime, size_t words) {
    Heap *heap = &runtime->heap;
    size_t size = MAX(words, NURSERY_WORDS);
    space_prepare(runtime, &heap->nursery, size, size);
    size_t open = eager ? eager_pause(runtime) : words_before_collection(runtime);
    heap->limit = heap->nursery.start + (heap->is_kept ? size : MAX(words, open));
    g_ptr_array_set_size(heap->remembered, 0);
}

void heap_reset(Runtime *runtime) {
    Heap *heap = &runtime->heap;
    g_array_set_size(heap->retired, 0);
    heap->old.next = heap->old.start;
    heap->live = heap->dead = heap->promoted = 0;
    heap->grows = false;
    open_nursery(runtime, 0);
}

void heap_remember(Heap *heap, Value *field) {
    g_ptr_array_add(heap->remembered, field);
}

static size_t bytes_outside_heap(const Runtime *runtime) {
    return dump_stack_bytes(runtime) + trail_bytes(&runtime->trail) + state_bytes(&runtime->state) +
           runtime->line.text->len;
}

static size_t bytes_in_use(const Runtime *runtime) {
    return runtime->heap.live * sizeof(Value) + bytes_outside_heap(runtime);
}

void heap_record_peak(Runtime *runtime) {
    runtime->statistics.peak_heap = MAX(runtime->statistics.peak_heap, bytes_in_use(runtime));
}

void heap_check_limit(Runtime *runtime, size_t bytes) {
    if (bytes > runtime->options.max_heap ||
        bytes_in_use(runtime) > runtime->options.max_heap - bytes) {
        stop_at_heap_limit(runtime);
    }
}

static size_t limit_words(const Runtime *runtime) {
    return runtime->options.max_heap / sizeof(Value);
}

/* The size of the old space at which a major collection is due. Near the limit, that is a little
   past it, so that one collection is enough to refuse a heap with hardly any garbage. */
static size_t major_threshold(const Runtime *runtime) {
    size_t live = runtime->heap.live;
    size_t at_limit = MAX(limit_words(runtime) + limit_words(runtime) / 32, live + live / 8);
    return MIN(live * GROWTH + OLD_SLACK_WORDS, at_limit + runtime->heap.dead);
}

static bool is_most_of(size_t part, size_t whole) {
    return part >= whole - whole / 4;
}

/* A dead suspension in the old space, once updated, keeps all of a stream after it alive through
   a minor collection. While little else lives, a major one is then the cheaper. */
static bool minor_is_wasteful(Heap *heap) {
    if (eager) {
        return heap->minors_skipped++ % 8 == 0 && heap->live < NURSERY_WORDS / 256;
    }
    return heap->promoted > heap->live && heap->minors_skipped++ < MOST_MINORS_SKIPPED;
}

/* Whether a major collection is due for another reason than the size of the old space. */
static bool needs_major(Runtime *runtime) {
    Heap *heap = &runtime->heap;
    return (size_t)(heap->old.end - heap->old.next) < space_used(&heap->nursery) ||
           words_before_collection(runtime) < NURSERY_WORDS || line_is_overdue(&runtime->line) ||
           minor_is_wasteful(heap);
}

static void record_live(Runtime *runtime, size_t live, size_t used) {
    Heap *heap = &runtime->heap;
    heap->live = live;
    heap->dead = space_used(&heap->old) - live;
    heap->grows = is_most_of(live, used);
    heap_record_peak(runtime);
}

/* A large space is mapped beyond the heap limit, so that it can reach the limit without a copy.
   That is free, unless `ulimit` counts the unused pages. */
static size_t room_to_grow(const Runtime *runtime, size_t words) {
    size_t past_limit = limit_words(runtime) + limit_words(runtime) / 2;
    bool is_large = words * GROWTH > LEAST_WORDS_TO_COUNT;
    return MAX(words * GROWTH, is_large && !addresses_are_limited() ? past_limit : 0);
}

/* Returns what collect_into does. */
static bool copy_everything(Runtime *runtime) {
    Heap *heap = &runtime->heap;
    size_t most = space_used(&heap->old) + space_used(&heap->nursery);
    size_t slack = OLD_SLACK_WORDS + NURSERY_WORDS;
    bool is_large = space_used(&heap->old) > SPARE_MOST_WORDS;
    if (is_large) {
        space_trim(&heap->old);
    }
    space_prepare(runtime, &heap->spare, most + slack, room_to_grow(runtime, most) + slack);
    bool can_free_more = collect_into(runtime, &heap->spare);
    Space emptied = heap->old;
    heap->old = heap->spare;
    heap->spare = emptied;
    space_poison(&heap->spare);
    if (is_large) {
        space_release(&heap->spare);
    }
    return can_free_more;
}

static bool has_long_chains(const Runtime *runtime) {
    return dump_chained_words(runtime) > space_used(&runtime->heap.old) / 8;
}

/* Only a collection shows which return points are dead, and so which chains and selections may go.
   Freeing those takes a second copy. */
static void collect_major(Runtime *runtime) {
    Heap *heap = &runtime->heap;
    size_t used = space_used(&heap->old) + space_used(&heap->nursery);
    bool can_free_more = copy_everything(runtime);
    if (((eager || has_long_chains(runtime)) && dump_merge_chains(runtime)) || can_free_more) {
        copy_everything(runtime);
    }
    record_live(runtime, space_used(&heap->old), used);
}

static void collect_minor(Runtime *runtime) {
    Heap *heap = &runtime->heap;
    size_t before = space_used(&heap->old);
    collect_into(runtime, &heap->old);
    heap->promoted = space_used(&heap->old) - before;
    heap->minors_skipped = eager ? heap->minors_skipped : 0;
}

/* Whether a count of the old space shows that copying it would gain too little, or cannot save the
   run. Only a major collection sweeps the trail, so a long one is a gain too. */
static bool count_suffices(Runtime *runtime) {
    size_t used = space_used(&runtime->heap.old);
    if (!runtime->heap.grows || used < LEAST_WORDS_TO_COUNT || has_long_chains(runtime)) {
        return false;
    }
    size_t live = count_live_words(runtime);
    bool has_long_trail = trail_bytes(&runtime->trail) / sizeof(Value) > used / 64;
    if (live <= limit_words(runtime) && (has_long_trail || !is_most_of(live, used))) {
        return false;
    }
    record_live(runtime, live, used);
    return true;
}

/* The eager collector checks count_live_words against a real copy, since a count that is too high
   would refuse a program that fits. */
static void check_count(Runtime *runtime) {
    size_t counted = count_live_words(runtime);
    size_t used = space_used(&runtime->heap.old);
    copy_everything(runtime);
    record_live(runtime, space_used(&runtime->heap.old), used);
    g_assert(counted <= runtime->heap.live);
}

/* Returns whether it was a major one. */
static bool collect_as_needed(Runtime *runtime) {
    const Heap *heap = &runtime->heap;
    bool major = needs_major(runtime);
    if (!major) {
        collect_minor(runtime);
        if (eager && heap->minors_skipped % 64 == 4 && heap->live < NURSERY_WORDS / 256) {
            check_count(runtime);
            return true;
        }
        major = space_used(&heap->old) > major_threshold(runtime) && !count_suffices(runtime);
    }
    if (major) {
        collect_major(runtime);
    }
    return major;
}

/* If the system gave hardly more room than is alive, the run would do little else but copy. */
static void refuse_to_thrash(Runtime *runtime) {
    const Space *old = &runtime->heap.old;
    if ((size_t)(old->end - old->next) < space_used(old) / 8) {
        stop_without_memory(runtime);
    }
}

static void collect(Runtime *runtime) {
    bool major = collect_as_needed(runtime);
    if (major) {
        refuse_to_thrash(runtime);
    }
    space_poison(&runtime->heap.nursery);
    runtime->statistics.collections++;
    line_after_collection(runtime, major);
}

static void retire_nursery(Heap *heap) {
    heap->live += space_used(&heap->nursery);
    g_array_append_val(heap->retired, heap->nursery);
    heap->nursery = (Space){0};
}

void heap_make_room(Runtime *runtime, size_t words) {
    Heap *heap = &runtime->heap;
    size_t allocated = space_used(&heap->nursery);
    stop_if_cancelled(runtime);
    count_memory_taken(MAX(allocated, words) * sizeof(Value));
    if (heap->is_kept) {
        retire_nursery(heap);
    } else {
        collect(runtime);
    }
    runtime->statistics.bytes_allocated += allocated * sizeof(Value);
    heap->nursery.next = heap->nursery.start;
    heap_check_limit(runtime, words * sizeof(Value));
    open_nursery(runtime, words);
}
