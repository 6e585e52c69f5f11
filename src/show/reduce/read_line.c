/* Makes one line of a derivation from the machine's state. The state is read back as a term graph,
   and that gives the line's text, the range of its redex, and for a page its diagram. The graph is
   good only until the next transition, so all that a view may want is copied out of it here. */
#include <string.h>

#include "show/reduce/reducer.h"
#include "show/term/read/registers.h"

enum { TERMS_A_LINE = 20 }; /* what a line costs beside its own terms */
/* A page stays small: after so many nodes in all, each line shows only what is near its redex. */
enum { NODES_IN_FULL = 30000, TERMS_WHEN_SPARING = 90 };

const char *keep_text(Reducer *reducer, const char *text) {
    return arena_copy(&reducer->derivation->arena, text, strlen(text) + 1);
}

TermGraph *reducer_graph(const Reducer *reducer, size_t most) {
    TermGraph *graph =
        term_graph_new(reducer->derivation->wording, narrator_machine(reducer->narrator), most);
    graph->shadow = reducer->shadow;
    graph->strategy = reducer->derivation->strategy;
    graph->has_contents = graph->shares_lets = true;
    return graph;
}

const char *short_text(Reducer *reducer, Term *term, size_t most) {
    g_autoptr(GString) text = g_string_new(NULL);
    write_short_term(term, &(TermText){.most = most, .manner = WRITE_IN_PASSING}, text);
    term_graph_free(term->graph);
    return keep_text(reducer, text->str);
}

/* seqor's state, as "x = 3" and so on. */
static const char *const *read_variables(Reducer *reducer) {
    g_autoptr(GArray) variables = sorted_state(narrator_machine(reducer->narrator));
    const char **texts = ARENA_NEW(&reducer->derivation->arena, const char *, variables->len + 1);
    for (size_t index = 0; index < variables->len; index++) {
        Attribution variable = g_array_index(variables, Attribution, index);
        const char *value = short_text(
            reducer, term_of_value(reducer_graph(reducer, 0), variable.value), VALUE_LENGTH);
        g_autofree char *text = g_strdup_printf("%s = %s", variable.vertex->name, value);
        texts[index] = keep_text(reducer, text);
        reducer->terms_left -= MIN(reducer->terms_left, strlen(text));
    }
    return texts;
}

static void keep_extents(Reducer *reducer, Equation *line, const GArray *spans,
                         const Standings *standings) {
    TermExtent *extents = ARENA_NEW(&reducer->derivation->arena, TermExtent, spans->len + 1);
    FOR_EACH_ELEMENT (const TermSpan, span, spans) {
        if (span->term->count > 0 || span->term->node) {
            extents[line->extent_count++] =
                (TermExtent){span->start, span->end, span->term->node,
                             standings ? standing_of(standings, span->term) : STANDING_NONE};
        }
    }
    line->extents = extents;
}

static TermGraph *graph_for_line(const Reducer *reducer) {
    bool spares = reducer->nodes > NODES_IN_FULL;
    return reducer_graph(reducer, spares ? TERMS_WHEN_SPARING : reducer->options->most_terms);
}

static Equation *write_line(Reducer *reducer, TermGraph *graph, GArray *spans) {
    g_autoptr(GString) out = g_string_new(NULL);
    TermText text = {.most = reducer->options->most_characters, .spans = spans};
    write_term(graph->root, &text, out);
    Equation *line = ARENA_NEW(&reducer->derivation->arena, Equation, 1);
    *line = (Equation){.text = keep_text(reducer, out->str),
                       .mark_start = text.mark_start,
                       .mark_end = text.mark_end,
                       .brief_end = text.brief_end,
                       .is_cut = text.is_cut || graph->is_cut};
    return line;
}

/* Returns the standings of the diagram's terms. A line of a test has no diagram, and gives NULL,
   but its text takes room on a page too. */
static Standings *draw_line(Reducer *reducer, TermGraph *graph, Candidate candidate) {
    if (candidate.tester != NO_TESTER) {
        reducer->nodes += graph->explored / 4;
        return NULL;
    }
    Standings *standings = standings_new(graph);
    const Diagram *diagram = diagram_new(graph, standings, &reducer->derivation->arena);
    reducer->nodes += diagram ? diagram->count : graph->explored / 4;
    candidate.line->diagram = diagram;
    return standings;
}

static Candidate read_any_line(Reducer *reducer, Viewpoint viewpoint, bool knows_redex) {
    const DerivationOptions *options = reducer->options;
    g_autoptr(TermGraph) graph = graph_for_line(reducer);
    g_autoptr(GArray) spans = g_array_new(false, false, sizeof(TermSpan));
    size_t tester = read_state(graph, viewpoint);
    Candidate candidate = {write_line(reducer, graph, spans), tester};
    for (size_t index = 0; viewpoint.is_final && index < graph->reached->len; index++) {
        ((Term *)graph->reached->pdata[index])->label = NULL; /* a result is printed without them */
    }
    graph->redex = knows_redex ? graph->redex : NULL; /* the place only told where to cut */
    /* A line that no reduction follows may be the last, and then stands for all later steps. */
    bool is_due =
        !viewpoint.enters_tests || narrator_steps(reducer->narrator) >= options->first_pictured;
    g_autoptr(Standings) standings =
        options->has_diagrams && is_due ? draw_line(reducer, graph, candidate) : NULL;
    keep_extents(reducer, candidate.line, spans, standings);
    candidate.line->state = graph->language->has_state ? read_variables(reducer) : NULL;
    reducer->terms_left -= MIN(reducer->terms_left, graph->explored + TERMS_A_LINE);
    return candidate;
}

Candidate read_line(Reducer *reducer, Viewpoint viewpoint) {
    return read_any_line(reducer, viewpoint, true);
}

Candidate read_redex(Reducer *reducer, const Vertex *redex, size_t folds_below) {
    Candidate folded = read_line(reducer, (Viewpoint){redex, FOLDS_ALL, .enters_tests = true});
    return folded.tester == NO_TESTER || folded.tester < folds_below
               ? folded
               : read_line(reducer, (Viewpoint){redex, folds_below, .enters_tests = true});
}

Candidate read_folded_calls(Reducer *reducer) {
    return read_line(reducer, (Viewpoint){.folds_below = FOLDS_ALL});
}

Equation *read_between_reductions(Reducer *reducer) {
    return read_any_line(reducer, (Viewpoint){.folds_below = FOLDS_ALL}, false).line;
}

Equation *line_of_text(Reducer *reducer, const char *text) {
    Equation *line = ARENA_NEW(&reducer->derivation->arena, Equation, 1);
    line->text = keep_text(reducer, text);
    line->brief_end = strlen(text);
    return line;
}
