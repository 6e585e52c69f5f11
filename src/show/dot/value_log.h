/* Attributes to each vertex the values that it takes in one run: see Vertex.valuation. They are put
   into words at the end, when lazy data is as evaluated as it will get, so the observer must keep
   the heap. */
#pragma once

#include "interp/observer.h"

typedef struct ValueLog ValueLog;

/* Removes the valuations of any earlier run from the graph. */
ValueLog *value_log_new(const Graph *graph);

/* Call these from an observer's `valued` and `step`. Steps tell what was begun but gave no value,
   as a `signal` that terminates does. */
void value_log_add(ValueLog *log, const Machine *machine, const Vertex *vertex, Value value,
                   uint64_t times);
void value_log_step(ValueLog *log, const Step *step);
/* Writes the valuations and frees the log. The machine must still be there. `printed` is what the
   result printed. */
void value_log_finish(ValueLog *log, const Vertex *result, const char *printed);
