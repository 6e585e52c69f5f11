/* The term graph of one line of the derivation as DOT, for Graphviz to lay out. */
#include <string.h>

#include "show/dot/canvas.h"
#include "show/dot/stages.h"

static void append_cell(GString *html, const char *text, size_t length) {
    g_autofree char *part = g_strstrip(g_strndup(text, length));
    if (*part) {
        g_string_append(html, "<td>");
        append_html_text(html, part);
        g_string_append(html, "</td>");
    }
}

static void set_label(CanvasNode *drawn, const DiagramNode *node) {
    g_autoptr(GString) html = g_string_new("<table border=\"0\" cellspacing=\"0\"><tr>");
    if (node->name) {
        g_string_append(html, "<td border=\"1\" sides=\"R\">");
        append_html_text(html, node->name);
        g_string_append(html, "</td>");
    }
    size_t start = 0;
    for (size_t index = 0; index < node->edge_count; index++) {
        append_cell(html, node->label + start, node->edges[index].offset - start);
        g_string_append_printf(html, "<td port=\"p%zu\">•</td>", index);
        start = node->edges[index].offset + strlen("•");
    }
    append_cell(html, node->label + start, strlen(node->label + start));
    canvas_set_html(drawn, "label", g_string_append(html, "</tr></table>")->str);
}

static GString *diagram_dot(const Diagram *diagram) {
    static const char *const fills[] = {[NODE_WORK] = "#ffffff",
                                        [NODE_DATA] = "#ddf5e3",
                                        [NODE_FUNCTION] = "#e3effd",
                                        [NODE_HANDLED] = "#f1e7fc",
                                        [NODE_GAP] = "#f0f2f5"};
    Canvas *canvas = canvas_new("term");
    for (size_t index = 0; index < diagram->count; index++) {
        const DiagramNode *node = &diagram->nodes[index];
        CanvasNode *drawn = canvas_node(canvas, "n%zu", index);
        set_label(drawn, node);
        canvas_set(drawn, "shape", "box", "margin", "0.04", "width", "0", "height", "0", "style",
                   node->kind == NODE_DATA ? "filled" : "filled,rounded", "fillcolor",
                   node->is_redex ? "#ffe98f" : fills[node->kind], "penwidth",
                   node->is_redex ? "3" : "1", NULL);
        for (size_t number = 0; number < node->edge_count; number++) {
            const DiagramEdge *edge = &node->edges[number];
            g_autofree char *port = g_strdup_printf("p%zu:s", number);
            canvas_set(canvas_edge(canvas, drawn, canvas_node(canvas, "n%zu", edge->target)),
                       "tailport", port, "penwidth", edge->is_on_path ? "2.5" : "1", NULL);
        }
    }
    return canvas_finish(canvas);
}

Status draw_term(const Graph *graph, const DrawnRun *run, DerivationOptions options, DotText *dot,
                 Diagnostics *diagnostics) {
    RunOptions limited = run->options;
    limited.max_steps = MIN(limited.max_steps, MAX(run->step, MOST_TRACED) + MOST_TRACED);
    options.last_step = run->step;
    options.first_pictured = run->step ? run->step : UNLIMITED;
    guint earlier = diagnostics->items->len;
    Derivation *derivation =
        derivation_new(graph, run->result, &limited, run->open_prelude, &options, diagnostics);
    /* The run goes on to the end of the line, and may fail after the step that was asked for. */
    if (run->step && derivation->steps > run->step && derivation->status == STATUS_FAILED) {
        g_ptr_array_set_size(diagnostics->items, (gint)earlier);
    }
    const Diagram *diagram = NULL;
    for (const Equation *line = derivation->lines.first; line; line = line->next) {
        diagram = run->step == 0 || line->reason.step <= run->step ? line->diagram : diagram;
    }
    Status status = run->step ? status_at_step(run, MIN(derivation->steps, run->step),
                                               derivation->status, diagnostics)
                              : derivation->status;
    if (diagram && status != STATUS_USAGE) {
        *dot = (DotText){diagram_dot(diagram), diagram->count};
    }
    derivation_free(derivation);
    return status;
}
