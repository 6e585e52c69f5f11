/* The card of a frame of the dump. */
#include "show/walk/describe.h"

enum { FRAME_LENGTH = 38 };

/* The name under which a λ was defined, or else its code. */
static const char *function_name(Describer *describer, const Vertex *lambda) {
    const Vertex *owner = vertex_parent(lambda);
    while (owner->kind == VERTEX_LAMBDA || owner->kind == VERTEX_NOTED) {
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
        return describer->graph->language->id == LANGUAGE_SEQOR ? "the goal" : "the result";
    }
    if (frame->code->kind == VERTEX_LAMBDA) {
        return function_name(describer, frame->code);
    }
    if (frame->code->kind == VERTEX_SIGNAL && frame->mark != VALUE_NONE) {
        return "back at the call";
    }
    return describer_join(
        describer, "evaluate", " ",
        frame->updates == VALUE_NONE ? NULL : describer_label(describer, frame->updates));
}

static void note_marks(Describer *describer, Card *card, const Frame *frame) {
    const Census *census = describer->census;
    for (guint index = 0; frame->mark != VALUE_NONE && index < census->members->len; index++) {
        if (is_handler(census_member(census, index)->value)) {
            HandlerView handler =
                machine_handler(census->machine, census_member(census, index)->value);
            if (handler.mark == frame->mark) {
                card_add_note(card, describer_print(describer, "⚑ %s: %s", handler.vertex->name,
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

static const char *cover_note(Describer *describer, const Frame *frame) {
    const Vertex *cover = frame->covered_by;
    if (cover->kind == VERTEX_TRY) {
        const char *name = describer_code(describer, vertex_input(cover, ROLE_PATTERN));
        return describer_print(describer, "⚑ try … catch %s", name);
    }
    if (cover->kind == VERTEX_NEGATION) {
        return "⚑ within ¬";
    }
    size_t number = branch_number(cover, frame->vertex);
    return number ? describer_print(describer, "⚑ trying branch %zu of %zu", number,
                                    vertex_inputs(cover, ROLE_BRANCH).count)
                  : NULL;
}

static bool is_hidden(const Describer *describer, const Frame *frame) {
    return !describer->open_prelude && is_prelude(frame->code);
}

const char *describe_waiting(Describer *describer, const Frame *frame) {
    if (is_hidden(describer, frame)) {
        return frame->code->kind == VERTEX_LAMBDA ? NULL : describer_code(describer, frame->code);
    }
    Frame bare = *frame;
    bare.updates = VALUE_NONE; /* the title tells that */
    g_autoptr(GString) text = g_string_new(NULL);
    write_frame(describer->wording, describer->census->machine, &bare, FRAME_LENGTH, text);
    return g_str_equal(text->str, "□") ? NULL : g_string_chunk_insert(describer->texts, text->str);
}

Card describe_frame(Describer *describer, const Frame *frame) {
    Card card = {.look = LOOK_FRAME, .title = frame_title(describer, frame), .updates = VALUE_NONE};
    const Member *running = census_find(describer->census, frame->updates);
    if (running && running->drawn) {
        card.updates = frame->updates;
    }
    bool waits = frame->depth < machine_depth(describer->census->machine) ||
                 describer->step->rule == RULE_UNWIND;
    if (waits) {
        card.detail = describe_waiting(describer, frame);
    } else if (frame->code->kind != VERTEX_LAMBDA && frame->code->kind != VERTEX_RESULT &&
               frame->code->kind != VERTEX_SIGNAL) {
        card.detail = describer_code(describer, frame->code);
    }
    note_marks(describer, &card, frame);
    if (frame->covered_by) {
        card_add_note(&card, cover_note(describer, frame));
    }
    g_autoptr(GArray) parts = census_frame_parts(describer->census, frame);
    describer_add_variables(describer, &card, parts, !waits);
    return card;
}
