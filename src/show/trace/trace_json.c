/* The trace as JSON Lines. docs/terminal.md lists the fields. */
#include <json.h>

#include "base/visible.h"
#include "show/trace/trace.h"

enum { MOST_ITEMS = 16, ITEM_LENGTH = 80, READING_LENGTH = 240 };

static void add_text(json_object *record, const char *field, const char *text) {
    json_object_object_add(record, field, json_object_new_string(text));
}

static void add_number(json_object *record, const char *field, uint64_t number) {
    json_object_object_add(record, field, json_object_new_int64((int64_t)number));
}

static void add_register(json_object *record, const char *field, const GPtrArray *items) {
    json_object *array = json_object_new_array();
    FOR_EACH_POINTER (const char, item, items) {
        json_object_array_add(array, json_object_new_string(item));
    }
    json_object_object_add(record, field, array);
}

static void add_reading(json_object *record, Reading reading) {
    json_object *mark = json_object_new_array();
    json_object_array_add(
        mark, json_object_new_int64(g_utf8_strlen(reading.text, (gssize)reading.mark_start)));
    json_object_array_add(
        mark, json_object_new_int64(g_utf8_strlen(reading.text, (gssize)reading.mark_end)));
    add_text(record, "expression", reading.text);
    json_object_object_add(record, "mark", mark);
}

/* A step is held until the next, since the last one also says how the run ended. */
static void release(Trace *trace) {
    if (trace->held) {
        int flags = JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE;
        append_visible_json(trace->out, json_object_to_json_string_ext(trace->held, flags));
        g_string_append_c(trace->out, '\n');
        json_object_put(g_steal_pointer(&trace->held));
    }
}

static void step(Trace *trace, const Moment *moment) {
    release(trace);
    json_object *record = trace->held = json_object_new_object();
    Position position = span_position(moment->place->span);
    add_number(record, "step", moment->number);
    add_text(record, "rule", moment->rule);
    add_text(record, "file", moment->place->span.source->name);
    add_number(record, "line", position.line);
    add_number(record, "column", position.column);
    add_text(record, "says", narrator_says(trace->narrator));
    json_object_object_add(record, "reduction", json_object_new_boolean(moment->reduction));
    add_reading(record, narrator_reading(trace->narrator, READING_LENGTH));
    const RegisterTexts *registers = narrator_registers(trace->narrator, MOST_ITEMS, ITEM_LENGTH);
    add_register(record, "S", registers->stack);
    add_register(record, "E", registers->environment);
    add_register(record, "C", registers->control);
    add_register(record, "D", registers->dump);
    add_number(record, "depth", registers->depth);
    if (trace->graph->language->has_state) {
        add_register(record, "state", registers->state);
    }
}

static void end(Trace *trace, Status status, const char *problem) {
    json_object *record = trace->held;
    if (record && status == STATUS_DONE) {
        add_text(record, "result", narrator_output(trace->narrator));
    } else if (record && problem) {
        add_text(record, status == STATUS_LIMIT ? "limit" : "error", problem);
        add_text(record, "printed", narrator_output(trace->narrator));
    }
    release(trace);
}

const TraceFormat json_trace = {NULL, step, end};
