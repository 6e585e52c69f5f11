#include "show/walk/heap_dot.h"

#include "show/dot/canvas.h"
#include "show/walk/describe.h"

/* As in the walk-through, the outline tells them apart without colour. */
static const struct {
    const char *style;
    const char *fill;
    const char *pen;
} looks[] = {
    [LOOK_DATA] = {"filled", "#ffffff", "1"},
    [LOOK_FUNCTION] = {"filled,rounded", "#e3effd", "1"},
    [LOOK_HANDLER] = {"filled", "#f1e7fc", "2"},
    [LOOK_WAITING] = {"filled,rounded,dashed", "#fffae0", "1"},
    [LOOK_RUNNING] = {"filled,rounded", "#ffe2c2", "3"},
    [LOOK_UPDATED] = {"filled,rounded", "#ddf5e3", "1"},
    [LOOK_FRAME] = {"filled", "#f0f2f5", "1"},
    [LOOK_STATE] = {"filled", "#ffffff", "2"},
};

static void append_row(GString *html, const char *text, const char *font) {
    if (text && *text) {
        g_string_append_printf(html, "<tr><td align=\"left\"><font %s>", font);
        append_html_text(html, text);
        g_string_append(html, "</font></td></tr>");
    }
}

static void append_entry(GString *html, const Entry *entry, size_t index) {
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

static CanvasNode *node_of(Canvas *canvas, const Census *census, Value value) {
    return canvas_node(canvas, "n%td", census_find(census, value) - census_member(census, 0));
}

static void draw_card(Canvas *canvas, const Census *census, CanvasNode *node, const Card *card) {
    Look look = card->just_updated ? LOOK_UPDATED : card->look;
    set_label(node, card);
    canvas_set(node, "shape", "box", "margin", "0.04", "width", "0", "height", "0", "style",
               looks[look].style, "fillcolor", looks[look].fill, "penwidth", looks[look].pen,
               "peripheries", look == LOOK_UPDATED ? "2" : "1", NULL);
    for (size_t index = 0; index < card->entry_count; index++) {
        if (!card->entries[index].text) {
            g_autofree char *port = g_strdup_printf("p%zu:e", index);
            canvas_set(
                canvas_edge(canvas, node, node_of(canvas, census, card->entries[index].target)),
                "tailport", port, NULL);
        }
    }
    if (card->updates != VALUE_NONE) {
        canvas_set(canvas_edge(canvas, node, node_of(canvas, census, card->updates)), "style",
                   "dashed", NULL);
    }
}

static void take_census(Census *census, const GArray *frames, const Step *step) {
    census_add(census, step->rule == RULE_UPDATE ? step->subject : step->value);
    for (guint index = 0; index < frames->len; index++) {
        census_add_frame(census, &g_array_index(frames, Frame, index));
    }
    census_add_state(census);
    census_add_definitions(census);
    census_explore(census);
    for (guint index = 0; index < census->members->len; index++) {
        Member *member = census_member(census, index);
        member->drawn = !is_in_state(member->value, OBJECT_UPDATED) || member->holders != 1 ||
                        member->definition || member->value == step->subject;
    }
}

static void draw_frames(Canvas *canvas, Describer *describer, const GArray *frames) {
    CanvasNode *older = NULL;
    for (guint index = frames->len; index-- > 0;) {
        const Frame *frame = &g_array_index(frames, Frame, index);
        Card card = describe_frame(describer, frame);
        card.caption = describer_print(describer, "frame %zu", frame->depth + 1);
        CanvasNode *node = canvas_node(canvas, "frame%zu", frame->depth + 1);
        draw_card(canvas, describer->census, node, &card);
        if (older) {
            canvas_set(canvas_edge(canvas, node, older), "style", "dotted", "minlen", "0", NULL);
        }
        older = node;
    }
}

GString *heap_dot(const Graph *graph, bool open_prelude, Narrator *narrator, const Moment *moment,
                  size_t most, size_t *nodes) {
    Describer *describer = describer_new(graph, open_prelude, most + 1);
    Census *census = describer->census;
    describer_begin(describer, narrator, moment);
    g_autoptr(GArray) frames = machine_frames(moment->machine, most + 1);
    take_census(census, frames, moment->step);
    Canvas *canvas = canvas_new("heap");
    canvas_set(canvas, "rankdir", "LR", NULL);
    draw_frames(canvas, describer, frames);
    if (graph->language->id == LANGUAGE_SEQOR) {
        Card card = describe_state(describer);
        draw_card(canvas, census, canvas_node(canvas, "state"), &card);
    }
    for (guint index = 0; index < census->members->len; index++) {
        if (census_member(census, index)->drawn) {
            Card card = describe_member(describer, census_member(census, index));
            draw_card(canvas, census, canvas_node(canvas, "n%u", index), &card);
        }
    }
    *nodes = MAX(canvas_node_count(canvas), census->cut ? most + 1 : 0);
    describer_free(describer);
    return canvas_finish(canvas);
}
