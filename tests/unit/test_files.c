/* An output file reaches the disk before it replaces the old one. This file stands in for the
   system's fsync, to see when it is called and to make it fail. */
#include <errno.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "platform/files.h"
#include "unit.h"

static const struct {
    int disk_error;
    int reported;
    const char *text;
} outcomes[] = {{0, 0, "new"}, {EIO, EIO, "old"}, {EINVAL, 0, "new"}};

static char *path;
static int disk_error;
static int syncs;

static void assert_text(const char *expected) {
    g_autofree char *text = NULL;
    ck_assert(g_file_get_contents(path, &text, NULL, NULL));
    ck_assert_str_eq(text, expected);
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
int fsync(int descriptor) {
    assert_text("old");
    ck_assert_int_eq(lseek(descriptor, 0, SEEK_END), strlen("new"));
    syncs++;
    errno = disk_error;
    return disk_error ? -1 : 0;
}

START_TEST(the_old_file_stays_until_the_disk_has_the_new_one) {
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    path = g_build_filename(folder, "result", NULL);
    ck_assert(g_file_set_contents_full(path, "old", -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
    disk_error = outcomes[_i].disk_error;
    syncs = 0;

    Output *output = NULL;
    ck_assert_int_eq(output_open(path, &output), 0);
    if (_i == 0) { /* hurry never puts an older file at risk */
        output_hurry(output);
    }
    ck_assert(output_write(output, "new", strlen("new")));
    ck_assert_int_eq(output_close(output, true), outcomes[_i].reported);
    ck_assert_int_eq(syncs, 1);
    assert_text(outcomes[_i].text);

    g_remove(path);
    ck_assert_msg(g_rmdir(folder) == 0, "a temporary file is left");
    g_free(path);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_old_file_stays_until_the_disk_has_the_new_one, 0,
                        G_N_ELEMENTS(outcomes));
}
