/* The DOT text that a canvas gives. */
#include <string.h>

#include "show/dot/canvas.h"
#include "unit.h"

enum { CLUSTERS = 20, BLOCKS = 200 };

/* The allocator gives out the last block freed first, so the next addresses will fall. */
static void free_small_blocks(void) {
    void *blocks[BLOCKS];
    for (size_t index = 0; index < BLOCKS; index++) {
        blocks[index] = g_malloc(8 * (1 + index % 10));
    }
    for (size_t index = 0; index < BLOCKS; index++) {
        g_free(blocks[index]);
    }
}

START_TEST(clusters_are_written_in_the_order_in_which_they_were_made) {
    Canvas *canvas = canvas_new("picture");
    free_small_blocks();
    for (size_t number = 0; number < CLUSTERS; number++) {
        canvas_cluster(canvas, number);
    }
    ck_assert_ptr_eq(canvas_cluster(canvas, 3), canvas_cluster(canvas, 3));
    g_autoptr(GString) dot = canvas_finish(canvas);
    const char *rest = dot->str;
    for (size_t number = 0; number < CLUSTERS; number++) {
        g_autofree char *heading = g_strdup_printf("subgraph cluster%zu {", number);
        rest = strstr(rest, heading);
        ck_assert_msg(rest, "%s is out of order", heading);
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, clusters_are_written_in_the_order_in_which_they_were_made);
}
