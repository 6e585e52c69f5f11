/* The values that the vertices took in a run, less those of work that a jump has thrown away.

   A `retry` or `terminate` loses what was worked out since the handled function was entered, a
   catch what was since its `try`, and seqor's rollback what was since the branch began. But a
   suspension that is older than that, and that the machine leaves evaluated, is never evaluated
   again. So the values that went into it stay. The observer must keep the heap. */
#pragma once

#include "interp/observer.h"

enum { MOST_RECALLED = 12 };

typedef struct ValueHistory ValueHistory;

/* One vertex's part of the history. */
typedef struct {
    uint64_t times; /* that it gave a value */
    size_t count;
    Value values[MOST_RECALLED]; /* newest first. No two neighbours are the same */
} RecentValues;

ValueHistory *history_new(const Graph *graph);
void history_free(ValueHistory *history);

/* `times` is 0 for a value that a binder was seen to hold. */
void history_add(ValueHistory *history, const Vertex *vertex, Value value, uint64_t times);
/* For a value that a step has worked out, and that the machine will attribute only after it. */
void history_foretell(ValueHistory *history, const Vertex *vertex, Value value);
/* Must see every transition, after the values that it gave. Returns whether it was a jump. */
bool history_follow(ValueHistory *history, const Machine *machine, const Step *step);

RecentValues history_recall(const ValueHistory *history, const Vertex *vertex);
