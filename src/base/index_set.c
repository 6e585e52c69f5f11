/* The tries of index_set.h. A branch splits its numbers at `half`: the lower ones are one set, and
   the others, less `half`, are another. A branch with no upper numbers is left out, and its lower
   set stands in its place. Every operation gives back its first set itself if nothing changes,
   which is what keeps the branches shared. */
#include "base/index_set.h"

typedef struct {
    IndexSet lower;
    IndexSet upper;
    uint64_t worklist; /* the last that has looked at it */
    uint32_t half;     /* a power of two, at least LEAF_INDICES */
} IndexBranch;

typedef enum { COMBINE_UNION, COMBINE_INTERSECTION } Combination;

/* A thousand functions may each join the same two large sets. As in a package for binary decision
   diagrams, a table of recent results makes all but the first of them free. */
struct RecentResult {
    IndexSet one, other, result;
    Combination how;
};

enum { RECENT_BITS = 14, LEAST_HALF_REMEMBERED = 4 * LEAF_INDICES };

void index_sets_clear(IndexSets *sets) {
    arena_clear(&sets->arena);
    g_clear_pointer(&sets->recent, g_free);
}

static bool is_leaf(IndexSet set) {
    return !(set.word & 1);
}

static IndexBranch *as_branch(IndexSet set) {
    return (IndexBranch *)(uintptr_t)(set.word - 1);
}

/* All its numbers are less than twice this. */
static uint32_t half_of(IndexSet set) {
    return is_leaf(set) ? LEAF_INDICES / 2 : as_branch(set)->half;
}

/* These three split a set at a `half` that is no less than its own, and is no leaf's. */
static IndexSet lower_part(IndexSet set, uint32_t half) {
    return half_of(set) == half ? as_branch(set)->lower : set;
}

static IndexSet upper_part(IndexSet set, uint32_t half) {
    return half_of(set) == half ? as_branch(set)->upper : (IndexSet){0};
}

static bool has_parts(IndexSet set, uint32_t half, IndexSet lower, IndexSet upper) {
    return lower_part(set, half).word == lower.word && upper_part(set, half).word == upper.word;
}

static IndexSet join_parts(IndexSets *sets, uint32_t half, IndexSet lower, IndexSet upper) {
    if (!upper.word) {
        return lower;
    }
    IndexBranch *branch = ARENA_NEW(&sets->arena, IndexBranch, 1);
    *branch = (IndexBranch){.lower = lower, .upper = upper, .half = half};
    return (IndexSet){(uint64_t)(uintptr_t)branch + 1};
}

uint32_t index_set_leaf(IndexSet set, size_t index) {
    while (!is_leaf(set)) {
        const IndexBranch *branch = as_branch(set);
        set = index < branch->half ? branch->lower : branch->upper;
        index -= index < branch->half ? 0 : branch->half;
    }
    return index < LEAF_INDICES ? set.word >> 1 : 0;
}

/* ---- Ranges. Each runs from `first` up to `end`, which it leaves out. */

static uint64_t leaf_range(uint64_t first, uint64_t end) {
    return (UINT64_C(2) << MIN(end, LEAF_INDICES)) - (UINT64_C(2) << MIN(first, LEAF_INDICES));
}

static uint64_t less_half(uint64_t index, uint32_t half) {
    return index > half ? index - half : 0;
}

IndexSet index_set_add_range(IndexSets *sets, IndexSet set, uint64_t first, uint64_t end) {
    if (first >= end) {
        return set;
    }
    if (is_leaf(set) && end <= LEAF_INDICES) {
        return (IndexSet){set.word | leaf_range(first, end)};
    }
    uint32_t half = half_of(set);
    while (end > 2 * (uint64_t)half) {
        half *= 2;
    }
    IndexSet lower = index_set_add_range(sets, lower_part(set, half), first, MIN(end, half));
    IndexSet upper = index_set_add_range(sets, upper_part(set, half), less_half(first, half),
                                         less_half(end, half));
    return has_parts(set, half, lower, upper) ? set : join_parts(sets, half, lower, upper);
}

IndexSet index_set_remove_range(IndexSets *sets, IndexSet set, uint64_t first, uint64_t end) {
    if (is_leaf(set)) {
        return (IndexSet){set.word & ~leaf_range(first, end)};
    }
    const IndexBranch *branch = as_branch(set);
    uint32_t half = branch->half;
    if (first >= MIN(end, 2 * (uint64_t)half)) {
        return set;
    }
    if (first == 0 && end >= 2 * (uint64_t)half) {
        return (IndexSet){0};
    }
    IndexSet lower = index_set_remove_range(sets, branch->lower, first, end);
    IndexSet upper =
        index_set_remove_range(sets, branch->upper, less_half(first, half), less_half(end, half));
    return has_parts(set, half, lower, upper) ? set : join_parts(sets, half, lower, upper);
}

IndexSet index_set_below(IndexSets *sets, IndexSet set, uint32_t end) {
    return index_set_remove_range(sets, set, end, UINT64_MAX);
}

/* ---- Two sets */

static IndexSet combine(IndexSets *sets, IndexSet one, IndexSet other, Combination how);

static IndexSet combine_parts(IndexSets *sets, IndexSet one, IndexSet other, Combination how) {
    uint32_t half = MAX(half_of(one), half_of(other));
    IndexSet lower = combine(sets, lower_part(one, half), lower_part(other, half), how);
    IndexSet upper = combine(sets, upper_part(one, half), upper_part(other, half), how);
    return has_parts(one, half, lower, upper)     ? one
           : has_parts(other, half, lower, upper) ? other
                                                  : join_parts(sets, half, lower, upper);
}

static IndexSet combine_large(IndexSets *sets, IndexSet one, IndexSet other, Combination how) {
    const uint64_t golden = UINT64_C(0x9E3779B97F4A7C15); /* Fibonacci hashing */
    if (!sets->recent) {
        sets->recent = g_new0(struct RecentResult, 1 << RECENT_BITS);
    }
    struct RecentResult *recent =
        &sets->recent[(one.word * golden + other.word + how) * golden >> (64 - RECENT_BITS)];
    if (recent->one.word != one.word || recent->other.word != other.word || recent->how != how) {
        IndexSet result = combine_parts(sets, one, other, how);
        *recent = (struct RecentResult){one, other, result, how};
    }
    return recent->result;
}

static inline IndexSet combine(IndexSets *sets, IndexSet one, IndexSet other, Combination how) {
    if ((is_leaf(one) && is_leaf(other)) || !one.word || !other.word || one.word == other.word) {
        return (IndexSet){how == COMBINE_UNION ? one.word | other.word : one.word & other.word};
    }
    return MIN(half_of(one), half_of(other)) < LEAST_HALF_REMEMBERED
               ? combine_parts(sets, one, other, how)
               : combine_large(sets, one, other, how);
}

IndexSet index_set_join(IndexSets *sets, IndexSet one, IndexSet other) {
    return combine(sets, one, other, COMBINE_UNION);
}

IndexSet index_set_intersection(IndexSets *sets, IndexSet one, IndexSet other) {
    return combine(sets, one, other, COMBINE_INTERSECTION);
}

bool index_set_includes(IndexSets *sets, IndexSet whole, IndexSet part) {
    return index_set_union(sets, whole, part).word == whole.word;
}

bool index_set_equal(IndexSet one, IndexSet other) {
    if (one.word == other.word || is_leaf(one) || half_of(one) != half_of(other)) {
        return one.word == other.word;
    }
    return index_set_equal(as_branch(one)->lower, as_branch(other)->lower) &&
           index_set_equal(as_branch(one)->upper, as_branch(other)->upper);
}

/* ---- Worklists */

IndexWorklist worklist_new(IndexSets *sets, size_t end) {
    return (IndexWorklist){.number = ++sets->worklists,
                           .added = g_new0(uint32_t, end / LEAF_INDICES + 1),
                           .pending = g_new(uint32_t, end)};
}

void worklist_clear(IndexWorklist *worklist) {
    g_free(worklist->added);
    g_free(worklist->pending);
}

/* No operation moves a branch, so it has the same offset in every set that shares it. */
void worklist_add_at(IndexWorklist *worklist, IndexSet set, uint32_t offset) {
    if (is_leaf(set)) {
        uint32_t *added = &worklist->added[offset / LEAF_INDICES];
        uint32_t fresh = (uint32_t)(set.word >> 1) & ~*added;
        for (*added |= fresh; fresh; fresh &= fresh - 1) {
            worklist->pending[worklist->pending_count++] = offset + __builtin_ctz(fresh);
        }
    } else if (as_branch(set)->worklist != worklist->number) {
        IndexBranch *branch = as_branch(set);
        branch->worklist = worklist->number;
        worklist_add_at(worklist, branch->lower, offset);
        worklist_add_at(worklist, branch->upper, offset + branch->half);
    }
}
