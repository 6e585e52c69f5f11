#include <stdlib.h>

#include "unit.h"

enum { SECONDS_PER_TEST = 120 }; /* only a hang takes so long, even under a sanitizer */

int main(void) {
    TCase *tests = tcase_create("tests");
    tcase_set_timeout(tests, SECONDS_PER_TEST);
    add_tests(tests);
    Suite *suite = suite_create("alexg");
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
