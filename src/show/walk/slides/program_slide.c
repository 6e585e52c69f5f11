/* Writes a ProgramView at one step as SVG. web/viewer/program.js does the same for the page. */
#include "show/walk/slides/program_slide.h"

#include <string.h>

#include "show/walk/drawing/lettering.h"
#include "show/walk/drawing/svg.h"
#include "show/walk/slides/slide_text.h"

/* In percent. The first is 16 px on a screen 1,366 px wide. To see all is worth a little less. */
enum { LEGIBLE_ZOOM = 100, LEAST_WHOLE_ZOOM = 75, MOST_PROGRAM_ZOOM = 160 };
enum { HALO = 4, SAMPLE_WIDTH = 22, SAMPLE_HEIGHT = 14 };

static int program_zoom(const ProgramView *view, Box stage) {
    int zoom = zoom_to_fit((Box){0, 0, view->chart->width, view->chart->height}, stage);
    return zoom < LEAST_WHOLE_ZOOM ? LEGIBLE_ZOOM : MIN(zoom, MOST_PROGRAM_ZOOM);
}

static void append_box(GString *svg, const char *style, Box box, int radius) {
    svg_append_stroke(svg, &(Stroke){STROKE_BOX, style, box, .radius = radius});
}

static const ChartNode *node_at(const ProgramView *view, size_t index) {
    return view->chart->nodes->pdata[index];
}

static void append_halo(GString *svg, const char *style, const ChartNode *node) {
    Box box = box_of_node(node);
    append_box(svg, style,
               (Box){box.x - HALO, box.y - HALO, box.width + 2 * HALO, box.height + 2 * HALO},
               3 * HALO);
}

static void append_strokes(GString *svg, const ProgramView *view, uint32_t step, int related) {
    FOR_EACH_ELEMENT (const ProgramStroke, item, view->strokes) {
        Stroke stroke = item->stroke;
        g_autofree char *style =
            g_strconcat(stroke.style, step < item->reached ? " unreached" : "",
                        related != NO_NODE && item->binder == related ? " lit" : "", NULL);
        stroke.style = style;
        svg_append_stroke(svg, &stroke);
    }
    g_string_append_c(svg, '\n');
}

static void append_span(GString *svg, const char *style, const char *text) {
    g_string_append_printf(svg, "<tspan class=\"%s\">", style);
    svg_append_text(svg, text, strlen(text));
    g_string_append(svg, "</tspan>");
}

static void append_slot(GString *svg, const ChartNode *node, const SlotChange *change,
                        bool is_new) {
    Box slot = box_of_slot(node);
    bool is_loss = is_new && *change->lost;
    g_string_append_printf(svg, "<g id=\"v%u\">", node->vertex->id);
    if (is_new) {
        append_box(svg, is_loss ? "losing" : "gaining", slot, HALO);
    }
    bool is_struck = is_loss && !*change->newest;
    g_autofree char *line =
        g_strconcat(change->earlier, is_struck ? change->lost : change->newest, NULL);
    int width = text_width(line, CHART_FONT);
    int x = slot.x + (slot.width - width) / 2;
    g_string_append_printf(svg, "<text x=\"%d\" y=\"%d\">", x, slot.y + CHART_BASELINE);
    append_span(svg, "earlier", change->earlier);
    append_span(svg, is_struck ? "lost" : "newest", line + strlen(change->earlier));
    g_string_append(svg, "</text></g>\n");
}

/* A change is new up to the next key step, so a deck of key steps shows each as new once. */
static void append_slots(GString *svg, const Recording *recording, const ProgramView *view,
                         uint32_t step) {
    uint32_t seen = step - (step > 0);
    while (seen > 0 && !recorded_step(recording, seen)->is_key) {
        seen--;
    }
    const SlotChange **last = g_new0(const SlotChange *, view->chart->nodes->len);
    FOR_EACH_ELEMENT (const SlotChange, change, view->changes) {
        last[change->node] = change->step <= step ? change : last[change->node];
    }
    for (size_t index = 0; index < view->chart->nodes->len; index++) {
        if (last[index]) {
            append_slot(svg, node_at(view, index), last[index], last[index]->step > seen);
        }
    }
    g_free((gpointer)last);
}

/* How far to shift a picture to show `focus`. It moves by a third of the room, and so seldom. */
static int shift_to_show(int focus, int length, int room) {
    int stride = room / 3;
    return -CLAMP((focus / stride - 1) * stride, 0, MAX(length - room, 0));
}

void append_program(GString *svg, const Recording *recording, const ProgramView *view,
                    uint32_t step, Box stage) {
    int zoom = program_zoom(view, stage);
    StepFocus focus = g_array_index(view->focuses, StepFocus, step);
    const ChartNode *node = node_at(view, focus.node);
    int width = view->chart->width * zoom / 100;
    int x = width <= stage.width ? (stage.width - width) / 2
                                 : shift_to_show((node->box.x + node->box.width / 2) * zoom / 100,
                                                 width, stage.width);
    int y = shift_to_show((node->box.y + node->box.height / 2) * zoom / 100,
                          view->chart->height * zoom / 100, stage.height);
    open_stage(svg, "chart", stage, (Point){x, y}, zoom);
    if (focus.related != NO_NODE) {
        append_halo(svg, "related", node_at(view, focus.related));
    }
    append_halo(svg, "current", node);
    append_strokes(svg, view, step, focus.related);
    if (focus.name.width > 0) {
        Box name = {focus.name.x, focus.name.y + CHART_LINE - 1, focus.name.width, 3};
        append_box(svg, "current-name", name, 1);
    }
    append_slots(svg, recording, view, step);
    close_stage(svg);
}

void append_program_legend(GString *svg, Point end) {
    static const struct {
        const char *style, *meaning;
    } entries[] = {{"current", "this step"},
                   {"gaining", "new value"},
                   {"losing", "lost by a jump"},
                   {"vertex binder", "binder"},
                   {"vertex unreached", "not reached"}};
    g_string_append(svg, "<g class=\"chart\">");
    for (size_t index = G_N_ELEMENTS(entries); index-- > 0;) {
        end.x -= text_width(entries[index].meaning, CHART_FONT);
        append_line(svg, "earlier", end, entries[index].meaning);
        end.x -= SAMPLE_WIDTH + 2 * HALO;
        append_box(svg, entries[index].style,
                   (Box){end.x, end.y + 2 - SAMPLE_HEIGHT, SAMPLE_WIDTH, SAMPLE_HEIGHT}, HALO);
        end.x -= 4 * HALO;
    }
    g_string_append(svg, "</g>\n");
}
