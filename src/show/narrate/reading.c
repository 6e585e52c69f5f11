/* The expression as it now reads. Each frame is the expression around the vertex at which it
   stands, less what has been decided, with the values of S and E in their places. Its hole holds
   the reading of the frame above it. */
#include "show/narrate/reader.h"
#include "show/term/names.h"

enum { MOST_CLIMBED = 200, ROOM_FOR_A_NAME = 6 };

/* Reads a vertex around the hole. If the hole is not written, as the [] of a bare `signal I` is
   not, the mark moves out to that vertex. */
static void widen_to(Reader *reader, const Vertex *vertex) {
    const Vertex *hole = reader->scope.hole;
    bool is_unwritten = hole->kind == VERTEX_TUPLE && is_implicit(hole);
    if (reader->scene->graph->language->id == LANGUAGE_SEQOR && vertex->kind == VERTEX_APPLY) {
        is_unwritten |= vertex_owner(hole)->role == ROLE_OPERATOR;
        while (vertex_owner(vertex)->role == ROLE_OPERATOR) { /* p(a, b) is one call */
            vertex = vertex_parent(vertex);
        }
    }
    stand_at(reader, vertex, term_of_syntax(reader->draft, vertex, reader->scope));
    if (is_unwritten && !reader->inner) {
        reader->draft->marked = reader->scope.filling;
    }
}

static void mark_here(Reader *reader) {
    if (!reader->inner) {
        Term *term = reader->scope.filling;
        bool is_value = !term->vertex || term->value != VALUE_NONE;
        reader->draft->marked = reader->scope.filling =
            is_value ? term_wrap(term_new(reader->draft, NULL), term) : term;
    }
}

/* Widens the reading to the root of the frame, or until the line is full. */
static void climb(Reader *reader) {
    const Draft *draft = reader->draft;
    for (size_t climbed = 0; reader->scope.hole != reader->frame->code; climbed++) {
        const Edge *owner = vertex_owner(reader->scope.hole);
        if (owner->from->kind == VERTEX_SIGNALS) { /* a default handler is being made */
            read_entry(reader, vertex_parent(owner->from));
            mark_here(reader);
        }
        if (owner->from->kind == VERTEX_LAMBDA || owner->from->kind == VERTEX_SIGNALS) {
            break;
        }
        if (is_tail_edge(owner) || owner->from->kind == VERTEX_RESULT) {
            reader->scope.hole = owner->from;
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

static Reader read_frame(const Scene *scene, Draft *draft, const Frame *frame, Term *inner,
                         bool inner_has_name) {
    Reader reader = reader_at_place(scene, draft, frame, inner, inner_has_name);
    mark_here(&reader);
    climb(&reader);
    return reader;
}

static Term *between_gaps(Draft *draft, Term *middle) {
    Term *term = term_of_text(draft, "… ");
    put_term(term, middle, LEFT(LEVEL_CALL));
    put(term, " …");
    return term;
}

/* Whatever holds a suspension that is being evaluated must lead to the reading of its frame. */
static Term *term_of_running(Draft *draft, Value suspension) {
    Term *term = term_new(draft, NULL);
    term_stands_for(term, suspension);
    term->always_named = true;
    return term;
}

static Term *read_frames(const Scene *scene, Draft *draft) {
    g_autoptr(GPtrArray) running = g_ptr_array_new();
    for (size_t index = 0; index < scene->frames->len; index++) {
        Value suspension = scene_frame(scene, index)->updates;
        g_ptr_array_add(running,
                        suspension == VALUE_NONE ? NULL : term_of_running(draft, suspension));
    }
    Term *term = NULL;
    for (size_t index = 0; index < scene->frames->len; index++) {
        const Frame *frame = scene_frame(scene, index);
        Value forced = index ? note_at(scene->notes, frame->depth + 1)->forced : VALUE_NONE;
        bool has_name = term && (term->value != VALUE_NONE || forced != VALUE_NONE);
        Reader reader = read_frame(scene, draft, frame, term, has_name);
        if (term && !reader.used_inner && has_name) {
            draft_require(draft, term, forced);
        }
        term = reader.scope.filling;
        if (!reader.is_complete || (frame->depth > 0 && draft->length > draft->most / 2)) {
            return between_gaps(draft, term);
        }
        if (running->pdata[index]) {
            term = term_wrap(running->pdata[index], term);
            draft->length += ROOM_FOR_A_NAME;
            term->always_named = definition_of_suspension(scene->machine, frame->updates) != NULL;
        }
    }
    return scene_frame(scene, scene->frames->len - 1)->depth ? between_gaps(draft, term) : term;
}

Reading write_reading(const Scene *scene, size_t most, GString *out) {
    Draft *draft = draft_new(scene->wording, scene->machine, most);
    draft->contents = true;
    draft->copies = scene->strategy == STRATEGY_NAME;
    draft_write(draft, read_frames(scene, draft), out);
    Reading reading = {out->str, draft->mark_start, draft->mark_end};
    draft_free(draft);
    return reading;
}

void write_waiting_frame(const Scene *scene, const Frame *frame, size_t most, GString *out) {
    Draft *draft = draft_new(scene->wording, scene->machine, most);
    Term *line = term_of_text(draft, "");
    if (frame->updates != VALUE_NONE) {
        put(line, wording_label(scene->wording, scene->machine, frame->updates));
        put(line, " ← ");
    }
    if (scene_hides(scene, frame->code)) {
        put(line, "□ in ");
        put_name(line, top_level_definition(frame->code));
    } else if (frame->vertex->kind == VERTEX_RESULT) {
        put(line, "print □");
    } else {
        Reader reader = read_frame(scene, draft, frame, term_of_text(draft, "□"), false);
        bool prints =
            frame->code->kind == VERTEX_RESULT && scene->graph->language->id != LANGUAGE_SEQOR;
        put(line, !reader.used_inner ? "□ in " : prints ? "print " : "");
        put_term(line,
                 reader.is_complete ? reader.scope.filling
                                    : between_gaps(draft, reader.scope.filling),
                 prints ? LEFT(LEVEL_ATOM) : ENCLOSED);
    }
    draft_write(draft, line, out);
    draft_free(draft);
}

void write_frame(Wording *wording, const Machine *machine, const Frame *frame, size_t most,
                 GString *out) {
    Scene scene = {
        .wording = wording, .graph = wording->graph, .machine = machine, .open_prelude = true};
    write_waiting_frame(&scene, frame, most, out);
}
