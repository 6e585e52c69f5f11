/* What a run takes and gives, on either engine. */
#pragma once

#include "base/diagnostics.h"
#include "language/language.h"

#define DEFAULT_MAX_HEAP ((size_t)2 << 30)
#define UNLIMITED UINT64_MAX

/* Where results go, as soon as no late signal can change them. If `write` returns false the run
   ends with STATUS_USAGE and no message. */
typedef struct {
    bool (*write)(const char *text, size_t length, void *data);
    void *data;
} Sink;

/* How a client stops a run, or learns where it is: see AlexgSupervisor. Any field may be NULL. */
typedef struct {
    bool (*is_requested)(void *data);
    bool (*wants_progress)(void *data);
    void (*show_progress)(Diagnostics *messages, void *data);
    void (*set_waker)(void (*wake)(void *run), void *run);
    void *data;
} Cancellation;

typedef struct {
    Strategy strategy;
    uint64_t max_steps; /* for each top-level expression, or UNLIMITED */
    uint64_t take;      /* items of each list to print, or UNLIMITED */
    bool raw;           /* a result that is a string is printed as its text */
    size_t max_heap;    /* bytes */
    bool count;         /* fill all of RunStatistics, at some cost in speed */
    Sink sink;
    Cancellation cancellation;
} RunOptions;

/* Of one top-level expression. */
typedef struct {
    uint64_t steps;
    uint64_t suspensions_made;
    uint64_t suspensions_forced;
    uint64_t suspensions_reused;
    uint64_t collections;
    uint64_t bytes_allocated;
    uint64_t peak_heap; /* the most bytes that a collection found alive, the dump included */
} RunStatistics;
