/* Makes the card of one frame of the dump: what it runs, what it waits to do, its variables, and
   the handlers and choices that can return to it. The card of seqor's state is made here too. */
#include "show/walk/cards/describer.h"

enum { FRAME_LENGTH = 38 };

/* The name under which a λ was defined, or else its code. */
static const char *function_name(Describer *describer, const Vertex *lambda) {
    const Vertex *owner = vertex_parent(lambda);
    while (owner->kind == VERTEX_LAMBDA || owner->kind == VERTEX_ANNOTATED) {
        owner = vertex_parent(owner);
    }
    if (owner->kind == VERTEX_DEFINITION || owner->kind == VERTEX_FIX) {
        return owner->name;
    }
    return owner->kind == VERTEX_HANDLER ? describer_print(describer, "%s handler", owner->name)
                                         : describer_code(describer, lambda);
}

static const char *frame_title(Describer *describer, const Frame *frame) {
    if (frame->code->kind == VERTEX_RESULT) {
        return describer->graph->language->has_statements ? "the goal" : "the result";
    }
    if (frame->code->kind == VERTEX_LAMBDA) {
        const Vertex *hidden = narrator_hidden_function(describer->narrator, frame);
        return hidden ? hidden->name : function_name(describer, frame->code);
    }
    if (frame->code->kind == VERTEX_SIGNAL && frame->return_point != VALUE_NONE) {
        return "back at the call";
    }
    return describer_join(
        describer, "evaluate", " ",
        frame->updates == VALUE_NONE ? NULL : describer_label(describer, frame->updates));
}

static void add_return_points(Describer *describer, Card *card, const Frame *frame) {
    const LiveHeap *live = describer->live;
    for (guint index = 0; frame->return_point != VALUE_NONE && index < live->nodes->len; index++) {
        if (is_handler(live_node_at(live, index)->value)) {
            HandlerView handler = machine_handler(live->machine, live_node_at(live, index)->value);
            if (handler.return_point == frame->return_point) {
                card_add_aside(card, describer_print(describer, "⚑ %s: %s", handler.vertex->name,
                                                     response_name(handler.vertex->response)));
            }
        }
    }
}

/* The branch of the choice in which the frame stands, from 1. 0 between branches. */
static size_t branch_number(const Vertex *choice, const Vertex *vertex) {
    while (vertex && vertex_parent(vertex) != choice) {
        vertex = vertex_parent(vertex);
    }
    Inputs branches = vertex_inputs(choice, ROLE_BRANCH);
    for (size_t index = 0; index < branches.count; index++) {
        if (input_at(branches, index) == vertex) {
            return index + 1;
        }
    }
    return 0;
}

static const char *cover_aside(Describer *describer, const Frame *frame) {
    const Vertex *cover = frame->covered_by;
    if (cover->kind == VERTEX_TRY) {
        const char *name = describer_code(describer, vertex_input(cover, ROLE_PATTERN));
        return describer_print(describer, "⚑ try … catch %s", name);
    }
    if (cover->kind == VERTEX_NEGATION) {
        return "⚑ within ¬";
    }
    size_t number = cover->kind == VERTEX_CHOICE ? branch_number(cover, frame->vertex) : 0;
    return number ? describer_print(describer, "⚑ trying branch %zu of %zu", number,
                                    vertex_inputs(cover, ROLE_BRANCH).count)
                  : NULL;
}

const char *describe_waiting(Describer *describer, const Frame *frame) {
    if (narrator_hidden_function(describer->narrator, frame)) {
        return frame->code->kind == VERTEX_LAMBDA ? NULL : describer_code(describer, frame->code);
    }
    g_autoptr(GString) text = g_string_new(NULL);
    narrator_write_waiting(describer->narrator, frame, FRAME_LENGTH, text);
    return g_str_equal(text->str, "□") ? NULL : g_string_chunk_insert(describer->texts, text->str);
}

Card describe_frame(Describer *describer, const Frame *frame) {
    Card card = {.kind = CARD_FRAME, .title = frame_title(describer, frame), .updates = VALUE_NONE};
    const LiveNode *running = live_find(describer->live, frame->updates);
    if (running && running->drawn) {
        card.updates = frame->updates;
    }
    bool waits = frame->depth < machine_depth(describer->live->machine) ||
                 describer->step->rule == RULE_UNWIND;
    if (waits) {
        card.detail = describe_waiting(describer, frame);
        if (card.detail && frame->code->kind == VERTEX_LAMBDA &&
            is_operator_function(frame->code)) {
            card.title = g_steal_pointer(&card.detail); /* 1 + □ says more than (+) */
        }
    } else if (frame->code->kind != VERTEX_LAMBDA && frame->code->kind != VERTEX_RESULT &&
               frame->code->kind != VERTEX_SIGNAL) {
        card.detail = describer_code(describer, frame->code);
    }
    add_return_points(describer, &card, frame);
    if (frame->covered_by) {
        card_add_aside(&card, cover_aside(describer, frame));
    }
    describer_add_variables(describer, &card, live_frame_parts(describer->live, frame), !waits);
    return card;
}

/* The card of seqor's state. */

static const Change *undoing_of(const Step *step, const Vertex *variable) {
    for (size_t index = 0; index < step->change_count; index++) {
        if (step->changes[index].variable == variable) {
            return &step->changes[index];
        }
    }
    return NULL;
}

static CardEntry state_entry(Describer *describer, Part variable) {
    const Step *step = describer->step;
    const Change *undoing = undoing_of(step, variable.vertex);
    CardEntry entry = variable.value == VALUE_NONE
                          ? (CardEntry){.name = variable.vertex->name, .text = "(unassigned)"}
                          : describer_entry(describer, variable.vertex->name, variable.value);
    entry.undone = undoing ? describer_value(describer, undoing->before) : NULL;
    entry.changed = undoing || (step->rule == RULE_ASSIGN &&
                                vertex_input(step->vertex, ROLE_BINDER) == variable.vertex);
    return entry;
}

static gint by_name(gconstpointer first, gconstpointer second) {
    return g_strcmp0(((const Part *)first)->vertex->name, ((const Part *)second)->vertex->name);
}

/* The assigned variables, and those whose first assignment the step has just undone. */
static GArray *state_variables(const Describer *describer) {
    GArray *variables = machine_state(describer->live->machine);
    for (size_t index = 0; index < describer->step->change_count; index++) {
        const Change *change = &describer->step->changes[index];
        if (change->variable && change->after == VALUE_NONE) {
            APPEND_ELEMENT(variables, Part, change->variable, VALUE_NONE);
        }
    }
    g_array_sort(variables, by_name);
    return variables;
}

static void add_codes(Describer *describer, Card *card) {
    g_autoptr(GArray) codes = machine_codes(describer->live->machine);
    g_autoptr(GString) text = g_string_new(codes->len > 2 ? "codes: …" : "codes:");
    for (guint index = MAX(codes->len, 2) - 2; index < codes->len; index++) {
        g_string_append_printf(text, "%s %s", index ? "," : "",
                               describer_value(describer, g_array_index(codes, Value, index)));
    }
    if (codes->len) {
        card_add_entry(card, (CardEntry){.text = describer_print(describer, "%s", text->str)});
    }
}

Card describe_state(Describer *describer) {
    enum { MOST_VARIABLES = MOST_ENTRIES - 2, KEPT_FOR_CHANGES = 3 };
    Card card = {.kind = CARD_STATE, .title = "the state", .updates = VALUE_NONE};
    g_autoptr(GArray) variables = state_variables(describer);
    bool crowded = variables->len > MOST_VARIABLES;
    for (guint index = 0; index < variables->len && card.entry_count < MOST_VARIABLES; index++) {
        CardEntry entry = state_entry(describer, g_array_index(variables, Part, index));
        if (!crowded || entry.changed || index < MOST_VARIABLES - KEPT_FOR_CHANGES) {
            card_add_entry(&card, entry);
        }
    }
    if (crowded) {
        size_t rest = variables->len - card.entry_count;
        card_add_entry(&card,
                       (CardEntry){.text = describer_print(describer, "… and %zu more", rest)});
    }
    add_codes(describer, &card);
    return card;
}
