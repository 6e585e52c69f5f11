/* Index sets against arrays of truth values, and the sharing that keeps many large ones small. */
#include <string.h>

#include "base/index_set.h"
#include "unit.h"

enum { MOST = 2100, KEPT = 8, ROUNDS = 1500 };

typedef struct {
    IndexSet set;
    bool has[MOST];
} ModelledSet;

static uint32_t below(GRand *random, uint32_t end) {
    return (uint32_t)g_rand_int_range(random, 0, (gint32)end);
}

static ModelledSet changed(IndexSets *sets, GRand *random, uint32_t end, ModelledSet one,
                           const ModelledSet *other) {
    uint32_t first = below(random, end);
    uint32_t count = g_rand_boolean(random) ? 1 : below(random, end - first + 1);
    uint32_t operation = below(random, 7);
    if (operation < 3) {
        one.set = index_set_with(sets, one.set, first, count);
        memset(one.has + first, true, count);
    } else if (operation == 3) {
        one.set = index_set_without(sets, one.set, first, count);
        memset(one.has + first, false, count);
    } else if (operation == 4) {
        one.set = index_set_below(sets, one.set, first);
        memset(one.has + first, false, MOST - first);
    } else {
        bool joins = operation == 5;
        one.set = (joins ? index_set_union : index_set_intersection)(sets, one.set, other->set);
        for (size_t index = 0; index < MOST; index++) {
            one.has[index] = one.has[index] + other->has[index] > !joins;
        }
    }
    return one;
}

static void assert_agrees(IndexSets *sets, const ModelledSet *one, const ModelledSet *other) {
    IndexWorklist worklist = worklist_new(sets, MOST);
    worklist_add(&worklist, one->set);
    worklist_add(&worklist, other->set);
    worklist_add(&worklist, one->set);
    int given[MOST] = {0};
    for (uint32_t index = 0; worklist_take(&worklist, &index);) {
        given[index]++;
    }
    bool agrees = true;
    bool includes = true;
    for (uint32_t index = 0; index < MOST; index++) {
        bool in_either = one->has[index] || other->has[index];
        agrees &= index_set_has(one->set, index) == one->has[index] && given[index] == in_either &&
                  worklist_was_added(&worklist, index) == in_either;
        includes &= one->has[index] == in_either;
    }
    worklist_clear(&worklist);
    ck_assert(agrees);
    ck_assert(index_set_includes(sets, one->set, other->set) == includes);
    ck_assert(index_set_equal(one->set, other->set) == !memcmp(one->has, other->has, MOST));
    ck_assert(index_set_is_empty(one->set) == !memchr(one->has, true, MOST));
}

START_TEST(any_operations_agree_with_arrays_and_leave_older_sets_alone) {
    static const uint32_t ends[] = {32, 33, 70, 200, MOST};
    IndexSets sets = {0};
    GRand *random = g_rand_new_with_seed(_i);
    ModelledSet kept[KEPT] = {0};
    for (size_t round = 0; round < ROUNDS; round++) {
        const ModelledSet *one = &kept[below(random, KEPT)];
        ModelledSet made = changed(&sets, random, ends[_i], *one, &kept[below(random, KEPT)]);
        assert_agrees(&sets, &made, one);
        assert_agrees(&sets, one, &made);
        kept[below(random, KEPT)] = made;
    }
    g_rand_free(random);
    index_sets_clear(&sets);
}
END_TEST

START_TEST(the_largest_number_fits) {
    IndexSets sets = {0};
    IndexSet set = index_set_with(&sets, (IndexSet){0}, UINT32_MAX, 1);
    ck_assert(index_set_has(set, UINT32_MAX) && !index_set_has(set, UINT32_MAX / 2));
    ck_assert(index_set_is_empty(index_set_without(&sets, set, UINT32_MAX, 1)));
    index_sets_clear(&sets);
}
END_TEST

START_TEST(small_numbers_take_no_memory) {
    IndexSets sets = {0};
    IndexSet set = index_set_with(&sets, (IndexSet){0}, 0, LEAF_INDICES);
    index_set_union(&sets, index_set_without(&sets, set, 3, 5), index_set_below(&sets, set, 4));
    ck_assert_uint_eq(sets.arena.size, 0);
}
END_TEST

/* As arrays of bits, the sets of either loop would take 2,500 bytes each. */
START_TEST(large_sets_share_their_parts) {
    enum { COUNT = 20000, MOST_BYTES_EACH = 400 };
    IndexSets sets = {0};
    IndexSet by_parity[2] = {0};
    for (uint32_t index = 0; index < COUNT; index++) {
        by_parity[index % 2] = index_set_with(&sets, by_parity[index % 2], index, 1);
    }
    for (uint32_t index = 0; index < COUNT; index++) {
        ck_assert(index_set_has(index_set_union(&sets, by_parity[0], by_parity[1]), index));
    }
    ck_assert_uint_lt(sets.arena.size, (size_t)COUNT * MOST_BYTES_EACH);
    index_sets_clear(&sets);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, any_operations_agree_with_arrays_and_leave_older_sets_alone, 0, 5);
    tcase_add_test(tests, the_largest_number_fits);
    tcase_add_test(tests, small_numbers_take_no_memory);
    tcase_add_test(tests, large_sets_share_their_parts);
}
