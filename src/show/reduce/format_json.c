/* A derivation as JSON Lines. docs/reduce.md lists the fields. */
#include "show/json.h"
#include "show/reduce/formats.h"

static json_object *pack_line(const Equation *line, size_t depth);

static json_object *pack_test(const Test *test, size_t depth) {
    json_object *packed = json_object_new_object();
    json_object *lines = json_object_new_array();
    for (const Equation *line = test->lines.first; line && depth < DEEPEST_TEST;
         line = line->next) {
        ADD(lines, pack_line(line, depth + 1));
    }
    PUT(packed, "says", test->says ? json_object_new_string(test->says) : NULL);
    PUT(packed, "lines", lines);
    return packed;
}

static json_object *pack_line(const Equation *line, size_t depth) {
    json_object *packed = json_object_new_object();
    PUT_NUMBER(packed, "step", line->reason.step);
    PUT_TEXT(packed, "reason", line->reason.text ? line->reason.text : "start");
    put_expression(packed, line->text, line->mark_start, line->mark_end);
    PUT(packed, "rewind", json_object_new_boolean(line->reason.is_rewind));
    if (line->state) {
        json_object *state = json_object_new_array();
        for (const char *const *variable = line->state; *variable; variable++) {
            ADD(state, json_object_new_string(*variable));
        }
        PUT(packed, "state", state);
    }
    g_autoptr(GPtrArray) tests = tests_with_lines(&line->reason);
    if (tests->len > 0) {
        json_object *list = json_object_new_array();
        FOR_EACH_POINTER (const Test, test, tests) {
            ADD(list, pack_test(test, depth));
        }
        PUT(packed, "tests", list);
    }
    return packed;
}

static void add_ending(json_object *packed, const Derivation *derivation) {
    put_ending(packed, derivation->status, derivation->problem, derivation->printed);
    if (derivation->unfinished) {
        PUT(packed, "unfinished", pack_test(derivation->unfinished, 0));
    }
}

bool write_derivation_json(const DerivationOutput *output) {
    bool goes_on = true;
    for (size_t index = 0; index < output->count; index++) {
        const Derivation *derivation = output->derivations[index];
        for (const Equation *line = derivation->lines.first; line && goes_on; line = line->next) {
            json_object *packed = pack_line(line, 0);
            if (output->count > 1) {
                PUT_TEXT(packed, "strategy", strategy_name(derivation->strategy));
            }
            if (!line->next) {
                add_ending(packed, derivation);
            }
            g_autoptr(GString) text = g_string_new(NULL);
            append_json_line(text, packed);
            goes_on = output->sink.write(text->str, text->len, output->sink.data);
        }
    }
    return goes_on;
}
