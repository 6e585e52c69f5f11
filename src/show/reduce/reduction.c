#include "show/reduce/reduction.h"

#include <inttypes.h>
#include <string.h>

#include "graph/functions.h"
#include "show/term/names.h"
#include "show/term/read/registers.h"
#include "show/term/read/state.h"
#include "show/term/syntax.h"

/* Lines can grow as the run goes on, so beside its steps a derivation has a limit on its terms. */
enum { FEWEST_TERMS_IN_ALL = 3000000, TERMS_A_STEP = 30, TERMS_A_LINE = 20 };
/* A page stays small: after so many nodes in all, each line shows only what is near its redex. */
enum { NODES_IN_FULL = 30000, TERMS_WHEN_SPARING = 90 };
enum { TEST_LENGTH = 60, VALUE_LENGTH = 200, TESTS_NAMED = 4 };

#define FOLDS_ALL SIZE_MAX
#define NOT_SKIPPING SIZE_MAX

/* A line that has been read, and the frame whose test it belongs to. */
typedef struct {
    Equation *line;
    size_t tester;
} Candidate;

typedef struct {
    Reduction *reduction;
    const ReductionOptions *options;
    Narrator *narrator;
    ShadowStack *shadow;
    Candidate candidate;    /* read before the transition that is under way */
    const Vertex *deciding; /* that transition decides this test of a folded call */
    size_t skipping;        /* the depth of the call that --skip takes as one step */
    bool is_raising;        /* a throw or a failure has not been caught yet */
    uint64_t terms_left;
    size_t nodes; /* of all diagrams so far */
} Reducer;

static const char *keep(Reducer *reducer, const char *text) {
    return arena_copy(&reducer->reduction->arena, text, strlen(text) + 1);
}

/* Reading lines */

static TermGraph *new_graph(const Reducer *reducer, size_t most) {
    TermGraph *graph =
        term_graph_new(reducer->reduction->wording, narrator_machine(reducer->narrator), most);
    graph->shadow = reducer->shadow;
    graph->strategy = reducer->reduction->strategy;
    graph->has_contents = graph->shares_lets = true;
    return graph;
}

/* Frees its graph. */
static const char *short_text(Reducer *reducer, Term *term, size_t most) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_short_term(term, &(TermText){.most = most, .manner = WRITE_IN_PASSING}, text);
    term_graph_free(term->graph);
    return keep(reducer, text->str);
}

static const char *const *read_variables(Reducer *reducer) {
    g_autoptr(GArray) variables = sorted_state(narrator_machine(reducer->narrator));
    const char **texts = ARENA_NEW(&reducer->reduction->arena, const char *, variables->len + 1);
    for (size_t index = 0; index < variables->len; index++) {
        Attribution variable = g_array_index(variables, Attribution, index);
        const char *value =
            short_text(reducer, term_of_value(new_graph(reducer, 0), variable.value), VALUE_LENGTH);
        g_autofree char *text = g_strdup_printf("%s = %s", variable.vertex->name, value);
        texts[index] = keep(reducer, text);
        reducer->terms_left -= MIN(reducer->terms_left, strlen(text));
    }
    return texts;
}

static void keep_extents(Reducer *reducer, Equation *line, const GArray *spans,
                         const Standings *standings) {
    TermExtent *extents = ARENA_NEW(&reducer->reduction->arena, TermExtent, spans->len + 1);
    FOR_EACH_ELEMENT (const TermSpan, span, spans) {
        if (span->term->count > 0 || span->term->node) {
            extents[line->extent_count++] =
                (TermExtent){span->start, span->end, span->term->node,
                             standings ? standing_of(standings, span->term) : STANDING_NONE};
        }
    }
    line->extents = extents;
}

static Candidate read_line(Reducer *reducer, Viewpoint viewpoint) {
    const ReductionOptions *options = reducer->options;
    bool spares = reducer->nodes > NODES_IN_FULL;
    g_autoptr(TermGraph) graph =
        new_graph(reducer, spares ? TERMS_WHEN_SPARING : options->most_terms);
    g_autoptr(GString) out = g_string_new(NULL);
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(TermSpan));
    size_t tester = read_state(graph, viewpoint);
    TermText text = {.most = options->most_characters, .spans = spans};
    write_term(graph->root, &text, out);
    Equation *line = ARENA_NEW(&reducer->reduction->arena, Equation, 1);
    *line = (Equation){.text = keep(reducer, out->str),
                       .mark_start = text.mark_start,
                       .mark_end = text.mark_end,
                       .brief_end = text.brief_end,
                       .is_cut = text.is_cut || graph->is_cut};
    bool is_due =
        !viewpoint.enters_tests || narrator_steps(reducer->narrator) >= options->first_pictured;
    for (size_t index = 0; viewpoint.is_final && index < graph->reached->len; index++) {
        ((Term *)graph->reached->pdata[index])->label = NULL; /* the result is printed without */
    }
    g_autoptr(Standings) standings = NULL;
    if (options->has_diagrams && is_due) {
        standings = tester == NO_TESTER ? standings_new(graph) : NULL;
        line->diagram =
            standings ? diagram_new(graph, standings, &reducer->reduction->arena) : NULL;
        reducer->nodes += line->diagram ? line->diagram->count : graph->explored / 4;
    }
    keep_extents(reducer, line, spans, standings);
    line->state = graph->language->has_state ? read_variables(reducer) : NULL;
    reducer->terms_left -= MIN(reducer->terms_left, graph->explored + TERMS_A_LINE);
    return (Candidate){line, tester};
}

static Equation *line_of_text(Reducer *reducer, const char *text) {
    Equation *line = ARENA_NEW(&reducer->reduction->arena, Equation, 1);
    line->text = keep(reducer, text);
    line->brief_end = strlen(text);
    return line;
}

/* Adding them */

static bool reads_alike(const Equation *one, const Equation *other) {
    return g_str_equal(one->text, other->text) &&
           (!one->state || !other->state || g_strv_equal(one->state, other->state));
}

/* The line reads like the last. That proves nothing if it is cut, since the rest may differ. */
static bool call_reduces_to_itself(const Equations *lines, const Equation *line) {
    return lines->pending.is_call && !line->is_cut && line->mark_start == lines->last->mark_start &&
           line->mark_end == lines->last->mark_end;
}

static void overwrite(Equation *old, const Equation *line) {
    Reason reason = old->reason;
    *old = *line;
    old->reason = reason;
}

/* Another line has followed the repeats, so they were no loop, and were alike by chance: by name, a
   line shows the value that a test got from an argument, which the body then evaluates again. */
static void drop_repeats(Equations *lines) {
    for (const Equation *line = lines->repeated->next; line; line = line->next) {
        lines->count--;
    }
    overwrite(lines->repeated, lines->last);
    lines->last = g_steal_pointer(&lines->repeated);
}

/* Apart from a loop, a step that changes nothing that can be seen makes no line. */
static void append(Equations *lines, Equation *line) {
    if (lines->last && reads_alike(lines->last, line)) {
        if (!call_reduces_to_itself(lines, line)) {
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

static Test *open_test(const ShadowFrame *frame) {
    return frame->tests && !frame->tests->says ? frame->tests : NULL;
}

static Test *current_test(Reducer *reducer, ShadowFrame *frame) {
    if (!open_test(frame)) {
        Test *test = ARENA_NEW(&reducer->reduction->arena, Test, 1);
        test->older = frame->tests;
        frame->tests = test;
    }
    return frame->tests;
}

static Equations *lines_of(Reducer *reducer, size_t tester) {
    return tester < reducer->shadow->frames->len
               ? &current_test(reducer, shadow_frame_at(reducer->shadow, tester))->lines
               : &reducer->reduction->lines;
}

/* The candidate's redex has been rewritten, for this reason. */
static void add_step(Reducer *reducer, Candidate candidate, Reason reason) {
    if (candidate.line) {
        Equations *lines = lines_of(reducer, candidate.tester);
        append(lines, candidate.line);
        lines->pending = reason;
        lines->pending.step = narrator_steps(reducer->narrator);
    }
}

/* Calls */

static Value subject_of_match(const Reducer *reducer) {
    Attributions known = known_in_newest(reducer->shadow);
    for (size_t index = known.count; index-- > 0;) {
        if (vertex_parent(known.entries[index].vertex)->kind == VERTEX_ARM) {
            return known.entries[index].value;
        }
    }
    return VALUE_NONE;
}

/* A condition always goes into the reason; a `match` or a `seq` only if it took steps of its own.
 */
static void decide_test(Reducer *reducer, const Step *step) {
    const Vertex *decision = reducer->deciding;
    ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    if (decision->kind != VERTEX_IF && !open_test(frame)) {
        return;
    }
    Test *test = current_test(reducer, frame);
    Value value = decision->kind == VERTEX_MATCH ? subject_of_match(reducer) : step->value;
    const char *asked = short_text(reducer, read_test(new_graph(reducer, 0), decision),
                                   decision->kind == VERTEX_IF ? TEST_LENGTH : TEST_LENGTH / 2);
    const char *answer =
        short_text(reducer, term_of_value(new_graph(reducer, 0), value), VALUE_LENGTH);
    g_autoptr(GString) says = g_string_new(asked);
    if (decision->kind == VERTEX_MATCH) {
        write_expression(reducer->reduction->wording, vertex_input(step->vertex, ROLE_PATTERN),
                         TEST_LENGTH / 2, g_string_append(says, " fits "));
    } else if (decision->kind != VERTEX_IF) {
        g_string_append(says, " is evaluated");
    } else if (g_str_equal(asked, answer)) {
        g_string_printf(says, "its condition is %s", answer);
    } else {
        g_string_append_printf(says, " is %s", answer);
    }
    test->says = keep(reducer, says->str);
    if (test->lines.first) {
        append(&test->lines, line_of_text(reducer, answer));
    }
}

/* What the frame runs: a function, or else a definition or the selection of a variable. */
static const Vertex *code_of_frame(const Reducer *reducer, const ShadowFrame *frame) {
    return machine_code_of(narrator_machine(reducer->narrator),
                           frame->closure == VALUE_NONE ? frame->suspension : frame->closure);
}

static const char *name_of_call(const Reducer *reducer, const ShadowFrame *frame) {
    Wording *wording = reducer->reduction->wording;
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

static Reason reason_of_call(Reducer *reducer, const ShadowFrame *frame) {
    g_autoptr(GString) text = g_string_new(name_of_call(reducer, frame));
    const Vertex *code = code_of_frame(reducer, frame);
    const Vertex *chosen = frame->choosing ? frame->choosing : code;
    if (frame->choosing && chosen != unannotated(function_body(code)) && !is_prelude(code) &&
        chosen->span.source) {
        g_string_append_printf(text, ", line %u", span_position(chosen->span).line);
    }
    say_tests(text, frame->tests);
    return (Reason){.text = keep(reducer, text->str),
                    .place = chosen,
                    .prelude_function = is_prelude(code) ? top_level_definition(code) : NULL,
                    .is_call = frame->closure != VALUE_NONE,
                    .tests = frame->tests};
}

static bool is_skipped(const Reducer *reducer, const Step *step) {
    const ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    if (!reducer->options->skipped || step->rule != RULE_AP || step->value != VALUE_NONE ||
        !frame->is_folded) {
        return false;
    }
    const Vertex *binder = binder_of_function(code_of_frame(reducer, frame));
    return binder && g_strv_contains(reducer->options->skipped, binder->name);
}

/* A jump leaves the calls from `folds_below` up. If it starts in a test of one, they are opened. */
static Candidate read_redex(Reducer *reducer, const Vertex *redex, size_t folds_below) {
    Candidate folded = read_line(reducer, (Viewpoint){redex, FOLDS_ALL, .enters_tests = true});
    return folded.tester == NO_TESTER || folded.tester < folds_below
               ? folded
               : read_line(reducer, (Viewpoint){redex, folds_below, .enters_tests = true});
}

/* The state with every call that is still choosing as that call. */
static Candidate read_folded_call(Reducer *reducer) {
    return read_line(reducer, (Viewpoint){.folds_below = FOLDS_ALL});
}

/* Jumps */

/* A call that a jump is about to open has had no line yet, so it gets one now. */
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
    add_step(reducer, read_folded_call(reducer),
             (Reason){.text = keep(reducer, text), .place = frame->choosing});
    return true;
}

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

static void add_signal(Reducer *reducer, const Step *step) {
    static const Jump jumps[] = {[RESPONSE_RESUME] = JUMP_RESUME,
                                 [RESPONSE_RETRY] = JUMP_RETRY,
                                 [RESPONSE_TERMINATE] = JUMP_TERMINATE};
    bool is_late = step->rule == RULE_REWIND;
    g_autofree char *text =
        g_strdup_printf(is_late ? "%s, late: back to the call that handles %s" : "%s, for %s",
                        response_name(step->handler->response), step->handler->name);
    add_step(reducer, reducer->candidate,
             (Reason){keep(reducer, text), step->handler, .is_rewind = is_late, .is_alarm = true,
                      .jump = jumps[step->handler->response]});
}

/* A fault first becomes a throw, and then that goes to its `try`. */
static void add_throw(Reducer *reducer, const Step *step) {
    size_t folds_below = depth_over_catcher(reducer);
    VertexKind kind = step->vertex->kind;
    const char *fault = kind == VERTEX_OPERATION ? "division by zero"
                        : kind == VERTEX_MATCH   ? "no arm fits"
                                                 : NULL;
    if (add_opened_call(reducer, NULL, folds_below)) {
        /* The next line already has the throw in the place of the fault. */
        if (fault) {
            reducer->reduction->lines.pending.text = fault;
            reducer->reduction->lines.pending.is_alarm = true;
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

static void add_failure(Reducer *reducer, const Step *step) {
    Candidate candidate = reducer->candidate;
    if (!candidate.line) {
        candidate = read_redex(reducer, step->vertex, 0);
    }
    const char *text = step->vertex->kind == VERTEX_REQUIRE ? "the condition is false" : "failure";
    add_step(reducer, candidate, (Reason){text, step->vertex, .is_alarm = true});
}

static void add_undoing(Reducer *reducer, const Step *step) {
    Reason *reason = &reducer->reduction->lines.pending;
    if (step->change_count > 0 && reason->text && !reason->is_rewind) {
        g_autofree char *text = g_strconcat(reason->text, ", so the state is rolled back", NULL);
        reason->text = keep(reducer, text);
        reason->is_rewind = true;
    }
}

/* Listening */

/* What the step is called if it makes a line by itself, and NULL if it never does. */
static const char *name_of_step(const Reducer *reducer, Rule rule, const Vertex *vertex) {
    const Reduction *reduction = reducer->reduction;
    const Language *language = reduction->wording->graph->language;
    switch (rule) {
    case RULE_PRIMITIVE:
    case RULE_COMPARE:
    case RULE_SELECT:
    case RULE_END_TRY:
        return is_transparent(vertex) ? NULL : keyword_of(language, vertex);
    case RULE_MATCH:
        return language->has_statements ? "the head fits" : language->notation->keywords.match;
    case RULE_LET:
        return vertex->kind == VERTEX_VARIABLE ||
                       is_read_as_sharing(language, reduction->strategy,
                                          newest_shadow_frame(reducer->shadow)->origin.instance,
                                          vertex)
                   ? NULL
                   : language->notation->keywords.let;
    case RULE_ASSIGN:
        return "assignment";
    case RULE_REQUIRE:
        return "the condition holds";
    default:
        return NULL;
    }
}

static void before(Narrator *narrator, Rule rule, const Vertex *vertex, void *data) {
    Reducer *reducer = data;
    const ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    bool decides = frame->is_folded && (rule == RULE_SELECT || rule == RULE_MATCH) &&
                   frame->choosing == (rule == RULE_MATCH ? vertex_parent(vertex) : vertex);
    reducer->deciding = decides ? frame->choosing : NULL;
    if (rule == RULE_S9A) {
        size_t depth = depth_of_jump(reducer->shadow, narrator_machine(narrator), vertex);
        if (reducer->skipping == NOT_SKIPPING || depth < reducer->skipping) {
            add_opened_call(reducer, vertex, depth);
            reducer->candidate = read_redex(reducer, vertex, depth);
        }
    } else if (!decides && !reducer->candidate.line && reducer->skipping == NOT_SKIPPING &&
               (!frame->is_folded || open_test(frame)) && name_of_step(reducer, rule, vertex)) {
        reducer->candidate = read_redex(reducer, vertex, FOLDS_ALL);
    }
}

static void add_transition(Reducer *reducer, const Step *step) {
    Rule rule = step->rule;
    bool is_unfinished =
        (rule == RULE_PRIMITIVE || rule == RULE_COMPARE) && step->value == VALUE_NONE;
    if (rule == RULE_THROW) {
        add_throw(reducer, step);
    } else if (rule == RULE_FAIL) {
        add_failure(reducer, step);
    } else if (rule == RULE_UNDO) {
        add_undoing(reducer, step);
    } else if (reducer->deciding) {
        decide_test(reducer, step);
    } else if (reducer->candidate.line && !is_unfinished) {
        const Vertex *place = step->vertex;
        if (is_prelude(place) && vertex_parent(place)->kind == VERTEX_LAMBDA) {
            place = newest_shadow_frame(reducer->shadow)->origin.vertex; /* where (+) was applied */
        }
        add_step(reducer, reducer->candidate,
                 (Reason){.text = name_of_step(reducer, rule, step->vertex), .place = place});
    }
    const ShadowFrame *frame = newest_shadow_frame(reducer->shadow);
    if (is_skipped(reducer, step)) {
        g_autofree char *text = g_strconcat(name_of_call(reducer, frame), ", in one step", NULL);
        add_step(reducer, read_redex(reducer, NULL, FOLDS_ALL),
                 (Reason){.text = keep(reducer, text), .place = step->vertex});
        reducer->skipping = reducer->shadow->frames->len - 1;
    } else if (reducer->shadow->has_chosen) {
        Candidate candidate = read_redex(reducer, NULL, FOLDS_ALL);
        add_step(reducer, candidate, reason_of_call(reducer, frame));
    }
}

static bool transition(Narrator *narrator, const Step *step, void *data) {
    Reducer *reducer = data;
    Rule rule = step->rule;
    if (rule == RULE_UPDATE && is_object(step->value)) {
        wording_pass_label(reducer->reduction->wording,
                           origin_of(reducer->shadow, step->subject).identity,
                           origin_of(reducer->shadow, step->value).identity);
    }
    if (rule == RULE_REWIND || reducer->shadow->frames->len <= reducer->skipping) {
        reducer->skipping = NOT_SKIPPING;
    }
    reducer->is_raising = rule == RULE_THROW || rule == RULE_FAIL || rule == RULE_UNWIND;
    /* A comparison that is a statement makes one line with its success or failure. */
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
    uint64_t last = reducer->options->last_step;
    return reducer->terms_left > 0 &&
           (last == 0 || reducer->reduction->lines.pending.step <= last ||
            narrator_steps(narrator) <= last);
}

/* The end */

static void add_written_expression(Reducer *reducer, const Vertex *result) {
    g_autoptr(TermGraph) graph = term_graph_new(reducer->reduction->wording, NULL, 0);
    g_autoptr(GString) text = g_string_new(NULL);
    graph->has_contents = true;
    write_short_term(term_of_syntax(graph, result, NULL),
                     &(TermText){.most = reducer->options->most_characters}, text);
    append(&reducer->reduction->lines, line_of_text(reducer, text->str));
}

static void add_result(Reducer *reducer, const Vertex *result) {
    Reduction *reduction = reducer->reduction;
    Equation *line = read_line(reducer, (Viewpoint){.is_final = true}).line;
    if (!line->state && !g_str_equal(line->text, reduction->printed)) {
        *line = (Equation){.text = reduction->printed,
                           .brief_end = strlen(reduction->printed),
                           .diagram = line->diagram};
    }
    if (!reduction->lines.first) {
        add_written_expression(reducer, result);
        reduction->lines.first->diagram = line->diagram;
        reduction->lines.first->state = line->state;
        reduction->lines.pending = (Reason){.text = "print", .step = reduction->steps};
    }
    append(&reduction->lines, line);
}

/* The state is whole after an error and between transitions, but not at the heap's limit. */
static void add_last_state(Reducer *reducer, const Vertex *result, bool is_whole) {
    Equations *lines = &reducer->reduction->lines;
    Candidate last = reducer->candidate;
    if (last.line) {
        append(lines_of(reducer, last.tester), last.line);
    }
    if (is_whole && !reducer->is_raising && (!last.line || last.tester != NO_TESTER)) {
        Equation *line = read_folded_call(reducer).line;
        /* Under more tests than a line has room for, the start says more than the cut state. */
        if (lines->first || !g_str_has_prefix(line->text, "…")) {
            append(lines, line);
        }
    }
    if (!lines->first) {
        add_written_expression(reducer, result);
    }
    for (size_t depth = reducer->shadow->frames->len; depth-- > 0;) {
        const ShadowFrame *frame = shadow_frame_at(reducer->shadow, depth);
        if (frame->is_folded && open_test(frame)) {
            reducer->reduction->unfinished = open_test(frame);
        }
    }
}

static void report_size(Diagnostics *diagnostics, const Vertex *result, uint64_t most) {
    Diagnostic *error =
        report_error(diagnostics, STATUS_LIMIT, result->span,
                     "the derivation reached its limit of %" PRIu64 " terms in all", most);
    diagnostic_option_hint(
        error, NULL, "--skip=NAME takes a function as one step; --max-steps=N allows %d times N",
        TERMS_A_STEP);
}

Reduction *reduction_new(const Graph *graph, const Vertex *result, const RunOptions *run,
                         bool open_prelude, const ReductionOptions *options,
                         Diagnostics *diagnostics) {
    Reduction *reduction = g_new0(Reduction, 1);
    *reduction = (Reduction){.strategy = run->strategy,
                             .messages = diagnostics_new(),
                             .wording = wording_new(graph, true)};
    uint64_t most_terms =
        MAX(MIN(run->max_steps, UNLIMITED / TERMS_A_STEP) * TERMS_A_STEP,
            options->has_diagrams ? FEWEST_TERMS_IN_ALL / 10 : FEWEST_TERMS_IN_ALL);
    Reducer reducer = {reduction, options, .skipping = NOT_SKIPPING, .terms_left = most_terms};
    Listener listener = {.before = before, .transition = transition, .data = &reducer};
    reducer.narrator = narrator_new(graph, run, open_prelude, &listener);
    reducer.shadow = narrator_shadow_stack(reducer.narrator);
    reduction->status = narrator_run(reducer.narrator, result, diagnostics);
    reduction->printed = keep(&reducer, narrator_output(reducer.narrator));
    reduction->steps = narrator_steps(reducer.narrator);
    if (reduction->status == STATUS_DONE) {
        add_result(&reducer, result);
    } else {
        bool was_stopped =
            reduction->status == STATUS_LIMIT && !diagnostics_first_error(diagnostics);
        reduction->is_cut = was_stopped && reducer.terms_left == 0;
        reduction->lacks_steps = reduction->is_cut || narrator_met_limit(reducer.narrator);
        if (reduction->is_cut) {
            report_size(diagnostics, result, most_terms);
        }
        unfold_chosen_call(reducer.shadow);
        add_last_state(&reducer, result,
                       reduction->status == STATUS_FAILED || was_stopped ||
                           narrator_met_limit(reducer.narrator));
        const Diagnostic *error = diagnostics_first_error(diagnostics);
        reduction->problem = error ? report_copy(reduction->messages, error)->message : NULL;
    }
    narrator_free(reducer.narrator);
    return reduction;
}

void reduction_free(Reduction *reduction) {
    diagnostics_free(reduction->messages);
    wording_free(reduction->wording);
    arena_clear(&reduction->arena);
    g_free(reduction);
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
