#include "show/narrate/situation.h"

#include <string.h>

#include "base/columns.h"
#include "show/term/names.h"

enum { FEWEST_TERMS = 128 };

const Vertex *code_of_function(const Machine *machine, Value function) {
    bool is_partial = has_kind(function, OBJECT_PARTIAL);
    return machine_code_of(machine, is_partial ? as_object(function)->fields[0] : function);
}

static TermGraph *new_graph(const Situation *situation, size_t most) {
    TermGraph *graph = term_graph_new(situation->wording, situation->machine,
                                      MAX(most * TERMS_A_CHARACTER, FEWEST_TERMS));
    graph->notes = situation->notes;
    graph->strategy = situation->strategy;
    return graph;
}

Reading write_reading(const Situation *situation, size_t most, GString *out) {
    bool has_printed_all = situation->step->rule == RULE_PRINT &&
                           !situation->graph->language->has_state &&
                           situation_frame(situation, 0)->control_count == 0;
    if (has_printed_all) {
        g_strchomp(g_string_assign(out, machine_printed(situation->machine))->str);
        g_string_truncate(out, strlen(out->str));
        /* The printed line serves, unless it is too long or --take has cut it. */
        if (!*skip_characters(out->str, most) && !strstr(out->str, "…")) {
            return (Reading){out->str, 0, out->len};
        }
        g_string_truncate(out, 0);
    }
    g_autoptr(TermGraph) graph = new_graph(situation, most);
    graph->has_contents = true;
    read_state(graph,
               (Viewpoint){.folds_prelude = !situation->open_prelude, .folds_waiting = true});
    TermText text = {.most = most};
    write_term(graph->root, &text, out);
    return (Reading){out->str, text.mark_start, text.mark_end};
}

const Vertex *name_of_hidden_frame(const Situation *situation, const Frame *frame) {
    const Vertex *entered = note_at(situation->notes, frame->depth)->entered;
    return entered ? entered : top_level_definition(frame->code);
}

bool is_hidden_frame(const Situation *situation, const Frame *frame) {
    return situation_hides(situation, frame->code) &&
           (frame->code->kind != VERTEX_LAMBDA || !is_operator_function(frame->code));
}

static void write_waiting_afresh(const Situation *situation, const Frame *frame, size_t most,
                                 GString *out) {
    size_t start = out->len;
    if (is_hidden_frame(situation, frame)) {
        g_string_append_printf(
            out, "□ in %s",
            wording_name(situation->wording, name_of_hidden_frame(situation, frame)));
    } else if (frame->vertex->kind == VERTEX_RESULT) {
        g_string_append(out, "print □");
    } else {
        g_autoptr(TermGraph) graph = new_graph(situation, most);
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

void write_waiting(const Situation *situation, const Frame *frame, size_t most, GString *out) {
    const Notes *notes = situation->notes;
    size_t used = (size_t)g_utf8_strlen(out->str, -1);
    uint64_t changed_at = MAX(note_at(notes, frame->depth)->changed_at, notes->heap_changed_at);
    WaitingText *known = &situation->waiting_texts[(frame->depth + 3 * most) % WAITING_TEXTS];
    if (known->text && known->depth == frame->depth && known->most == most && known->used == used &&
        known->changed_at == changed_at) {
        g_string_append(out, known->text);
        return;
    }
    size_t start = out->len;
    write_waiting_afresh(situation, frame, most, out);
    g_free(known->text);
    *known = (WaitingText){frame->depth, most, used, changed_at, g_strdup(out->str + start)};
}
