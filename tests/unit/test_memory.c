/* memory_is_running_out, on files that stand for those of /proc and /sys. */
#include <ftw.h>
#include <glib.h>
#include <stdio.h>
#include <unistd.h>

#include "platform/memory.h"
#include "unit.h"

enum { MEBIBYTE = 1 << 20 };

static char *root;

static void set_up(void) {
    root = g_dir_make_tmp(NULL, NULL);
}

static int remove_file(const char *path, G_GNUC_UNUSED const struct stat *status,
                       G_GNUC_UNUSED int kind, G_GNUC_UNUSED struct FTW *place) {
    return remove(path);
}

static void tear_down(void) {
    ck_assert_int_eq(nftw(root, remove_file, 8, FTW_DEPTH), 0);
    g_free(root);
}

static void write_file(const char *name, const char *text) {
    g_autofree char *path = g_build_filename(root, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    ck_assert_int_eq(g_mkdir_with_parents(folder, 0700), 0);
    ck_assert(g_file_set_contents(path, text, -1, NULL));
}

/* In MiB, on a machine of 4 GiB. */
static bool runs_out(size_t held, size_t available, size_t swap) {
    g_autofree char *pages = g_strdup_printf("99999999 %zu 0\n", held * MEBIBYTE / getpagesize());
    g_autofree char *machine = g_strdup_printf(
        "MemTotal:  4194304 kB\nMemFree: 1 kB\nMemAvailable:  %zu kB\nSwapFree:  %zu kB\n",
        available * 1024, swap * 1024);
    write_file("proc/self/statm", pages);
    write_file("proc/meminfo", machine);
    return memory_is_running_out(root);
}

START_TEST(a_sixteenth_of_the_machine_is_left_free) {
    ck_assert(!runs_out(3000, 257, 0));
    ck_assert(runs_out(3000, 255, 0));
}
END_TEST

START_TEST(swap_counts) {
    ck_assert(!runs_out(3000, 10, 1000));
}
END_TEST

START_TEST(a_small_process_does_not_give_way_to_others) {
    ck_assert(!runs_out(100, 10, 0));
}
END_TEST

START_TEST(a_group_around_its_own_limits_it) {
    write_file("proc/self/cgroup", "0::/class/pupil\n");
    write_file("sys/fs/cgroup/class/pupil/memory.max", "max\n");
    write_file("sys/fs/cgroup/class/memory.max", "536870912\n");
    ck_assert(!runs_out(470, 3000, 0));
    ck_assert(runs_out(490, 3000, 0));
}
END_TEST

START_TEST(a_container_sees_its_older_group_at_the_top) {
    write_file("proc/self/cgroup", "5:devices:/other\n4:memory:/docker/abc\n0::/\n");
    write_file("sys/fs/cgroup/memory/memory.limit_in_bytes", "536870912\n");
    ck_assert(!runs_out(470, 3000, 0));
    ck_assert(runs_out(490, 3000, 0));
}
END_TEST

/* Each allows 512 MiB in all, on a machine with 1,000 MiB of swap. */
static const struct {
    const char *groups;
    const char *files[2][2];
} tight_groups[] = {
    {"0::/a/b\n", {{"a/b/memory.max", "536870912"}, {"a/memory.swap.max", "0"}}},
    {"0::/a\n", {{"a/memory.high", "536870912"}, {"a/memory.swap.max", "0"}}},
    {"0::/a\n", {{"a/memory.max", "524288000"}, {"a/memory.swap.max", "12582912"}}},
    {"3:cpu,memory:/a\n",
     {{"cpu,memory/a/memory.limit_in_bytes", "536870912"},
      {"cpu,memory/a/memory.memsw.limit_in_bytes", "536870912"}}},
    {"10:pids:/b\n3:memory,hugetlb:/a:b\n",
     {{"memory/a:b/memory.limit_in_bytes", "536870912"},
      {"memory/a:b/memory.memsw.limit_in_bytes", "536870912"}}},
};

START_TEST(swap_counts_only_as_far_as_the_group_allows) {
    write_file("proc/self/cgroup", tight_groups[_i].groups);
    for (size_t index = 0; index < 2; index++) {
        ck_assert(!runs_out(490, 3000, 1000));
        g_autofree char *name =
            g_build_filename("sys/fs/cgroup", tight_groups[_i].files[index][0], NULL);
        write_file(name, tight_groups[_i].files[index][1]);
    }
    ck_assert(!runs_out(470, 3000, 1000));
    ck_assert(runs_out(490, 3000, 1000));
}
END_TEST

START_TEST(what_is_swapped_out_uses_up_the_swap_of_the_group) {
    write_file("proc/self/cgroup", "0::/\n");
    write_file("sys/fs/cgroup/memory.max", "536870912\n");
    write_file("sys/fs/cgroup/memory.swap.max", "104857600\n");
    ck_assert(!runs_out(490, 3000, 1000));
    write_file("proc/self/status", "VmRSS:\t  501760 kB\nVmSwap:\t  102400 kB\n");
    ck_assert(runs_out(490, 3000, 1000));
}
END_TEST

START_TEST(the_room_is_what_is_left_less_the_reserve) {
    ck_assert(!runs_out(1000, 2000, 100));
    ck_assert_uint_eq(memory_room(root) / MEBIBYTE, 2000 + 100 - 256);
}
END_TEST

START_TEST(what_cannot_be_read_stops_nothing) {
    ck_assert(!memory_is_running_out(root));
    write_file("proc/self/statm", "99999999 9999999 0\n");
    ck_assert(!memory_is_running_out(root));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_sixteenth_of_the_machine_is_left_free);
    tcase_add_test(tests, swap_counts);
    tcase_add_test(tests, a_small_process_does_not_give_way_to_others);
    tcase_add_test(tests, a_group_around_its_own_limits_it);
    tcase_add_test(tests, a_container_sees_its_older_group_at_the_top);
    tcase_add_loop_test(tests, swap_counts_only_as_far_as_the_group_allows, 0,
                        G_N_ELEMENTS(tight_groups));
    tcase_add_test(tests, what_is_swapped_out_uses_up_the_swap_of_the_group);
    tcase_add_test(tests, the_room_is_what_is_left_less_the_reserve);
    tcase_add_test(tests, what_cannot_be_read_stops_nothing);
}
