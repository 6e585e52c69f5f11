/* When a call stops reading as the call. A textbook takes `abs (-3)` to `-(-3)` in one step, by the
   equation that fits. The machine instead enters `if n < 0 then -n else n fi` and tests.

   So a new frame is *folded*: it reads as `abs (-3)`. Its `choosing` starts at the body, and each
   `if`, `match` or `seq` there moves it to the branch taken. When it arrives at anything else, here
   `-n`, the call has chosen its equation, and from then on it reads as that branch. */
#include "graph/functions.h"
#include "show/term/shadow/updates.h"

size_t tests_in_pattern(const Vertex *pattern) {
    size_t count = !is_irrefutable(pattern);
    FOR_EACH_INPUT (field, pattern, ROLE_FIELD) {
        count += tests_in_pattern(field);
    }
    return count;
}

/* `seq a b` goes on with its input 1, as an `if` does with its `then`. */
void choose_branch(ShadowFrame *frame, const Step *step) {
    if (frame->is_folded && frame->choosing == step->vertex) {
        bool takes_else = step->vertex->kind == VERTEX_IF && step->value == VALUE_FALSE;
        frame->choosing = unannotated(input_number(step->vertex, takes_else ? 2 : 1));
    }
}

void choose_arm(ShadowFrame *frame, const Vertex *arm) {
    if (frame->choosing == vertex_parent(arm)) {
        frame->choosing = unannotated(vertex_input(arm, ROLE_BODY));
    }
}

static bool decides(const ShadowStack *shadow, const Vertex *vertex) {
    return vertex && !shadow->graph->language->has_statements &&
           (vertex->kind == VERTEX_IF || vertex->kind == VERTEX_MATCH ||
            is_operation(vertex, PRIMITIVE_SEQ));
}

bool has_made_last_choice(const ShadowStack *shadow, const ShadowFrame *frame) {
    return frame->is_folded && !frame->entry_steps && !decides(shadow, frame->choosing);
}

void unfold_chosen_call(ShadowStack *shadow) {
    if (shadow->has_chosen) {
        newest_shadow_frame(shadow)->is_folded = shadow->has_chosen = false;
    }
}
