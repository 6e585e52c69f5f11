/* A derivation as JSON Lines. docs/reduce.md lists the fields. */
#include <json.h>

#include "base/visible.h"
#include "show/reduce/formats.h"

#define PUT json_object_object_add

static json_object *pack_line(const Equation *line, size_t depth);

static json_object *pack_test(const Test *test, size_t depth) {
    json_object *packed = json_object_new_object();
    json_object *lines = json_object_new_array();
    for (const Equation *line = test->lines.first; line && depth < DEEPEST_TEST;
         line = line->next) {
        json_object_array_add(lines, pack_line(line, depth + 1));
    }
    PUT(packed, "says", test->says ? json_object_new_string(test->says) : NULL);
    PUT(packed, "lines", lines);
    return packed;
}

static json_object *pack_line(const Equation *line, size_t depth) {
    json_object *packed = json_object_new_object();
    json_object *mark = json_object_new_array();
    json_object_array_add(
        mark, json_object_new_int64(g_utf8_strlen(line->text, (gssize)line->mark_start)));
    json_object_array_add(mark,
                          json_object_new_int64(g_utf8_strlen(line->text, (gssize)line->mark_end)));
    PUT(packed, "step", json_object_new_int64((int64_t)line->reason.step));
    PUT(packed, "reason", json_object_new_string(line->reason.text ? line->reason.text : "start"));
    PUT(packed, "expression", json_object_new_string(line->text));
    PUT(packed, "mark", mark);
    PUT(packed, "rewind", json_object_new_boolean(line->reason.is_rewind));
    if (line->state) {
        json_object *state = json_object_new_array();
        for (const char *const *variable = line->state; *variable; variable++) {
            json_object_array_add(state, json_object_new_string(*variable));
        }
        PUT(packed, "state", state);
    }
    g_autoptr(GPtrArray) tests = tests_with_lines(&line->reason);
    if (tests->len > 0) {
        json_object *list = json_object_new_array();
        FOR_EACH_POINTER (const Test, test, tests) {
            json_object_array_add(list, pack_test(test, depth));
        }
        PUT(packed, "tests", list);
    }
    return packed;
}

static void add_ending(json_object *packed, const Reduction *reduction) {
    if (reduction->status == STATUS_DONE) {
        PUT(packed, "result", json_object_new_string(reduction->printed));
    } else if (reduction->problem) {
        PUT(packed, reduction->status == STATUS_LIMIT ? "limit" : "error",
            json_object_new_string(reduction->problem));
        PUT(packed, "printed", json_object_new_string(reduction->printed));
    }
    if (reduction->unfinished) {
        PUT(packed, "unfinished", pack_test(reduction->unfinished, 0));
    }
}

bool write_reduction_json(const ReductionOutput *output) {
    bool goes_on = true;
    for (size_t index = 0; index < output->count; index++) {
        const Reduction *reduction = output->reductions[index];
        for (const Equation *line = reduction->lines.first; line && goes_on; line = line->next) {
            json_object *packed = pack_line(line, 0);
            if (output->count > 1) {
                PUT(packed, "strategy", json_object_new_string(strategy_name(reduction->strategy)));
            }
            if (!line->next) {
                add_ending(packed, reduction);
            }
            g_autoptr(GString) text = g_string_new(NULL);
            append_visible_json(
                text, json_object_to_json_string_ext(packed, JSON_C_TO_STRING_PLAIN |
                                                                 JSON_C_TO_STRING_NOSLASHESCAPE));
            g_string_append_c(text, '\n');
            goes_on = output->sink.write(text->str, text->len, output->sink.data);
            json_object_put(packed);
        }
    }
    return goes_on;
}
