#include "show/walk/cards/heap_dot.h"

#include "show/dot/canvas.h"
#include "show/walk/cards/describer.h"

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
    for (size_t index = 0; index < MOST_NOTES; index++) {
        append_row(html, card->notes[index], small);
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
    live_add_state(live);
    live_add_definitions(live);
    live_explore(live);
    for (guint index = 0; index < live->nodes->len; index++) {
        LiveNode *live_node = live_node_at(live, index);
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

GString *heap_dot(const Graph *graph, bool open_prelude, Narrator *narrator, const Moment *moment,
                  size_t most, size_t *nodes) {
    Describer *describer = describer_new(graph, open_prelude, most + 1);
    LiveHeap *live = describer->live;
    describer_begin(describer, narrator, moment);
    FrameList frames = machine_frames(moment->machine, most + 1, &live->arena);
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
    *nodes = MAX(canvas_node_count(canvas), live->cut ? most + 1 : 0);
    describer_free(describer);
    return canvas_finish(canvas);
}
