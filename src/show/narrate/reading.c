/* The expression as it now reads. Each frame is the expression around the vertex at which it
   stands, less what has been decided, with the values of S and E in their places. Its hole holds
   the reading of the frame above it. */
#include "show/narrate/reader.h"
#include "show/term/names.h"

enum { MOST_CLIMBED = 200, ROOM_FOR_A_NAME = 6 };

/* Reads a vertex around the hole. If the hole is not written, as the [] of a bare `signal I` is
   not, the mark moves out to that vertex. */
static void widen_to(FrameReader *reader, const Vertex *vertex) {
    const Vertex *hole = reader->substitution.hole;
    bool is_unwritten = hole->kind == VERTEX_TUPLE && is_implicit(hole);
    if (reader->situation->graph->language->has_statements && vertex->kind == VERTEX_APPLY) {
        is_unwritten |= vertex_owner(hole)->role == ROLE_OPERATOR;
        while (vertex_owner(vertex)->role == ROLE_OPERATOR) { /* p(a, b) is one call */
            vertex = vertex_parent(vertex);
        }
    }
    stand_at(reader, vertex, phrase_of_syntax(reader->draft, vertex, reader->substitution));
    if (is_unwritten && !reader->inner) {
        reader->draft->marked = reader->substitution.filling;
    }
}

static void mark_here(FrameReader *reader) {
    if (!reader->inner) {
        Phrase *phrase = reader->substitution.filling;
        bool is_value = !phrase->vertex || phrase->value != VALUE_NONE;
        reader->draft->marked = reader->substitution.filling =
            is_value ? phrase_wrap(phrase_new(reader->draft, NULL), phrase) : phrase;
    }
}

/* Widens the reading to the root of the frame, or until the line is full. */
static void climb(FrameReader *reader) {
    const Draft *draft = reader->draft;
    for (size_t climbed = 0; reader->substitution.hole != reader->frame->code; climbed++) {
        const Edge *owner = vertex_owner(reader->substitution.hole);
        if (owner->from->kind == VERTEX_SIGNALS) { /* a default handler is being made */
            read_entry(reader, vertex_parent(owner->from));
            mark_here(reader);
        }
        if (owner->from->kind == VERTEX_LAMBDA || owner->from->kind == VERTEX_SIGNALS) {
            break;
        }
        if (is_tail_edge(owner) || owner->from->kind == VERTEX_RESULT) {
            reader->substitution.hole = owner->from;
        } else if (draft->length <= draft->most / 2 || !vertex_is(owner->to, SORT_EXPRESSION)) {
            widen_to(reader, owner->from);
        } else {
            return;
        }
        if (climbed == MOST_CLIMBED) {
            return;
        }
    }
    reader->is_complete = true;
}

static FrameReader read_frame(const Situation *situation, Draft *draft, const Frame *frame,
                              Phrase *inner, bool inner_has_name) {
    FrameReader reader = reader_at_place(situation, draft, frame, inner, inner_has_name);
    mark_here(&reader);
    climb(&reader);
    return reader;
}

static Phrase *between_gaps(Draft *draft, Phrase *middle) {
    Phrase *phrase = phrase_of_text(draft, "… ");
    put_phrase(phrase, middle, LEFT(LEVEL_CALL));
    put(phrase, " …");
    return phrase;
}

/* Whatever holds a suspension that is being evaluated must lead to the reading of its frame. */
static Phrase *phrase_of_running(Draft *draft, Value suspension) {
    Phrase *phrase = phrase_new(draft, NULL);
    phrase_stands_for(phrase, suspension);
    phrase->always_named = true;
    return phrase;
}

static Phrase *read_frames(const Situation *situation, Draft *draft) {
    g_autoptr(GPtrArray) running = g_ptr_array_new();
    for (size_t index = 0; index < situation->frames->len; index++) {
        Value suspension = situation_frame(situation, index)->updates;
        g_ptr_array_add(running,
                        suspension == VALUE_NONE ? NULL : phrase_of_running(draft, suspension));
    }
    Phrase *phrase = NULL;
    for (size_t index = 0; index < situation->frames->len; index++) {
        const Frame *frame = situation_frame(situation, index);
        Value forced = index ? note_at(situation->notes, frame->depth + 1)->forced : VALUE_NONE;
        bool has_name = phrase && (phrase->value != VALUE_NONE || forced != VALUE_NONE);
        FrameReader reader = read_frame(situation, draft, frame, phrase, has_name);
        if (phrase && !reader.used_inner && has_name) {
            draft_require(draft, phrase, forced);
        }
        phrase = reader.substitution.filling;
        if (!reader.is_complete || (frame->depth > 0 && draft->length > draft->most / 2)) {
            return between_gaps(draft, phrase);
        }
        if (running->pdata[index]) {
            phrase = phrase_wrap(running->pdata[index], phrase);
            draft->length += ROOM_FOR_A_NAME;
            phrase->always_named =
                definition_of_suspension(situation->machine, frame->updates) != NULL;
        }
    }
    return situation_frame(situation, situation->frames->len - 1)->depth
               ? between_gaps(draft, phrase)
               : phrase;
}

Reading write_reading(const Situation *situation, size_t most, GString *out) {
    Draft *draft = draft_new(situation->wording, situation->machine, most);
    draft->contents = true;
    draft->copies = situation->strategy == STRATEGY_NAME;
    draft_write(draft, read_frames(situation, draft), out);
    Reading reading = {out->str, draft->mark_start, draft->mark_end};
    draft_free(draft);
    return reading;
}

void write_waiting_frame(const Situation *situation, const Frame *frame, size_t most,
                         GString *out) {
    Draft *draft = draft_new(situation->wording, situation->machine, most);
    Phrase *line = phrase_of_text(draft, "");
    if (frame->updates != VALUE_NONE) {
        put(line, wording_label(situation->wording, situation->machine, frame->updates));
        put(line, " ← ");
    }
    if (situation_hides(situation, frame->code)) {
        put(line, "□ in ");
        put_name(line, top_level_definition(frame->code));
    } else if (frame->vertex->kind == VERTEX_RESULT) {
        put(line, "print □");
    } else {
        FrameReader reader = read_frame(situation, draft, frame, phrase_of_text(draft, "□"), false);
        bool prints = frame->code->kind == VERTEX_RESULT && !situation->graph->language->has_state;
        put(line, !reader.used_inner ? "□ in " : prints ? "print " : "");
        put_phrase(line,
                   reader.is_complete ? reader.substitution.filling
                                      : between_gaps(draft, reader.substitution.filling),
                   prints ? LEFT(LEVEL_ATOM) : ENCLOSED);
    }
    draft_write(draft, line, out);
    draft_free(draft);
}

void write_frame(Wording *wording, const Machine *machine, const Frame *frame, size_t most,
                 GString *out) {
    Situation situation = {
        .wording = wording, .graph = wording->graph, .machine = machine, .open_prelude = true};
    write_waiting_frame(&situation, frame, most, out);
}
