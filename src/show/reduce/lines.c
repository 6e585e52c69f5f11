/* Adds lines to a derivation. A line is read just before its redex is reduced, so a reason is known
   one line too early: it is kept as `pending`, and goes to the next line that is added.

   The lines of a test go to that test. For `filter odd <2>`, the main derivation gets only
   `filter odd <2>` and what follows it, and the test gets `odd 2`, `2 mod 2 = 1` and so on. */
#include "show/reduce/reducer.h"

static bool reads_alike(const Equation *one, const Equation *other) {
    return g_str_equal(one->text, other->text) &&
           (!one->state || !other->state || g_strv_equal(one->state, other->state));
}

/* Of a line that reads like the last: whether it is a loop such as `f 1 = f 1`. A line that is cut
   proves nothing, since the rest may differ. */
static bool call_reduces_to_itself(const Equations *lines, const Equation *line) {
    return lines->pending.is_call && !line->is_cut && line->mark_start == lines->last->mark_start &&
           line->mark_end == lines->last->mark_end;
}

static void overwrite(Equation *old, const Equation *line) {
    Reason reason = old->reason;
    *old = *line;
    old->reason = reason;
}

/* A different line has followed the repeats, so they were no loop. By name, `f (f 0)` shows the 0
   that its test got, as `f 0`. Its body then evaluates the argument again, which is `f 0` too. */
static void drop_repeats(Equations *lines) {
    for (const Equation *line = lines->repeated->next; line; line = line->next) {
        lines->count--;
    }
    overwrite(lines->repeated, lines->last);
    lines->last = g_steal_pointer(&lines->repeated);
}

/* Apart from a loop, a reduction that changes nothing in the text makes no line. Such is the
   negation of 1, from `-1` to `-1`. */
void add_to_lines(Equations *lines, Equation *line) {
    if (lines->last && reads_alike(lines->last, line)) {
        if (!call_reduces_to_itself(lines, line)) {
            line->left_out = lines->last->left_out + line->is_cut;
            overwrite(lines->last, line);
            return;
        }
        lines->repeated = lines->repeated ? lines->repeated : lines->last;
    } else if (lines->last && lines->repeated) {
        drop_repeats(lines);
    }
    line->reason = lines->pending;
    *(lines->last ? &lines->last->next : &lines->first) = line;
    lines->last = line;
    lines->count++;
}

Test *open_test(const ShadowFrame *frame) {
    return frame->tests && !frame->tests->says ? frame->tests : NULL;
}

Test *current_test(Reducer *reducer, ShadowFrame *frame) {
    if (!open_test(frame)) {
        Test *test = ARENA_NEW(&reducer->derivation->arena, Test, 1);
        test->older = frame->tests;
        frame->tests = test;
    }
    return frame->tests;
}

Equations *lines_of(Reducer *reducer, size_t tester) {
    return tester < reducer->shadow->frames->len
               ? &current_test(reducer, shadow_frame_at(reducer->shadow, tester))->lines
               : &reducer->derivation->lines;
}

void add_step(Reducer *reducer, Candidate candidate, Reason reason) {
    if (candidate.line) {
        Equations *lines = lines_of(reducer, candidate.tester);
        add_to_lines(lines, candidate.line);
        lines->pending = reason;
        lines->pending.step = narrator_steps(reducer->narrator);
    }
}

GPtrArray *tests_with_lines(const Reason *reason) {
    GPtrArray *tests = g_ptr_array_new();
    for (const Test *test = reason->tests; test; test = test->older) {
        if (test->says && test->lines.first) {
            g_ptr_array_insert(tests, 0, (Test *)test);
        }
    }
    return tests;
}
