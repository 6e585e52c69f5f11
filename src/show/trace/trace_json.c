/* The trace as JSON Lines. docs/terminal.md lists the fields. */
#include "show/json.h"
#include "show/trace/trace.h"

enum { MOST_ITEMS = 16, ITEM_LENGTH = 80, READING_LENGTH = 240 };

static void add_register(json_object *record, const char *field, const GPtrArray *items) {
    json_object *array = json_object_new_array();
    FOR_EACH_POINTER (const char, item, items) {
        ADD(array, json_object_new_string(item));
    }
    PUT(record, field, array);
}

/* A step is held until the next, since the last one also says how the run ended. */
static void release(Trace *trace) {
    if (trace->held) {
        append_json_line(trace->out, g_steal_pointer(&trace->held));
    }
}

static void step(Trace *trace, const Moment *moment) {
    release(trace);
    json_object *record = trace->held = json_object_new_object();
    Position position = span_position(moment->place->span);
    PUT_NUMBER(record, "step", moment->number);
    PUT_TEXT(record, "rule", moment->rule);
    PUT_TEXT(record, "file", moment->place->span.source->name);
    PUT_NUMBER(record, "line", position.line);
    PUT_NUMBER(record, "column", position.column);
    PUT_TEXT(record, "says", narrator_says(trace->narrator));
    PUT(record, "reduction", json_object_new_boolean(moment->is_key));
    Reading reading = narrator_reading(trace->narrator, READING_LENGTH);
    put_expression(record, reading.text, reading.mark_start, reading.mark_end);
    const RegisterTexts *registers = narrator_registers(trace->narrator, MOST_ITEMS, ITEM_LENGTH);
    add_register(record, "S", registers->stack);
    add_register(record, "E", registers->environment);
    add_register(record, "C", registers->control);
    add_register(record, "D", registers->dump);
    PUT_NUMBER(record, "depth", registers->depth);
    if (trace->graph->language->has_state) {
        add_register(record, "state", registers->state);
    }
}

static void end(Trace *trace, Status status, const char *problem) {
    if (trace->held) {
        put_ending(trace->held, status, problem, narrator_output(trace->narrator));
    }
    release(trace);
}

const TraceFormat json_trace = {NULL, step, end};
