/* The lines of signals, throws and failures. Each replaces more than its redex: `1 + 2 * throw 4`
   drops both operators. The hard case is a jump out of the test of a folded call. The line `f 0`
   has no throw in it, so one more line first opens the call, to `if throw 0 then … end`. */
#include "show/reduce/reducer.h"

/* The jump leaves the frames from `folds_below` up. If its redex is in the test of one of those,
   and not also in a test that it stays within, adds the line with that call still folded. */
static bool add_opened_call(Reducer *reducer, const Vertex *redex, size_t folds_below) {
    size_t depth = folds_below;
    while (depth < reducer->shadow->frames->len &&
           !shadow_frame_at(reducer->shadow, depth)->is_folded) {
        depth++;
    }
    if (depth >= reducer->shadow->frames->len ||
        read_line(reducer, (Viewpoint){redex, FOLDS_ALL, .enters_tests = true}).tester ==
            NO_TESTER ||
        read_redex(reducer, redex, folds_below).tester != NO_TESTER) {
        return false;
    }
    const ShadowFrame *frame = shadow_frame_at(reducer->shadow, depth);
    g_autofree char *text = g_strconcat(name_of_call(reducer, frame), ", as far as its test", NULL);
    add_step(reducer, read_folded_calls(reducer),
             (Reason){.text = keep_text(reducer, text), .place = frame->choosing});
    return true;
}

/* The depth of the oldest frame that a throw will drop. It is 0 if no `try` catches it. */
static size_t depth_over_catcher(const Reducer *reducer) {
    g_auto(Arena) arena = {0};
    for (size_t most = 16;; most *= 4) {
        FrameList frames = machine_frames(narrator_machine(reducer->narrator), most, &arena);
        for (size_t index = 0; index < frames.count; index++) {
            if (frames.entries[index].covered_by) {
                return frames.entries[index].depth + 1;
            }
        }
        if (frames.count < most) {
            return 0;
        }
    }
}

void read_signal(Reducer *reducer, const Vertex *signal) {
    size_t depth = depth_of_jump(reducer->shadow, narrator_machine(reducer->narrator), signal);
    bool is_shown = reducer->skipping == NOT_SKIPPING || depth < reducer->skipping;
    if (is_shown) { /* within a skipped call, only a jump that leaves it is */
        add_opened_call(reducer, signal, depth);
        reducer->candidate = read_redex(reducer, signal, depth);
    }
}

/* A late signal is two steps. The rewind takes the candidate, so the other adds nothing. */
void add_signal(Reducer *reducer, const Step *step) {
    static const Jump jumps[] = {[RESPONSE_RESUME] = JUMP_RESUME,
                                 [RESPONSE_RETRY] = JUMP_RETRY,
                                 [RESPONSE_TERMINATE] = JUMP_TERMINATE};
    bool is_late = step->rule == RULE_REWIND;
    g_autofree char *text =
        g_strdup_printf(is_late ? "%s, late: back to the call that handles %s" : "%s, for %s",
                        response_name(step->handler->response), step->handler->name);
    add_step(reducer, reducer->candidate,
             (Reason){keep_text(reducer, text), step->handler, .is_rewind = is_late,
                      .is_alarm = true, .jump = jumps[step->handler->response]});
}

/* A fault is two reductions: `1 / 0` becomes `throw 0`, and then that goes to its `try`. */
void add_throw(Reducer *reducer, const Step *step) {
    size_t folds_below = depth_over_catcher(reducer);
    VertexKind kind = step->vertex->kind;
    const char *fault = kind == VERTEX_OPERATION ? "division by zero"
                        : kind == VERTEX_MATCH   ? "no arm fits"
                                                 : NULL;
    if (add_opened_call(reducer, NULL, folds_below)) {
        /* The next line already has the throw in the place of the fault. */
        if (fault) {
            reducer->derivation->lines.pending.text = fault;
            reducer->derivation->lines.pending.is_alarm = true;
        }
    } else if (fault) {
        add_step(reducer,
                 kind == VERTEX_MATCH ? read_redex(reducer, step->vertex, folds_below)
                                      : reducer->candidate,
                 (Reason){fault, step->vertex, .is_alarm = true});
    }
    add_step(reducer, read_redex(reducer, NULL, folds_below),
             (Reason){"throw", step->vertex, .is_alarm = true,
                      .jump = folds_below > 0 ? JUMP_CATCH : JUMP_NONE});
}

/* An operator that fails has its candidate. Any other failure leaves the state as it was, so its
   line can still be read. */
void add_failure(Reducer *reducer, const Step *step) {
    Candidate candidate = reducer->candidate;
    if (!candidate.line) {
        candidate = read_redex(reducer, step->vertex, 0);
    }
    const char *text = step->vertex->kind == VERTEX_REQUIRE ? "the condition is false" : "failure";
    add_step(reducer, candidate, (Reason){text, step->vertex, .is_alarm = true});
}

/* The rollback is no line: it joins the reason of the failure that caused it. */
void add_undoing(Reducer *reducer, const Step *step) {
    Reason *reason = &reducer->derivation->lines.pending;
    if (step->change_count > 0 && reason->text && !reason->is_rewind) {
        g_autofree char *text = g_strconcat(reason->text, ", so the state is rolled back", NULL);
        reason->text = keep_text(reducer, text);
        reason->is_rewind = true;
    }
}
