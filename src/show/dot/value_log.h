/* The values that each vertex took in one evaluation: the last few, and how many.
   They are put into words at the end, when lazy data is as evaluated as it will get. So the
   observer must keep the heap. */
#pragma once

#include "interp/observer.h"

typedef struct ValueLog ValueLog;

ValueLog *value_log_new(const Graph *graph);
void value_log_free(ValueLog *log);

/* Call these from an observer's `valued` and `step`. Steps tell what was begun but gave no value,
   as a `signal` that terminates does. */
void value_log_add(ValueLog *log, const Machine *machine, const Vertex *vertex, Value value,
                   uint64_t times);
void value_log_step(ValueLog *log, const Step *step);
/* Ends the log, while the machine is still there, with the text that the run printed. */
void value_log_finish(ValueLog *log, const Vertex *result, const char *printed);

/* Whether evaluation ever reached the vertex. */
bool value_log_touched(const ValueLog *log, const Vertex *vertex);
/* Appends its last values, a line each and oldest first, and returns how many it took in all. */
uint64_t value_log_write(const ValueLog *log, const Vertex *vertex, GString *out);
