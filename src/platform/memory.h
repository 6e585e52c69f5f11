/* Memory from the system, and a watch on how much of it is left. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Zeroed pages that cost nothing until they are used. NULL if the system refuses. */
void *map_pages(size_t bytes);
void unmap_pages(void *start, size_t bytes);
/* Gives back the pages after the first `kept` bytes of a mapping. Returns its new size. */
size_t trim_pages(void *start, size_t bytes, size_t kept);
/* Asks for large pages, since page faults cost a large area more than filling it does. */
void prefer_huge_pages(void *start, size_t bytes);
/* Whether `ulimit -v` or `-d` is set. Those count even the pages that are mapped but never used. */
bool addresses_are_limited(void);

typedef enum {
    MEMORY_REFUSED,   /* the system gives no more */
    MEMORY_EXHAUSTED, /* it would give more, but then kill the process */
} MemoryShortage;

/* Starts the watch. The handler must not return. */
void watch_memory(void (*handler)(MemoryShortage shortage));
/* Whatever takes memory without bound calls this with about the bytes that it takes. Every few
   MiB, it asks the system how much is left. */
void count_memory_taken(size_t bytes);
/* The same, before a call into a library that would crash if `malloc` gave it NULL. */
void require_memory(size_t bytes);

/* Linux gives out more memory than it has, and kills a process once that is used. This says whether
   that is about to happen to this one, by the machine's memory, its control group's or `ulimit -m`.
   `root` stands before /proc and /sys, and is "" except in tests. */
bool memory_is_running_out(const char *root);
/* The most bytes that this process can still take before that happens or the system refuses. */
uint64_t memory_room(const char *root);
