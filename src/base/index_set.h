/* Sets of small numbers that never change: an operation gives a new set, which shares all that it
   can with the old ones. So each point in the code can have its own set of live slots or
   definitions, and many large sets that differ a little take little time and memory.

   A set is a binary trie. A leaf holds 32 numbers as bits in the set's own word, so a set of
   numbers below 32 takes no memory at all. */
#pragma once

#include <stdint.h>

#include "base/arena.h"

/* A leaf's bits, shifted left by one; or the address of a branch, plus one. {0} is empty. */
typedef struct {
    uint64_t word;
} IndexSet;

enum { LEAF_INDICES = 32 };

/* Owns the branches of sets, which last as long as it does. Starts as {0}. */
typedef struct {
    Arena arena;
    struct RecentResult *recent;
    uint64_t worklists; /* how many have been begun */
} IndexSets;

void index_sets_clear(IndexSets *sets);

static inline bool index_set_is_empty(IndexSet set) {
    return set.word == 0;
}

/* A bit for each of the LEAF_INDICES numbers of the leaf that `index` falls in. */
uint32_t index_set_leaf(IndexSet set, size_t index) G_GNUC_PURE;

static inline bool index_set_has(IndexSet set, size_t index) {
    return index_set_leaf(set, index) >> index % LEAF_INDICES & 1;
}

/* The general cases of the next three, which as a rule have too little to do to be worth a call. */
IndexSet index_set_add_range(IndexSets *sets, IndexSet set, uint64_t first, uint64_t end);
IndexSet index_set_remove_range(IndexSets *sets, IndexSet set, uint64_t first, uint64_t end);
IndexSet index_set_join(IndexSets *sets, IndexSet one, IndexSet other);

/* With and without the `count` numbers from `first` on. */
static inline IndexSet index_set_with(IndexSets *sets, IndexSet set, uint32_t first,
                                      uint32_t count) {
    return count == 0 ? set : index_set_add_range(sets, set, first, (uint64_t)first + count);
}

static inline IndexSet index_set_without(IndexSets *sets, IndexSet set, uint32_t first,
                                         uint32_t count) {
    return count == 0 ? set : index_set_remove_range(sets, set, first, (uint64_t)first + count);
}

static inline IndexSet index_set_union(IndexSets *sets, IndexSet one, IndexSet other) {
    return (one.word | other.word) & 1 ? index_set_join(sets, one, other)
                                       : (IndexSet){one.word | other.word};
}

/* Its numbers that are less than `end`. */
IndexSet index_set_below(IndexSets *sets, IndexSet set, uint32_t end);
IndexSet index_set_intersection(IndexSets *sets, IndexSet one, IndexSet other);
bool index_set_includes(IndexSets *sets, IndexSet whole, IndexSet part);
bool index_set_equal(IndexSet one, IndexSet other);

/* Takes in sets, and gives out each of their numbers once. It looks at a shared branch only once,
   so to add a large set again costs no more than to add a small one. */
typedef struct {
    uint64_t number;   /* among the worklists of its IndexSets */
    uint32_t *added;   /* a bit for each number */
    uint32_t *pending; /* added, but not yet given out */
    size_t pending_count;
} IndexWorklist;

/* For numbers less than `end`. */
IndexWorklist worklist_new(IndexSets *sets, size_t end);
void worklist_clear(IndexWorklist *worklist);
void worklist_add_at(IndexWorklist *worklist, IndexSet set, uint32_t offset);

static inline void worklist_add(IndexWorklist *worklist, IndexSet set) {
    if (G_UNLIKELY(set.word & ~((uint64_t)worklist->added[0] << 1))) {
        worklist_add_at(worklist, set, 0);
    }
}

/* False if none is pending. */
static inline bool worklist_take(IndexWorklist *worklist, uint32_t *index) {
    if (worklist->pending_count == 0) {
        return false;
    }
    *index = worklist->pending[--worklist->pending_count];
    return true;
}

static inline bool worklist_was_added(const IndexWorklist *worklist, uint32_t index) {
    return worklist->added[index / LEAF_INDICES] >> index % LEAF_INDICES & 1;
}
