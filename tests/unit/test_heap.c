/* The objects of runtime/heap/boxes.h, which no language makes yet, under every kind of collection.
   Each test is the engine of a run, and has runtime->shown[0] as its root. */
#include <math.h>

#include "runtime/heap/boxes.h"
#include "runtime/heap/collector.h"
#include "runtime/runaway/census.h"
#include "unit.h"

enum { MAX_HEAP = 64 << 20, MEBIBYTE_OF_WORDS = 1 << 17, PAIR_WORDS = 3, BOX_WORDS = 2 };

static const CodeTraits *no_traits(const Runtime *runtime, const Object *object) {
    static const CodeTraits none = {0};
    (void)runtime;
    (void)object;
    return &none;
}

static Status run(void (*test)(void *runtime)) {
    Graph *graph = graph_new(&languages[LANGUAGE_ALEX]);
    const Vertex *result = graph_add(graph, VERTEX_RESULT, (Span){0});
    RunOptions options = {.max_heap = MAX_HEAP, .max_steps = UNLIMITED};
    g_autoptr(Diagnostics) diagnostics = diagnostics_new();
    Runtime runtime;
    runtime_init(&runtime, graph, &options, (Frames){.traits_of = no_traits});
    Status status = runtime_run(&runtime, result, diagnostics, test, &runtime);
    runtime_clear(&runtime);
    graph_free(graph);
    return status;
}

/* Collects once, and tells whether the old space moved. */
static bool collects_all(Runtime *runtime) {
    const Value *before = runtime->heap.old.start;
    heap_make_room(runtime, 0);
    return runtime->heap.old.start != before;
}

/* A run with statistics starts with major collections. */
static void collect_major(Runtime *runtime) {
    runtime->options.count = true;
    runtime->statistics.bytes_allocated = 0;
    ck_assert(collects_all(runtime));
    runtime->options.count = false;
}

static Value new_pair(Runtime *runtime, int64_t number) {
    runtime_reserve(runtime, PAIR_WORDS);
    return make_pair(&runtime->heap, CONSTRUCTOR_CONS, from_small(number), VALUE_NIL);
}

static void set_element(Runtime *runtime, size_t index, Value element) {
    array_set(&runtime->heap, runtime->shown[0], index, element);
}

static Value element(const Runtime *runtime, size_t index) {
    return array_element(runtime->shown[0], index);
}

static void assert_alive(Runtime *runtime, size_t words) {
    heap_make_room(runtime, 0);
    ck_assert_uint_eq(count_live_words(runtime), words);
    collect_major(runtime);
    ck_assert_uint_eq(runtime->heap.live, words);
}

static void keep_numbers(void *data) {
    static const double doubles[] = {0.0, -0.0, 0.1, -INFINITY, NAN, 5e-324, 1.7e308};
    static const int64_t integers[] = {INT64_MIN, INT64_MIN / 2 - 1, INT64_MAX / 2 + 1,
                                       INT64_MAX, INT64_MIN / 2,     INT64_MAX / 2,
                                       -1};
    enum { COUNT = G_N_ELEMENTS(doubles), LARGE_INTEGERS = 4 };
    Runtime *runtime = data;
    runtime->shown[0] = array_new(runtime, (uint64_t)2 * COUNT, VALUE_NIL);
    for (size_t index = 0; index < COUNT; index++) {
        set_element(runtime, index, double_new(runtime, doubles[index]));
        set_element(runtime, COUNT + index, int64_new(runtime, integers[index]));
    }
    assert_alive(runtime, 1 + 2 * COUNT + BOX_WORDS * (COUNT + LARGE_INTEGERS));
    for (size_t index = 0; index < COUNT; index++) {
        double found = as_double(element(runtime, index));
        ck_assert(has_kind(element(runtime, index), OBJECT_DOUBLE));
        ck_assert_mem_eq(&found, &doubles[index], sizeof found);
        ck_assert(has_kind(element(runtime, COUNT + index), OBJECT_INT64) ==
                  (index < LARGE_INTEGERS));
        ck_assert(as_int64(element(runtime, COUNT + index)) == integers[index]);
    }
}

START_TEST(numbers_keep_all_their_bits) {
    ck_assert_int_eq(run(keep_numbers), STATUS_DONE);
}
END_TEST

/* One box has the address of a dead old pair as its bits, and one that of a dead young pair. */
static void box_addresses(Runtime *runtime, ObjectKind kind) {
    runtime->shown[0] = array_new(runtime, 3, VALUE_NIL);
    set_element(runtime, 0, new_pair(runtime, 7));
    heap_make_room(runtime, 0);
    runtime_reserve(runtime, PAIR_WORDS + 2 * BOX_WORDS);
    Value bits[] = {element(runtime, 0), new_pair(runtime, 8)};
    for (size_t index = 0; index < 2; index++) {
        Object *box = heap_take(&runtime->heap, kind, 1, 0);
        box->fields[0] = bits[index];
        set_element(runtime, index, from_object(box));
    }
    assert_alive(runtime, 4 + 2 * BOX_WORDS);
    for (size_t index = 0; index < 2; index++) {
        ck_assert(as_object(element(runtime, index))->fields[0] == bits[index]);
    }
}

static void box_addresses_in_each_kind(void *runtime) {
    box_addresses(runtime, OBJECT_DOUBLE);
    box_addresses(runtime, OBJECT_INT64);
    box_addresses(runtime, OBJECT_BIG);
}

START_TEST(bits_that_look_like_an_address_are_not_followed) {
    ck_assert_int_eq(run(box_addresses_in_each_kind), STATUS_DONE);
}
END_TEST

static void fill_old_array(void *data) {
    enum { LENGTH = 3 * MEBIBYTE_OF_WORDS, STRIDE = LENGTH / 48 };
    Runtime *runtime = data;
    runtime->shown[0] = array_new(runtime, LENGTH, VALUE_NIL);
    collect_major(runtime);
    size_t minors = 0;
    for (size_t index = STRIDE - 1; index < LENGTH; index += STRIDE) {
        set_element(runtime, index, new_pair(runtime, (int64_t)index));
        minors += !collects_all(runtime);
        ck_assert(space_holds(&runtime->heap.old, as_object(element(runtime, index))));
    }
    ck_assert_uint_gt(minors, 0);
    assert_alive(runtime, 1 + LENGTH + LENGTH / STRIDE * PAIR_WORDS);
    ck_assert_uint_eq(array_length(runtime->shown[0]), LENGTH);
    for (size_t index = STRIDE - 1; index < LENGTH; index += STRIDE) {
        ck_assert(as_small(as_object(element(runtime, index))->fields[0]) == (int64_t)index);
        ck_assert(element(runtime, index - 1) == VALUE_NIL);
    }
}

START_TEST(an_old_array_larger_than_the_nursery_keeps_young_elements) {
    ck_assert_int_eq(run(fill_old_array), STATUS_DONE);
}
END_TEST

static void share_a_suspension(void *data) {
    enum { LENGTH = 2 * MEBIBYTE_OF_WORDS }; /* so that making it moves the suspension */
    Runtime *runtime = data;
    runtime_reserve(runtime, object_words(SUSPENSION_CAPTURES));
    runtime->shown[0] = array_new(runtime, LENGTH, from_suspension(suspension_new(runtime, 0, 0)));
    ck_assert(space_holds(&runtime->heap.old, as_suspension(element(runtime, 0))));
    assert_alive(runtime, 1 + LENGTH + object_words(SUSPENSION_CAPTURES));
    Value result = double_new(runtime, 2.5);
    heap_set_result(&runtime->heap, as_suspension(element(runtime, 0)), result);
    assert_alive(runtime, 1 + LENGTH + BOX_WORDS);
    ck_assert(element(runtime, 0) == element(runtime, LENGTH - 1));
    ck_assert(as_double(element(runtime, 0)) == 2.5);
}

START_TEST(a_lazy_element_is_shared_and_replaced_by_its_value) {
    ck_assert_int_eq(run(share_a_suspension), STATUS_DONE);
}
END_TEST

static void nest_arrays(void *data) {
    Runtime *runtime = data;
    runtime->shown[0] = array_new(runtime, 2, array_new(runtime, 0, VALUE_NIL));
    set_element(runtime, 1, runtime->shown[0]);
    assert_alive(runtime, 3 + 1);
    ck_assert_uint_eq(array_length(element(runtime, 0)), 0);
    ck_assert(element(runtime, 1) == runtime->shown[0]);
}

START_TEST(an_array_may_be_empty_or_hold_itself) {
    ck_assert_int_eq(run(nest_arrays), STATUS_DONE);
}
END_TEST

static uint64_t length_asked;

static void make_long_array(void *runtime) {
    array_new(runtime, length_asked, VALUE_NIL);
}

START_TEST(an_array_beyond_the_limit_ends_the_run) {
    /* The last two are short in 32 bits. */
    const uint64_t lengths[] = {MAX_HEAP / sizeof(Value), (UINT64_C(1) << 32) + 1, UINT64_MAX};
    length_asked = lengths[_i];
    ck_assert_int_eq(run(make_long_array), STATUS_LIMIT);
}
END_TEST

static void survey_an_array(void *data) {
    enum { CELLS = 10 };
    Runtime *runtime = data;
    Value array = array_new(runtime, 2, VALUE_NIL);
    runtime_reserve_holding(runtime, (size_t)3 * CELLS * PAIR_WORDS + BOX_WORDS, &array);
    Value items[2 * CELLS];
    for (size_t index = 0; index < G_N_ELEMENTS(items); index++) {
        items[index] = VALUE_TRUE;
    }
    Value box = double_new(runtime, 0);
    as_object(box)->fields[0] = make_list(&runtime->heap, items, G_N_ELEMENTS(items));
    array_set(&runtime->heap, array, 0, box);
    array_set(&runtime->heap, array, 1, make_list(&runtime->heap, items, CELLS));
    Site site = {.size = 1};
    site_set_live(&site, (IndexSet){0}, 0);
    runtime->dump.frame[0] = array;
    runtime->dump.site = &site;
    ck_assert_uint_eq(longest_chain(runtime).length, CELLS);
    dump_reset(&runtime->dump);
}

START_TEST(the_census_looks_into_an_array_but_not_into_a_double) {
    ck_assert_int_eq(run(survey_an_array), STATUS_DONE);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, numbers_keep_all_their_bits);
    tcase_add_test(tests, bits_that_look_like_an_address_are_not_followed);
    tcase_add_test(tests, an_old_array_larger_than_the_nursery_keeps_young_elements);
    tcase_add_test(tests, a_lazy_element_is_shared_and_replaced_by_its_value);
    tcase_add_test(tests, an_array_may_be_empty_or_hold_itself);
    tcase_add_loop_test(tests, an_array_beyond_the_limit_ends_the_run, 0, 3);
    tcase_add_test(tests, the_census_looks_into_an_array_but_not_into_a_double);
}
