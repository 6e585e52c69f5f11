/* Joins the frames into one term graph, and chooses its root. frame.c reads each frame, from the
   newest down, and the oldest gives the root. That is all, unless the root does not lead to the
   redex: then a part nearer to the redex becomes the root, or is shown beside it. */
#include "show/term/read/frame.h"
#include "show/term/read/unread.h"

/* Reads frames from the newest down, for as long as there is room. Returns how many. */
static size_t read_frames(TermGraph *graph, FrameReader *readers, FrameList frames,
                          Viewpoint viewpoint) {
    /* First, since any frame may use the suspension that an older one is evaluating. */
    for (size_t index = 0; index < frames.count; index++) {
        const Frame *frame = &frames.entries[index];
        readers[index] = frame_reader(graph, frame);
        if (frame->updates != VALUE_NONE) {
            readers[index].running = term_of_running(graph, frame->updates);
        }
    }
    for (size_t index = 0; index < frames.count; index++) {
        readers[index].inner = index ? readers[index - 1].term : NULL;
        read_frame(&readers[index], viewpoint);
        if (readers[index].is_cut || graph->path->len > graph->most / 2) {
            return index + 1;
        }
    }
    return frames.count;
}

/* Makes the test that a folded call is making the root: `odd 2`, for `filter odd <2>`. */
static void enter_test(FrameReader *reader, const Vertex *redex) {
    TermGraph *graph = reader->graph;
    const Vertex *decision = reader->shadow->choosing;
    g_ptr_array_set_size(graph->loose, 0);
    if (reader->shadow->is_entering) { /* its body has not started: a default handler is made */
        graph->root = reader->inner ? reader->inner : reader->term;
        return;
    }
    const Vertex *test = input_number(decision, 0);
    reader->forced = NULL; /* the frame is read a second time, from the start */
    reader->shows_inner = reader->reads_call = false;
    bool pattern_waits = reader->inner && is_in_pattern(reader->frame->vertex) &&
                         holder_of(reader->frame->vertex) == decision;
    if (pattern_waits) { /* for a field of the subject */
        read_matching(reader, decision);
        graph->root = term_part(term_node(reader->term), test);
        return;
    }
    read_body(reader, reader->inner ? NULL : redex, test);
    graph->root = reader->term;
    graph->redex = reader->inner ? graph->redex : reader->place;
}

/* The index of the newest frame whose term the root leads to. It is below `end`. */
static size_t newest_reached(TermGraph *graph, const FrameReader *readers, size_t end) {
    term_graph_explore(graph);
    size_t index = 0;
    while (index + 1 < end && !is_reached(readers[index].term)) {
        index++;
    }
    return index;
}

/* The newest frame is in the line, but its redex may be too far along a list to have been read. */
static void keep_redex_in_view(TermGraph *graph) {
    if (graph->is_cut && graph->redex && !is_reached(graph->redex)) {
        graph->root = term_around(TERM_GAP, graph->redex);
        term_graph_explore(graph);
    }
}

/* The way from the root to the redex breaks off at a frame that does not show what it waits for.
   Each round mends the outermost such break. Returns the tester. */
static size_t lead_to_redex(TermGraph *graph, FrameReader *readers, size_t count,
                            Viewpoint viewpoint) {
    size_t tester = NO_TESTER;
    /* If the newest frame is folded, the redex is either in its test, or the call itself. */
    bool is_in_newest = viewpoint.redex || graph->shadow->last_step.rule == RULE_THROW;
    for (size_t index = count; index > 0;) {
        index = newest_reached(graph, readers, index);
        FrameReader *reader = &readers[index];
        bool is_testing = reader->is_folded && reader->frame->depth < viewpoint.folds_below;
        if (is_testing && viewpoint.enters_tests && (index > 0 || is_in_newest)) {
            tester = reader->frame->depth;
            enter_test(reader, viewpoint.redex);
        } else if (index == 0) {
            keep_redex_in_view(graph);
            return tester;
        } else if (is_testing) { /* the call stands for the redex in its test */
            graph->redex = reader->place;
            return tester;
        } else if (graph->is_cut) { /* there is no room for the way: show its end, between … */
            graph->root = term_around(TERM_GAP, reader->inner);
        } else { /* no term has a place for it: show it after `where` */
            g_ptr_array_add(graph->loose, reader->inner);
        }
    }
    term_graph_explore(graph);
    return tester;
}

size_t read_state(TermGraph *graph, Viewpoint viewpoint) {
    FrameList frames = machine_frames(graph->machine, graph->most / 4 + 1, &graph->arena);
    FrameReader *readers = ARENA_NEW(&graph->arena, FrameReader, frames.count);
    size_t count = read_frames(graph, readers, frames, viewpoint);
    const FrameReader *oldest = &readers[count - 1];
    bool is_cut = oldest->is_cut || oldest->frame->depth > 0;
    graph->is_cut |= is_cut;
    graph->root = is_cut ? term_around(TERM_GAP, oldest->term) : oldest->term;
    graph->redex = viewpoint.is_final ? NULL : readers[0].place;
    return lead_to_redex(graph, readers, count, viewpoint);
}

bool read_waiting_frame(TermGraph *graph, const Frame *frame) {
    FrameReader reader = frame_reader(graph, frame);
    reader.inner = term_of_name(graph, "□");
    read_frame(&reader, (Viewpoint){0});
    graph->root = reader.is_cut ? term_around(TERM_GAP, reader.term) : reader.term;
    graph->redex = reader.shows_inner ? reader.inner : NULL;
    term_graph_explore(graph);
    return reader.shows_inner;
}

Term *read_test(TermGraph *graph, const Vertex *decision) {
    Substitution variables = {.known = known_in_newest(graph->shadow),
                              .instance = newest_shadow_frame(graph->shadow)->origin.instance};
    return term_of_vertex(graph, input_number(decision, 0), substitution_new(graph, variables));
}
