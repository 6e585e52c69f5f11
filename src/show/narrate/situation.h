/* What the parts of the narrator share: one step, with the frames and notes that explain it. */
#pragma once

#include "graph/functions.h"
#include "show/narrate/narrator.h"
#include "show/narrate/notes.h"

enum { MOST_FRAMES = 32 }; /* that a situation holds */

typedef struct {
    Wording *wording;
    const Graph *graph;
    const Machine *machine;
    const Step *step; /* NULL when a frame is written by itself, like the notes */
    const Notes *notes;
    const GArray *frames;
    Strategy strategy;
    bool open_prelude;
    uint64_t hidden; /* as in Moment */
} Situation;

static inline const Frame *situation_frame(const Situation *situation, size_t index) {
    return index < situation->frames->len ? &g_array_index(situation->frames, Frame, index) : NULL;
}

static inline bool situation_hides(const Situation *situation, const Vertex *vertex) {
    return !situation->open_prelude && is_prelude(vertex);
}

/* The top-level DEFINITION that a vertex stands in. */
const Vertex *top_level_definition(const Vertex *vertex);
/* The LAMBDA of a closure or of a partial application. */
const Vertex *code_of_function(const Machine *machine, Value function);
/* An integer or a character can be a pattern or an expression: its place tells. */
bool is_in_pattern(const Vertex *vertex);
/* The whole pattern that this one is a part of. */
const Vertex *outermost_pattern(const Vertex *pattern);
bool is_variable_of(const Vertex *binder, const Vertex *outermost);
bool fails_next(const Frame *frame);
/* Whether this entry of the frame's S is the list of handlers that an application will pass. */
bool is_handler_list(const Frame *frame, size_t index);

/* reading.c */
Reading write_reading(const Situation *situation, size_t most, GString *out);
void write_waiting_frame(const Situation *situation, const Frame *frame, size_t most, GString *out);

/* registers.c */
void registers_fill(RegisterTexts *registers, const Situation *situation, size_t items,
                    size_t most);

/* sentences.c */
void write_sentences(const Situation *situation, GString *out);
