/* The state as text, for a step of `trace`: the whole expression, `1 + 2 * 3`, and what each frame
   of the dump waits to do, `1 + □`. Both are term graphs, read back and written. */
#include <string.h>

#include "base/columns.h"
#include "show/narrate/narration.h"

enum { FEWEST_TERMS = 128 };

static TermGraph *new_graph(const Narrator *narrator, size_t most) {
    TermGraph *graph = term_graph_new(narrator->wording, narrator->machine,
                                      MAX(most * TERMS_A_CHARACTER, FEWEST_TERMS));
    graph->shadow = narrator->shadow;
    graph->strategy = narrator->options.strategy;
    return graph;
}

Reading narrator_reading(Narrator *narrator, size_t most) {
    narrator_read_frames(narrator);
    GString *out = g_string_truncate(narrator->reading, 0);
    bool has_printed_all = narrator->step->rule == RULE_PRINT &&
                           !narrator->graph->language->has_state &&
                           narrator_frame(narrator, 0)->control_count == 0;
    if (has_printed_all) {
        g_strchomp(g_string_assign(out, machine_printed(narrator->machine))->str);
        g_string_truncate(out, strlen(out->str));
        /* The printed line serves, unless it is too long or --take has cut it. */
        if (!*skip_characters(out->str, most) && !strstr(out->str, "…")) {
            return (Reading){out->str, 0, out->len};
        }
        g_string_truncate(out, 0);
    }
    g_autoptr(TermGraph) graph = new_graph(narrator, most);
    graph->has_contents = true;
    read_state(graph, (Viewpoint){.folds_prelude = !narrator->open_prelude, .folds_waiting = true});
    TermText text = {.most = most};
    write_term(graph->root, &text, out);
    return (Reading){out->str, text.mark_start, text.mark_end};
}

const Vertex *name_of_hidden_frame(const Narrator *narrator, const Frame *frame) {
    const Vertex *entered = shadow_frame_at(narrator->shadow, frame->depth)->prelude_entry;
    return entered ? entered : top_level_definition(frame->code);
}

const Vertex *narrator_hidden_function(const Narrator *narrator, const Frame *frame) {
    bool is_hidden = narrator_hides(narrator, frame->code) &&
                     (frame->code->kind != VERTEX_LAMBDA || !is_operator_function(frame->code));
    return is_hidden ? name_of_hidden_frame(narrator, frame) : NULL;
}

static void write_waiting_afresh(const Narrator *narrator, const Frame *frame, size_t most,
                                 GString *out) {
    size_t start = out->len;
    const Vertex *hidden = narrator_hidden_function(narrator, frame);
    if (hidden) {
        g_string_append_printf(out, "□ in %s", wording_name(narrator->wording, hidden));
    } else if (frame->vertex->kind == VERTEX_RESULT) {
        g_string_append(out, "print □");
    } else {
        g_autoptr(TermGraph) graph = new_graph(narrator, most);
        bool shows_hole = read_waiting_frame(graph, frame);
        Term *root = graph->root;
        if (!shows_hole) {
            g_string_append(out, "□ in ");
        } else if (frame->code->kind == VERTEX_RESULT && !graph->language->has_state) {
            graph->root = root = term_of_call(term_of_name(graph, "print"), &root, 1);
            term_graph_explore(graph);
        }
        size_t used = (size_t)g_utf8_strlen(out->str, -1);
        write_term(root,
                   &(TermText){.most = used < most ? most - used : 1, .manner = WRITE_IN_PASSING},
                   out);
    }
    cut_text(out, start, most);
}

void narrator_write_waiting(Narrator *narrator, const Frame *frame, size_t most, GString *out) {
    const ShadowStack *shadow = narrator->shadow;
    size_t used = (size_t)g_utf8_strlen(out->str, -1);
    uint64_t changed_at =
        MAX(shadow_frame_at(shadow, frame->depth)->changed_at, shadow->heap_changed_at);
    WaitingText *known = &narrator->waiting_texts[(frame->depth + 3 * most) % WAITING_TEXTS];
    if (known->text && known->depth == frame->depth && known->most == most && known->used == used &&
        known->changed_at == changed_at) {
        g_string_append(out, known->text);
        return;
    }
    size_t start = out->len;
    write_waiting_afresh(narrator, frame, most, out);
    g_free(known->text);
    *known = (WaitingText){frame->depth, most, used, changed_at, g_strdup(out->str + start)};
}
