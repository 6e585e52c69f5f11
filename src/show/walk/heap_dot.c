/* The picture of `dot --stage=heap`. It runs the program up to one step, and leaves the stack and
   the whole live heap as DOT, for Graphviz to lay out. It is here and not with the other stages
   because it draws the walk-through's cards. */
#include "show/walk/heap_dot.h"

#include "show/dot/canvas.h"
#include "show/walk/cards/describer.h"
#include "show/walk/recording.h"

enum { MOST_HEAP_NODES = 20000 };

/* The heap of a run that meets a limit is drawn after at most so many steps. */
enum { STEPS_OF_A_RUNAWAY = 1000 };

/* As in the walk-through, the outline tells them apart without colour. */
static const struct {
    const char *style;
    const char *fill;
    const char *pen;
} looks[] = {
    [CARD_DATA] = {"filled", "#ffffff", "1"},
    [CARD_FUNCTION] = {"filled,rounded", "#e3effd", "1"},
    [CARD_HANDLER] = {"filled", "#f1e7fc", "2"},
    [CARD_WAITING] = {"filled,rounded,dashed", "#fffae0", "1"},
    [CARD_RUNNING] = {"filled,rounded", "#ffe2c2", "3"},
    [CARD_UPDATED] = {"filled,rounded", "#ddf5e3", "1"},
    [CARD_FRAME] = {"filled", "#f0f2f5", "1"},
    [CARD_STATE] = {"filled", "#ffffff", "2"},
};

static void append_row(GString *html, const char *text, const char *font) {
    if (text && *text) {
        g_string_append_printf(html, "<tr><td align=\"left\"><font %s>", font);
        append_html_text(html, text);
        g_string_append(html, "</font></td></tr>");
    }
}

static void append_entry(GString *html, const CardEntry *entry, size_t index) {
    g_autofree char *text =
        g_strconcat(entry->name ? entry->name : "", entry->name ? (entry->text ? " = " : " ") : "",
                    entry->text ? entry->text : "•", NULL);
    g_string_append_printf(html, "<tr><td port=\"p%zu\" border=\"1\" sides=\"T\" align=\"%s\">",
                           index, entry->text ? "left" : "right");
    append_html_text(html, text);
    g_string_append(html, "</td></tr>");
}

static void set_label(CanvasNode *node, const Card *card) {
    static const char small[] = "point-size=\"10\" color=\"#555555\"";
    static const char plain[] = "color=\"#000000\"";
    g_autoptr(GString) html = g_string_new("<table border=\"0\" cellspacing=\"0\">");
    append_row(html, card->caption, small);
    append_row(html, card->title, plain);
    append_row(html, card->detail, plain);
    for (size_t index = 0; index < MOST_ASIDES; index++) {
        append_row(html, card->asides[index], small);
    }
    for (size_t index = 0; index < card->entry_count; index++) {
        append_entry(html, &card->entries[index], index);
    }
    canvas_set_html(node, "label", g_string_append(html, "</table>")->str);
}

static CanvasNode *node_of(Canvas *canvas, LiveHeap *live, Value value) {
    return canvas_node(canvas, "n%td", live_find(live, value) - live_node_at(live, 0));
}

static void draw_card(Canvas *canvas, LiveHeap *live, CanvasNode *node, const Card *card) {
    CardKind look = card->just_updated ? CARD_UPDATED : card->kind;
    set_label(node, card);
    canvas_set(node, "shape", "box", "margin", "0.04", "width", "0", "height", "0", "style",
               looks[look].style, "fillcolor", looks[look].fill, "penwidth", looks[look].pen,
               "peripheries", look == CARD_UPDATED ? "2" : "1", NULL);
    for (size_t index = 0; index < card->entry_count; index++) {
        if (!card->entries[index].text) {
            g_autofree char *port = g_strdup_printf("p%zu:e", index);
            canvas_set(
                canvas_edge(canvas, node, node_of(canvas, live, card->entries[index].target)),
                "tailport", port, NULL);
        }
    }
    if (card->updates != VALUE_NONE) {
        canvas_set(canvas_edge(canvas, node, node_of(canvas, live, card->updates)), "style",
                   "dashed", NULL);
    }
}

static void find_live_heap(LiveHeap *live, FrameList frames, const Step *step) {
    live_add(live, step->rule == RULE_UPDATE ? step->subject : step->value);
    for (guint index = 0; index < frames.count; index++) {
        live_add_frame(live, &frames.entries[index]);
    }
    live_add_globals(live);
    live_explore(live);
    FOR_EACH_ELEMENT (LiveNode, live_node, live->nodes) {
        live_node->drawn = !is_in_state(live_node->value, OBJECT_UPDATED) ||
                           live_node->holders != 1 || live_node->definition ||
                           live_node->value == step->subject;
    }
}

static void draw_frames(Canvas *canvas, Describer *describer, FrameList frames) {
    CanvasNode *older = NULL;
    for (guint index = frames.count; index-- > 0;) {
        const Frame *frame = &frames.entries[index];
        Card card = describe_frame(describer, frame);
        card.caption = describer_print(describer, "frame %zu", frame->depth + 1);
        CanvasNode *node = canvas_node(canvas, "frame%zu", frame->depth + 1);
        draw_card(canvas, describer->live, node, &card);
        if (older) {
            canvas_set(canvas_edge(canvas, node, older), "style", "dotted", "minlen", "0", NULL);
        }
        older = node;
    }
}

/* It counts more than MOST_HEAP_NODES nodes if the picture had to be cut short. */
static DotText heap_dot(const Graph *graph, Narrator *narrator, const Moment *moment) {
    size_t most = MOST_HEAP_NODES + 1;
    Describer *describer = describer_new(graph, narrator, most);
    LiveHeap *live = describer->live;
    describer_begin(describer, moment);
    FrameList frames = machine_frames(moment->machine, most, &live->arena);
    find_live_heap(live, frames, moment->step);
    Canvas *canvas = canvas_new("heap");
    canvas_set(canvas, "rankdir", "LR", NULL);
    draw_frames(canvas, describer, frames);
    if (graph->language->has_state) {
        Card card = describe_state(describer);
        draw_card(canvas, live, canvas_node(canvas, "state"), &card);
    }
    for (guint index = 0; index < live->nodes->len; index++) {
        if (live_node_at(live, index)->drawn) {
            Card card = describe_node(describer, live_node_at(live, index));
            draw_card(canvas, live, canvas_node(canvas, "n%u", index), &card);
        }
    }
    size_t nodes = MAX(canvas_node_count(canvas), live->cut ? most : 0);
    describer_free(describer);
    return (DotText){canvas_finish(canvas), nodes};
}

/* Running up to the step */

typedef struct {
    const Graph *graph;
    DrawnRun run;
    DotText *dot;
} HeapDrawing;

/* While the step is 0, this lets the run go to its end. */
static bool draw_if_due(Narrator *narrator, const Moment *moment, void *data) {
    const HeapDrawing *drawing = data;
    uint64_t step = drawing->run.step;
    if (step > 0 && step <= MOST_TRACED) {
        /* Numbers are given at the first mention, so that a reader meets them in order. What is
           mentioned depends on what fits into the page's texts, so only writing those texts gives
           the picture the page's numbers. */
        narrator_says(narrator);
        narrator_reading(narrator, WALK_READING_LENGTH);
    }
    if (moment->number == step) {
        *drawing->dot = heap_dot(drawing->graph, narrator, moment);
    }
    return moment->number != step;
}

static Status narrate(HeapDrawing *drawing, uint64_t *steps, Diagnostics *diagnostics) {
    const DrawnRun *run = &drawing->run;
    g_autoptr(Narrator) narrator =
        narrator_new(drawing->graph, &run->options, run->open_prelude,
                     &(Listener){.moment = draw_if_due, .data = drawing});
    Status status = narrator_run(narrator, run->result, diagnostics);
    *steps = narrator_steps(narrator);
    return status;
}

static bool discard(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED size_t length,
                    G_GNUC_UNUSED void *data) {
    return true;
}

/* Runs without an observer, which is many times quicker than a narrated run and keeps no garbage.
   Returns STATUS_DONE, and reports nothing, unless it meets a limit or is cancelled. */
static Status find_runaway(const Graph *graph, const DrawnRun *run, Diagnostics *diagnostics) {
    RunOptions options = run->options;
    options.sink = (Sink){discard, NULL};
    guint earlier = diagnostics->items->len;
    g_autoptr(Machine) machine = machine_new(graph, &options, NULL);
    Status status = machine_run(machine, run->result, diagnostics);
    if (status == STATUS_LIMIT || status == STATUS_CANCELLED) {
        return status;
    }
    g_ptr_array_set_size(diagnostics->items, (gint)earlier);
    return STATUS_DONE;
}

static Status draw_heap_at_step(const Graph *graph, const DrawnRun *run, DotText *dot,
                                Diagnostics *diagnostics) {
    HeapDrawing drawing = {graph, *run, dot};
    uint64_t steps = 0;
    if (run->step == 0) {
        /* A first run finds the last step. It also reports how the program ends, since the run
           that draws stops just before that. */
        Status status = narrate(&drawing, &steps, diagnostics);
        if (steps == 0 || status == STATUS_CANCELLED) {
            return status;
        }
        drawing.run.step = steps;
    }
    Status status = narrate(&drawing, &steps, diagnostics);
    status = status_at_step(&drawing.run, steps, status, diagnostics);
    if (dot->nodes > MOST_HEAP_NODES) {
        report_warning(diagnostics, (Span){0},
                       "only the first 20,000 nodes and frames are drawn; … stands for others");
    }
    return status;
}

Status draw_heap(const Graph *graph, const DrawnRun *run, DotText *dot, Diagnostics *diagnostics) {
    bool may_be_long = run->step == 0 && run->options.max_steps > MOST_TRACED;
    Status status = may_be_long ? find_runaway(graph, run, diagnostics) : STATUS_DONE;
    if (status != STATUS_LIMIT) {
        return status == STATUS_DONE ? draw_heap_at_step(graph, run, dot, diagnostics) : status;
    }
    DrawnRun start = *run;
    start.options.max_steps = STEPS_OF_A_RUNAWAY;
    g_autoptr(Diagnostics) same_limit = diagnostics_new();
    status = draw_heap_at_step(graph, &start, dot, same_limit);
    Diagnostic *warning =
        report_warning(diagnostics, (Span){0},
                       "the run did not end, so the heap is drawn within its first 1,000 steps");
    diagnostic_hint(warning, "--step=N draws it after step N");
    return status == STATUS_CANCELLED ? status : STATUS_LIMIT;
}
