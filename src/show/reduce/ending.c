/* The last line of a derivation, which no reduction follows. After a good run it is the result, as
   `run` prints it. After an error it is the line with the redex that failed: `1 + 2 div 0`. At a
   limit it is the state in which the run stopped. */
#include <string.h>

#include "show/reduce/reducer.h"

/* For a run that made no line at all. */
static Equation *add_written_expression(Reducer *reducer, const Vertex *result) {
    g_autoptr(TermGraph) graph = term_graph_new(reducer->derivation->wording, NULL, 0);
    g_autoptr(GString) text = g_string_new(NULL);
    graph->has_contents = true;
    write_short_term(term_of_syntax(graph, result, NULL),
                     &(TermText){.most = reducer->options->most_characters}, text);
    Equation *line = line_of_text(reducer, text->str);
    add_to_lines(&reducer->derivation->lines, line);
    return line;
}

/* The printed text may differ from the term's, as when --take has cut it, and then it is the line.
   An expression that is a value already gets a second line only if it prints otherwise. */
void add_result(Reducer *reducer, const Vertex *result) {
    Derivation *derivation = reducer->derivation;
    Equation *line = read_line(reducer, (Viewpoint){.is_final = true}).line;
    if (!line->state && !g_str_equal(line->text, derivation->printed)) {
        *line = (Equation){.text = derivation->printed,
                           .brief_end = strlen(derivation->printed),
                           .diagram = line->diagram};
    }
    if (!derivation->lines.first) {
        Equation *written = add_written_expression(reducer, result);
        written->diagram = line->diagram;
        written->state = line->state;
        derivation->lines.pending = (Reason){.text = "print", .step = derivation->steps};
    }
    add_to_lines(&derivation->lines, line);
}

/* A limit stops the run after a transition that the derivation has not been told of. If that chose
   an equation, the call is still folded, and is the redex. If not, and there is no candidate, the
   machine may be anywhere on its way to the next redex. */
static bool knows_last_redex(const Reducer *reducer) {
    return reducer->derivation->status == STATUS_FAILED || reducer->candidate.line ||
           (narrator_met_limit(reducer->narrator) &&
            reducer->shadow->reduction == REDUCTION_EQUATION);
}

static void add_main_line(Reducer *reducer) {
    Equations *lines = &reducer->derivation->lines;
    bool has_redex = knows_last_redex(reducer);
    if (!narrator_met_limit(reducer->narrator)) { /* so a call that has chosen has had its line */
        unfold_chosen_call(reducer->shadow);
    }
    Equation *line = has_redex ? read_folded_calls(reducer).line : read_between_reductions(reducer);
    /* Under more tests than a line has room for, the expression as written says more. */
    if (!lines->first && g_str_has_prefix(line->text, "…")) {
        return;
    }
    add_to_lines(lines, line);
    if (!has_redex) {
        lines->last->mark_start = lines->last->mark_end = 0;
    }
}

/* The outermost test that has lines and was not decided. */
static const Test *unfinished_test(const ShadowStack *shadow) {
    FOR_EACH_ELEMENT (const ShadowFrame, frame, shadow->frames) {
        if (frame->is_folded && open_test(frame)) {
            return open_test(frame);
        }
    }
    return NULL;
}

void add_last_state(Reducer *reducer, const Vertex *result, bool was_stopped) {
    Derivation *derivation = reducer->derivation;
    Candidate last = reducer->candidate;
    if (last.line) {
        add_to_lines(lines_of(reducer, last.tester), last.line);
    }
    /* The heap's limit and Ctrl-C strike within a transition, and the state cannot be read then. */
    bool is_whole =
        derivation->status == STATUS_FAILED || was_stopped || narrator_met_limit(reducer->narrator);
    bool has_main_line = reducer->is_raising || (last.line && last.tester == NO_TESTER);
    if (is_whole && !has_main_line) {
        add_main_line(reducer);
    }
    if (!derivation->lines.first) {
        add_written_expression(reducer, result);
    }
    derivation->unfinished = unfinished_test(reducer->shadow);
}
