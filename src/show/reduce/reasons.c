/* Words the reason between two lines. For an operator that is its name. For a call it is the
   function, the line of the branch that it chose, and what its tests found on the way there:
   "insert, line 3, as 2 ≤ 1 is false". */
#include "graph/functions.h"
#include "show/reduce/reducer.h"
#include "show/term/names.h"
#include "show/term/syntax.h"

enum { TEST_LENGTH = 60, TESTS_NAMED = 4 };

/* Operators */

static const char *name_of_operator(const Language *language, const Step *step) {
    switch (step->rule) {
    case RULE_MATCH:
        return language->has_statements ? "the head fits" : language->notation->keywords.match;
    case RULE_LET:
        return language->notation->keywords.let;
    case RULE_ASSIGN:
        return "assignment";
    case RULE_REQUIRE:
        return "the condition holds";
    default: {
        const char *keyword = keyword_of(language, step->vertex);
        return keyword ? keyword : rule_name(step->rule);
    }
    }
}

/* The + in the prelude's (+) is placed where (+) was applied. */
Reason reason_of_operator(const Reducer *reducer, const Step *step) {
    const Vertex *place = step->vertex;
    if (is_prelude(place) && vertex_parent(place)->kind == VERTEX_LAMBDA) {
        place = newest_shadow_frame(reducer->shadow)->origin.vertex;
    }
    return (Reason){.text = name_of_operator(reducer->shadow->graph->language, step),
                    .place = place};
}

/* Tests */

/* What the newest frame's latest arm was tried on. */
static Value subject_of_match(const Reducer *reducer) {
    Attributions known = known_in_newest(reducer->shadow);
    for (size_t index = known.count; index-- > 0;) {
        if (vertex_parent(known.entries[index].vertex)->kind == VERTEX_ARM) {
            return known.entries[index].value;
        }
    }
    return VALUE_NONE;
}

/* A condition always goes into the reason; a `match` or a `seq` only if it took reductions. */
void decide_test(Reducer *reducer, const Step *step) {
    const Vertex *decision = reducer->deciding;
    ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    bool took_reductions = open_test(frame) || frame->has_unshown_operator;
    frame->has_unshown_operator = false;
    if (decision->kind != VERTEX_IF && !took_reductions) {
        return;
    }
    Test *test = current_test(reducer, frame);
    Value value = decision->kind == VERTEX_MATCH ? subject_of_match(reducer) : step->value;
    const char *asked = short_text(reducer, read_test(reducer_graph(reducer, 0), decision),
                                   decision->kind == VERTEX_IF ? TEST_LENGTH : TEST_LENGTH / 2);
    const char *answer =
        short_text(reducer, term_of_value(reducer_graph(reducer, 0), value), VALUE_LENGTH);
    g_autoptr(GString) says = g_string_new(asked);
    if (decision->kind == VERTEX_MATCH) {
        write_expression(reducer->derivation->wording, vertex_input(step->vertex, ROLE_PATTERN),
                         TEST_LENGTH / 2, g_string_append(says, " fits "));
    } else if (decision->kind != VERTEX_IF) {
        g_string_append(says, " is evaluated");
    } else if (g_str_equal(asked, answer)) {
        g_string_printf(says, "its condition is %s", answer);
    } else {
        g_string_append_printf(says, " is %s", answer);
    }
    test->says = keep_text(reducer, says->str);
    if (test->lines.first) {
        add_to_lines(&test->lines, line_of_text(reducer, answer));
    }
}

/* Calls */

/* What the frame runs: a function, or else a definition or the selection of a variable. */
static const Vertex *code_of_frame(const Reducer *reducer, const ShadowFrame *frame) {
    return machine_code_of(narrator_machine(reducer->narrator),
                           frame->closure == VALUE_NONE ? frame->suspension : frame->closure);
}

const char *name_of_call(const Reducer *reducer, const ShadowFrame *frame) {
    Wording *wording = reducer->derivation->wording;
    const Vertex *code = code_of_frame(reducer, frame);
    if (code->kind == VERTEX_VARIABLE) {
        const char *selector = pattern_selector(wording, code);
        return selector ? selector : wording->graph->language->notation->keywords.let;
    }
    if (frame->closure == VALUE_NONE) {
        return wording_name(wording, binder_of_expression(code));
    }
    const Vertex *binder = binder_of_function(code);
    if (!binder) {
        return wording->graph->language->notation->keywords.function;
    }
    const char *name =
        wording_shared_name(wording, binder, origin_of(reducer->shadow, frame->closure).identity);
    const Operator *infix = graph_infix(wording->graph, binder);
    return infix ? infix->symbol : name;
}

/* ", as a, b and c", for the latest tests. */
static void say_tests(GString *text, const Test *test) {
    const Test *named[TESTS_NAMED];
    size_t count = 0;
    for (; test && count < TESTS_NAMED; test = test->older) {
        if (test->says) {
            named[count++] = test;
        }
    }
    const char *before = test ? ", as …, " : ", as ";
    for (size_t index = count; index-- > 0;) {
        g_string_append_printf(text, "%s%s", before, named[index]->says);
        before = index > 1 ? ", " : " and ";
    }
}

Reason reason_of_call(Reducer *reducer, const ShadowFrame *frame) {
    g_autoptr(GString) text = g_string_new(name_of_call(reducer, frame));
    const Vertex *code = code_of_frame(reducer, frame);
    const Vertex *chosen = frame->choosing ? frame->choosing : code;
    bool has_branches = frame->choosing && chosen != unannotated(function_body(code));
    if (has_branches && !is_prelude(code) && chosen->span.source) {
        g_string_append_printf(text, ", line %u", span_position(chosen->span).line);
    }
    say_tests(text, frame->tests);
    return (Reason){.text = keep_text(reducer, text->str),
                    .place = chosen,
                    .prelude_function = is_prelude(code) ? top_level_definition(code) : NULL,
                    .is_call = frame->closure != VALUE_NONE,
                    .tests = frame->tests};
}
