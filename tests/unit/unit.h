/* Each test_TOPIC.c defines add_tests, and is linked with main.c. */
#pragma once

#include <check.h>

/* Calls tcase_add_test for each test of the file. */
void add_tests(TCase *tests);
