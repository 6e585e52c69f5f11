/* When a call stops reading as the call. A textbook takes `abs (-3)` to `-(-3)` in one step, by the
   equation that fits. The machine instead enters `if n < 0 then -n else n fi` and tests.

   So a new frame is *folded*: it reads as `abs (-3)`. Its `choosing` starts at the body, and each
   `if`, `match` or `seq` there moves it to the branch taken. When it arrives at anything else, here
   `-n`, the call has chosen its equation, and from then on it reads as that branch.
   interp/redexes.h says which steps those are. */
#include "graph/functions.h"
#include "show/term/shadow/updates.h"

void start_choosing(ShadowStack *shadow, const Vertex *code) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    frame->is_folded = frame->is_entering = is_equation(shadow->redexes, code);
    frame->choosing = code->kind == VERTEX_LAMBDA ? unannotated(function_body(code)) : NULL;
}

void follow_choosing(ShadowStack *shadow, const Machine *machine, const Step *step) {
    ShadowFrame *frame = newest_shadow_frame(shadow);
    if (frame->is_entering) {
        frame->is_entering = !starts_body(shadow->redexes, machine, step);
    } else if (is_choice_step(shadow, step->rule, step->vertex)) {
        frame->choosing = branch_taken(step);
    }
}

bool is_choice_step(const ShadowStack *shadow, Rule rule, const Vertex *vertex) {
    return (rule == RULE_SELECT || rule == RULE_MATCH) &&
           !applies_operator(shadow->redexes, rule, vertex);
}

void unfold_chosen_call(ShadowStack *shadow) {
    if (shadow->reduction == REDUCTION_EQUATION) {
        newest_shadow_frame(shadow)->is_folded = false;
    }
}
