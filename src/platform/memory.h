/* The machine's memory, as Linux tells of it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Asks for large pages, since page faults cost a large area more than filling it does. */
void prefer_huge_pages(void *start, size_t bytes);

/* Whether `ulimit -v` or `-d` counts even the memory that is mapped but never used. */
bool addresses_are_limited(void);

/* Linux gives out more memory than it has, and kills a process once that is used. This says whether
   that is about to happen to this one, by the machine's memory, its control group's or `ulimit -m`.
   `root` stands before /proc and /sys, and is "" except in tests. Safe in a signal handler. */
bool memory_is_running_out(const char *root);
