/* Says who needs a value, which is the point of lazy evaluation. It climbs from the vertex, and
   then down the dump, to the first thing that does more than pass the value on. In `1 + id x` it is
   the
   `+` that needs x, although x is forced in the frame of `id`. */
#include "show/narrate/speaker.h"

enum { MOST_CLIMBED = 200 };

/* The vertex that takes the value. Under a lazy strategy, only operators and conditions do. */
static void say_consumer(const Speaker *speaker, const Vertex *consumer) {
    VertexKind kind = consumer->kind;
    if (kind == VERTEX_RESULT) {
        speak(speaker, "the printer");
    } else if (kind == VERTEX_DEFINITION) {
        speak(speaker, "the binding of %n", consumer);
    } else if (kind == VERTEX_APPLY || kind == VERTEX_APPEND) {
        speak(speaker, "the application %e", consumer);
    } else {
        bool has_article = kind == VERTEX_IF || kind == VERTEX_MATCH || kind == VERTEX_TRY;
        speak(speaker, has_article ? "the %k" : "%k", consumer);
    }
}

/* Returns false, as the next does, if the frame only passes on the demand of the frame below. */
static bool say_shown_demander(const Speaker *speaker, const Frame *frame, const Vertex *vertex,
                               size_t *climbed) {
    if (vertex->kind == VERTEX_RESULT) {
        say_consumer(speaker, vertex);
        return true;
    }
    if (vertex->kind != VERTEX_VARIABLE && !is_expression(vertex)) {
        speak(speaker, vertex->kind == VERTEX_DEFINITION ? "the binding %e" : "the pattern %e",
              vertex);
        return true;
    }
    while (vertex != frame->code && is_tail_edge(vertex_owner(vertex)) &&
           (*climbed)++ < MOST_CLIMBED) {
        vertex = vertex_parent(vertex);
    }
    if (vertex == frame->code && frame->updates != VALUE_NONE) {
        speak(speaker, "the evaluation of %l", frame->updates);
    } else if (vertex != frame->code && vertex_parent(vertex)->kind != VERTEX_LAMBDA) {
        say_consumer(speaker, vertex_parent(vertex));
    } else {
        return false;
    }
    return true;
}

/* Code of the prelude needs a value for itself only in a function that examines it. A suspension
   that it made, or an operator that it applies, passes on the demand of the frame below. */
static bool say_hidden_demander(const Speaker *speaker, const Frame *frame, const Vertex *vertex) {
    const Narrator *narrator = speaker->narrator;
    if (!is_prelude(frame->code)) { /* the step itself is the prelude's, but not the frame */
        speak(speaker, "the prelude's %n", top_level_definition(vertex));
        return true;
    }
    const Vertex *call = shadow_frame_at(narrator->shadow, frame->depth)->origin.vertex;
    if (frame->code->kind != VERTEX_LAMBDA) {
        return false;
    }
    if (!is_operator_function(frame->code)) {
        speak(speaker, "the prelude's %n", name_of_hidden_frame(narrator, frame));
        return true;
    }
    if (!is_prelude(call) && function_body(frame->code)->kind == VERTEX_OPERATION) {
        speak(speaker, "%k", function_body(frame->code));
        return true;
    }
    return false;
}

void say_demander(const Speaker *speaker, const Vertex *vertex, size_t frame_index) {
    const Frame *frame = narrator_frame(speaker->narrator, frame_index);
    for (size_t climbed = 0; frame && climbed < MOST_CLIMBED; climbed++) {
        bool is_said = narrator_hides(speaker->narrator, vertex)
                           ? say_hidden_demander(speaker, frame, vertex)
                           : say_shown_demander(speaker, frame, vertex, &climbed);
        if (is_said) {
            return;
        }
        frame = narrator_frame(speaker->narrator, ++frame_index);
        vertex = frame ? frame->vertex : NULL;
    }
    speak(speaker, "the caller");
}
