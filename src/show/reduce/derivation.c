/* Runs the machine for a derivation, and decides when to read a line. interp/redexes.h says which
   transitions are reductions. An operator's redex is gone afterwards, so its line is read before
   the transition. A call stays folded on the shadow stack, so its line is read once it has chosen.

       double (3 * 4)              read after the `ap`
       #1 + #1 where #1 = 3 * 4    read before the `primitive` of * */
#include "show/reduce/derivation.h"

#include <inttypes.h>

#include "show/reduce/reducer.h"
#include "show/term/names.h"
#include "show/term/read/registers.h"

/* Lines can grow as the run goes on, so beside its steps a derivation has a limit on its terms. */
enum { FEWEST_TERMS_IN_ALL = 3000000, TERMS_A_STEP = 30 };

/* Before a transition */

/* In `if n mod 2 = 0` at the head of a call, the operators make no lines: the reason has the whole
   test. But once a test has lines, because it has made a call, they get lines there too. */
static bool is_in_plain_test(const ShadowFrame *frame) {
    return frame->is_folded && !open_test(frame);
}

static void before(G_GNUC_UNUSED Narrator *narrator, Rule rule, const Vertex *vertex, void *data) {
    Reducer *reducer = data;
    const ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    reducer->deciding = is_choice_step(reducer->shadow, rule, vertex) ? frame->choosing : NULL;
    if (rule == RULE_S9A) { /* any signal: its handler will tell which rule it is */
        read_signal(reducer, vertex);
    } else if (applies_operator(reducer->shadow->redexes, rule, vertex) &&
               reducer->skipping == NOT_SKIPPING && !is_in_plain_test(frame)) {
        reducer->candidate = read_redex(reducer, vertex, FOLDS_ALL);
    }
}

/* After it */

static bool starts_skipped_call(const Reducer *reducer, const Step *step) {
    if (!reducer->options->skipped || step->rule != RULE_AP || step->value != VALUE_NONE ||
        !newest_shadow_frame(reducer->shadow)->is_folded) {
        return false;
    }
    const Vertex *binder =
        binder_of_function(machine_code_of(narrator_machine(reducer->narrator), step->subject));
    return binder && g_strv_contains(reducer->options->skipped, binder->name);
}

/* No more lines are read until its frame is gone. */
static void add_skipped_call(Reducer *reducer, const Step *step) {
    const ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    g_autofree char *text = g_strconcat(name_of_call(reducer, frame), ", in one step", NULL);
    add_step(reducer, read_redex(reducer, NULL, FOLDS_ALL),
             (Reason){.text = keep_text(reducer, text), .place = step->vertex});
    reducer->skipping = reducer->shadow->frames->len - 1;
}

static void add_equation(Reducer *reducer) {
    /* The line comes first, since labels are given out in the order of their first mention. */
    Candidate candidate = read_redex(reducer, NULL, FOLDS_ALL);
    add_step(reducer, candidate, reason_of_call(reducer, newest_shadow_frame(reducer->shadow)));
}

static void add_operator(Reducer *reducer, const Step *step) {
    if (reducer->candidate.line) {
        add_step(reducer, reducer->candidate, reason_of_operator(reducer, step));
    } else {
        newest_shadow_frame(reducer->shadow)->has_unshown_operator = true;
    }
}

static void add_transition(Reducer *reducer, const Step *step) {
    ReductionKind kind = reducer->shadow->reduction;
    if (reducer->deciding) {
        decide_test(reducer, step);
    }
    if (starts_skipped_call(reducer, step)) {
        add_skipped_call(reducer, step);
    } else if (kind == REDUCTION_EQUATION) {
        add_equation(reducer);
    } else if (kind == REDUCTION_OPERATOR || step->rule == RULE_REQUIRE) {
        add_operator(reducer, step);
    } else if (step->rule == RULE_THROW) {
        add_throw(reducer, step);
    } else if (step->rule == RULE_FAIL) {
        add_failure(reducer, step);
    } else if (step->rule == RULE_UNDO) {
        add_undoing(reducer, step);
    }
}

static bool wants_more(const Reducer *reducer) {
    uint64_t last = reducer->options->last_step;
    return reducer->terms_left > 0 &&
           (last == 0 || reducer->derivation->lines.pending.step <= last ||
            narrator_steps(reducer->narrator) <= last);
}

static bool transition(G_GNUC_UNUSED Narrator *narrator, const Step *step, void *data) {
    Reducer *reducer = data;
    Rule rule = step->rule;
    reducer->derivation->reductions += reducer->shadow->reduction != REDUCTION_NONE;
    if (rule == RULE_UPDATE && is_object(step->value)) { /* #1 is still #1 as a list or a λ */
        wording_pass_label(reducer->derivation->wording,
                           origin_of(reducer->shadow, step->subject).identity,
                           origin_of(reducer->shadow, step->value).identity);
    }
    if (rule == RULE_REWIND || reducer->shadow->frames->len <= reducer->skipping) {
        reducer->skipping = NOT_SKIPPING;
    }
    reducer->is_raising = is_raising_rule(rule);
    /* seqor's statement `x < 1` keeps its candidate until it has succeeded or failed. */
    if (rule == RULE_PRIMITIVE && vertex_parent(step->vertex)->kind == VERTEX_REQUIRE) {
        return true;
    }
    if (is_signal_rule(rule)) {
        add_signal(reducer, step);
    } else if (reducer->skipping == NOT_SKIPPING) {
        add_transition(reducer, step);
    }
    reducer->candidate.line = NULL;
    reducer->deciding = NULL;
    return wants_more(reducer);
}

/* The whole run */

static void report_size(Diagnostics *diagnostics, const Vertex *result, uint64_t most) {
    Diagnostic *error =
        report_error(diagnostics, STATUS_LIMIT, result->span,
                     "the derivation reached its limit of %" PRIu64 " terms in all", most);
    diagnostic_option_hint(
        error, NULL, "--skip=NAME takes a function as one step; --max-steps=N allows %d times N",
        TERMS_A_STEP);
}

Derivation *derivation_new(const Graph *graph, const Vertex *result, const RunOptions *run,
                           bool open_prelude, const DerivationOptions *options,
                           Diagnostics *diagnostics) {
    Derivation *derivation = g_new0(Derivation, 1);
    *derivation = (Derivation){.strategy = run->strategy,
                               .messages = diagnostics_new(),
                               .wording = wording_new(graph, true)};
    uint64_t most_terms =
        MAX(MIN(run->max_steps, UNLIMITED / TERMS_A_STEP) * TERMS_A_STEP,
            options->has_diagrams ? FEWEST_TERMS_IN_ALL / 10 : FEWEST_TERMS_IN_ALL);
    Reducer reducer = {derivation, options, .skipping = NOT_SKIPPING, .terms_left = most_terms};
    Listener listener = {.before = before, .transition = transition, .data = &reducer};
    reducer.narrator = narrator_new(graph, run, open_prelude, &listener);
    reducer.shadow = narrator_shadow_stack(reducer.narrator);
    derivation->status = narrator_run(reducer.narrator, result, diagnostics);
    derivation->printed = keep_text(&reducer, narrator_output(reducer.narrator));
    derivation->steps = narrator_steps(reducer.narrator);
    if (derivation->status == STATUS_DONE) {
        add_result(&reducer, result);
    } else {
        bool was_stopped =
            derivation->status == STATUS_LIMIT && !diagnostics_first_error(diagnostics);
        derivation->is_cut = was_stopped && reducer.terms_left == 0;
        derivation->lacks_steps = derivation->is_cut || narrator_met_limit(reducer.narrator);
        if (derivation->is_cut) {
            report_size(diagnostics, result, most_terms);
        }
        add_last_state(&reducer, result, was_stopped);
        const Diagnostic *error = diagnostics_first_error(diagnostics);
        derivation->problem = error ? report_copy(derivation->messages, error)->message : NULL;
    }
    narrator_free(reducer.narrator);
    return derivation;
}

void derivation_free(Derivation *derivation) {
    diagnostics_free(derivation->messages);
    wording_free(derivation->wording);
    arena_clear(&derivation->arena);
    g_free(derivation);
}
