/* What the parts of the narrator share: one step, with the frames and notes that explain it. */
#pragma once

#include "graph/functions.h"
#include "show/narrate/narrator.h"
#include "show/term/read_state.h"

enum { MOST_FRAMES = 32 }; /* that a situation holds */

/* What a frame was last written to wait for. Most frames read alike from one step to the next. */
typedef struct {
    size_t depth;
    size_t most, used;   /* characters: of the whole text, and of what stood before it */
    uint64_t changed_at; /* the later of the frame's and the heap's last change */
    char *text;
} WaitingText;

enum { WAITING_TEXTS = 61 };

typedef struct {
    Wording *wording;
    const Graph *graph;
    const Machine *machine;
    const Step *step;
    const Notes *notes;
    FrameList frames;
    Arena *arena;               /* of this step */
    WaitingText *waiting_texts; /* a hash table in which a new entry replaces the old */
    Strategy strategy;
    bool open_prelude;
    bool line_was_cut; /* by the last rewind */
} Situation;

static inline const Frame *situation_frame(const Situation *situation, size_t index) {
    return index < situation->frames.count ? &situation->frames.entries[index] : NULL;
}

static inline bool situation_hides(const Situation *situation, const Vertex *vertex) {
    return !situation->open_prelude && is_prelude(vertex);
}

/* The LAMBDA of a closure or of a partial application. */
const Vertex *code_of_function(const Machine *machine, Value function);

Reading write_reading(const Situation *situation, size_t most, GString *out);
/* Appends what a frame of the dump waits to do, with □ for the value that it waits for: 1 + □. */
void write_waiting(const Situation *situation, const Frame *frame, size_t most, GString *out);
/* Whether the frame runs code of the closed prelude, other than an operator. */
bool is_hidden_frame(const Situation *situation, const Frame *frame);
/* The definition that the user's code called, if the frame goes back to such a call. */
const Vertex *name_of_hidden_frame(const Situation *situation, const Frame *frame);

/* registers.c */
void registers_fill(RegisterTexts *registers, const Situation *situation, size_t items,
                    size_t most);

/* sentences.c */
void write_sentences(const Situation *situation, GString *out);
