/* Attributes to each vertex the values that it has taken in one run: see Vertex.valuation. Lazy
   data is written as far as it is evaluated at the time of writing, so the observer must keep the
   heap. history.h says which values a jump loses. */
#pragma once

#include "show/narrate/narrator.h"

typedef struct ValueLog ValueLog;

/* Removes the valuations of any earlier run from the graph. Within the prelude's code, vertices get
   values only with `open_prelude`. */
ValueLog *value_log_new(const Graph *graph, const Vertex *result, bool open_prelude);
void value_log_free(ValueLog *log);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ValueLog, value_log_free)

/* Call these from an observer's `valued` and `step`, also within the prelude. */
void value_log_add(ValueLog *log, const Vertex *vertex, Value value, uint64_t times);
void value_log_step(ValueLog *log, const Machine *machine, const Step *step);

/* Brings the valuations up to date, at a cost that depends on what has happened since the last
   call. `printed` is the start of the result's text. Returns the vertices whose valuations are new
   or changed, which are good until the next call. */
const GPtrArray *value_log_write(ValueLog *log, const Machine *machine, const char *printed);
/* The same during or after the narrator's run. */
const GPtrArray *value_log_write_narrated(ValueLog *log, const Narrator *narrator);
/* Whether a jump came before the last writing, and after the one before that. */
bool value_log_has_jumped(const ValueLog *log);

/* Whether a run could give it a value that is worth showing. */
bool can_show_value(const Vertex *vertex);

/* A valuation as the one line of a slot: "3× … 1; 2; " and "3". */
typedef struct {
    char *earlier; /* the count, and as many values before the newest as the line has room for */
    char *newest;
} ValueLine;

enum { VALUE_LINE = 20 }; /* columns, unless the newest value alone needs more */

/* Both texts are empty if there is no value. */
ValueLine value_line(const Valuation *valuation, size_t columns);
size_t value_line_columns(ValueLine line);
void value_line_clear(ValueLine *line);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ValueLine, value_line_clear)
